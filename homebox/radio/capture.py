"""Gathers the blocks of live sources for a recording."""

import math
import queue
import time
from collections.abc import Sequence
from functools import partial
from typing import Self

import numpy as np

from homebox.motion.timeline import Timeline
from homebox.samples import READING_CHANNELS, Block, joined_blocks, unknown
from homebox.sensors import Source


class Capture:
    """Runs the sources within a `with` block. One source keeps its own rate; several share the 20 Hz grid."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        self.channels = tuple(dict.fromkeys(name for source in sources for name in source.channels))
        self.first_s = math.inf  # the time of the first sample
        self._newest_s = -math.inf
        self._arrived: queue.SimpleQueue[tuple[str, Block, float]] = queue.SimpleQueue()
        self._readings: list[Block] = []  # of one row each
        lanes = [(source.name, source.channels, source.patience_s) for source in sources]
        self._timeline = Timeline(lanes, time.monotonic()) if len(sources) > 1 else None

    def __enter__(self) -> Self:
        for source in self.sources:
            source.start(partial(self._deliver, source.name))
        return self

    def __exit__(self, *_: object) -> None:
        for source in self.sources:
            source.stop()

    def take(self, last: bool = False) -> Block | None:
        """What has come since the call before. Only the `last` call does not wait for a source that lags."""
        now_s = time.monotonic()
        arrived = [self._arrived.get() for _ in range(self._arrived.qsize())]
        for name, block, heard_s in arrived:
            self.first_s = min(self.first_s, float(block.t[0]))
            self._newest_s = max(self._newest_s, float(block.t[-1]))
            if self._timeline:
                self._timeline.add(name, block, heard_s)
                if set(block.channels) <= set(READING_CHANNELS):
                    self._readings += [block[row : row + 1] for row in range(len(block))]
        if not self._timeline:
            return joined_blocks([block for _, block, _ in arrived]) if arrived else None
        frames = self._timeline.advance(now_s + last * 2 * max(source.patience_s for source in self.sources))
        until_s = self._newest_s if last else math.inf
        start, end = frames.t.searchsorted([self.first_s - 0.001, until_s + 0.001])
        return self._with_readings(Block(frames.t, frames.channels)[start:end]) if start < end else None

    def _with_readings(self, block: Block) -> Block:
        """A strap's or oximeter's reading goes into the first free row from its time on."""
        columns = {name: unknown(name, len(block)) for name in self.channels if name in READING_CHANNELS}
        waiting, self._readings = sorted(self._readings, key=lambda reading: reading.t[0]), []
        for reading in waiting:
            free = (block.t >= reading.t[0]) & np.isnan([columns[name] for name in reading.channels]).all(axis=0)
            if not free.any():
                self._readings.append(reading)
                continue
            for name, values in reading.channels.items():
                columns[name][free.argmax()] = values[0]
        return Block(block.t, block.channels | columns)

    def _deliver(self, name: str, block: Block) -> None:
        self._arrived.put((name, block, time.monotonic()))
