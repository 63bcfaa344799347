"""Lays sources with their own rates and delays on one grid."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from homebox.motion.frames import RATE_HZ, Frames, motion_channels
from homebox.motion.resample import LONGEST_BRIDGE_S, Resampler
from homebox.samples import Block, Floats, joined_blocks, unknown


@dataclass
class _Lane:
    resampler: Resampler
    patience_s: float
    waiting: list[Block] = field(default_factory=list)
    runs: list[Frames] = field(default_factory=list)
    newest_s: float = -math.inf
    heard_s: float = -math.inf


class Timeline:
    """Waits for a source only while it delivers, so one that drops out holds up the others once, and briefly.

    Where two sources have the same site, the first one wins while it has a value.
    """

    def __init__(self, sources: Iterable[tuple[str, Sequence[str], float]], start_s: float) -> None:
        """`sources` are each one's name, channels and patience in seconds."""
        moving = [(name, motion_channels(all_), wait_s) for name, all_, wait_s in sources if motion_channels(all_)]
        self._origin_s = float(math.floor(start_s))  # garments are polled at whole multiples of their period
        self._lanes = {name: _Lane(Resampler(channels, self._origin_s), wait_s) for name, channels, wait_s in moving}
        self.channels = tuple(dict.fromkeys(channel for _, channels, _ in moving for channel in channels))
        self._next_index = 0

    def add(self, source: str, block: Block, now_s: float) -> None:
        if (lane := self._lanes.get(source)) and len(block):
            if block.t[0] - lane.newest_s > LONGEST_BRIDGE_S and not lane.waiting:
                lane.resampler.skip_until(float(block.t[0]) - 1 / RATE_HZ)
            lane.waiting.append(block)
            lane.newest_s, lane.heard_s = float(block.t[-1]), now_s

    def advance(self, now_s: float) -> Frames:
        """The frames that are settled by now; there may be none."""
        lanes = self._lanes.values()
        delivering = [
            max(lane.newest_s, now_s - 2 * lane.patience_s) for lane in lanes if now_s - lane.heard_s <= lane.patience_s
        ]
        given_up_s = now_s - max((lane.patience_s for lane in lanes), default=0)
        until_s = min(delivering, default=given_up_s)
        first = self._next_index
        self._next_index = max(first, math.floor((until_s - self._origin_s) * RATE_HZ + 0.01) + 1)
        t = self._origin_s + np.arange(first, self._next_index) / RATE_HZ
        channels = {name: unknown(name, len(t)) for name in self.channels}
        for lane in lanes:
            self._fill(channels, lane, first)
        return Frames(t, t, channels)

    def _fill(self, channels: dict[str, Floats], lane: _Lane, first: int) -> None:
        if lane.waiting:
            lane.runs.append(lane.resampler.feed(joined_blocks(lane.waiting)))
            lane.waiting.clear()
        runs, lane.runs = lane.runs, []
        for run in filter(len, runs):
            start = round((run.t[0] - self._origin_s) * RATE_HZ)
            low, high = max(start, first), min(start + len(run), self._next_index)
            if low < high:
                for name, values in run.channels.items():
                    target = channels[name][low - first : high - first]
                    np.copyto(target, values[low - start : high - start], where=np.isnan(target))
            if start + len(run) > self._next_index:
                lane.runs.append(run[max(0, self._next_index - start) :])
