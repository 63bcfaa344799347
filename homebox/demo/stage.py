"""Sets the real box up in a scratch folder, where it can reach nothing but simulators."""

import shutil
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import tomlkit

from homebox.appliance.service import Service
from homebox.overlay.desktop import has_desktop, has_display
from homebox.settings.room import Voice
from homebox.simulator.garment import Faults, SimulatedGarment
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.receiver import Receiver
from homebox.simulator.wearer import Wearer
from homebox.texts import Language
from homebox.voice.speaker import sound_failure

PHONE = "+447700900123"  # from the range that Ofcom keeps for fiction
PROGRAMME = {
    "name": "seated",
    "seated": True,
    "days": [],
    "exercises": [{"exercise": "arm_raise", "reps": 4, "pace_s": 3}],
}


@dataclass(frozen=True)
class DemoStage:
    service: Service
    wearer: Wearer
    modem: SimulatedModem
    running: Callable[[], bool]


@contextmanager
def staged(language: Language, headless: bool, on_modem: Callable[[str], None]) -> Iterator[DemoStage]:
    wearer = Wearer(seed=1)
    wearer.do("standing 1")
    with (
        TemporaryDirectory(prefix="homebox-demo-") as folder,
        Receiver(SimulatedGarment(wearer, faults=Faults(lost=0.02))) as receiver,
        SimulatedModem(on_event=on_modem) as modem,
    ):
        config = Path(folder) / "homebox.toml"
        config.write_text(tomlkit.dumps(_settings(language, headless, receiver.port, modem.port)), encoding="utf-8")
        config.with_name("programme.toml").write_text(tomlkit.dumps(PROGRAMME), encoding="utf-8")
        service = Service(config, headless)
        thread = threading.Thread(target=service.run, name="box")
        thread.start()
        try:
            yield DemoStage(service, wearer, modem, thread.is_alive)
        finally:
            service.end()
            thread.join()


def _settings(language: Language, headless: bool, garment_port: str, modem_port: str) -> dict[str, object]:
    programme = {"source": "test"} if not headless and has_display() and shutil.which("mpv") else {}
    return {
        "box_id": "demo",
        "language": language,
        "person": {"name": "Erika Muster", "address": "Musterstraße 1, 12345 Musterstadt"},
        "garments": [{"kind": "shirt", "port": garment_port}],
        "contacts": [{"name": "Anna", "phone": PHONE}],
        "modem": {"port": modem_port},
        "alarm": {"countdown_s": 10},
        "coach": {"programme": "programme.toml"},
        "day": {"summary_time": "03:00", "nudge_after_min": 0},  # in the quiet hours, so it never cuts in
        "tv": {"fullscreen": not has_desktop(), "cec": False} | programme,
        "voice": {"enabled": not headless and sound_failure(Voice()) is None},
        "panel": {"enabled": False},
        "web": {"enabled": False},
    }
