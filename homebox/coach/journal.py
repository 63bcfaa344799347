"""The coach's memory: the diary, together with its own latest notes, which may not have been written yet."""

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any, Protocol, TypeVar

from homebox.clock import Now
from homebox.entries import Entry
from homebox.entries.day import DayTotals, UsualDay
from homebox.entries.training import Prompted
from homebox.errors import HomeboxError

Kind = TypeVar("Kind", bound=Entry)
FRESH_S = 60.0
OWN_NOTES = 500


class History(Protocol):
    """Each method may raise `HomeboxError`. The coach then goes by what it remembers."""

    def entries(self, kind: type[Kind], since_epoch_s: float, until_epoch_s: float, /) -> Sequence[Kind]: ...

    def days(self, first: date, last: date, /) -> Sequence[DayTotals]: ...

    def usual_day(self, today: date, /) -> UsualDay | None: ...


def slot_name(slot: datetime) -> str:
    """By the wall clock, so that an hour that comes twice is still one slot."""
    return slot.isoformat(timespec="minutes")


class Journal:
    def __init__(self, history: History) -> None:
        self._history = history
        self._own: deque[Entry] = deque(maxlen=OWN_NOTES)
        self._read: dict[tuple[type[Entry], int], tuple[Now, list[Any]]] = {}

    def remember(self, entry: Entry) -> None:
        self._own.append(entry)
        self._read = {key: read for key, read in self._read.items() if key[0] is not type(entry)}

    def entries(self, kind: type[Kind], now: Now, days_back: int = 0) -> list[Kind]:
        """From the midnight so many days ago, oldest first. A clock that was put back may leave some ahead of now."""
        today = now.local.date()
        read_at, found = self._read.get((kind, days_back), (None, []))
        if read_at is None or read_at.local.date() != today or now.monotonic_s - read_at.monotonic_s > FRESH_S:
            since_s, until_s = (
                datetime.combine(today + timedelta(days), time(), now.local.tzinfo).timestamp()
                for days in (-days_back, 2 if days_back else 1)
            )
            found = []
            with suppress(HomeboxError):
                found += self._history.entries(kind, since_s, until_s)
            found += [e for e in self._own if type(e) is kind and since_s <= e.epoch_s < until_s and e not in found]
            found.sort(key=lambda entry: entry.epoch_s)
            self._read[kind, days_back] = now, found
        return found

    def prompts(self, topic: str, now: Now, days_back: int = 2) -> list[Prompted]:
        return [prompt for prompt in self.entries(Prompted, now, days_back) if prompt.topic == topic]

    def days(self, today: date, count: int) -> Sequence[DayTotals]:
        """So many days, ending with today."""
        try:
            return self._history.days(today - timedelta(count - 1), today)
        except HomeboxError:
            return [DayTotals(date=today - timedelta(ago)) for ago in reversed(range(count))]

    def usual_day(self, today: date) -> UsualDay | None:
        try:
            return self._history.usual_day(today)
        except HomeboxError:
            return None
