"""The breathing rate, from a chest belt or the chest's impedance.

Breaths are counted with a threshold that follows their depth, as in Christ (2015). His fixed low-pass follows the
breathing here: it then removes the heartbeat at rest, and still lets fast breathing through.
"""

import numpy as np

from homebox.samples import Floats
from homebox.vitals.events import BreathRate
from homebox.vitals.filters import in_band
from homebox.vitals.grid import WindowedRun

RATE_HZ = 10
LONGEST_STEP_S = 0.3  # sleep recorders sample a belt at 10 Hz or less
LENGTH, SHORTEST = 30 * RATE_HZ, 15 * RATE_HZ
SLOWEST_HZ, FASTEST_HZ = 0.08, 0.9
THRESHOLD = 0.3  # of the usual depth
MOST_IRREGULARITY = 0.3  # the intervals' standard deviation over their mean
LEAST_CLARITY = 0.2
LEAST_BREATH_SHARE = 0.3  # of the signal's power


def breathing_run(start_s: float) -> WindowedRun:
    return WindowedRun(start_s, RATE_HZ, LENGTH, LENGTH, _measure, SHORTEST)


def _measure(start_s: float, end_s: float, window: Floats | None) -> BreathRate:
    return BreathRate(start_s, end_s, None if window is None else _per_min(window[0]))


def _per_min(chest: Floats) -> float | None:
    chest = in_band(chest, SLOWEST_HZ, RATE_HZ, RATE_HZ)
    limit = 2 * np.quantile(np.abs(chest), 0.8)  # a jolt must not outweigh the breaths
    chest = np.clip(chest, -limit, limit)
    hz = np.fft.rfftfreq(4 * len(chest), 1 / RATE_HZ)
    power = np.abs(np.fft.rfft(chest, 4 * len(chest))) ** 2 * ((hz >= SLOWEST_HZ) & (hz <= FASTEST_HZ))
    main_hz = hz[power.argmax()]
    white = power * hz**2  # makes a drifting signal look like the noise that it is
    if white[np.abs(hz - main_hz) <= 0.3 * main_hz].sum() < LEAST_CLARITY * white.sum():
        return None
    breaths = in_band(chest, 0.4 * main_hz, max(1.7 * main_hz, 0.4), RATE_HZ)
    outside = np.flatnonzero(np.abs(breaths) > THRESHOLD * np.quantile(np.abs(breaths), 0.75))
    turns = outside[1:][np.diff(breaths[outside] > 0)]
    intervals_s = (turns[2:] - turns[:-2]) / RATE_HZ
    if len(intervals_s) < 3 or breaths.var() < LEAST_BREATH_SHARE * chest.var():
        return None
    return 60 / float(intervals_s.mean()) if intervals_s.std() <= MOST_IRREGULARITY * intervals_s.mean() else None
