"""Care's way to the room and the diary. Whatever happens there, it cannot delay an alarm."""

import logging
import threading
from collections import deque
from collections.abc import Callable
from typing import Protocol

from homebox.cards import AlarmCard
from homebox.entries.care import AlarmState, AlarmStep, News

log = logging.getLogger(__name__)


class Listener(Protocol):
    """Each method is called on a thread of its own, and may hang or raise."""

    def show(self, card: AlarmCard | None, state: AlarmState | None) -> None:
        """On every change. `state` is that of the open alarm; a last card is shown for a moment after it."""

    def say(self, text: str, loudness: float) -> None:
        """`loudness` runs from 0, the usual volume, to 1."""

    def record(self, entry: AlarmStep | News) -> None:
        """Return once it is stored. Until then care keeps it, so after a kill the same entry may come again."""


class Courier:
    """Makes calls on its own thread. If they pile up, the oldest are dropped."""

    def __init__(self, name: str, backlog: int) -> None:
        self._calls: deque[Callable[[], object] | None] = deque(maxlen=backlog)
        self._waiting = threading.Condition()
        self._thread = threading.Thread(target=self._run, name=f"care-{name}", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self.send(None)

    def send(self, call: Callable[[], object] | None) -> None:
        with self._waiting:
            self._calls.append(call)
            self._waiting.notify()

    def _run(self) -> None:
        while True:
            with self._waiting:
                self._waiting.wait_for(lambda: self._calls)
                call = self._calls.popleft()
            if call is None:
                return
            try:
                call()
            except Exception:
                log.exception("%s failed", self._thread.name)
