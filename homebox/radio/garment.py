"""A garment's USB receiver as a live source."""

import contextlib
import errno
import logging
import os
import select
import termios
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable

import serial

from homebox.radio.link import GarmentLink
from homebox.samples import GARMENT_SITES, Block
from homebox.sensors import Health, Link, SourceStatus
from homebox.settings.sources import Garment

BAUD = 115_200
REOPEN_AFTER_S = 1.0

# `SerialException` is an `OSError`; `termios.error` is none, and a name that no file can have gives a `ValueError`.
_PORT_ERRORS = (OSError, termios.error, ValueError)
_CAUSES = {
    errno.ENOENT: "no such port; is the receiver plugged in?",
    errno.EACCES: "no permission; is this user in the group dialout?",
    errno.EAGAIN: "in use by another program, perhaps a running homebox",
    errno.EBUSY: "in use by another program",
}

log = logging.getLogger(__name__)


class GarmentSource:
    patience_s = 0.3  # a few lost replies in a row

    def __init__(self, garment: Garment, name: str) -> None:
        self.name = name
        self.channels: tuple[str, ...] = GARMENT_SITES[garment.kind]
        self._garment = garment
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None
        self._lock = threading.Lock()
        self._state: GarmentLink | SourceStatus = self._without_port(Link.STARTING)

    def start(self, deliver: Callable[[Block], None]) -> None:
        self._stopping.clear()
        self._thread = threading.Thread(target=self._run, args=[deliver], name=self.name, daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread:
            self._thread.join(timeout=2)  # closing a hung adapter can take half a minute

    def status(self) -> SourceStatus:
        with self._lock:
            return self._state.status(time.monotonic()) if isinstance(self._state, GarmentLink) else self._state

    def _run(self, deliver: Callable[[Block], None]) -> None:
        while not self._stopping.is_set():
            port = None
            try:
                port = serial.Serial(self._garment.port, BAUD, exclusive=True)
                self._poll(port, deliver)
            except _PORT_ERRORS as error:
                cause = _CAUSES.get(getattr(error, "errno", 0), f"not a serial port ({error})")
                cause = f"the receiver is gone or hangs ({error})" if port else cause
                self._state = self._without_port(Link.UNPLUGGED, f"{self._garment.port}: {cause}")
            except Exception as error:  # a thread that ended here would pass for a garment that sleeps
                log.exception("%s: the driver failed, and starts again", self.name)
                self._state = self._without_port(Link.UNPLUGGED, f"{self._garment.port}: the driver failed ({error!r})")
            finally:
                if port:
                    with contextlib.suppress(*_PORT_ERRORS):
                        port.close()
            self._stopping.wait(REOPEN_AFTER_S)

    def _poll(self, port: serial.Serial, deliver: Callable[[Block], None]) -> None:
        link = self._state = GarmentLink(self._garment, self.name, time.monotonic())
        # pyserial's own read and write would each wait once more, which nearly doubles the cost of the system calls.
        # The descriptor never blocks: a receiver that takes no more bytes raises an error, and is opened anew.
        descriptor = port.fileno()
        while not self._stopping.is_set():
            ready, _, _ = select.select([descriptor], [], [], max(0.0, link.deadline_s - time.monotonic()))
            received = os.read(descriptor, 4096) if ready else b""
            if ready and not received:
                raise OSError("it hung up")
            with self._lock:
                request, blocks = link.exchange(received, time.monotonic())
            if request:
                os.write(descriptor, request)
            for block in blocks:
                try:
                    deliver(block)
                except Exception:  # the next sample may be the fall
                    log.exception("%s: a sample could not be handed on", self.name)

    def _without_port(self, link: Link, detail: str = "") -> SourceStatus:
        sensors = dict.fromkeys(self.channels, Health.UNKNOWN)
        return SourceStatus(self.name, self._garment.kind, link, sensors=sensors, detail=detail)


def garment_sources(garments: Iterable[Garment]) -> list[GarmentSource]:
    """Named by their kind; a second shirt is `shirt-2`."""
    seen: Counter[str] = Counter()
    sources = []
    for garment in garments:
        seen[garment.kind] += 1
        number = seen[garment.kind]
        sources.append(GarmentSource(garment, garment.kind if number == 1 else f"{garment.kind}-{number}"))
    return sources
