"""What one trunk sensor felt around an impact, as physical quantities.

None depends on how the sensor is turned, except the three `upright` ones. Those take `y` without its sign, and are
left at 0 for a sensor whose orientation is not known.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from homebox.falls.impacts import AFTER, BEFORE, Impact
from homebox.motion.frames import PERIOD_S, RATE_HZ
from homebox.motion.vectors import angles_deg, lengths
from homebox.samples import FREE_SITE, STANDARD_GRAVITY_MPS2, Floats

SLACK = 10  # frames by which a sensor's own peak may differ from the impact: the hips land before the shoulders
LEAD, TAIL = 3 * RATE_HZ, AFTER - SLACK  # frames of a view before and after its peak
LEAST_KNOWN_LEAD = 5
LEAST_SWING_G = 0.1  # a sensor that felt less during an impact is stuck, or not on the body
WHOLE_AFTER_S = 1.5  # by then a fall has come to rest


@dataclass(frozen=True)
class View:
    """One sensor's signal, centred on its own peak and without holes."""

    signal: Floats  # (LEAD + 1 + TAIL, 3)
    seen_s: float  # how long after the peak it last delivered
    along_trunk: bool  # whether `y` is known to run along the trunk

    @property
    def whole(self) -> bool:
        return self.seen_s >= WHOLE_AFTER_S


def views_of(impact: Impact, sites: tuple[str, ...]) -> list[View]:
    """Those of the sensors that witnessed the impact."""
    size_g = lengths(impact.signal)
    known = size_g > 0  # a sensor that has died may send zeros
    near = slice(BEFORE - SLACK, BEFORE + SLACK + 1)
    felt = np.where(known[near, :, None], impact.signal[near], np.nan)
    swing_g = (np.fmax.reduce(felt) - np.fmin.reduce(felt)).max(axis=1)
    peaks = near.start + np.fmax(size_g[near], 0).argmax(axis=0)
    views = []
    for sensor in np.flatnonzero(swing_g >= LEAST_SWING_G):
        own = slice(peaks[sensor] - LEAD, peaks[sensor] + TAIL + 1)
        (rows,) = known[own, sensor].nonzero()
        if rows.searchsorted(LEAD) >= LEAST_KNOWN_LEAD:
            seen_s = float(rows[-1] - LEAD) * PERIOD_S
            views.append(View(_filled(impact.signal[own, sensor], rows), seen_s, sites[sensor] != FREE_SITE))
    return views


def _filled(signal: Floats, known: NDArray[np.intp]) -> Floats:
    """Unknown frames get plain gravity, turning from one known direction to the next."""
    if len(known) == len(signal):
        return signal
    filled = np.column_stack([np.interp(np.arange(len(signal)), known, axis) for axis in signal[known].T])
    filled = _unit(filled)
    filled[known] = signal[known]
    return filled


def features_of(views: list[View]) -> Floats:
    """One row a view."""
    signal = np.stack([view.signal for view in views])
    # Cheap sensors are off by a tenth, which would add up to a false velocity.
    signal /= np.clip(np.median(lengths(signal), axis=1), 0.85, 1.15)[:, None, None]
    along_trunk = np.array([view.along_trunk for view in views], float)
    columns = [*_blow(signal), *_descent(signal), *_turn(signal), *_unrest(signal), along_trunk]
    for span in (_span(-2.5, -1.5), _span(0.5, 1.5), _span(2.5, 3.5)):
        columns.append(along_trunk * (np.abs(_direction(signal, span)[:, 1]) - 0.6))
    return np.column_stack(columns)


def _blow(signal: Floats) -> list[Floats]:
    """How hard the impact was, from which side it came, and whether it stood alone."""
    size_g = lengths(signal)
    highest_g = np.sort(size_g[:, _span(-0.5, 0.5)], axis=1)
    jerk_g = np.sort(lengths(np.diff(signal[:, _span(-0.5, 0.75)], axis=1)), axis=1)
    blow = signal[:, _span(-0.05, 0.1)].mean(axis=1)
    before, after = _direction(signal, _span(-2.5, -1.0)), _direction(signal, _span(0.5, 1.5))
    across_g = [lengths(np.cross(signal[:, _span(-0.25, 0.5)], down[:, None])).max(axis=1) for down in (before, after)]
    sizes = [
        *(highest_g[:, -rank] for rank in (1, 2, 4)),
        *(jerk_g[:, -rank] for rank in (1, 3, 6)),
        *across_g,
        lengths(blow),
        size_g[:, _span(-3, -0.75)].max(axis=1),
        size_g[:, _span(1, 3.5)].max(axis=1),
    ]
    return [np.log(size + 0.1) for size in sizes] + [angles_deg(blow, before), angles_deg(blow, after)]


def _descent(signal: Floats) -> list[Floats]:
    """Loss of weight before the impact, and the speed and the depth that it adds up to."""
    size_g = lengths(signal)
    lightest_g = [_smoothed(size_g[:, _span(-1.25, 0.1)], frames).min(axis=1) for frames in (2, 5, 10)]
    columns = [*lightest_g, size_g[:, _span(0.05, 0.75)].min(axis=1)]
    down = _unit(_smoothed(signal[:, _span(-2.25, 1.7)], 10))
    moving = signal[:, _span(-2, 1.5)]
    peak = 2 * RATE_HZ
    for vertical_g in (lengths(moving), np.einsum("nti,nti->nt", moving, down)):
        speed_mps = np.cumsum(vertical_g - 1, axis=1) * STANDARD_GRAVITY_MPS2 * PERIOD_S
        falling_mps = np.maximum.accumulate(speed_mps[:, :peak], axis=1) - speed_mps[:, :peak]
        lowest_mps = speed_mps[:, peak - 15 : peak].min(axis=1)
        columns += [
            falling_mps[:, -15:].max(axis=1),
            falling_mps.sum(axis=1) * PERIOD_S,
            speed_mps[:, peak : peak + 10].max(axis=1) - lowest_mps,
            speed_mps[:, peak - 3] - speed_mps[:, peak - 25],
            speed_mps[:, -1] - speed_mps[:, peak + 5],
        ]
    return columns


def _turn(signal: Floats) -> list[Floats]:
    """How far the trunk turned, how fast, and whether the turn ended with the impact."""
    stages = [(-3, -2), (-2, -1.25), (-1.25, -0.5), (0.25, 0.75), (1, 2), (2.5, 3.5)]
    directions = [_direction(signal, _span(*stage)) for stage in stages]
    pairs = [*pairwise(range(len(stages))), (0, 4), (1, 3), (1, 4), (0, 5)]
    smooth = _smoothed(signal[:, _span(-1.5, 1.5)], 7)
    fastest_deg = angles_deg(smooth[:, 10:], smooth[:, :-10]).max(axis=1)
    turns_deg = [angles_deg(directions[a], directions[b]) for a, b in pairs]
    return [np.sqrt(np.minimum(turn_deg, 110)) for turn_deg in (*turns_deg, fastest_deg)]


def _unrest(signal: Floats) -> list[Floats]:
    """How much the sensor moved in each stage, and in the calmest second afterwards."""
    change_g = lengths(signal[:, 2:] - signal[:, :-2])
    stages = pairwise((-3, -1.5, -0.75, -0.25, 0.25, 0.75, 1.5, 2.5, 3.4))
    means_g = [change_g[:, _span(*stage)].mean(axis=1) for stage in stages]
    calmest_g = _smoothed(change_g[:, _span(0.5, 3.4)], RATE_HZ).min(axis=1)
    return [np.log(mean_g + 0.05) for mean_g in (*means_g, calmest_g)]


def _span(start_s: float, end_s: float) -> slice:
    return slice(LEAD + round(start_s * RATE_HZ), LEAD + round(end_s * RATE_HZ))


def _unit(vectors: Floats) -> Floats:
    return vectors / (lengths(vectors)[..., None] + 1e-9)


def _direction(signal: Floats, span: slice) -> Floats:
    return _unit(signal[:, span].mean(axis=1))


def _smoothed(values: Floats, frames: int) -> Floats:
    """Means over `frames` along the second axis, which gets `frames - 1` shorter."""
    sums = np.cumsum(values, axis=1)
    means = sums[:, frames - 1 :].copy()
    means[:, 1:] -= sums[:, :-frames]
    return means / frames
