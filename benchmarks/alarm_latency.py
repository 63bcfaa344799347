"""How long after the countdown's end an alarm is at a subscriber and at the modem, with the room frozen."""

import os
import statistics
import tempfile
import threading
import time
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

import click

from homebox.care.service import Care
from homebox.clock import Clock
from homebox.settings.model import Settings
from homebox.simulator.modem import SimulatedModem
from tests.support.broker import Broker, Listener

COUNTDOWN_S = 5
LIMIT_S = 30.0


def hang(*_: object) -> None:
    threading.Event().wait()


class FrozenRoom:
    show = say = record = staticmethod(hang)


def measure(folder: Path, broker: Broker) -> dict[str, float]:
    with SimulatedModem(folder / "modem") as modem, Listener(broker.port, f"homebox/{folder.name}/alarm") as centre:
        settings = Settings.model_validate(
            {
                "box_id": folder.name,
                "data_dir": folder,
                "person": {"name": "Erika Muster", "address": "Musterstraße 1, 12345 Musterstadt"},
                "contacts": [{"name": "Anna", "phone": "+447700900123"}],
                "alarm": {"countdown_s": COUNTDOWN_S},
                "mqtt": {"host": "127.0.0.1", "port": broker.port},
                "modem": {"port": modem.port},
            }
        )
        care = Care(settings, Clock(settings.zone), FrozenRoom())
        care.start()
        ends_s = time.monotonic() + COUNTDOWN_S
        care.report_fall()
        delays_s: dict[str, float] = {}
        while len(delays_s) < 2 and (delay_s := time.monotonic() - ends_s) < LIMIT_S:
            if any(b'"raised"' in message.payload for message in list(centre.messages)):
                delays_s.setdefault("MQTT", delay_s)
            if modem.messages:
                delays_s.setdefault("SMS", delay_s)
            time.sleep(0.005)
        care.stop()
    return {"MQTT": LIMIT_S, "SMS": LIMIT_S} | delays_s


@click.command(help=__doc__)
@click.option("--alarms", type=click.IntRange(1), default=10, show_default=True)
@click.option("--hung-disk", is_flag=True, help="Let the disk hang as well.")
def main(alarms: int, hung_disk: bool) -> None:
    with tempfile.TemporaryDirectory() as scratch, Broker(Path(scratch)) as broker, ExitStack() as stack:
        if hung_disk:
            stack.enter_context(patch("homebox.care.store.Store.save_to_disk", hang))
        memory = stack.enter_context(tempfile.TemporaryDirectory(dir="/dev/shm"))
        stack.enter_context(patch.dict(os.environ, RUNTIME_DIRECTORY=memory))
        results = [measure(Path(tempfile.mkdtemp(dir=scratch)), broker) for _ in range(alarms)]
    for channel in ("MQTT", "SMS"):
        delays_s = [result[channel] for result in results]
        click.echo(f"{channel}: median {statistics.median(delays_s):.2f} s, worst {max(delays_s):.2f} s")


if __name__ == "__main__":
    main()
