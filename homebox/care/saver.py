"""Saves the state whenever it has changed, and reports a disk that fails or hangs.

It takes two threads. One writes to RAM, which is at once safe from a kill. The other follows it to the disk, which
may stall for seconds on an SD card, and skips to the newest state when it has fallen behind.
"""

import logging
import time

from homebox.care.desk import Desk
from homebox.care.store import Store

log = logging.getLogger(__name__)
AT_LEAST_EVERY_S = 600.0  # so that a power cut loses little of the running clock
RETRY_S = 30.0
HUNG_AFTER_S = 30.0


class Saver:
    def __init__(self, desk: Desk, store: Store) -> None:
        self._desk = desk
        self._store = store
        self._newest = (0, b"")  # the revision in RAM, and its content
        self._failing = False
        self._save_due_s = self._tidy_due_s = 0.0
        self._no_reserve = False
        self._began_s: float | None = None

    @property
    def healthy(self) -> bool:
        began_s = self._began_s
        hung = began_s is not None and time.monotonic() - began_s > HUNG_AFTER_S
        return not (self._failing or self._no_reserve or hung)

    def save_to_memory(self) -> None:
        changed = self._desk.wait(lambda rules: rules.state.revision > self._newest[0], RETRY_S)
        if not (changed or self._failing or time.monotonic() >= self._save_due_s):
            return
        self._save_due_s = time.monotonic() + AT_LEAST_EVERY_S
        with self._desk.open() as (rules, _):
            rules.state.changed()  # of two copies, the later must have the higher number
            revision, content = rules.state.revision, self._desk.clock.stamped(rules.state)
        self._store.save_to_memory(content)
        self._newest = (revision, content)
        self._desk.revision_in_memory = revision
        self._desk.wake()

    def save_to_disk(self) -> None:
        if not self._desk.wait(lambda rules: self._newest[0] > rules.outbox.saved_revision, AT_LEAST_EVERY_S):
            return
        revision, content = self._newest
        self._began_s = time.monotonic()
        problem = None
        try:
            self._store.save_to_disk(content)
        except OSError as error:
            problem = error
        with self._desk.open() as (rules, _):
            rules.outbox.saved_revision = revision  # also after a failure: there is nothing more to wait for
        if problem and not self._failing:
            log.error("The alarm's state cannot be saved: %s", problem)
        self._began_s, self._failing = None, problem is not None
        if not self._failing and time.monotonic() >= self._tidy_due_s:
            self._tidy()

    def _tidy(self) -> None:
        self._tidy_due_s = time.monotonic() + AT_LEAST_EVERY_S
        try:
            self._store.tidy()
            self._no_reserve = False
        except OSError:
            self._no_reserve = True
