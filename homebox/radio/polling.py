"""The box's side of the polled protocol. No I/O: it takes bytes and the time, and returns bytes and samples.

A poll goes out at every tick, answered or not, so a lost reply costs one sample and a slow link keeps its rate.
The bytes between two pauses are taken or dropped together, so nothing of a bad reply is left to shift the next one.
A reply belongs to the latest poll before it, and each poll has at most one sample.
"""

import math
from dataclasses import dataclass

from homebox.radio.bursts import Burst
from homebox.radio.replies import (
    BATTERY,
    DATA,
    FULL_SCALE_COUNTS,
    Counts,
    Reply,
    agree,
    begins_data,
    data_request,
    data_size,
    has_foreign_count,
    may_be_spliced,
    replies_in,
)
from homebox.sensors import Battery

PAUSE_S = 0.02  # USB adapters hold bytes back for up to 16 ms
JITTER_S = 0.005
BATTERY_EVERY_S = 30.0
BATTERY_RETRY_S = 2.0
CALM_G = 0.25  # a change this small is harmless even if it is false
STEADY_AFTER_S = 0.5  # of answered polls: no late reply is still on its way
DISTRUST_S = 60.0  # after a damaged burst


@dataclass(frozen=True)
class Sample:
    t: float  # the poll's tick: a multiple of the period
    counts: Counts


class Poller:
    def __init__(self, sensors: int, rate_hz: int, range_g: int) -> None:
        self.battery = Battery.UNKNOWN
        self.damaged_s = -math.inf  # when bytes last came that were no reply
        self._sensors = sensors
        self._rate_hz = rate_hz
        self._calm_counts = CALM_G * FULL_SCALE_COUNTS / range_g
        self._tick: int | None = None  # the latest that has come round
        self._polled = 0  # the latest tick with a poll
        self._answered = -1  # the latest tick with a sample
        self._answered_in_a_row = 0
        self._burst: Burst | None = None
        self._unfinished: Burst | None = None
        self._before: Counts | None = None  # the latest sample
        self._earlier: Counts | None = None  # and the one before it
        self._doubted: Counts | None = None
        self._battery_due_s = -math.inf
        self._battery_asked = False

    @property
    def deadline_s(self) -> float:
        """When `exchange` is next due if no bytes come."""
        return min(self._next_tick_s, self._burst_over_s)

    @property
    def _next_tick_s(self) -> float:
        return -math.inf if self._tick is None else (self._tick + 1) / self._rate_hz

    @property
    def _burst_over_s(self) -> float:
        """After a pause; a short one will do where the next poll is due, whose reply would else run into it."""
        if not self._burst:
            return math.inf
        ended_s = self._burst.ended_s
        tick_s = self._next_tick_s if self._next_tick_s >= ended_s + JITTER_S else math.inf
        return min(ended_s + PAUSE_S, tick_s)

    def exchange(self, received: bytes, now_s: float) -> tuple[bytes, list[Sample]]:
        """Takes all that has come since the last call, and returns what to send and the new samples."""
        samples = []
        if received and self._tick is not None:  # what comes before the first poll is stale
            self._burst = self._burst or Burst(now_s, now_s)
            self._burst.extend(received, self._polled, now_s)
            samples = self._take_at_once(self._burst)
        elif self._burst and now_s >= self._burst_over_s:
            samples = self._judge(self._burst, now_s)
        request = self._poll(now_s)
        if samples and not request and now_s >= self._battery_due_s:
            self._battery_asked, self._battery_due_s = True, now_s + BATTERY_RETRY_S
            request = BATTERY
        return request, samples

    def _poll(self, now_s: float) -> bytes:
        if now_s < self._next_tick_s:
            return b""
        tick = math.floor(now_s * self._rate_hz + 1e-4)
        first, self._tick = self._tick is None, tick
        if first or (self._burst and now_s - self._burst.began_s > 1.5 / self._rate_hz):
            return b""  # the tick is half over, or the line is so busy that it needs a pause
        self._polled = tick
        return data_request(self._sensors)

    def _take_at_once(self, burst: Burst) -> list[Sample]:
        """A calm reply on a steady link need not wait for the pause. At rest that saves a third of the wake-ups."""
        if (
            len(burst.data) == data_size(self._sensors)
            and self._before is not None
            and self._answered == self._polled - 1 == burst.tick_at(0) - 1
            and self._answered_in_a_row >= STEADY_AFTER_S * self._rate_hz
        ):
            match replies_in(burst.data, self._sensors):
                case [Reply(_, tuple(counts))] if agree(counts, self._before, self._calm_counts):
                    self._burst = self._unfinished = None
                    return [self._accept(self._polled, counts)]
        return []

    def _judge(self, burst: Burst, now_s: float) -> list[Sample]:
        head, self._unfinished, self._burst = self._unfinished, None, None
        if head and burst.data[:1] not in (DATA, BATTERY) and burst.began_s - head.ended_s < 1 / self._rate_hz:
            head.extend(burst.data, self._polled, burst.ended_s)
            burst = head
        replies = [] if burst.overflowed else replies_in(burst.data, self._sensors)
        if not replies:
            self.damaged_s = now_s
            if len(burst.data) < data_size(self._sensors) and begins_data(burst.data):
                self._unfinished = burst  # its rest may only be held up
        # Of several replies to one poll all but one are late or doubled. If they differ, none can be trusted.
        return [
            self._accept(tick, rivals[-1])
            for tick, rivals in self._sort(replies, burst, now_s).items()
            if tick > self._answered
            and all(agree(rival, rivals[-1], self._calm_counts) for rival in rivals[:-1])
            and self._believes(rivals[-1], now_s)
        ]

    def _sort(self, replies: list[Reply], burst: Burst, now_s: float) -> dict[int, list[Counts]]:
        """Notes the battery's replies, and returns the others by their ticks."""
        by_tick: dict[int, list[Counts]] = {}
        for reply in replies:
            if isinstance(reply.content, Battery):
                self._note_battery(reply.content, now_s)
                continue
            tick = burst.tick_at(reply.offset)
            if (
                tick <= self._answered
                and reply is replies[-1]
                and burst.ended_s > self._polled / self._rate_hz - JITTER_S
            ):
                tick = self._polled  # a slow link's reply, which came just as the next poll left
            by_tick.setdefault(tick, []).append(reply.content)
        return by_tick

    def _believes(self, counts: Counts, now_s: float) -> bool:
        """Drops a well-formed reply only if it bears the marks of damage, and the one before did not agree with it."""
        doubted, self._doubted = self._doubted, None
        if doubted and agree(counts, doubted, self._calm_counts):
            return True
        before, calm = self._before, self._calm_counts
        # A real impact seldom comes out of stillness, so the stricter check is kept for that.
        strict = now_s - self.damaged_s < DISTRUST_S and before and self._earlier and agree(before, self._earlier, calm)
        if may_be_spliced(counts, before, calm) or (
            before and strict and not doubted and has_foreign_count(counts, before, calm)
        ):
            self._doubted = counts
        return self._doubted is None

    def _accept(self, tick: int, counts: Counts) -> Sample:
        self._answered_in_a_row = self._answered_in_a_row + 1 if tick == self._answered + 1 else 0
        self._answered, self._earlier, self._before, self._doubted = tick, self._before, counts, None
        return Sample(tick / self._rate_hz, counts)

    def _note_battery(self, level: Battery, now_s: float) -> None:
        if self._battery_asked:
            self.battery, self._battery_asked, self._battery_due_s = level, False, now_s + BATTERY_EVERY_S
