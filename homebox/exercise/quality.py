"""From what was measured to a score of 0 to 100, and one piece of advice."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from homebox.exercise.definition import Exercise
from homebox.exercise.events import Quality
from homebox.exercise.measurement import Measurement

GOOD_FROM, FAIR_FROM = 80, 55
ADVICE_BELOW = 0.85
ONE_SIDED_BELOW = 0.3  # where one arm alone may do the exercise, the other is resting, not weak
JOLT_S = 0.12  # the shake that brisk movement brings with it, for each g a second

# Each part's mark runs along straight lines through these points.
RANGE_MARKS = ((0.0, 1.0), (0.0, 1.0))  # share of the target
PACE_MARKS = ((0.2, 0.8), (0.2, 1.0))  # share of the target's duration; slower is no fault
SYMMETRY_MARKS = ((30, 85), (0.4, 1.0))  # percent
SHAKE_MARKS = ((0.06, 0.4), (1.0, 0.8))  # g; gentle, as a tremor is not hers to choose
SWAY_MARKS = ((0, 40), (1.0, 0.5))  # degrees beyond what belongs to the exercise


@dataclass(frozen=True)
class Target:
    range_deg: float
    pace_s: float


def verdict(score: float) -> Literal["good", "fair", "poor"]:
    return "good" if score >= GOOD_FROM else "fair" if score >= FAIR_FROM else "poor"


def grade(exercise: Exercise, measured: Measurement, target: Target, ranges_deg: list[float]) -> Quality:
    """The score is the product of the parts' marks, so no strength makes up for a fault.

    `ranges_deg` are those of the sides that take part. Where they take turns, this repetition's comes first.
    """
    if exercise.sides == "either" and ranges_deg and min(ranges_deg) < ONE_SIDED_BELOW * max(ranges_deg):
        ranges_deg = [max(ranges_deg)]
    range_deg = symmetry = None
    duration_s = target.pace_s if measured.duration_s is None else measured.duration_s
    marks = {"exercise-advice-slower": np.interp(duration_s / target.pace_s, *PACE_MARKS)}
    if ranges_deg:
        range_deg = ranges_deg[0] if exercise.sides == "alternate" else float(np.mean(ranges_deg))
        marks[exercise.range_advice] = np.interp(range_deg / target.range_deg, *RANGE_MARKS)
    if len(ranges_deg) == 2 and max(ranges_deg) > 0:
        symmetry = 100 * min(ranges_deg) / max(ranges_deg)
        marks["exercise-advice-even"] = np.interp(symmetry, *SYMMETRY_MARKS)
    if not exercise.ballistic:
        marks["exercise-advice-smooth"] = np.interp(measured.shake_g - JOLT_S * measured.vigour_g_per_s, *SHAKE_MARKS)
    sway_deg = None if exercise.ballistic else measured.sway_deg
    if sway_deg is not None:
        marks["exercise-advice-trunk"] = np.interp(sway_deg - exercise.sway_deg, *SWAY_MARKS)
    weakest = min(marks, key=lambda advice: marks[advice])
    score = round(100 * float(np.prod(list(marks.values()))))
    return Quality(
        score=score,
        range_deg=_rounded(range_deg),
        duration_s=_rounded(measured.duration_s, 2),
        advice=weakest if marks[weakest] < ADVICE_BELOW or score < GOOD_FROM else None,
        symmetry_percent=_rounded(symmetry),
        shake_g=None if exercise.ballistic else round(measured.shake_g, 3),
        sway_deg=_rounded(sway_deg),
    )


def _rounded(value: float | None, digits: int = 0) -> float | None:
    return None if value is None else round(value, digits)
