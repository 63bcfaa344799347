"""Rising from a chair and sitting down, seen from the trunk: it leans, travels up or down, and stays there."""

from enum import IntEnum

import numpy as np

from homebox.activity.hops import HOP, WINDOW, Indices, Singles
from homebox.motion.frames import PERIOD_S, RATE_HZ
from homebox.motion.network import Network, softmax
from homebox.samples import STANDARD_GRAVITY_MPS2, Floats

SLOWEST_MPS = 0.05
MEMORY_S = 1.5  # of the integral: a longer one drifts with the sensor's offset
STAGE = RATE_HZ // 4
_AROUND = np.arange(-HOP, HOP)

_lags_s = (np.arange(HOP - 1, 2 * HOP + 1) - np.arange(WINDOW)[:, None]) * PERIOD_S
_fading = np.cos(np.pi / 2 * np.clip(_lags_s / MEMORY_S, -1, 1))
_INTEGRAL = (np.tanh(_lags_s / 0.2) * _fading * STANDARD_GRAVITY_MPS2 * PERIOD_S / 2).astype(np.float32)


class Shift(IntEnum):
    NONE = 0
    RISE = 1
    SIT_DOWN = 2


def candidates(windows: Singles) -> tuple[Indices, Indices, Singles]:
    """The windows whose middle hop holds a peak of vertical speed, the peak's frame in the hop, and its speed."""
    length_g = np.sqrt(np.einsum("naf,naf->nf", windows, windows))
    speed_mps = length_g @ _INTEGRAL
    pace = np.abs(speed_mps)
    peaks = np.where((pace[:, 1:-1] >= pace[:, :-2]) & (pace[:, 1:-1] > pace[:, 2:]), pace[:, 1:-1], 0)
    rows = np.flatnonzero(peaks.max(axis=1) > SLOWEST_MPS)
    frames = peaks[rows].argmax(axis=1)
    return rows, frames, speed_mps[rows, frames + 1]


def shift_features(windows: Singles, frames: Indices, speed_mps: Singles) -> Singles:
    """The course of force, lean and jolts in the two seconds before and after the peak."""
    around = np.take_along_axis(windows, (HOP + frames[:, None] + _AROUND)[:, None], axis=2)
    length_g = np.linalg.norm(around, axis=1)
    force_g = length_g.reshape(len(around), -1, STAGE).mean(axis=2)
    force_g -= force_g.mean(axis=1, keepdims=True)
    force_g /= np.abs(speed_mps[:, None])
    jolts_g = length_g.reshape(len(around), -1, 2 * STAGE).std(axis=2)
    directions = around.reshape(len(around), 3, -1, 2 * STAGE).mean(axis=3)
    directions /= np.linalg.norm(directions, axis=1, keepdims=True) + 1e-6
    leans = [np.linalg.norm(directions - directions[..., [stage]], axis=1) for stage in (0, -1)]
    parts = [speed_mps[:, None], force_g, np.cumsum(force_g, axis=1), np.log(jolts_g + 0.01), *map(np.sqrt, leans)]
    return np.concatenate(parts, axis=1)


def shift_chances(windows: Singles, network: Network) -> Floats:
    """For each window, the chance of each `Shift` in its middle hop."""
    chances = np.tile((1.0, 0.0, 0.0), (len(windows), 1))
    rows, frames, speed_mps = candidates(windows)
    if len(rows):
        chances[rows] = softmax(network.scores(shift_features(windows[rows], frames, speed_mps)))
    return chances
