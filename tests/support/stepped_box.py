"""The real box with its threads, on a clock that the test moves on. A busy machine makes it slower, never different."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

from homebox.appliance.box import Box
from homebox.clock import Clock, Now
from homebox.diary.store import Diary
from tests.support.waiting import wait_for


class SteppedClock(Clock):
    def __init__(self):
        super().__init__(UTC, speed=10)
        self.time_s, self._turns = 0.0, threading.Semaphore(0)

    def monotonic_s(self):
        return 1000 + self.time_s

    def now(self):
        if threading.current_thread().name == "companion":
            self._turns.release()
        return Now(self.monotonic_s(), datetime(2026, 3, 2, 10, tzinfo=UTC) + timedelta(seconds=self.time_s))

    def settle(self, box):
        """Until the coach has had a whole turn with all that has come."""
        while self._turns.acquire(blocking=False):
            pass
        for _ in range(2):
            box.companion.worker.wake()
            assert self._turns.acquire(timeout=30)


@contextmanager
def stepped_box(settings, folder, sources, clock):
    """Yields the box, with its `diary`."""
    diary = Diary(settings.data_dir, UTC)
    box = Box(settings, folder, sources, diary, clock, Clock(UTC), True, lambda: None)
    box.diary = diary
    box.start_alarm_path()
    try:
        box.start_the_rest()
        wait_for(lambda: box.companion, "the coach")
        yield box
    finally:
        box.stop()
