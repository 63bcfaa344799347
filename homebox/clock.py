"""The time, as it is handed to logic that does no I/O."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo


@dataclass(frozen=True)
class Now:
    """One moment on two clocks. Deadlines use `monotonic_s`, because the wall clock of a Pi jumps."""

    monotonic_s: float
    local: datetime  # with its time zone

    @property
    def epoch_s(self) -> float:
        return self.local.timestamp()

    def after(self, seconds: float) -> "Now":
        # Through UTC: arithmetic on local times ignores the change to summer time.
        later = self.local.astimezone(UTC) + timedelta(seconds=seconds)
        return Now(self.monotonic_s + seconds, later.astimezone(self.local.tzinfo))


class Clock:
    """Reads both clocks. A replay runs the monotonic one at its own `speed`."""

    def __init__(self, zone: tzinfo, speed: float = 1.0) -> None:
        self.zone = zone
        self.speed = speed

    def monotonic_s(self) -> float:
        return time.monotonic() * self.speed

    def now(self) -> Now:
        return Now(self.monotonic_s(), datetime.now(self.zone))
