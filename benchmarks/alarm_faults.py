"""Raises alarms in real `homebox run` processes while killing them, their broker and their modems at random.

An alarm counts from the moment that the box speaks of it. It is lost unless, in bounded time, the first contact
gets its SMS, a subscriber sees it raised, an acknowledgement is taken, and the contact gets the all-clear.
"""

import os
import random
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click

from homebox.care.control import RunningBox
from homebox.care.status import OpenAlarm
from homebox.errors import HomeboxError
from homebox.recordings.writer import write_recording
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.modem_firmware import DIALECTS
from homebox.simulator.wearer import simulate
from tests.support.broker import Broker, Listener

PHONE = "+447700900123"
SETTINGS = """
box_id = "{box_id}"
person = {{ name = "Erika Muster", address = "Musterstraße 1, 12345 Musterstadt" }}
contacts = [{{ name = "Anna", phone = "{phone}" }}]
alarm = {{ countdown_s = 5, escalate_after_s = 20 }}
mqtt = {{ host = "127.0.0.1", port = {broker_port} }}
modem = {{ port = "{modem_port}" }}
web.enabled = false
voice.enabled = false
panel.enabled = false
"""
# What a box says first of a new alarm. After a slow save, a quick SMS may have left by then.
FIRST_WORDS = ("Are you all right?", "I am calling for help", "I have sent Anna", "Anna has been told")
MODEM_FAULTS = ("hung", "no_network", "no_sim", "refusing", "unconfirmed", "unplugged", "reset")
STEP_LIMIT_S = 200.0  # a modem that hangs in the middle of an SMS is waited for for two minutes
KILL_SHARE = 0.25  # at each of three points in an alarm's life
FALL_SHARE = 0.2


class LostError(Exception):
    """The step that did not happen in time."""


class Flat:
    """One box with its modem, and the contact who answers its alarms."""

    def __init__(self, folder: Path, memory: Path, number: int, broker: Broker, centre: Listener, seed: int) -> None:
        self._folder, self._centre = folder / f"flat-{number}", centre
        self._folder.mkdir()
        self._topic = f"homebox/{self._folder.name}/"
        self._random = random.Random(f"{seed} {number}")
        self._memory = memory
        self._fall = folder / "fall.csv"
        self.modem = SimulatedModem(self._folder / "modem", list(DIALECTS)[number % len(DIALECTS)])
        self.modem.faults.chatty = True
        self._config = self._folder / "homebox.toml"
        text = SETTINGS.format(
            box_id=self._folder.name, phone=PHONE, broker_port=broker.port, modem_port=self.modem.port
        )
        self._config.write_text(text, encoding="utf-8")
        self._control = RunningBox(self._folder / "data")
        self._process: subprocess.Popen[str] | None = None
        self._running, self._spoke = threading.Event(), threading.Event()
        self.counts: Counter[str] = Counter()
        self.losses: list[str] = []

    def live_through(self, alarms: int) -> None:
        with self.modem:
            try:
                for number in range(alarms):
                    try:
                        self._one_alarm(always_kill=number == 0)
                    except LostError as error:
                        self.losses.append(f"{self._folder.name}, alarm {number + 1}: {error}")
                        return  # what follows would be judged against a box in the wrong state
                    self.counts["alarms completed"] += 1
            finally:
                self._kill()

    def _one_alarm(self, always_kill: bool) -> None:
        fall = self._random.random() < FALL_SHARE
        if fall:
            self._start("--replay", str(self._fall), "--speed", "5")
        else:
            if self._process is None:
                self._start()
            assert self._process
            self._spoke.clear()
            self._process.send_signal(signal.SIGUSR2)
        if not self._spoke.wait(STEP_LIMIT_S):
            raise LostError("the box never spoke")
        self.counts["falls" if fall else "calls for help"] += 1
        self._maybe_kill(6.0 if fall else 0.5, always_kill)
        alarm = self._alarm()
        if alarm is None:
            raise LostError("forgotten in a kill")

        self._wait("SMS", lambda: self._texted("ALARM", alarm.id))
        self._wait("MQTT alarm", lambda: self._published("raised", alarm.id))
        self._acknowledge(alarm.id)
        self._maybe_kill(0.3)
        self._wait("acknowledgement", lambda: self._published("acknowledged", alarm.id))
        self.modem.reply(PHONE, "DONE")
        self._maybe_kill(0.3)
        self._wait("all-clear", lambda: self._texted("All clear", alarm.id) and self._published("resolved", alarm.id))

    def _acknowledge(self, alarm_id: str) -> None:
        if self._random.random() < 0.5:
            self.modem.reply(PHONE, "OK")  # once: the network and the SIM keep it
            return

        def taken() -> bool:
            # A broker that is killed forgets what it holds, so a console repeats until the state changes.
            self._centre.client.publish(self._topic + "acknowledge", alarm_id)
            return (alarm := self._alarm()) is not None and alarm.state == "acknowledged"

        self._wait("acknowledgement by MQTT", taken)

    def _texted(self, start: str, alarm_id: str) -> bool:
        return any(sms.text.startswith(start) and alarm_id in sms.text for sms in self.modem.messages[-20:])

    def _published(self, state: str, alarm_id: str) -> bool:
        words = (alarm_id.encode(), f'"state": "{state}"'.encode())
        return any(words[0] in heard.payload and words[1] in heard.payload for heard in self._centre.messages)

    def _alarm(self) -> OpenAlarm | None:
        try:
            return self._control.status().alarm
        except HomeboxError as error:
            raise LostError(error) from error

    def _wait(self, step: str, done: Callable[[], bool]) -> None:
        deadline_s = time.monotonic() + STEP_LIMIT_S
        while not done():
            if time.monotonic() > deadline_s:
                raise LostError(f"no {step}")
            time.sleep(0.2)

    def _maybe_kill(self, within_s: float, always: bool = False) -> None:
        if always or self._random.random() < KILL_SHARE:
            time.sleep(within_s * self._random.random() ** 2)  # most often at once, where the races are
            self.counts["kills"] += 1
            self._start()

    def _start(self, *options: str) -> None:
        self._kill()
        self._running, self._spoke = threading.Event(), threading.Event()
        command = [sys.executable, "-m", "homebox", "run", "--config", str(self._config), "--headless", *options]
        environment = os.environ | {"RUNTIME_DIRECTORY": str(self._memory)}
        self._process = subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True)
        threading.Thread(target=self._read_log, args=(self._process, self._running, self._spoke), daemon=True).start()
        self._wait("start", self._running.is_set)

    def _read_log(self, process: subprocess.Popen[str], running: threading.Event, spoke: threading.Event) -> None:
        assert process.stderr
        with process.stderr, (self._folder / "log").open("a", buffering=1) as log:
            for line in process.stderr:
                if line.endswith(" is running\n"):
                    running.set()
                if any(words in line for words in FIRST_WORDS):
                    spoke.set()
                log.write(line)

    def _kill(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()


def trouble_modem(modem: SimulatedModem, chance: random.Random, done: threading.Event, counts: Counter[str]) -> None:
    while not done.wait(chance.uniform(0, 12)):
        fault = chance.choice(MODEM_FAULTS)
        counts["modem faults"] += 1
        if fault == "unplugged":
            modem.unplug()
        elif fault != "reset":
            setattr(modem.faults, fault, True)
        done.wait(chance.uniform(0.2, 2))
        if fault == "unplugged":
            modem.plug()
        elif fault != "reset":
            setattr(modem.faults, fault, False)
        if fault == "reset" or modem.faults.hung:
            modem.reset()


def trouble_broker(broker: Broker, chance: random.Random, done: threading.Event, counts: Counter[str]) -> None:
    while not done.wait(chance.uniform(0, 20)):
        counts["broker outages"] += 1
        if broker.process and chance.random() < 0.5:
            broker.process.send_signal(signal.SIGSTOP)
            done.wait(chance.uniform(0.2, 2))
        broker.stop()
        done.wait(chance.uniform(0.2, 2))
        broker.start()


def run(folder: Path, alarms: int, boxes: int, seed: int) -> tuple[Counter[str], list[str]]:
    """What happened how often, and the losses."""
    block, _ = simulate("rest 6; fall forward; rest 20", sites=("UBS", "RSR"), seed=seed)
    write_recording(folder / "fall.csv", tuple(block.channels), [block])
    done, outages = threading.Event(), Counter[str]()
    with (
        tempfile.TemporaryDirectory(dir="/dev/shm") as memory,
        Broker(folder) as broker,
        Listener(broker.port, "homebox/+/alarm") as centre,
    ):
        flats = [Flat(folder, Path(memory), number, broker, centre, seed) for number in range(boxes)]
        with ThreadPoolExecutor(2 * boxes + 1) as pool:
            troubles = [pool.submit(trouble_broker, broker, random.Random(seed), done, outages)]
            troubles += [
                pool.submit(trouble_modem, flat.modem, random.Random(f"modem {seed} {number}"), done, flat.counts)
                for number, flat in enumerate(flats)
            ]
            try:
                list(pool.map(Flat.live_through, flats, [len(range(at, alarms, boxes)) for at in range(boxes)]))
            finally:
                done.set()
            for trouble in troubles:
                trouble.result()
    return sum((flat.counts for flat in flats), outages), [loss for flat in flats for loss in flat.losses]


@click.command(help=__doc__)
@click.option("--alarms", type=click.IntRange(1), default=200, show_default=True)
@click.option("--boxes", type=click.IntRange(1), default=4, show_default=True, help="They run side by side.")
@click.option("--seed", default=0, show_default=True)
@click.option("--keep", type=click.Path(path_type=Path), help="A new folder in which to leave logs and state.")
def main(alarms: int, boxes: int, seed: int, keep: Path | None) -> None:
    began_s = time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        folder = keep or Path(scratch) / "run"
        folder.mkdir()
        counts, losses = run(folder, alarms, boxes, seed)
    for line in (*(f"{count:5d} {name}" for name, count in sorted(counts.items())), *losses):
        click.echo(line)
    click.echo(f"{len(losses):5d} lost, in {time.monotonic() - began_s:.0f} s")
    sys.exit(bool(losses))


if __name__ == "__main__":
    main()
