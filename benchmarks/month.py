"""Thirty days of the whole box on a stepped clock, with faults: `python -m benchmarks.month`. Needs mosquitto.

All its threads run, with a real broker and the simulated modem. The shirt's samples are handed over two minutes at a
time, past the radio. Each day the broker, the modem and the receiver fail for a while, and every third day she falls.
"""

import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from datetime import UTC, datetime
from pathlib import Path

import click
import psutil

from benchmarks.day import everyday_hour
from homebox.appliance.box import Box
from homebox.clock import Clock, Now
from homebox.diary.store import Diary
from homebox.entries.care import AlarmStep
from homebox.motion.frames import RATE_HZ
from homebox.samples import GARMENT_SITES, Block
from homebox.sensors import Battery, Health, Link, SourceStatus
from homebox.settings.file import load_settings
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.wearer import simulate
from tests.support.broker import Broker
from tests.support.home import PHONE, channels, write_settings
from tests.support.waiting import wait_for

STEP_MIN = 2
STEP_ROWS = STEP_MIN * 60 * RATE_HZ
WORN_HOURS = range(7, 22)


class SteppedClock(Clock):
    def __init__(self) -> None:
        super().__init__(UTC, speed=10)  # only shortens the threads' pauses
        self._start = Now(0.0, datetime.now(UTC).replace(hour=0, minute=0, second=0, microsecond=0))
        self.elapsed_s = 0.0

    def monotonic_s(self) -> float:
        return self.elapsed_s

    def now(self) -> Now:
        return self._start.after(self.elapsed_s)


class HandedShirt:
    name, channels, patience_s = "shirt", GARMENT_SITES["shirt"], 1.0
    link = Link.SILENT

    def start(self, deliver: Callable[[Block], None]) -> None:
        self.deliver = deliver

    def stop(self) -> None:
        self.link = Link.UNPLUGGED

    def status(self) -> SourceStatus:
        return SourceStatus(self.name, "shirt", self.link, Battery.FULL, dict.fromkeys(self.channels, Health.OK))


class Flat:
    def __init__(self, stack: ExitStack) -> None:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        self.broker = stack.enter_context(Broker(folder))
        self.modem = stack.enter_context(SimulatedModem(folder / "modem"))
        reminders = [{"text": "Take your tablets", "time": "08:30"}]
        voice = {"player": ["true"]}
        config = write_settings(
            folder, coach={}, day={}, reminders=reminders, voice=voice, **channels(self.broker, self.modem)
        )
        settings = load_settings(config)
        self.clock, self.shirt, self.diary = SteppedClock(), HandedShirt(), Diary(settings.data_dir, UTC)
        self._stepped_s = 0.0
        self._hour = everyday_hour(self.shirt.channels)
        self._fall = simulate("walk 10; fall sideways; rest 120", sites=self.shirt.channels)[0][:STEP_ROWS]
        self.box = Box(settings, folder, [self.shirt], self.diary, self.clock, self.clock, True, lambda: None)
        self.box.start_alarm_path()
        stack.callback(self.box.stop)
        self.box.start_the_rest()
        wait_for(lambda: self.box.companion, "the coach")

    def live_a_day(self, falls: bool) -> None:
        troubles = {9: self.broker.stop, 10: self.broker.start, 12: self.modem.unplug, 13: self.modem.plug}
        for minute in range(0, 24 * 60, STEP_MIN):
            hour, past = divmod(minute, 60)
            if not past and hour in troubles:
                troubles[hour]()
            self.shirt.link = Link.UNPLUGGED if hour == 15 else Link.OK if hour in WORN_HOURS else Link.SILENT
            falling = falls and minute == 18 * 60 + 12
            self._step(self._fall if falling else self._hour[past * 60 * RATE_HZ :][:STEP_ROWS])
            if falling:
                self._answer_the_alarm()
            if minute % 4 == 0:  # a little more often than its own timer would
                self.box.scribe.worker.wake()

    def _step(self, block: Block) -> None:
        start_s = self._stepped_s
        self._stepped_s += STEP_MIN * 60
        if self.shirt.link is Link.OK:
            self.shirt.deliver(Block(block.t - block.t[0] + start_s, block.channels))
        self.clock.elapsed_s = self._stepped_s
        assert self.box.companion
        for worker in (self.box.guard.worker, self.box.companion.worker) * 2:  # the first turn may have begun before
            asked_s = time.monotonic()
            worker.wake()
            while worker.advanced_s < asked_s:
                time.sleep(0.0005)

    def _answer_the_alarm(self) -> None:
        alarm = wait_for(lambda: self.box.care.status().alarm, "the countdown")
        self.clock.elapsed_s += 6
        wait_for(lambda: any(alarm.id in sms.text for sms in self.modem.messages), "the SMS", 120)
        for words in ("OK", "DONE"):
            self.modem.reply(PHONE, f"{words} {alarm.id}")
        wait_for(lambda: self.box.care.status().alarm is None, "the all-clear", 120)


@click.command(help=__doc__)
@click.option("--days", default=30)
def main(days: int) -> None:
    process = psutil.Process()
    with ExitStack() as stack:
        flat = Flat(stack)
        print("day  resident MB  threads  open files  MB written")
        for day in range(1, days + 1):
            written = process.io_counters().write_bytes
            flat.live_a_day(falls=day % 3 == 1)
            written_mb = (process.io_counters().write_bytes - written) / 1e6
            resident_mb = process.memory_info().rss / 1e6
            print(
                f"{day:3} {resident_mb:12.0f} {process.num_threads():8} {process.num_fds():11} {written_mb:11.1f}",
                flush=True,
            )
        alarms = {step.alarm_id for step in flat.diary.entries(AlarmStep)}
        print(f"{len(range(1, days + 1, 3))} falls, {len(alarms)} alarms, {len(flat.modem.messages)} SMS")


if __name__ == "__main__":
    main()
