"""Notes resting tremor through the day."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from homebox.motion.frames import PERIOD_S, Frames
from homebox.motion.windows import Windows
from homebox.parkinson.needs import TREMOR
from homebox.parkinson.tremor import FAINTEST_G, PURITY, WINDOW, Shaking, sine_cm

WINDOW_S = WINDOW * PERIOD_S
RESTING_G = 0.05  # RMS of the slow part
RESTING_HZ = (3.25, 7.5)
WORN_FOR_S = 900.0  # an arm that has not stirred for longer is asleep, or a sleeve on a chair


@dataclass(frozen=True)
class Rested:
    """A window in which the arms lay at rest. The tremor is that of the arm that shook most."""

    start_s: float
    end_s: float
    amplitude_cm: float  # 0 without a tremor
    frequency_hz: float


class RestingTremorDetector:
    def __init__(self, channels: Collection[str]) -> None:
        self._sites = TREMOR.sites(channels)
        self._windows = Windows(WINDOW, WINDOW)
        self._shook = np.zeros((1, len(self._sites)), bool)
        self._stirred_s = -np.inf

    def feed(self, frames: Frames) -> list[Rested]:
        ends, windows = self._windows.feed(np.stack([frames.channels[site] for site in self._sites], axis=1))
        if not len(ends):
            return []
        end_s, shape = frames.t[ends] + PERIOD_S, windows.shape[:2]
        shaking = Shaking.of(windows.reshape(-1, 3, WINDOW))
        fast_g, slow_g = shaking.fast_g, shaking.slow_g
        hz, line_g2 = shaking.peaks()
        rhythmic = (
            (fast_g >= FAINTEST_G) & (line_g2 >= PURITY * fast_g**2) & (hz > RESTING_HZ[0]) & (hz < RESTING_HZ[1])
        )
        busy = (slow_g > np.maximum(RESTING_G, fast_g / 4)).reshape(shape)
        shook = np.concatenate([self._shook, rhythmic.reshape(shape) & ~busy])
        lasting = shook[1:] & shook[:-1]
        stirred_s = np.maximum.accumulate(np.where((busy | lasting).any(axis=1), end_s, self._stirred_s))
        self._shook, self._stirred_s = shook[-1:], stirred_s[-1]

        at_rest = ~busy.any(axis=1) & ~np.isnan(fast_g).reshape(shape).all(axis=1) & (end_s - stirred_s <= WORN_FOR_S)
        cm = np.where(lasting, sine_cm(np.maximum(hz, 1), line_g2).reshape(shape), 0.0)
        worst = np.arange(len(cm)), cm.argmax(axis=1)
        rows = np.column_stack([end_s - WINDOW_S, end_s, cm[worst], hz.reshape(shape)[worst]])
        return [Rested(*row) for row in rows[at_rest].tolist()]

    def finish(self) -> list[Rested]:
        return []
