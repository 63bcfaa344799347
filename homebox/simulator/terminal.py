"""A pseudo-terminal that a driver can open as if it were a USB serial device."""

import contextlib
import os
import select
import tty
from pathlib import Path

from homebox.errors import HomeboxError


class PseudoTerminal:
    """`link` is a symbolic link to it: a name that stays the same from one terminal to the next."""

    def __init__(self, link: Path | None = None) -> None:
        if link and link.exists() and not link.is_symlink():
            raise HomeboxError(f"{link}: exists and is not a link, so it is left alone")
        if link and not link.parent.is_dir():
            raise HomeboxError(f"{link.parent}: no such folder")
        # The driver's end stays open here too, or reading would fail whenever no driver is attached.
        self._ours, self._theirs = os.openpty()
        tty.setraw(self._theirs)
        os.set_blocking(self._ours, False)
        self._device = os.ttyname(self._theirs)
        self._link = link
        if link:
            link.unlink(missing_ok=True)
            link.symlink_to(self._device)
        self.port = str(link or self._device)

    def read(self, timeout_s: float) -> bytes:
        ready, _, _ = select.select([self._ours], [], [], max(timeout_s, 0))
        with contextlib.suppress(BlockingIOError):  # the driver flushed it in between
            return os.read(self._ours, 4096) if ready else b""
        return b""

    def write(self, data: bytes) -> None:
        with contextlib.suppress(BlockingIOError):  # nobody reads: the bytes are lost, as on a wire
            os.write(self._ours, data)

    def close(self) -> None:
        if self._link and self._link.is_symlink() and str(self._link.readlink()) == self._device:
            self._link.unlink()
        os.close(self._ours)
        os.close(self._theirs)
