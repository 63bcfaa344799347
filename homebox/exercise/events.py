"""What the exercise detectors report."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Quality:
    """A part is None where the sensors that are present cannot measure it."""

    score: int  # 0 to 100
    range_deg: float | None = None
    duration_s: float | None = None
    advice: str | None = None  # the id of a text on the weakest part; None where nothing is amiss
    symmetry_percent: float | None = None  # the weaker side's range, as a share of the stronger side's
    shake_g: float | None = None  # steadiness: the root mean square of what is too quick to be the movement
    sway_deg: float | None = None  # steadiness: how far the trunk tilted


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
