"""Gives commands the same controls whether or not the box is running."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from homebox.care.control import Controls, RunningBox, is_running
from homebox.care.desk import Desk
from homebox.care.modem.driver import Timing
from homebox.care.modem.worker import ModemWorker
from homebox.care.mqtt import MqttWorker
from homebox.care.rules import Rules
from homebox.care.state import State
from homebox.care.status import Status
from homebox.care.store import RunningClock, Store
from homebox.clock import Clock
from homebox.errors import HomeboxError
from homebox.settings.model import Settings

TICK_S = 0.1


class StoppedBox:
    """Away mode goes to the stored state. A test alarm has a state of its own, and uses the channels itself."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._store = Store(settings.data_dir)
        self._stored = self._desk_for(self._store.load().state or State())
        self._test: Desk | None = None

    def _desk_for(self, state: State) -> Desk:
        clock = RunningClock(Clock(self._settings.zone), state)
        return Desk(Rules(self._settings, state, clock.now()), clock)

    def status(self) -> Status:
        with (self._test or self._stored).open() as (rules, now):
            return rules.status(now)

    def set_away(self, days: float | None) -> None:
        with self._stored.open() as (rules, now):
            rules.wearing.set_away(days, now)
            content = self._stored.clock.stamped(rules.state)
        self._store.save_to_disk(content)

    def test_alarm(self) -> str:
        if (alarm := self.status().alarm) and not alarm.test:
            raise HomeboxError("a real alarm is open, and the box is not running: start the box")
        desk = self._test = self._desk_for(State())
        with desk.open() as (rules, now):
            rules.outbox.saved_revision = sys.maxsize  # there is no save to wait for
            alarm_id = rules.alarms.test(now).id

        def tick() -> None:
            with desk.open() as (rules, now):
                rules.alarms.tick(now)
            desk.closing.wait(TICK_S)

        desk.keep_running("rules", tick)
        if self._settings.modem:
            desk.keep_running("modem", ModemWorker(self._settings, desk, Timing()).work)
        if self._settings.mqtt:
            desk.keep_running("mqtt", MqttWorker(self._settings, desk, visiting=True).work)
        return alarm_id

    def resolve(self, alarm_id: str, who: str = "") -> bool:
        with (self._test or self._stored).open() as (rules, now):
            return self._test is not None and rules.alarms.resolve(alarm_id, who, now)

    def close(self) -> None:
        if self._test:
            self._test.close()


@contextmanager
def controls_of(settings: Settings) -> Iterator[Controls]:
    if is_running(settings.data_dir):
        yield RunningBox(settings.data_dir)
        return
    box = StoppedBox(settings)
    try:
        yield box
    finally:
        box.close()
