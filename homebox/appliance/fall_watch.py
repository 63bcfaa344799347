"""Looks for falls in one live source, which may go silent or deliver late."""

from copy import deepcopy
from dataclasses import dataclass

from homebox.falls.detector import FallDetector
from homebox.falls.events import Fall, FallEvent
from homebox.falls.trace import Trace, TraceRecorder
from homebox.motion.frames import Frames
from homebox.motion.resample import Resampler
from homebox.samples import Block

LONGEST_HOLE_S = 60.0  # by then the detector has decided all that it saw
SAME_FALL_S = 5.0


@dataclass
class _Chain:
    resampler: Resampler
    detector: FallDetector

    def detect(self, frames: Frames) -> list[FallEvent]:
        return list(self.detector.feed(frames)) if len(frames) else []


class FallWatch:
    """A silence may be a link that died in a fall, or a phone that will deliver everything later.

    So a copy of the detector is told of the silence at once, while the detector itself waits for the samples.
    """

    def __init__(self, channels: tuple[str, ...], patience_s: float) -> None:
        self._channels, self._patience_s = channels, patience_s
        self._chain: _Chain | None = None
        self._in_silence: _Chain | None = None
        self._recorder = TraceRecorder()
        self._traces: list[Trace] = []
        self._last_impact_s = float("-inf")
        self._heard_s = self.newest_s = float("-inf")

    def feed(self, block: Block, now_s: float) -> list[FallEvent]:
        events = []
        if self._chain is None or block.t[0] - self.newest_s > LONGEST_HOLE_S:
            events = self._give_up_until(self.newest_s + LONGEST_HOLE_S)
            self._traces += self._recorder.finish()
            self._chain = _Chain(Resampler(self._channels), FallDetector(self._channels))
            self._recorder = TraceRecorder()
        self._in_silence, self._heard_s, self.newest_s = None, now_s, float(block.t[-1])
        frames = self._chain.resampler.feed(block)
        if len(frames):
            self._traces += self._recorder.feed(frames)
        return events + self._new(self._chain.detect(frames))

    def wait(self, now_s: float) -> list[FallEvent]:
        """Nothing has come since the last call."""
        silent_s = now_s - self._heard_s - self._patience_s
        return self._give_up_until(self.newest_s + min(silent_s, LONGEST_HOLE_S)) if silent_s > 0 else []

    def finish(self) -> list[FallEvent]:
        """Nothing more will come."""
        return self._give_up_until(self.newest_s + LONGEST_HOLE_S)

    def keep_trace(self, alarm_id: str, time_s: float) -> None:
        self._traces.append(self._recorder.mark(alarm_id, time_s))

    def take_traces(self, closing: bool = False) -> list[Trace]:
        traces, self._traces = self._traces + (self._recorder.finish() if closing else []), []
        return traces

    def _give_up_until(self, time_s: float) -> list[FallEvent]:
        if self._chain is None:
            return []
        chain = self._in_silence = self._in_silence or deepcopy(self._chain)
        return self._new(chain.detect(chain.resampler.pad_until(time_s)))

    def _new(self, events: list[FallEvent]) -> list[FallEvent]:
        """Without a fall that the copy has already reported."""
        new = []
        for event in events:
            if isinstance(event, Fall):
                if abs(event.impact_s - self._last_impact_s) < SAME_FALL_S:
                    continue
                self._last_impact_s = event.impact_s
            new.append(event)
        return new
