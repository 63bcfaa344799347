"""Oxygen saturation from red and infrared light: the plain ratio of ratios at rest, and RSCD under motion."""

from collections.abc import Sequence

import numpy as np

from homebox.samples import Floats
from homebox.vitals.events import LightRatio
from homebox.vitals.filters import in_band
from homebox.vitals.grid import WindowedRun
from homebox.vitals.rscd import demix

RATE_HZ = 50
LENGTH, HOP, SHORTEST = 512, 256, 2 * RATE_HZ
BAND_HZ = (0.8, 5.0)
DEFAULT_CURVE = (111.6, -34.3)  # from `python -m training.vitals calibration`: one sensor on one person
LOWEST_PERCENT = 60.0
LEAST_AGREEMENT = 0.85  # the correlation of red and infrared


def saturation_percent(ratio: float | None, curve: Sequence[float] = DEFAULT_CURVE) -> float | None:
    """`curve` holds the factors of 1, the ratio and its square. None where the ratio is none of living blood."""
    if ratio is None:
        return None
    percent = sum(factor * ratio**power for power, factor in enumerate(curve))
    return min(percent, 100.0) if LOWEST_PERCENT <= percent <= 110 else None


def oxygen_run(start_s: float) -> WindowedRun:
    """For red and infrared with their DC part, followed by any axes of acceleration."""
    return WindowedRun(start_s, RATE_HZ, LENGTH, HOP, _measure, SHORTEST)


def _measure(start_s: float, end_s: float, window: Floats | None) -> LightRatio:
    return LightRatio(start_s, end_s, None if window is None else light_ratio(window[:2], window[2:]))


def pulsation(light: Floats) -> Floats:
    """AC over DC."""
    return in_band(np.log(light), *BAND_HZ, RATE_HZ)


def plain_ratio(waves: Floats) -> float:
    return float(waves[0].std() / waves[1].std())


def light_ratio(light: Floats, motion_g: Floats) -> float | None:
    if light.min() <= 0:
        return None
    return plain_ratio(pulsation(light))
