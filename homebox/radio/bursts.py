"""The bytes between two pauses. Pauses are the only boundaries that the protocol has."""

from bisect import bisect_right
from dataclasses import dataclass, field

LONGEST_BURST_BYTES = 1024


@dataclass
class Burst:
    began_s: float
    ended_s: float
    data: bytes = b""
    _offsets: list[int] = field(default_factory=list)
    _ticks: list[int] = field(default_factory=list)

    def extend(self, data: bytes, tick: int, now_s: float) -> None:
        """`tick` is that of the latest poll. What goes beyond the longest burst is not kept."""
        self.ended_s = now_s
        if not self.overflowed:
            self._offsets.append(len(self.data))
            self._ticks.append(tick)
            self.data = (self.data + data)[:LONGEST_BURST_BYTES]

    @property
    def overflowed(self) -> bool:
        return len(self.data) == LONGEST_BURST_BYTES

    def tick_at(self, offset: int) -> int:
        """The latest poll at the time when this byte came."""
        return self._ticks[bisect_right(self._offsets, offset) - 1]
