"""Where care's threads meet: one lock around the rules. Nobody does I/O while holding it."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from homebox.care.rules import Rules
from homebox.care.store import RunningClock
from homebox.clock import Now

log = logging.getLogger(__name__)
RESTART_AFTER_S = 1.0
STOP_PATIENCE_S = 3.0


class Desk:
    def __init__(self, rules: Rules, clock: RunningClock) -> None:
        self._rules = rules
        self.clock = clock
        self._changed = threading.Condition()
        self.closing = threading.Event()
        self.revision_in_memory = 0
        self.bells: list[Callable[[], None]] = []  # of threads that wait on a socket; none may block
        self._threads: list[threading.Thread] = []

    @contextmanager
    def open(self) -> Iterator[tuple[Rules, Now]]:
        """The rules and the time. If they change what is stored, all who wait are woken."""
        with self._changed:
            before = self._revisions()
            try:
                yield self._rules, self.clock.now()
            finally:
                if self._revisions() != before:
                    self.wake()

    def _revisions(self) -> tuple[int, int]:
        return self._rules.state.revision, self._rules.outbox.saved_revision

    def wait(self, ready: Callable[[Rules], object], timeout_s: float) -> bool:
        """False if the time ran out or the desk closed first."""
        with self._changed:
            self._changed.wait_for(lambda: self.closing.is_set() or ready(self._rules), timeout_s)
            return bool(ready(self._rules))

    def wake(self) -> None:
        with self._changed:
            self._changed.notify_all()
        for ring in self.bells:
            ring()

    def wait_until_saved(self, timeout_s: float) -> None:
        revision = self._rules.state.revision
        self.wait(lambda rules: rules.outbox.saved_revision >= revision, timeout_s)

    def wait_until_in_memory(self, timeout_s: float) -> None:
        """Safe from a kill, though not yet from a power cut. No disk can hold this up."""
        revision = self._rules.state.revision
        self.wait(lambda rules: max(self.revision_in_memory, rules.outbox.saved_revision) >= revision, timeout_s)

    def close(self) -> None:
        """End the threads. One that hangs is left behind."""
        self.closing.set()
        self.wake()
        deadline_s = time.monotonic() + STOP_PATIENCE_S
        for thread in self._threads:
            thread.join(max(deadline_s - time.monotonic(), 0))

    def keep_running(self, name: str, work: Callable[[], None]) -> None:
        """Call `work` over and over on a thread of its own until the desk closes, whatever it raises."""

        def run() -> None:
            while not self.closing.is_set():
                try:
                    work()
                except Exception:
                    log.exception("%s failed, and starts again", name)
                    self.closing.wait(RESTART_AFTER_S)

        self._threads.append(threading.Thread(target=run, name=f"care-{name}", daemon=True))
        self._threads[-1].start()
