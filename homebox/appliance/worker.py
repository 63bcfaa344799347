"""A thread that takes turns for as long as the box runs, whatever one turn raises."""

import logging
import threading
import time
from collections.abc import Callable

PAUSE_AFTER_ERROR_S = 1.0
ERROR_REMEMBERED_S = 300.0
log = logging.getLogger(__name__)


class Worker:
    """`turn` returns the seconds until the next turn; `wake` brings that forward. `last_turn` runs at the stop."""

    def __init__(self, name: str, turn: Callable[[], float], last_turn: Callable[[], object] = lambda: None) -> None:
        self._turn, self._last_turn = turn, last_turn
        self._woken = threading.Event()
        self._stopped = False
        self._thread = threading.Thread(target=self._run, name=name, daemon=True)
        self._failed_s = float("-inf")
        self.advanced_s = time.monotonic()  # when a turn last ended well

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        self._woken.set()

    def stop(self, timeout_s: float = 3.0) -> None:
        self._stopped = True
        self._woken.set()
        if self._thread.is_alive():
            self._thread.join(timeout_s)

    def note_failure(self) -> None:
        """Call while handling an exception. A fault that repeats is logged once, not at every turn."""
        if not self.failed_lately:
            log.exception("the %s failed", self._thread.name)
        self._failed_s = time.monotonic()

    @property
    def failed_lately(self) -> bool:
        return time.monotonic() - self._failed_s < ERROR_REMEMBERED_S

    def stalled(self, limit_s: float) -> bool:
        return time.monotonic() - self.advanced_s > limit_s

    def _run(self) -> None:
        while not self._stopped:
            try:
                pause_s = self._turn()
                self.advanced_s = time.monotonic()
            except Exception:
                self.note_failure()
                pause_s = PAUSE_AFTER_ERROR_S
            if self._woken.wait(pause_s):
                self._woken.clear()
        self._last_turn()
