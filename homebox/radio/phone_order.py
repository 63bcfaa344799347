"""Puts a phone's batches back in order, each once. No I/O."""

import math
from collections import deque

from homebox.radio.phone_message import Batch

SHORTEST_WAIT_S, LONGEST_WAIT_S = 0.8, 10.0
LONGEST_HOLD_S = 20.0
MOST_HELD_ROWS = 200_000
MOST_LATE_BATCHES = 2000
RIVAL_FOR_S = 3.0
CATCHING_UP_S = 0.25


class BatchOrder:
    """A missing batch is awaited for as long as the hole that it leaves, within limits.

    After a break in the Wi-Fi the newest batches may come first, since TCP waits ever longer before it tries the
    old ones again. The wait starts anew while such a backlog is seen to arrive.
    """

    def __init__(self) -> None:
        self._session: str | None = None
        self._ended: deque[str] = deque(maxlen=8)
        self._next: int | None = None
        self._held: dict[int, Batch] = {}
        self._arrived_s: dict[int, float] = {}
        self._held_rows = 0
        self._ready: list[Batch] = []
        self._late: deque[Batch] = deque(maxlen=MOST_LATE_BATCHES)
        self._newest_phone_s: float | None = None
        self.heard_s = self._held_since_s = self._progress_s = -math.inf
        self._least_lag_s = math.inf

    @property
    def deadline_s(self) -> float:
        """When `take` will give up on what is missing."""
        if not self._held:
            return math.inf
        first = min(self._held)
        motion = self._held[first].motion
        hole_s = 0.0 if motion is None or self._newest_phone_s is None else motion[0, 0] - self._newest_phone_s
        wait_s = min(max(hole_s - 0.5, SHORTEST_WAIT_S), LONGEST_WAIT_S)
        return min(max(self._progress_s, self._arrived_s[first]) + wait_s, self._held_since_s + LONGEST_HOLD_S)

    def add(self, batch: Batch, now_s: float) -> None:
        if batch.session != self._session:
            if not batch.rows:
                return
            # A straggler, or a second phone with the same token must not cut into a running recording.
            is_stray = batch.motion is None or batch.session in self._ended
            if is_stray and now_s - self.heard_s < RIVAL_FOR_S:
                return
            self._begin(batch.session)
        if self._next is not None and batch.number < self._next:
            if now_s - self.heard_s < LONGEST_WAIT_S:
                self._late.append(batch)
                return
            self._begin(batch.session)  # nothing else comes, so the app has begun to count anew
        if batch.number in self._held:
            return
        self.heard_s = now_s
        if not self._held:
            self._held_since_s, self._least_lag_s = now_s, math.inf
        lag_s = self._least_lag_s if batch.motion is None else now_s - batch.motion[-1, 0]
        if batch.number < max(self._held, default=0) or lag_s < self._least_lag_s - CATCHING_UP_S:
            self._progress_s = now_s
        self._least_lag_s = min(self._least_lag_s, lag_s)
        self._held[batch.number], self._arrived_s[batch.number] = batch, now_s
        self._held_rows += _size(batch)

    def take(self, now_s: float) -> list[Batch]:
        while self._held and (self._next in self._held or now_s >= self.deadline_s or self._held_rows > MOST_HELD_ROWS):
            self._release()
        ready, self._ready = self._ready, []
        return ready

    def take_late(self) -> list[Batch]:
        """Those that came when their turn was over: given up on, or doubles."""
        late = {batch.number: batch for batch in self._late}
        self._late.clear()
        return [late[number] for number in sorted(late)]

    def _begin(self, session: str) -> None:
        while self._held:
            self._release()
        if self._session is not None:
            self._ended.append(self._session)
        self._session, self._next, self._newest_phone_s = session, None, None

    def _release(self) -> None:
        batch = self._held.pop(self._next if self._next in self._held else min(self._held))
        del self._arrived_s[batch.number]
        self._ready.append(batch)
        self._next, self._held_rows = batch.number + 1, self._held_rows - _size(batch)
        if batch.motion is not None:
            self._newest_phone_s = float(batch.motion[-1, 0])


def _size(batch: Batch) -> int:
    return 20 + sum(map(len, batch.rows.values()))
