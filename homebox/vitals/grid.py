"""From a source's own sample times to unbroken runs on an even grid, so that no detector meets a NaN."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from homebox.motion.windows import Windows
from homebox.samples import Floats
from homebox.vitals.events import VitalEvent

LONGEST_STEP_S = 0.06  # between two samples; more is a hole
LONGEST_BRIDGE_S = 1.0  # a longer hole ends the run
MOST_BRIDGED_SHARE = 0.25

Flags = NDArray[np.bool_]


class Run(Protocol):
    def feed(self, samples: Floats, bridged: Flags) -> Sequence[VitalEvent]:
        """Samples of shape (n, channels), and which of them lie on a straight line across a hole."""

    def finish(self) -> Sequence[VitalEvent]: ...


class Grid:
    """A cell holds the mean over its time, which is the low-pass for a fast source. `new_run` gets the start time."""

    def __init__(self, rate_hz: float, new_run: Callable[[float], Run], longest_step_s: float = LONGEST_STEP_S) -> None:
        self._rate_hz, self._new_run, self._longest_step_s = rate_hz, new_run, longest_step_s
        self._run: Run | None = None
        self._start_s, self._cells = 0.0, 0
        self._t, self._values = np.empty(0), np.empty(0)  # the samples that the open cell needs

    def feed(self, t: Floats, values: Floats) -> list[VitalEvent]:
        """Values of shape (n, channels). A row with a NaN is missing."""
        if not len(t):
            return []
        newest_s, known = t[-1], np.isfinite(values).all(axis=1)
        if not known.all():
            t, values = t[known], values[known]
        events: list[VitalEvent] = []
        breaks = np.flatnonzero(np.diff(t) > LONGEST_BRIDGE_S) + 1
        for start, end in pairwise([0, *breaks, len(t)] if len(t) else []):
            events += self._end_before(t[start])
            events += self._advance(t[start:end], values[start:end])
        return events + self._end_before(newest_s)

    def finish(self) -> list[VitalEvent]:
        run, self._run = self._run, None
        return list(run.finish()) if run else []

    def _end_before(self, time_s: float) -> list[VitalEvent]:
        return self.finish() if self._run and time_s - self._t[-1] > LONGEST_BRIDGE_S else []

    def _advance(self, t: Floats, values: Floats) -> Sequence[VitalEvent]:
        if self._run is None:
            self._start_s, self._cells = float(t[0]), 0
            self._run = self._new_run(self._start_s)
        else:
            t, values = np.concatenate([self._t, t]), np.concatenate([self._values, values])
        first, self._cells = self._cells, math.floor((t[-1] - self._start_s) * self._rate_hz)
        edges_s = self._start_s + np.arange(first, self._cells + 1) / self._rate_hz
        kept = max(int(np.searchsorted(t, edges_s[-1])) - 1, 0)
        self._t, self._values = t[kept:].copy(), values[kept:].copy()
        if self._cells == first:
            return []

        def cell_means(heights: Floats) -> Floats:
            area = np.concatenate([[0.0], np.cumsum(heights * steps_s)])
            return np.asarray(np.diff(np.interp(edges_s, t, area)) * self._rate_hz)

        steps_s = np.diff(t)
        holes = steps_s > self._longest_step_s
        bridged = cell_means(holes.astype(float)) > 1e-3 if holes.any() else np.zeros(self._cells - first, bool)
        samples = np.column_stack([cell_means((column[1:] + column[:-1]) / 2) for column in values.T])
        return self._run.feed(samples, bridged)


class WindowedRun:
    """Measures each whole window. `measure` gets the samples as (channels, length), or None if too many are made up."""

    def __init__(
        self,
        start_s: float,
        rate_hz: float,
        length: int,
        hop: int,
        measure: Callable[[float, float, Floats | None], VitalEvent],
        shortest: int,
    ) -> None:
        """A run that ends before its first window is measured whole, if it has `shortest` samples."""
        self._start_s, self._rate_hz, self._measure = start_s, rate_hz, measure
        self._length, self._shortest = length, shortest
        self._windows = Windows(length, hop)
        self._opening: list[Floats] = []
        self._seen = 0

    def feed(self, samples: Floats, bridged: Flags) -> list[VitalEvent]:
        rows = np.column_stack([samples, bridged])
        ends, windows = self._windows.feed(rows)
        ends = ends + self._seen + 1
        self._seen += len(rows)
        self._opening = [*self._opening, rows] if self._seen < self._length else []
        return [self._event(int(end), window) for end, window in zip(ends, windows, strict=True) if end >= self._length]

    def finish(self) -> list[VitalEvent]:
        if self._shortest <= self._seen < self._length:
            return [self._event(self._seen, np.concatenate(self._opening).T)]
        return []

    def _event(self, end: int, window: Floats) -> VitalEvent:
        start_s, end_s = (self._start_s + cell / self._rate_hz for cell in (end - window.shape[1], end))
        signal, bridged = window[:-1], window[-1]
        flat = np.ptp(np.diff(signal[0])) <= 1e-9 * np.abs(signal[0]).max()  # a straight line, but for rounding
        return self._measure(start_s, end_s, None if flat or bridged.mean() > MOST_BRIDGED_SHARE else signal)
