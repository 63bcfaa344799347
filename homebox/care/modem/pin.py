"""Three wrong PINs lock a SIM, so each is tried once only, however often the box restarts."""

import hashlib
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from homebox.care.store import care_folder, in_memory, read_own
from homebox.files import make_folder, write_durably

DISK_PATIENCE_S = 2.0


class PinGuard:
    """Notes a PIN before it is tried, and forgets it once the SIM is open."""

    def __init__(self, data_dir: Path, pin: str | None) -> None:
        self.pin = pin
        self.path = care_folder(data_dir) / "pin-tried"
        self._memory = in_memory(self.path)
        self._mark = hashlib.sha256((pin or "").encode()).hexdigest().encode()
        self._tried: set[bytes] = set()
        with suppress(OSError):
            self._tried.update(self.path.read_bytes().split())
        with suppress(OSError):
            self._tried.update(read_own(self._memory).split())

    def may_try(self) -> bool:
        if self._mark in self._tried:
            return False
        self._tried.add(self._mark)
        content = b"\n".join(sorted(self._tried))

        def note_on_disk() -> None:
            make_folder(self.path.parent)
            write_durably(self.path, content)
            self._memory.unlink()

        with suppress(OSError):
            write_durably(self._memory, content)
        _briefly(note_on_disk)
        return True

    def opened(self) -> None:
        if self._tried:
            self._tried.clear()
            for path in (self._memory, self.path):
                _briefly(path.unlink)


def _briefly(work: Callable[[], None]) -> None:
    """A failing or hung disk must not keep the modem from an alarm."""

    def attempt() -> None:
        with suppress(OSError):
            work()

    thread = threading.Thread(target=attempt, name="care-pin", daemon=True)
    thread.start()
    thread.join(DISK_PATIENCE_S)
