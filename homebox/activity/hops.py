"""Cuts the stream into hops of two seconds, each with a few figures for every sensor and a view of its neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from homebox.motion.frames import PERIOD_S, RATE_HZ, Frames, joined
from homebox.samples import Floats, unknown

HOP = 2 * RATE_HZ
HOP_S = HOP * PERIOD_S
WINDOW = 3 * HOP  # a hop between its neighbours
FEWEST_FRAMES = HOP // 4
STIRRING_G = 0.024  # just above noise and breathing: the faintest shuffle
MOVING_G = 0.04  # well above them

Singles = NDArray[np.float32]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Hops:
    """The figures have the shape (hops, sites, ...), and are NaN where a sensor was silent."""

    start_s: Floats
    gravity: Floats  # the mean reading
    movement_g: Floats  # the root mean square about it
    sway: Floats  # the variance from second to second, scaled so that white noise gives the same as `noise`
    noise: Floats  # the variance within a second
    climb_pa_per_s: Floats  # (hops,): how fast the air pressure falls
    signal: Singles  # (sites, 3, hops + 2, HOP), with one more hop at each end

    def __len__(self) -> int:
        return len(self.start_s)

    def windows(self, hops: Indices, sites: Indices) -> Singles:
        """Shape (n, 3, WINDOW). A silent neighbour is filled with the hop's own mean."""
        around = self.signal[sites[:, None, None], np.arange(3)[:, None], hops[:, None, None] + np.arange(3)]
        silent = np.isnan(around[..., :1])
        if silent.any():
            around = np.where(silent, self.gravity[hops, sites, :, None, None].astype(np.float32), around)
        return np.asarray(around).reshape(-1, 3, WINDOW)


class HopCutter:
    def __init__(self, sites: Sequence[str]) -> None:
        self._sites = sites
        self._waiting: list[Frames] = []

    def feed(self, frames: Frames) -> Hops | None:
        """The hops whose next neighbour is complete by now."""
        if not self._waiting:
            self._waiting.append(silence(frames, frames.t[0] - HOP_S, HOP))
        self._waiting.append(frames)
        count = sum(map(len, self._waiting)) // HOP
        if count < 3:
            return None
        stream = joined(self._waiting)
        self._waiting = [stream[(count - 2) * HOP :]]
        return self._measure(stream[: count * HOP], count)

    def _measure(self, frames: Frames, count: int) -> Hops:
        signal = np.empty((len(self._sites), 3, count, HOP), np.float32)
        for rows, site in zip(signal, self._sites, strict=True):
            rows.reshape(3, -1)[:] = frames.channels[site].T
        seconds = signal.reshape(len(self._sites), 3, 2 * count, RATE_HZ)
        means = np.einsum("satf->sat", seconds)
        if np.isnan(means).any():
            _fill_holes(signal)
            means = np.einsum("satf->sat", seconds)
        means /= RATE_HZ
        first, second, before = means[..., 2:-2:2], means[..., 3:-2:2], means[..., 1:-3:2]
        about_mean = (seconds[:, :, 2:-2] - means[:, :, 2:-2, None]).reshape(len(self._sites), 3, count - 2, HOP)
        noise = np.einsum("sahf,sahf->sah", about_mean, about_mean).sum(axis=1) / (HOP - 2)
        within = np.square(second - first).sum(axis=1)
        across = np.square(first - before).sum(axis=1)
        return Hops(
            frames.t[HOP:-HOP:HOP],
            ((first + second) / 2).transpose(2, 0, 1).astype(float),
            np.sqrt(noise + within / 4).T.astype(float),
            ((within + np.where(np.isnan(across), within, across)) * (RATE_HZ / 4)).T.astype(float),
            noise.T.astype(float),
            _climb(frames, count),
            signal,
        )


def silence(like: Frames, start_s: float, count: int) -> Frames:
    t = start_s + np.arange(count, dtype=np.float64) * PERIOD_S
    return Frames(t, t, {name: unknown(name, count) for name in like.channels})


def _fill_holes(signal: Singles) -> None:
    """A hop that has enough frames gets their mean in its holes; any other is silent as a whole."""
    sites, hops = np.nonzero(np.isnan(np.einsum("sahf->sh", signal)))
    holed = signal[sites, :, hops]
    there = ~np.isnan(holed).any(axis=1, keepdims=True)
    counts = there.sum(axis=2, keepdims=True)
    means = np.where(there, holed, 0).sum(axis=2, keepdims=True) / np.where(counts >= FEWEST_FRAMES, counts, np.nan)
    signal[sites, :, hops] = np.where(there & (counts >= FEWEST_FRAMES), holed, means)


def _climb(frames: Frames, count: int) -> Floats:
    if "pressure" not in frames.channels:
        return np.full(count - 2, np.nan)
    pressure_pa = np.median(frames.channels["pressure"].reshape(count, HOP), axis=1)  # a barometer has spikes
    return np.asarray((pressure_pa[:-2] - pressure_pa[2:]) / (2 * HOP_S))
