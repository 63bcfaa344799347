"""Entries about exercise, and what she was asked to do."""

from dataclasses import dataclass, field
from typing import Literal

from homebox.entries import Entry

Effort = Literal["too_hard", "about_right", "easy"]
CheckName = Literal["chair_stand", "timed_up_and_go"]


@dataclass(frozen=True, kw_only=True)
class ExerciseSet(Entry):
    KIND = "set"
    exercise: str
    reps: int | None  # None where it was timed and not counted
    quality: int | None
    duration_s: float
    kcal: float
    guided: bool = False


@dataclass(frozen=True, kw_only=True)
class Session(Entry):
    KIND = "session"
    programme: str
    outcome: Literal["completed", "broken_off", "missed"]
    duration_s: float = 0.0
    sets_done: int = 0
    sets_planned: int = 0
    reps: int = 0
    quality: int | None = None
    effort: Effort | None = None
    slot: str = ""  # the prescribed local time that it stands for, as 2026-03-02T10:00; empty for an extra one
    amounts: dict[str, int] = field(default_factory=dict)  # repetitions or seconds a set, by `Prescription.key`
    next_amounts: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class FitnessCheck(Entry):
    KIND = "fitness_check"
    check: CheckName
    value: float  # stands, or seconds
    norm: float | None
    meets_norm: bool | None


@dataclass(frozen=True, kw_only=True)
class Reminded(Entry):
    KIND = "reminder"
    text: str
    medication: bool
    confirmed_epoch_s: float | None
    slot: str = ""  # the local time at which it was due


@dataclass(frozen=True, kw_only=True)
class Prompted(Entry):
    """The coach's own record of what it has already asked, so that a restart does not ask again."""

    KIND = "prompted"
    topic: Literal["invitation", "postponed", "session", "reminder", "summary", "nudge", "check"]
    slot: str = ""
    subject: str = ""  # which programme, reminder or check
