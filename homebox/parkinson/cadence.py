"""Her cadence while she walks steadily, from the stride of one shank."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from homebox.motion.frames import PERIOD_S, RATE_HZ, Frames
from homebox.motion.windows import Windows
from homebox.parkinson.needs import FREEZING
from homebox.samples import Floats

WINDOW = 6 * RATE_HZ
STRIDE_FRAMES = range(15, 41)  # 160 to 60 steps a minute
UPRIGHT_Y_G = -0.7
LEAST_SWING_G = 0.08
LEAST_REGULARITY = 0.5
NEARLY = 0.8  # two strides repeat as well as one, so the shortest good lag wins


@dataclass(frozen=True)
class Walked:
    start_s: float
    end_s: float
    cadence_per_min: float


class CadenceDetector:
    def __init__(self, channels: Collection[str]) -> None:
        self._sites = FREEZING.sites(channels)
        self._windows = Windows(WINDOW, WINDOW)

    def feed(self, frames: Frames) -> list[Walked]:
        ends, windows = self._windows.feed(np.stack([frames.channels[site] for site in self._sites], axis=1))
        walked = []
        for end_s, legs in zip((frames.t[ends] + PERIOD_S).tolist(), windows, strict=True):
            if stride_s := next(filter(None, map(_stride_s, legs)), None):
                walked.append(Walked(end_s - WINDOW * PERIOD_S, end_s, 120 / stride_s))
        return walked

    def finish(self) -> list[Walked]:
        return []


def _stride_s(readings: Floats) -> float | None:
    if not readings[1].mean() < UPRIGHT_Y_G:
        return None
    # The mean of four frames takes out the heel strike, and a trembling.
    swing = readings[:, 3:] + readings[:, 2:-1] + readings[:, 1:-2] + readings[:, :-3]
    swing = (swing - swing.mean(axis=1, keepdims=True)) / 4
    count = swing.shape[1]
    if not np.square(swing).sum() / count > LEAST_SWING_G**2:
        return None
    alike = np.sum([np.correlate(axis, axis, "full")[count - 1 :] for axis in swing], axis=0) / np.arange(count, 0, -1)
    alike /= alike[0]
    peaks = [lag for lag in STRIDE_FRAMES if alike[lag - 1] <= alike[lag] > alike[lag + 1]]
    if not peaks or (best := alike[peaks].max()) < LEAST_REGULARITY:
        return None
    lag = next(lag for lag in peaks if alike[lag] >= NEARLY * best)
    before, at, after = alike[lag - 1 : lag + 2]
    return float(lag + (after - before) / (2 * (2 * at - before - after))) * PERIOD_S
