"""What the exercise detectors report."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Quality:
    score: int  # 0 to 100
    range_deg: float | None = None
    duration_s: float | None = None
    advice: str | None = None  # the id of a text on the weakest part; None where nothing is amiss


@dataclass(frozen=True)
class Repetition:
    exercise: str
    start_s: float
    end_s: float
    reported_s: float
    quality: Quality


@dataclass(frozen=True)
class SetEnded:
    exercise: str
    start_s: float
    end_s: float
    reps: int
    quality: int


ExerciseEvent = Repetition | SetEnded
