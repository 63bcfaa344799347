"""What every scene works with: the time, the settings, what the box senses and remembers, and the voice."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime

from homebox.cards import Fact
from homebox.clock import Now
from homebox.coach.actions import Action, Hush, Note, Say
from homebox.coach.counters import Counters
from homebox.coach.journal import History, Journal
from homebox.coach.senses import Senses
from homebox.entries import Entry
from homebox.settings.model import Settings
from homebox.texts import Texts

READING_WORDS_PER_MIN = 200  # with no voice at all, a text stays this long
LONGEST_SPEECH_S = 60.0
REST_AFTER_ALARM_S = 3600.0


class Stage:
    def __init__(self, settings: Settings, texts: Texts, history: History, counters: Counters) -> None:
        self.settings = settings
        self.texts = texts
        self.journal = Journal(history)
        self.counters = counters
        self.senses = Senses()
        self.now = Now(0.0, datetime.fromtimestamp(0, UTC))
        self.started_s = float("inf")
        self.speaking = False  # as the voice last reported
        self.alarm_ended_s = -float("inf")
        self.live_facts: dict[str, Fact] = {}  # shown beside every exercise, such as her pulse
        self.worries = 0
        self._actions: list[Action] = []
        self._read_by_s = self._spoken_by_s = -float("inf")

    def set_time(self, now: Now) -> None:
        self.now, self.started_s = now, min(self.started_s, now.monotonic_s)

    def do(self, action: Action) -> None:
        if isinstance(action, Hush):
            self._read_by_s = self._spoken_by_s = self.now.monotonic_s
        self._actions.append(action)

    def take_actions(self) -> list[Action]:
        actions, self._actions = self._actions, []
        return actions

    @contextmanager
    def worried(self) -> Iterator[None]:
        """While it is open whether she is well. A restart ends every scene, so the caregiver is then told."""
        self.worries += 1
        try:
            yield
        finally:
            self.worries -= 1

    def note(self, entry: Entry) -> None:
        self.journal.remember(entry)
        self.do(Note(entry))

    def say(self, *sentences: str) -> None:
        text = " ".join(part if part[-1] in ".!?:" else f"{part}." for part in sentences if part)
        words, now_s = len(text.split()), self.now.monotonic_s
        self._read_by_s = max(self._read_by_s, now_s) + words * 60 / READING_WORDS_PER_MIN
        generous_s = 3 + 2 * words * 60 / self.settings.voice.words_per_min
        self._spoken_by_s = min(max(self._spoken_by_s, now_s) + generous_s, now_s + LONGEST_SPEECH_S)
        self.do(Say(text))

    def say_count(self, count: int) -> None:
        self.do(Say(str(count), "count"))

    @property
    def still_talking(self) -> bool:
        """Turns false in the end even if the voice hangs."""
        now_s = self.now.monotonic_s
        return now_s < self._spoken_by_s and (self.speaking or now_s < self._read_by_s)

    @property
    def quiet_hours(self) -> bool:
        return self.settings.coach.is_quiet(self.now.local.time())

    @property
    def leave_her_be(self) -> bool:
        """No time to suggest exercise: it is night, or she may just have fallen."""
        return self.quiet_hours or self.now.monotonic_s - self.alarm_ended_s < REST_AFTER_ALARM_S
