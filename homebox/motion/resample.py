"""From a source's own sample times to the even grid."""

import math
from collections.abc import Iterable

import numpy as np

from homebox.motion.frames import RATE_HZ, Frames, motion_channels
from homebox.samples import Block, Floats, unknown

LONGEST_BRIDGE_S = 0.45  # a longer hole could hide a whole step or punch
SAME_TIME_S = 0.002  # files round their times


class Resampler:
    """Interpolates linearly, without a low-pass: that is what a garment polled at 20 Hz would have delivered.

    The grid starts at `origin_s`, or else at the first sample.
    """

    def __init__(self, channels: Iterable[str], origin_s: float | None = None) -> None:
        self._channels = motion_channels(channels)
        self._origin_s = origin_s
        self._next_index = 0
        self._last: Block | None = None

    def feed(self, block: Block) -> Frames:
        if not len(block):
            return self.pad_until(-math.inf)
        if self._origin_s is None:
            self._origin_s = float(block.t[0])
        times = block.t
        values = {
            name: block.channels[name] if name in block.channels else unknown(name, len(block))
            for name in self._channels
        }
        if self._last is not None:
            times = np.concatenate([self._last.t, times])
            values = {name: np.concatenate([self._last.channels[name], new]) for name, new in values.items()}
        self._last = Block(times[-1:].copy(), {name: rows[-1:].copy() for name, rows in values.items()})

        grid = self._advance(float(times[-1]) + SAME_TIME_S)
        after = np.minimum(np.searchsorted(times, grid - SAME_TIME_S), len(times) - 1)
        between = np.flatnonzero(times[after] - grid > SAME_TIME_S)
        channels = {name: rows.take(after, axis=0) for name, rows in values.items()}
        known_t = np.maximum(times[after], grid)
        if len(between):
            right = after[between]
            left = np.maximum(right - 1, 0)
            span_s = times[right] - times[left]
            bridged = (span_s > 0) & (span_s <= LONGEST_BRIDGE_S)
            weight = (grid[between] - times[left]) / np.where(bridged, span_s, np.nan)
            for name, rows in values.items():
                share = weight[:, None] if rows.ndim == 2 else weight
                channels[name][between] = rows[left] + share * (rows[right] - rows[left])
        return Frames(grid, known_t, channels)

    def pad_until(self, time_s: float) -> Frames:
        """Give up on samples before `time_s`: their frames are unknown."""
        grid = self._advance(time_s)
        known_t = np.full(len(grid), time_s)
        return Frames(grid, known_t, {name: unknown(name, len(grid)) for name in self._channels})

    def skip_until(self, time_s: float) -> None:
        """Leave out the frames up to `time_s`."""
        if self._origin_s is not None and time_s >= self._origin_s:
            self._next_index = max(self._next_index, math.floor((time_s - self._origin_s) * RATE_HZ) + 1)

    def _advance(self, time_s: float) -> Floats:
        first = self._next_index
        self.skip_until(time_s)
        return (self._origin_s or 0.0) + np.arange(first, self._next_index) / RATE_HZ
