"""All the parts for one set of settings, from their start to their stop."""

import logging
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from homebox.activity.events import Activity
from homebox.appliance.day_reports import DayReports
from homebox.appliance.guard import Guard
from homebox.appliance.intake import Intake
from homebox.appliance.outlets import Outlets
from homebox.appliance.room import Room
from homebox.appliance.scribe import Scribe
from homebox.appliance.worker import Worker
from homebox.cards import AlarmCard, Key
from homebox.care import home_assistant
from homebox.care.now_topic import NowTopic
from homebox.care.service import Care
from homebox.clock import Clock
from homebox.diary.store import Diary
from homebox.entries.care import AlarmState, AlarmStep, News
from homebox.panel.button import Gesture
from homebox.samples import TRUNK, Block
from homebox.sensors import Health, Link, Source, SourceStatus
from homebox.settings.model import Settings
from homebox.texts import Texts
from homebox.web.box import BoxStatus

if TYPE_CHECKING:
    from homebox.appliance.companion import Companion

ALARM_PATH_STALL_S = 5.0
PART_STALL_S = 60.0
ROUNDS_TURN_S = 1.0
log = logging.getLogger(__name__)


class Box:
    """It is also care's `Listener`. The alarm runs on `alarm_clock`, which a fast replay does not speed up."""

    def __init__(
        self,
        settings: Settings,
        folder: Path,
        sources: Sequence[Source],
        diary: Diary,
        clock: Clock,
        alarm_clock: Clock,
        headless: bool,
        on_close: Callable[[], None],
    ) -> None:
        self.settings, self._sources, self._diary = settings, sources, diary
        self._texts = Texts(settings.language)
        self._folder, self._clock, self._headless = folder, clock, headless
        self.care = Care(settings, alarm_clock, self)
        self._now_topic = self.care.mqtt and NowTopic(settings, self.care.mqtt, alarm_clock)
        if self.care.mqtt:
            home_assistant.attach(settings, self.care.mqtt)
        self.scribe = Scribe(diary, settings.data_dir, DayReports(settings, diary, self.care, clock).send)
        self.guard = Guard(sources, self.care, clock, lambda: self._pass_key(Key.OK), self.scribe.keep)
        self.room = Room(settings, folder, headless, self._on_key, self.guard.button, on_close)
        self.intake = Intake(sources)
        self.companion: Companion | None = None
        self._rounds = Worker("rounds", self._make_rounds)
        self._set_aside_told = diary.set_aside
        self._logged: dict[str, object] = {}
        self.page_failed = self.settings_faulty = False

    def take_over(self, before: "Box") -> None:
        """Before the start, from a box with the same sources that was stopped with `hand_over`. No sample is lost."""
        self.intake = before.intake
        self.guard.take_over(before.guard)

    def start_alarm_path(self) -> None:
        self.care.start()
        self.guard.worker.start()
        self.intake.deliver_to(self._deliver)
        self.scribe.worker.start()
        self.room.start()

    def start_the_rest(self) -> None:
        """It reads the diary and the programme, and so may wait or fail. The alarm path is running by now."""
        self._rounds.start()

    def stop(self, hand_over: bool = False) -> None:
        self._rounds.stop()
        if not hand_over:
            self.intake.stop()
        self.guard.stop(hand_over)
        if self.companion:
            self.companion.worker.stop()
        self.scribe.worker.stop()
        self.care.stop()
        self.room.stop()

    @property
    def alarm_path_advances(self) -> bool:
        rules_stalled = time.monotonic() - self.care.advanced_monotonic_s > ALARM_PATH_STALL_S
        return not rules_stalled and not self.guard.worker.stalled(ALARM_PATH_STALL_S)

    def check_rounds(self) -> None:
        """The rounds report every other part, so another thread has to report them."""
        stalled = self._rounds.stalled(PART_STALL_S)
        self.care.set_fault("rounds", self._texts("box-unchecked") if stalled else None)

    def status(self) -> BoxStatus:
        sources = tuple(source.status() for source in self._sources)
        return BoxStatus(
            care=self.care.status(),
            watching=self._watching(sources),
            activity=self._activity(),
            still_s=self.companion.day.still_s(self._clock.monotonic_s()) if self.companion else None,
            sources=sources,
        )

    def show(self, card: AlarmCard | None, state: AlarmState | None) -> None:
        self.room.show_alarm(card, state)
        if self.companion:
            self.companion.worker.wake()

    def say(self, text: str, loudness: float) -> None:
        self.room.say_alarm(text, loudness)

    def record(self, entry: AlarmStep | News) -> None:
        self._diary.add([entry])

    def _deliver(self, source: str, block: Block) -> None:
        self.guard.deliver(source, block)
        if self.companion:
            self.companion.deliver(source, block)

    def _on_key(self, key: Key) -> None:
        if key is Key.OK:
            self.guard.gesture(Gesture.PRESS)
        else:
            self._pass_key(key)

    def _pass_key(self, key: Key) -> None:
        if self.companion:
            self.companion.press(key)

    def _activity(self) -> Activity:
        return self.companion.day.activity(self._clock.monotonic_s()) if self.companion else Activity.UNKNOWN

    def _watching(self, sources: Sequence[SourceStatus]) -> bool:
        trunk = [s.sensors.get(site) for s in sources if s.link is Link.OK and not s.detail for site in TRUNK]
        return Health.OK in trunk and self.alarm_path_advances and not self.guard.worker.failed_lately

    def _make_rounds(self) -> float:
        sources = [source.status() for source in self._sources]
        activity = self._activity()
        worn = None if activity is Activity.UNKNOWN else activity is not Activity.NOT_WORN
        self.care.observe_sources(sources, worn)
        watching = self._watching(sources) and worn is not False
        self.room.set_watching(watching)
        if self._now_topic:
            self._now_topic.update(activity, watching, sources)
        for source in sources:
            self._log_change(source.name, f"{source.link} {source.detail}".strip())
        for key, text in self._faults().items():
            self.care.set_fault(key, text)
            self._log_change(key, text)
        if self._diary.set_aside != self._set_aside_told:
            self._set_aside_told = self._diary.set_aside
            self.care.tell("diary-set-aside", self._texts("box-diary-set-aside"))
        if self.companion is None:
            try:
                self._start_companion()
            except Exception:  # it is tried again, and is no fault of the rounds
                self._rounds.note_failure()
        return ROUNDS_TURN_S / self._clock.speed

    def _start_companion(self) -> None:
        # Imported only now, so that the watch for falls neither waits for the coach's modules nor fails with them.
        from homebox.appliance.companion import Companion

        outlets = Outlets(self.room, self.scribe, self.care, self._sources, self._clock.zone)
        self.companion = Companion(self.settings, self._folder, self._sources, self._diary, outlets, self._clock)
        self.companion.worker.start()

    def _faults(self) -> dict[str, str | None]:
        room, companion = self.room, self.companion
        if companion:
            coach_failed = companion.worker.failed_lately or companion.worker.stalled(PART_STALL_S)
        else:
            coach_failed = self._rounds.failed_lately
        text_ids = {
            "screen": None if self._headless else room.screen.problem(),
            "voice": room.speaker.problem(),
            "button": "box-button-stuck" if self.guard.button_stuck else room.panel.problem(),
            "falls": "box-falls-failed" if self.guard.worker.failed_lately or self.intake.failed else None,
            "diary": "box-no-diary" if self.scribe.diary_failed else None,
            "settings": "box-bad-settings" if self.settings_faulty else None,
            "page": "box-no-page" if self.page_failed else None,
            "coach": "box-coach-failed" if coach_failed else None,
            "programme": "box-bad-programme" if companion and companion.programme_fault else None,
        }
        reason = companion.programme_fault if companion else None
        return {key: text_id and self._texts(text_id, reason=reason or "") for key, text_id in text_ids.items()}

    def _log_change(self, part: str, state: str | None) -> None:
        if self._logged.get(part) != state:
            self._logged[part] = state
            log.info("%s: %s", part, state or "works again")
