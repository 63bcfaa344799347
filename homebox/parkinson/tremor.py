"""Measures the shaking of one sensor: its frequency, and its amplitude from band-limited double integration."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from homebox.entries.parkinson import Tremor
from homebox.motion.frames import RATE_HZ
from homebox.parkinson.spectrum import frequencies_hz, power_g2
from homebox.samples import STANDARD_GRAVITY_MPS2, Floats

WINDOW = 2 * RATE_HZ
HOP = 2
BRIDGE_REACH = 8
LOWEST_HZ, HIGHEST_HZ = 3.0, 9.5
FAINTEST_G = 0.04  # RMS. At 5 Hz that is 1.1 mm from peak to peak, about the least that can be seen
PURITY = 0.6  # of the fast part's variance lies in one line, where it is a tremor's
BURST_WINDOWS, BURST_TIMES = 30, 3.0  # a burst shows in so many windows in a row (3 s), and must be so much stronger
VOLUNTARY_G = 0.12  # RMS of the slow part: a turn of the forearm by some 25° within the window
MOST_DISTURBED = 0.2
MOST_UNKNOWN = 0.5
GRADES_FROM_CM = (1.0, 3.0, 10.0)  # of 2, 3 and 4, as in the MDS-UPDRS
THESIS_GRADES_FROM_HZ = (0.8, 1.8, 2.8, 3.8)  # Niazmand 2012
CM_PER_G_AT_1_HZ = 100 * STANDARD_GRAVITY_MPS2 / (2 * np.pi) ** 2

_HZ = frequencies_hz(WINDOW)
_FAST, _SLOW = _HZ >= LOWEST_HZ, _HZ <= LOWEST_HZ - 1
Values = NDArray[np.floating[Any]]


@dataclass(frozen=True)
class Shaking:
    """One value for each window. All are NaN where the window has a hole."""

    power_g2: Values  # (windows, frequencies), of all three axes together

    @classmethod
    def of(cls, windows: Floats) -> "Shaking":
        """`windows` has the shape (windows, 3, WINDOW)."""
        return cls(power_g2(windows).sum(axis=1))

    @property
    def fast_g(self) -> Values:
        return np.asarray(np.sqrt(self.power_g2[:, _FAST].sum(axis=1)))

    @property
    def slow_g(self) -> Values:
        return np.asarray(np.sqrt(self.power_g2[:, _SLOW].sum(axis=1)))

    @property
    def voluntary(self) -> NDArray[np.bool_]:
        """A hard tremor has a slow part of its own, as the limb turns to and fro."""
        return np.asarray(self.slow_g > np.maximum(VOLUNTARY_G, self.fast_g / 4))

    def peaks(self) -> tuple[Values, Values]:
        """The frequency in Hz and the variance in g² of each window's strongest line."""
        padded = np.pad(self.power_g2, ((0, 0), (0, 2)))
        top = np.argmax(self.power_g2 * _FAST, axis=1)[:, None] + np.arange(-2, 3)
        line = np.take_along_axis(padded, top, axis=1).astype(float)
        variance = line.sum(axis=1)
        return (line * top).sum(axis=1) * _HZ[1] / np.maximum(variance, 1e-12), variance


def sine_cm(frequency_hz: Values, variance_g2: Values) -> Values:
    """From peak to peak."""
    return np.asarray(2 * CM_PER_G_AT_1_HZ * np.sqrt(2 * variance_g2) / frequency_hz**2)


@cache
def _integrator() -> NDArray[np.complex128]:
    """From a window in g to the displacement in cm at its middle, without what is slower than tremor.

    The result is the analytic signal, so its size does not depend on where the few samples of a cycle fall.
    """
    hz = np.linspace(-RATE_HZ / 2, RATE_HZ / 2, 401)
    wanted = (hz >= LOWEST_HZ) * 2 * CM_PER_G_AT_1_HZ / np.maximum(hz, 1) ** 2
    weight = np.select([np.abs(hz) > HIGHEST_HZ, hz >= LOWEST_HZ, hz <= LOWEST_HZ - 1], [0.1, hz**2, 30.0], 0.1)
    waves = np.exp(2j * np.pi * np.outer(hz, np.arange(WINDOW) - WINDOW // 2) / RATE_HZ)
    taps = np.linalg.lstsq(waves * weight[:, None], wanted * weight, rcond=None)[0]
    return np.asarray(taps - taps.mean())


def _excursions_cm(windows: Floats) -> Floats:
    """From peak to peak, along the long axis of the ellipse that the sensor draws."""
    place_cm = windows @ _integrator()
    return np.asarray(np.sqrt(2 * (np.square(np.abs(place_cm)).sum(axis=1) + np.abs(np.square(place_cm).sum(axis=1)))))


def _bridged_near_middle(windows: Floats) -> NDArray[np.bool_]:
    """A lost sample was bridged by a straight line, which is far from a tremor's curve and would pass for a swing."""
    middle = windows[..., WINDOW // 2 - BRIDGE_REACH : WINDOW // 2 + BRIDGE_REACH + 1]
    return np.asarray((np.abs(np.diff(middle, 2)).max(axis=1) < 1e-6).any(axis=1))


def _strength_g(shaking: Shaking, used: NDArray[np.bool_]) -> float:
    """What the arm keeps up for half of the time. A resting tremor comes and goes, so a clear burst counts too."""
    fast_g, (_, line_g2) = shaking.fast_g, shaking.peaks()
    rhythmic_g = np.where(used & (line_g2 >= PURITY * fast_g**2), fast_g, 0.0)
    burst_g = sliding_window_view(np.pad(rhythmic_g, (0, BURST_WINDOWS)), BURST_WINDOWS).min(axis=1).max()
    return float(max(np.median(fast_g[used]), burst_g / BURST_TIMES))


def measure(readings: Floats, faintest_g: float = FAINTEST_G) -> Tremor | None:
    """One part of a test, from frames of shape (n, 3). None where too little of it is known."""
    if len(readings) < WINDOW:
        return None
    windows = sliding_window_view(readings, WINDOW, axis=0)[::HOP]
    shaking = Shaking.of(windows)
    known = ~np.isnan(shaking.fast_g)
    if known.mean() < 1 - MOST_UNKNOWN:
        return None
    calm = known & ~shaking.voluntary
    spoilt = bool(calm.sum() < (1 - MOST_DISTURBED) * known.sum())
    used = calm if calm.sum() >= known.sum() / 2 else known
    if _strength_g(shaking, used) < faintest_g:
        return Tremor(grade=0, amplitude_cm=0.0, spoilt=spoilt)
    whole = used & ~_bridged_near_middle(windows)
    excursions_cm = _excursions_cm(windows[whole if whole.any() else used])
    amplitude_cm = round(float(excursions_cm.max()), 2)  # clinicians grade the largest
    (frequency_hz,), _ = Shaking(shaking.power_g2[used].mean(axis=0, keepdims=True)).peaks()
    return Tremor(
        grade=1 + bisect_right(GRADES_FROM_CM, amplitude_cm),
        amplitude_cm=amplitude_cm,
        frequency_hz=round(float(frequency_hz), 1),
        frequency_grade=bisect_right(THESIS_GRADES_FROM_HZ, frequency_hz),
        spoilt=spoilt,
    )
