"""From a garment's reply to the changed pixels, through the whole box in a session: `python -m benchmarks.delay`."""

import os
import random
import tempfile
import threading
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from benchmarks.screen import SIZE, Watch, arms_at
from homebox.appliance.service import Service
from homebox.cards import ExerciseCard
from homebox.overlay.marks import Layer
from homebox.samples import Floats
from homebox.simulator.garment import SimulatedGarment
from homebox.simulator.receiver import Receiver
from homebox.simulator.wearer import Wearer
from tests.support.home import write_settings
from tests.support.tv import Xvfb
from tests.support.waiting import wait_for

MOVES = 200
JITTER_SHARE = 0.005  # of the pixels: the sensors' noise moves the figure's edges all the time
PROGRAMME = 'name = "long"\ndays = []\n[[exercises]]\nexercise = "shoulder_roll"\nseconds = 180\n'


class Puppet:
    """Stands until it is given an arm angle, and notes when the garment first reads each new one."""

    def __init__(self) -> None:
        self._standing = Wearer("standing 1")
        self.angle: float | None = None
        self._read_angle: float | None = None
        self.read_s = 0.0

    def reading(self, time_s: float) -> dict[str, Floats]:
        angle = self.angle
        if angle is None:
            return self._standing.reading(time_s)
        if angle != self._read_angle:
            self._read_angle, self.read_s = angle, time.monotonic()
        return {site: np.array(values) for site, values in arms_at(angle).items()}


def delays_ms(puppet: Puppet, watch: Watch) -> list[float]:
    found = []
    for number in range(MOVES):
        time.sleep(random.uniform(0.3, 0.35))  # the figure has eased into the last pose
        watch.moved()
        asked_s = time.monotonic()
        puppet.angle = 0.4 + number % 2 * 0.8
        while not (watch.moved(JITTER_SHARE) and puppet.read_s > asked_s) and time.monotonic() - asked_s < 1:
            time.sleep(0.002)
        found.append(1000 * (time.monotonic() - puppet.read_s))
    return found


def measure(folder: Path, server: Xvfb, source: str | None) -> list[float]:
    puppet = Puppet()
    with ExitStack() as stack:
        receiver = stack.enter_context(Receiver(SimulatedGarment(puppet)))
        tv = {"cec": False} | ({"source": source} if source else {})
        config = write_settings(folder, garments=[{"port": receiver.port}], tv=tv)
        (folder / "programme.toml").write_text(PROGRAMME)
        service = Service(config)
        thread = threading.Thread(target=service.run)
        thread.start()
        stack.callback(thread.join)
        stack.callback(service.end)
        box = service.box
        wait_for(lambda: box.companion).start_session()
        wait_for(lambda: isinstance(box.room.card, ExerciseCard) and box.room.card.timer, "the set", 60)
        assert box.room.card
        return delays_ms(puppet, Watch(server, Layer.LIVE, bool(source), box.room.card))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Xvfb(Path(folder), SIZE) as server:
        os.environ["DISPLAY"] = server.display
        for name, source in (("full screen", None), ("over mpv", "test")):
            median_ms, late_ms = np.percentile(measure(Path(folder), server, source), (50, 99))
            print(f"{name}: median {median_ms:.0f} ms, 99th percentile {late_ms:.0f} ms")


if __name__ == "__main__":
    main()
