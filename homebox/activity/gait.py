"""Decides on a hop from the evidence of those around it."""

from dataclasses import dataclass

import numpy as np

from homebox.activity.events import Activity
from homebox.activity.evidence import CLASSES, CLIMB, CYCLING, OTHER, RISE, SIT_DOWN, SPEED, STEPS, WALKING
from homebox.activity.rises import Shift
from homebox.motion.windows import Windows
from homebox.samples import Floats

LAG = 2  # hops
_NEARBY = np.array([0.0, 0.0, 0.0, 0.25, 0.5, 0.25, 0.0])  # whether she is on the move at all
_BOUT = np.array([0.3, 0.45, 0.6, 0.8, 1.0, 0.8, 0.6])  # in which way
_NOW = len(_BOUT) - 1 - LAG
DOUBT = 0.02  # no hop alone rules a gait out
FEWEST_CYCLING = 0.6  # of the bout: a few kicks are no ride

# How fast the air pressure falls in each gait: a stair of 17 cm is 2 Pa, and a slow climber takes one a second.
_CLIMB_PA_PER_S = np.array([0.0, 0.0, 2.0, -2.0])
CLIMB_NOISE_PA_PER_S = 1.0
BAROMETER_WEIGHT = 4.0


@dataclass(frozen=True)
class Motion:
    gait: Activity | None
    steps: float
    speed_mps: float
    shift: Shift


STILL = Motion(None, 0.0, 0.0, Shift.NONE)


class GaitJudge:
    """Its verdicts come `LAG` hops late: the first `LAG` of them are about the time before the stream."""

    def __init__(self) -> None:
        self._windows = Windows(len(_BOUT))

    def feed(self, evidence: Floats) -> list[Motion]:
        _, around = self._windows.feed(evidence)
        motions = [STILL] * len(around)
        rows = np.flatnonzero(around[:, OTHER, _NOW] < 1)
        if not len(rows):
            return motions
        around = around[rows]
        chances = np.nan_to_num(around[:, :STEPS])
        on_foot = chances[:, WALKING:].sum(axis=1)
        classes = np.where(on_foot @ _NEARBY > 0.5, WALKING + _gait(chances, on_foot, around[:, CLIMB]), OTHER)
        cycles = chances[:, CYCLING] @ _BOUT > FEWEST_CYCLING * (np.isfinite(around[:, CYCLING]) @ _BOUT)
        classes[cycles] = CYCLING
        now = around[:, :, _NOW]
        shifts = (now[:, RISE] > 0.5) * Shift.RISE + (now[:, SIT_DOWN] > 0.5) * Shift.SIT_DOWN
        kinds = list(Shift)
        columns = (rows, classes, now[:, STEPS] * (classes >= WALKING), now[:, SPEED], shifts)
        for row, index, steps, speed_mps, shift in zip(*(column.tolist() for column in columns), strict=True):
            motions[row] = Motion(CLASSES[index], steps, speed_mps, kinds[shift])
        return motions


def _gait(chances: Floats, on_foot: Floats, climb_pa_per_s: Floats) -> np.ndarray:
    votes = np.log(chances[:, WALKING:] / (on_foot[:, None] + 1e-9) + DOUBT)
    surprise = (climb_pa_per_s[:, None] - _CLIMB_PA_PER_S[:, None]) / CLIMB_NOISE_PA_PER_S
    votes -= BAROMETER_WEIGHT * np.nan_to_num(np.log1p(surprise**2))
    # A halt cuts off what lies beyond it.
    before = np.minimum.accumulate(on_foot[:, _NOW - 1 :: -1], axis=1)[:, ::-1]
    after = np.minimum.accumulate(on_foot[:, _NOW + 1 :], axis=1)
    weights = _BOUT * np.concatenate([before, on_foot[:, [_NOW]], after], axis=1)
    return np.asarray(np.einsum("ngh,nh->ng", votes, weights).argmax(axis=1))
