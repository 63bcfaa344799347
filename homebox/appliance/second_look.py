"""Looks for falls in a phone's signal, and looks again when a hole in it is filled after all."""

from collections import deque
from collections.abc import Callable, Sequence
from math import inf

import numpy as np

from homebox.appliance.fall_watch import FallWatch
from homebox.falls.detector import SAME_FALL_S
from homebox.falls.events import Fall, FallEvent
from homebox.falls.trace import Trace
from homebox.radio.phone_clock import FILLED_WITHIN_S
from homebox.samples import Block, joined_blocks

REOPENED_S = 10.0  # an impact so long before the late samples was judged without them, or not yet
LEAD_IN_S = 30.0
KEPT_ON_S = 60.0


class SecondLook(FallWatch):
    """The first watch does not wait for what is missing. A second one replays the mended past, and runs on a while."""

    def __init__(self, channels: tuple[str, ...], patience_s: float) -> None:
        super().__init__(channels, patience_s)
        self._past: deque[Block] = deque()
        self._second: FallWatch | None = None
        self._reopened_s, self._second_until_s = inf, -inf
        self._first_impacts_s: deque[float] = deque(maxlen=32)
        self._second_impacts_s: deque[float] = deque(maxlen=32)
        self._second_saw_it = False  # the latest fall

    def feed(self, block: Block, now_s: float) -> list[FallEvent]:
        self._past.append(block)
        while self._past[0].t[-1] < block.t[-1] - FILLED_WITHIN_S - REOPENED_S - LEAD_IN_S:
            self._past.popleft()
        events = self._with_second(super().feed(block, now_s), lambda second: second.feed(block, now_s))
        if self.newest_s > self._second_until_s:
            self._dismiss_second()
        return events

    def fill(self, late: Sequence[Block], now_s: float) -> list[FallEvent]:
        """Samples from before the newest."""
        self._dismiss_second()
        self._reopened_s = min(float(block.t[0]) for block in late) - REOPENED_S
        self._second_until_s = self.newest_s + KEPT_ON_S
        self._past = deque(sorted([*self._past, *late], key=lambda block: block.t[-1]))
        past = joined_blocks([block for block in self._past if block.t[-1] >= self._reopened_s - LEAD_IN_S])
        t, rows = np.unique(past.t, return_index=True)
        mended = Block(t, {name: values[rows] for name, values in past.channels.items()})
        self._second = FallWatch(self._channels, self._patience_s)
        return self._with_second([], lambda second: second.feed(mended, now_s))

    def wait(self, now_s: float) -> list[FallEvent]:
        return self._with_second(super().wait(now_s), lambda second: second.wait(now_s))

    def finish(self) -> list[FallEvent]:
        return self._with_second(super().finish(), FallWatch.finish)

    def keep_trace(self, alarm_id: str, time_s: float) -> None:
        if self._second and time_s >= self._reopened_s:
            self._second.keep_trace(alarm_id, time_s)
        else:
            super().keep_trace(alarm_id, time_s)

    def take_traces(self, closing: bool = False) -> list[Trace]:
        return super().take_traces(closing) + (self._second.take_traces(closing) if self._second else [])

    def _dismiss_second(self) -> None:
        if self._second:
            self._traces += self._second.take_traces(closing=True)
        self._second, self._second_saw_it = None, False

    def _with_second(self, first: list[FallEvent], step: Callable[[FallWatch], list[FallEvent]]) -> list[FallEvent]:
        """Each fall once, from the watch that finds it sooner."""
        events = [event for event in first if not _among(event, self._second_impacts_s)]
        for event in events:
            if isinstance(event, Fall):
                self._first_impacts_s.append(event.impact_s)
                self._second_saw_it = False
        for event in step(self._second) if self._second else ():
            known_s = [*self._first_impacts_s, *self._second_impacts_s]
            if not isinstance(event, Fall):
                events += [event] if self._second_saw_it else []
            elif event.impact_s >= self._reopened_s and not _among(event, known_s):
                self._second_impacts_s.append(event.impact_s)
                self._second_saw_it = True
                events.append(event)
        return events


def _among(event: FallEvent, impacts_s: Sequence[float]) -> bool:
    return isinstance(event, Fall) and any(abs(event.impact_s - impact_s) < SAME_FALL_S for impact_s in impacts_s)
