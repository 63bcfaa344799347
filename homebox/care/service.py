"""`Care`: the alarm path, with a thread for each thing that can hang."""

import json
import logging
import time
from collections.abc import Mapping, Sequence
from functools import partial

from homebox.care.control import ControlServer
from homebox.care.desk import STOP_PATIENCE_S, Desk
from homebox.care.faults import LONGEST_NAME, tidy
from homebox.care.listener import Courier, Listener
from homebox.care.modem.driver import Timing
from homebox.care.modem.worker import ModemWorker
from homebox.care.mqtt import MqttWorker
from homebox.care.outbox import DISK_PATIENCE_S
from homebox.care.rules import Rules
from homebox.care.saver import Saver
from homebox.care.state import Message, State, new_id
from homebox.care.status import Status
from homebox.care.store import RunningClock, Store
from homebox.clock import Clock
from homebox.sensors import SourceStatus
from homebox.settings.model import Settings
from homebox.texts import Texts

log = logging.getLogger(__name__)
TICK_S = 0.1
IDLE_TICK_S = 0.5
PLANNED_STOP_S = 600.0  # a longer one has left her unwatched, planned or not
DIARY_RETRY_S = 5.0


class Care:
    """Any thread may call any method. None waits for I/O, but for the constructor, `start` and `stop`."""

    def __init__(
        self, settings: Settings, clock: Clock, listener: Listener, modem_timing: Timing | None = None
    ) -> None:
        self._listener = listener
        self._speed = clock.speed
        self._texts = Texts(settings.language)
        for message_id in ("alarm-asking", "fault-disk", "source-shirt", "site-UBS"):
            self._texts(message_id)  # reads each file now, so that no alarm waits for the disk
        store = Store(settings.data_dir)
        loaded = store.load()
        state = loaded.state or State()
        running = RunningClock(clock, state)
        rules = Rules(settings, state, running.now())
        rules.alarms.resume(running.now())
        if loaded.damaged:
            rules.faults.tell("damaged", self._texts("fault-damaged"), running.now())
        if loaded.state and state.has_run:
            brief = running.down_s is not None and running.down_s < PLANNED_STOP_S
            rules.upkeep.restarted(state.stopped_cleanly and brief, running.now())
        if state.worried:
            text = self._texts("alarm-question-lost", name=settings.person.name)
            rules.faults.tell("question", f"{text} {settings.person.address}".strip(), running.now(), "everyone")
        state.has_run, state.stopped_cleanly, state.worried = True, False, False
        state.changed()

        self._desk = Desk(rules, running)
        self._saver = Saver(self._desk, store)
        self._modem = ModemWorker(settings, self._desk, modem_timing or Timing()) if settings.modem else None
        self.mqtt = MqttWorker(settings, self._desk) if settings.mqtt else None
        self._control = ControlServer(settings.data_dir, self)
        self._screen, self._voice = Courier("screen", backlog=1), Courier("voice", backlog=1)
        self._shown: tuple[object, object] = (None, None)
        self._refused_entry: object = None
        self._running = False
        self.advanced_monotonic_s = time.monotonic()

    def start(self) -> None:
        self._control.start()
        self._screen.start()
        self._voice.start()
        jobs = {"rules": self._tick, "diary": self._record}
        jobs |= {"memory": self._saver.save_to_memory, "disk": self._saver.save_to_disk}
        if self._modem:
            jobs["modem"] = self._modem.work
        if self.mqtt:
            jobs["mqtt"] = self.mqtt.work
            self.mqtt.callbacks.start()
        for name, work in jobs.items():
            self._desk.keep_running(name, work)
        self._running = True

    def stop(self) -> None:
        """An open alarm stays open, and carries on at the next start."""
        if not self._running:
            return
        self._running = False
        with self._desk.open() as (rules, _):
            rules.state.stopped_cleanly = True
            rules.state.changed()
        self._desk.wait_until_saved(STOP_PATIENCE_S)
        self._desk.close()
        for part in (self._screen, self._voice, self.mqtt and self.mqtt.callbacks, self._control):
            if part:
                part.stop()

    def report_fall(self) -> str:
        """Start the countdown. Returns the alarm's id."""
        with self._desk.open() as (rules, now):
            return rules.alarms.fall(now).id

    def report_got_up(self) -> None:
        with self._desk.open() as (rules, now):
            rules.alarms.got_up(now)

    def call_for_help(self) -> str:
        with self._desk.open() as (rules, now):
            return rules.alarms.call_for_help(now).id

    def press(self) -> bool:
        """A short press of the button. True if it was meant for an alarm."""
        with self._desk.open() as (rules, now):
            return rules.alarms.press(now)

    def acknowledge(self, alarm_id: str, who: str = "") -> bool:
        with self._desk.open() as (rules, now):
            return rules.alarms.acknowledge(alarm_id, tidy(who, LONGEST_NAME), now)

    def resolve(self, alarm_id: str, who: str = "") -> bool:
        with self._desk.open() as (rules, now):
            return rules.alarms.resolve(alarm_id, tidy(who, LONGEST_NAME), now)

    def test_alarm(self) -> str:
        with self._desk.open() as (rules, now):
            return rules.alarms.test(now).id

    def set_away(self, days: float | None) -> None:
        """For so long, a garment that is not worn is no fault. Alarms go out as ever. None: she is back."""
        with self._desk.open() as (rules, now):
            rules.wearing.set_away(days, now)

    def observe_sources(self, sources: Sequence[SourceStatus], worn: bool | None) -> None:
        with self._desk.open() as (rules, now):
            rules.wearing.observe(sources, worn, now)

    def set_fault(self, key: str, text: str | None) -> None:
        """Another part's fault, as a sentence for the caregiver. None: it works."""
        with self._desk.open() as (rules, now):
            rules.faults.report(tidy(key), text, now)

    def tell(self, key: str, text: str, urgent: bool = False) -> None:
        """News for the first contact, or if it is urgent for all of them."""
        with self._desk.open() as (rules, now):
            rules.faults.tell(tidy(key), text, now, "everyone" if urgent else "caregiver")

    def set_worried(self, worried: bool) -> None:
        """If the box stops while this is set, all contacts are told at its next start."""
        with self._desk.open() as (rules, _):
            if rules.state.worried != worried:
                rules.state.worried = worried
                rules.state.changed()

    def publish(self, subtopic: str, payload: Mapping[str, object], retain: bool = False) -> None:
        """A retained payload replaces its unsent predecessor. Any other gets an `id`, as it may arrive twice."""
        if not subtopic or not subtopic.isprintable() or {"+", "#"} & set(subtopic):
            raise ValueError(f"{subtopic!r} is no topic")
        stamped = dict(payload) if retain else {"id": new_id(), **payload}
        message = Message("mqtt", "data", subtopic, json.dumps(stamped), retain=retain)
        with self._desk.open() as (rules, now):
            rules.outbox.put(message, now, replace=retain)

    def status(self) -> Status:
        with self._desk.open() as (rules, now):
            return rules.status(now)

    def _tick(self) -> None:
        with self._desk.open() as (rules, now):
            rules.alarms.tick(now)
            card, speech = rules.room.view(now)
            state = rules.alarms.current.state if rules.alarms.current else None
        if state and state != self._shown[1]:
            self._desk.wait_until_saved(DISK_PATIENCE_S)  # no kill may take back what she has been promised
        if (card, state) != self._shown:
            self._shown = (card, state)
            self._screen.send(partial(self._listener.show, card, state))
        if speech:
            self._voice.send(partial(self._listener.say, speech.text, speech.loudness))
        with self._desk.open() as (rules, now):
            rules.faults.report("disk", None if self._saver.healthy else self._texts("fault-disk"), now)
            rules.tick_housekeeping(now)
        self.advanced_monotonic_s = time.monotonic()
        pause_s = max((TICK_S if card else IDLE_TICK_S) / self._speed, 0.01)
        self._desk.wait(lambda rules: card is None and rules.alarms.current, pause_s)

    def _record(self) -> None:
        self._desk.wait(lambda rules: rules.state.unrecorded, 60)
        with self._desk.open() as (rules, _):
            entries = list(rules.state.unrecorded)
        for entry in entries:
            try:
                self._listener.record(entry)
            except Exception as error:
                if entry is not self._refused_entry:
                    log.warning("The diary did not take an entry, which is kept for later: %s", error)
                self._refused_entry = entry
                self._desk.closing.wait(DIARY_RETRY_S)
                return
            with self._desk.open() as (rules, _):
                rules.state.unrecorded = [other for other in rules.state.unrecorded if other is not entry]
                rules.state.changed()
