"""Entries about everyday activity, and what they add up to in a day."""

from dataclasses import dataclass, field
from datetime import date

from homebox.entries import Entry

DAYTIME_HOURS = range(8, 20)
WELL_WORN_S = 8 * 3600  # of the daytime


@dataclass(frozen=True, kw_only=True)
class Minute(Entry):
    """The totals of one minute of the clock. A minute without signal has no entry."""

    KIND = "minute"
    seconds: dict[str, float]  # by activity, `not_worn` included and `unknown` left out
    steps: int = 0
    chair_rises: int = 0
    walked_m: float = 0.0
    kcal: float = 0.0  # resting energy included
    pulse_bpm: float | None = None

    @property
    def worn_s(self) -> float:
        return sum(self.seconds.values()) - self.seconds.get("not_worn", 0.0)


@dataclass(frozen=True)
class ExerciseTotals:
    sets: int
    reps: int  # timed sets have none
    duration_s: float
    quality: int | None


@dataclass(frozen=True, kw_only=True)
class DayTotals:
    """One local day. None is unknown: nothing was worn, or she did not walk long enough to tell."""

    date: date
    seconds: dict[str, float] = field(default_factory=dict)  # by activity, `not_worn` included
    worn_s: float = 0.0
    daytime_worn_s: float = 0.0
    daytime_steps: int = 0
    steps: int | None = None
    chair_rises: int | None = None
    walked_m: float | None = None
    active_min: float | None = None  # walking, running, stairs, cycling and exercise
    longest_sitting_min: float | None = None
    kcal: float | None = None
    cadence_per_min: float | None = None
    speed_mps: float | None = None
    exercises: dict[str, ExerciseTotals] = field(default_factory=dict)
    quality: int | None = None
    sessions_completed: int = 0
    sessions_broken_off: int = 0
    sessions_missed: int = 0

    @property
    def sets(self) -> int:
        return sum(totals.sets for totals in self.exercises.values())

    @property
    def reps(self) -> int:
        return sum(totals.reps for totals in self.exercises.values())

    @property
    def well_worn(self) -> bool:
        """Whether the box saw enough of the day to compare it with others."""
        return self.daytime_worn_s >= WELL_WORN_S


@dataclass(frozen=True, kw_only=True)
class UsualDay:
    """The medians of her recent well-worn days."""

    days: int
    steps: int
    active_min: float
    chair_rises: int
    longest_sitting_min: float
