"""Oxygen saturation from red and infrared light: the plain ratio of ratios at rest, and RSCD under motion."""

from collections import deque
from collections.abc import Sequence

import numpy as np

from homebox.samples import Floats
from homebox.vitals.events import LightRatio
from homebox.vitals.filters import in_band, slope_skew
from homebox.vitals.grid import WindowedRun
from homebox.vitals.pulse import without_motion
from homebox.vitals.rscd import demix

RATE_HZ = 50
LENGTH, HOP, SHORTEST = 512, 256, 2 * RATE_HZ
BAND_HZ = (0.8, 5.0)
DEFAULT_CURVE = (111.6, -34.3)  # from `python -m training.vitals calibration`: one sensor on one person
LOWEST_PERCENT = 60.0
FAINTEST_PULSE, STRONGEST_PULSE = 2e-5, 0.1  # AC over DC; a signal without its DC part lies far above
# The correlation of red and infrared.
LEAST_AGREEMENT_DEMIXED, LEAST_AGREEMENT, CLEAN_AGREEMENT = 0.5, 0.8, 0.995
MOST_GROWTH, REMEMBERED_S = 2.0, 600.0
MOVING_G = 0.05
LEAST_UNEXPLAINED = 0.3  # by the accelerometer, of the infrared's power
LEAST_PULSE_SHARE = 0.3
MOST_DISAGREEMENT = 0.25  # of the two sources' ratios
BEAT_LAGS = slice(RATE_HZ * 60 // 220, RATE_HZ * 60 // 36)
SURE_REPETITION, LEAST_REPETITION, LEAST_SKEW = 0.5, 0.25, 0.5


def saturation_percent(ratio: float | None, curve: Sequence[float] = DEFAULT_CURVE) -> float | None:
    """`curve` holds the factors of 1, the ratio and its square. None where the ratio is none of living blood."""
    if ratio is None:
        return None
    percent = sum(factor * ratio**power for power, factor in enumerate(curve))
    return min(percent, 100.0) if LOWEST_PERCENT <= percent <= 110 else None


def oxygen_run(start_s: float) -> WindowedRun:
    """For red and infrared with their DC part, followed by any axes of acceleration."""
    return WindowedRun(start_s, RATE_HZ, LENGTH, HOP, Oximeter().measure, SHORTEST)


class Oximeter:
    """Remembers how strong the pulse was: an artefact that drowns it looks like a strong pulse of poor blood."""

    def __init__(self) -> None:
        self._strengths: deque[tuple[float, float]] = deque(maxlen=24)  # the time, and AC over DC of the infrared

    def measure(self, start_s: float, end_s: float, window: Floats | None) -> LightRatio:
        ratio = None
        if window is not None and window[:2].min() > 0:
            waves = pulsation(window[:2])
            strength = float(waves[1].std())
            usual = min((one for t_s, one in self._strengths if end_s - t_s < REMEMBERED_S), default=strength)
            ratio = _ratio(waves, window[2:]) if strength <= MOST_GROWTH * usual else None
            if ratio is not None:
                self._strengths.append((end_s, strength))
        return LightRatio(start_s, end_s, ratio)


def pulsation(light: Floats) -> Floats:
    """AC over DC."""
    return in_band(np.log(light), *BAND_HZ, RATE_HZ)


def plain_ratio(waves: Floats) -> float:
    return float(waves[0].std() / waves[1].std())


def _ratio(waves: Floats, motion_g: Floats) -> float | None:
    motion_g = in_band(motion_g, *BAND_HZ, RATE_HZ)
    if not FAINTEST_PULSE <= waves.std(axis=1).min() <= waves.std(axis=1).max() <= STRONGEST_PULSE:
        return None
    agreement = np.asarray(np.corrcoef(waves))[0, 1]
    moving = np.sqrt(motion_g.var(axis=1).sum()) > MOVING_G
    if moving and without_motion(waves[1, ::2], motion_g[:, ::2]).var() < LEAST_UNEXPLAINED * waves[1].var():
        return None
    whole = waves.shape[1] == LENGTH
    if whole and agreement >= LEAST_AGREEMENT_DEMIXED and (moving or agreement < CLEAN_AGREEMENT):
        # Volmer takes the source of higher entropy, which fails for a swinging arm. Arterial blood is the reddest.
        pulse, artefact = sorted(demix(waves), key=lambda part: part.ratio)
        share = pulse.wave.var() / (pulse.wave.var() + artefact.wave.var())
        if share >= LEAST_PULSE_SHARE:
            return pulse.ratio if _is_pulse(pulse.wave) else None
        if moving or artefact.ratio - pulse.ratio > MOST_DISAGREEMENT:
            return None
    return plain_ratio(waves) if agreement >= LEAST_AGREEMENT and _is_pulse(waves[1]) else None


def _is_pulse(wave: Floats) -> bool:
    """Noise may repeat as much as an irregular pulse does, but lacks the sudden darkening with each beat."""
    needed = LEAST_REPETITION if -slope_skew(wave) >= LEAST_SKEW else SURE_REPETITION
    return min(_repetition(wave), _repetition(np.diff(wave))) >= needed


def _repetition(wave: Floats) -> float:
    """How like itself it is one heartbeat later."""
    likeness = np.correlate(wave, wave, "full")[len(wave) - 1 :]
    return float(likeness[BEAT_LAGS].max() / likeness[0])
