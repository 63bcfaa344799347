"""Plays the real coach to a stand-in for the person, her diary and the detectors. The gallery and the tests use it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

import numpy as np

from homebox.activity.events import Activity, Stretch
from homebox.cards import Card, ChoiceCard, Key
from homebox.clock import Now
from homebox.coach.actions import Action, Note
from homebox.coach.coach import Coach
from homebox.coach.counters import Counter, Counters
from homebox.coach.journal import Kind
from homebox.coach.programme import Prescription, Programme
from homebox.entries import Entry
from homebox.entries.day import DayTotals, UsualDay
from homebox.exercise.events import ExerciseEvent, Quality, Repetition, SetEnded
from homebox.motion.frames import PERIOD_S, RATE_HZ, Frames
from homebox.samples import FOREARMS, GARMENT_SITES, Floats
from homebox.settings.model import Settings
from homebox.texts import Texts

SET_ENDS_AFTER_S = 10.0


@dataclass
class Notebook:
    """A `History` in memory."""

    notes: list[Entry] = field(default_factory=list)
    totals: dict[date, DayTotals] = field(default_factory=dict)
    usual: UsualDay | None = None

    def entries(self, kind: type[Kind], since_epoch_s: float = -np.inf, until_epoch_s: float = np.inf) -> list[Kind]:
        return [note for note in self.notes if isinstance(note, kind) and since_epoch_s <= note.epoch_s < until_epoch_s]

    def days(self, first: date, last: date) -> list[DayTotals]:
        dates = (first + timedelta(days) for days in range((last - first).days + 1))
        return [self.totals.get(day, DayTotals(date=day)) for day in dates]

    def usual_day(self, today: date) -> UsualDay | None:
        return self.usual


@dataclass
class StandIn(Counters):
    """While she is `moving`, she does whatever she is asked to, at its pace."""

    sites: tuple[str, ...] = GARMENT_SITES["shirt"]
    silent: tuple[str, ...] = ()
    moving: bool = True
    activity: Activity = Activity.STANDING
    exercise: str | None = None  # what she does unasked
    quality: Quality | None = field(default_factory=lambda: Quality(88))  # None: the counter misses everything

    def unprompted(self, sites: tuple[str, ...]) -> Counter:
        return _Pacer(self, lambda: self.exercise, 2.0)

    def guided(self, item: Prescription, sites: tuple[str, ...], upright: dict[str, Floats]) -> Counter:
        return _Pacer(self, lambda: item.exercise, item.period_s)

    def frames(self, start_s: float, seconds: float) -> Frames:
        t = start_s + np.arange(round(seconds * RATE_HZ)) * PERIOD_S
        hanging = np.tile([0.0, -1.0, 0.0], (len(t), 1))
        swinging = hanging + np.outer(np.sin(2 * t), [0.5, 0.0, 0.0]) if self.moving else hanging
        channels = {site: swinging if site in FOREARMS else hanging for site in self.sites}
        return Frames(t, t, channels | dict.fromkeys(self.silent, hanging * np.nan))


class _Pacer:
    def __init__(self, person: StandIn, exercise: Callable[[], str | None], period_s: float) -> None:
        self._person, self._exercise, self._period_s = person, exercise, period_s
        self._moved_s = 0.0
        self._set: list[Repetition] = []

    def feed(self, frames: Frames) -> Sequence[ExerciseEvent]:
        now_s, exercise, quality = float(frames.t[-1]), self._exercise(), self._person.quality
        if not (exercise and quality and self._person.moving):
            return self.finish() if self._set and now_s - self._set[-1].end_s >= SET_ENDS_AFTER_S else []
        count, self._moved_s = divmod(self._moved_s + len(frames) * PERIOD_S, self._period_s)
        new = [Repetition(exercise, now_s - self._period_s, now_s, now_s, quality)] * int(count)
        self._set += new
        return new

    def finish(self) -> Sequence[ExerciseEvent]:
        done, self._set = self._set, []
        if not done:
            return []
        return [SetEnded(done[0].exercise, done[0].start_s, done[-1].end_s, len(done), done[0].quality.score)]


class Rehearsal:
    def __init__(self, settings: Settings, programme: Programme, local: datetime) -> None:
        self.settings, self.programme, self.texts = settings, programme, Texts(settings.language)
        self.person, self.diary, self.now = StandIn(), Notebook(), Now(1000.0, local)
        self.actions: list[Action] = []
        self.speaking = False
        self.power_up()

    def power_up(self) -> None:
        """A new coach, with nothing but the diary."""
        self.coach = Coach(self.settings, self.texts, self.programme, self.diary, self.person)
        self.take(self.coach.tick(self.now))

    @property
    def card(self) -> Card:
        return self.coach.card

    def take(self, actions: list[Action]) -> None:
        self.actions += actions
        self.diary.notes += [action.entry for action in actions if isinstance(action, Note)]

    def step(self, seconds: float = 1.0) -> None:
        start_s, self.now = self.now.monotonic_s, self.now.after(seconds)
        self.take(self.coach.observe(Stretch(self.person.activity, start_s, self.now.monotonic_s), self.now))
        self.take(self.coach.feed(self.person.frames(start_s, seconds), self.now))
        self.take(self.coach.tick(self.now, self.speaking))

    def until(self, wanted: Callable[[Card], object], within_s: int = 3600) -> Card:
        for _ in range(within_s):
            if wanted(self.card):
                return self.card
            self.step()
        raise TimeoutError(f"after {within_s} s the screen still shows {self.card}")

    def until_title(self, text_id: str, within_s: int = 3600) -> Card:
        title = self.texts(text_id)
        return self.until(lambda card: card.title == title, within_s)

    def press(self, key: Key = Key.OK) -> None:
        self.step()
        self.take(self.coach.press(key, self.now))

    def pick(self, text_id: str) -> None:
        """Wait for the mark to reach that option, and press the button."""
        option = self.texts(text_id)
        self.until(lambda card: isinstance(card, ChoiceCard) and card.options[card.marked] == option)
        self.press()
