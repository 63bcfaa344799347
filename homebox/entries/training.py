"""Entries about exercise, and what she was asked to do."""

from dataclasses import dataclass
from typing import Literal

from homebox.entries import Entry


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
    effort: Literal["too_hard", "about_right", "easy"] | None = None


@dataclass(frozen=True, kw_only=True)
class FitnessCheck(Entry):
    KIND = "fitness_check"
    check: Literal["chair_stand", "timed_up_and_go"]
    value: float  # stands, or seconds
    norm: float | None
    meets_norm: bool | None


@dataclass(frozen=True, kw_only=True)
class Reminded(Entry):
    KIND = "reminder"
    text: str
    medication: bool
    confirmed_epoch_s: float | None
