"""The pulse in a PPG, also while she moves.

In each window, what the accelerometer explains is taken out by least squares: the filter that Volmer's adaptive noise
canceller converges to. A Bayesian filter then follows the pulse from one spectrum to the next, so that it is carried
over the moments at which pulse and steps fall together.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from homebox.samples import Floats
from homebox.vitals.events import Pulse
from homebox.vitals.filters import in_band, slope_skew
from homebox.vitals.grid import WindowedRun

RATE_HZ = 25
LENGTH, HOP = 8 * RATE_HZ, 2 * RATE_HZ
BAND_HZ = (0.5, 6.0)
LAGS = 4  # to either side, of every second sample
STILL_G = 0.03  # weaker movement cancels nothing: it may be the pulse itself
RIDGE = 0.1
DRIFT_BPM = 4.0  # from one window to the next
JUMP_CHANCE = 1e-4
HARMONIC_WEIGHT = 0.5
FLOOR = 0.05  # one bad window must not rule out the true pulse
LEAST_CONFIDENCE = 0.7
LEAST_CLARITY = 0.24  # the share of the power that lies at the pulse
CLARITY_MEMORY = 0.8
# Noise reaches that clarity now and then. So a pulse must first prove itself, by more clarity or by its shape.
PROVING_CLARITY, PROVING_SKEW, CLARITY_WITH_SKEW = 0.33, 0.25, 0.2
PROOF_LASTS = 15  # unclear windows
HISS_FROM_BPM = 160  # the overtones of a slower pulse lie just above the range

BPM = np.arange(36.0, 221.0)
_WAVES = np.exp(-2j * np.pi * np.outer(np.arange(LENGTH) / RATE_HZ, np.concatenate([BPM, 2 * BPM]) / 60))
_WAVES *= np.hanning(LENGTH + 2)[1:-1, None] ** 0.5
_TRUST = np.minimum(BPM / 80, 1) ** 2  # drift and jolts fill the low end
_WHITE = np.minimum(BPM / 120, 1) ** 2  # makes a drifting signal look like the noise that it is
_ABOVE = (BPM[-1] < 2 * BPM) & (2 * BPM <= 300)
_DRIFT = np.exp(-0.5 * ((BPM[:, None] - BPM) / DRIFT_BPM) ** 2)
_DRIFT /= _DRIFT.sum(axis=0)


def pulse_run(start_s: float) -> WindowedRun:
    """For the PPG, followed by any axes of acceleration."""
    return WindowedRun(start_s, RATE_HZ, LENGTH, HOP, _Tracker().measure, LENGTH)


class _Tracker:
    def __init__(self) -> None:
        self._belief = np.full(len(BPM), 1 / len(BPM))
        self._clarity = self._skew = 0.0
        self._proof_left = 0

    def measure(self, start_s: float, end_s: float, window: Floats | None) -> Pulse:
        self._belief = _DRIFT @ self._belief + JUMP_CHANCE / len(BPM)
        self._clarity *= CLARITY_MEMORY
        self._skew *= CLARITY_MEMORY
        if window is None:
            self._proof_left -= 1
            return Pulse(start_s, end_s, None)
        signals = in_band(window, *BAND_HZ, RATE_HZ)
        cleaned = without_motion(signals[0], signals[1:])
        power, harmonic = np.abs(cleaned @ _WAVES).reshape(2, -1) ** 2
        evidence = (power + HARMONIC_WEIGHT * np.minimum(harmonic, power)) * _TRUST
        self._belief *= evidence / evidence.max() + FLOOR
        self._belief /= self._belief.sum()
        near = np.abs(BPM - BPM[self._belief.argmax()]) <= 8
        confidence = self._belief[near].sum()
        bpm = float(BPM[near] @ self._belief[near] / confidence)
        # Hiss and vibration from above the range would look like a peak at its upper end.
        above = 2 * harmonic[_ABOVE].sum() if bpm > HISS_FROM_BPM else 0.0
        self._judge((power * _WHITE)[near].sum() / (power @ _WHITE + above), slope_skew(cleaned))
        good = confidence >= LEAST_CONFIDENCE and self._clarity >= LEAST_CLARITY and self._proof_left > 0
        return Pulse(start_s, end_s, bpm if good else None)

    def _judge(self, clarity: float, skew: float) -> None:
        self._clarity += (1 - CLARITY_MEMORY) * clarity
        self._skew += (1 - CLARITY_MEMORY) * min(max(skew, -1), 1)
        if self._clarity >= (CLARITY_WITH_SKEW if abs(self._skew) >= PROVING_SKEW else PROVING_CLARITY):
            self._proof_left = PROOF_LASTS
        elif self._clarity < LEAST_CLARITY:
            self._proof_left -= 1


def without_motion(ppg: Floats, motion_g: Floats) -> Floats:
    if not len(motion_g):
        return ppg
    padded = np.pad(motion_g, ((0, 0), (2 * LAGS, 2 * LAGS)))
    shifted = sliding_window_view(padded, len(ppg), axis=1)[:, ::2].reshape(-1, len(ppg))
    products = shifted @ shifted.T
    ridge = RIDGE * products.diagonal().mean() + 10 * len(ppg) * STILL_G**2
    return np.asarray(ppg - np.linalg.solve(products + ridge * np.eye(len(shifted)), shifted @ ppg) @ shifted)
