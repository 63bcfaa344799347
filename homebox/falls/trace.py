"""Keeps the signal around an alarm, so that a person can look at what happened."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from homebox.motion.frames import Frames, joined
from homebox.samples import Block

BEFORE_S = AFTER_S = 15.0
KEPT_S = 60.0  # an alarm may be marked this long after the start of its trace
MOST_OPEN = 16


@dataclass(frozen=True)
class Trace:
    """A later trace of the same alarm replaces an earlier one."""

    alarm_id: str
    block: Block  # on the frames' clock; empty if there was no signal


class TraceRecorder:
    def __init__(self) -> None:
        self._runs: deque[Frames] = deque()
        self._open: dict[str, float] = {}

    def feed(self, frames: Frames) -> list[Trace]:
        """Take the next run, and return the traces that it completes."""
        if not len(frames):
            return []
        self._runs.append(frames)
        traces = [self._close(alarm_id) for alarm_id, time_s in list(self._open.items()) if self._has_passed(time_s)]
        oldest_s = frames.t[-1] - KEPT_S
        while self._runs[0].t[-1] < oldest_s:
            self._runs.popleft()
        if self._runs[0].t[0] < oldest_s - KEPT_S:
            self._runs[0] = self._runs[0][int(np.searchsorted(self._runs[0].t, oldest_s)) :]
        return traces

    def mark(self, alarm_id: str, time_s: float) -> Trace:
        """What there is so far around `time_s`. Marking an open alarm again keeps its first time."""
        time_s = self._open.setdefault(alarm_id, time_s)
        if self._has_passed(time_s) or len(self._open) > MOST_OPEN:
            return self._close(alarm_id)
        return Trace(alarm_id, self._around(time_s))

    def finish(self) -> list[Trace]:
        return [self._close(alarm_id) for alarm_id in list(self._open)]

    def _has_passed(self, time_s: float) -> bool:
        return bool(self._runs and self._runs[-1].t[-1] >= time_s + AFTER_S)

    def _close(self, alarm_id: str) -> Trace:
        return Trace(alarm_id, self._around(self._open.pop(alarm_id)))

    def _around(self, time_s: float) -> Block:
        if not self._runs:
            return Block(np.empty(0), {})
        kept = joined(list(self._runs))
        start, end = np.searchsorted(kept.t, [time_s - BEFORE_S, time_s + AFTER_S])
        return Block(kept.t, kept.channels)[start:end]
