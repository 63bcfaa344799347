"""A phone that runs Sensor Logger, as a live source."""

import logging
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from homebox.errors import HomeboxError
from homebox.radio.phone_message import LARGEST_MESSAGE_BYTES, BadMessage, read_batch
from homebox.radio.phone_order import BatchOrder
from homebox.radio.phone_stream import PhoneStream
from homebox.radio.wearable import Wearable
from homebox.samples import Block
from homebox.settings.sources import Phone

PATIENCE_S = 2.0  # a batch period of a second, and the wait for a lost batch
BYTES_PER_S, BURST_BYTES = 500_000, 20_000_000
LEAST_COST_BYTES = 10_000  # so at most 50 messages a second
WHEN_SILENT = "nothing comes; is the phone in the Wi-Fi, and Sensor Logger recording?"
log = logging.getLogger(__name__)


class TooLarge(HomeboxError):
    pass


class TooOften(HomeboxError):
    pass


class Inlet(Protocol):
    """The way by which messages come. It calls `admit` and `receive`, and sets `unplugged`."""

    def attach(self, phone: "PhoneSource") -> None: ...

    def detach(self, phone: "PhoneSource") -> None: ...


class PhoneSource(Wearable):
    def __init__(self, phone: Phone, name: str, inlet: Inlet, folder: Path) -> None:
        super().__init__(name, "phone", (phone.site, "pressure"), PATIENCE_S, WHEN_SILENT, folder)
        self.settings = phone
        self._inlet = inlet
        self._order, self._stream = BatchOrder(), PhoneStream(phone.site)
        self._credit_bytes, self._credit_s = float(BURST_BYTES), time.monotonic()
        self._changed = threading.Condition()
        self._stopping = False
        self._thread: threading.Thread | None = None

    def start(self, deliver: Callable[[Block], None]) -> None:
        super().start(deliver)
        self._stopping = False
        self._thread = threading.Thread(target=self._run, name=self.name, daemon=True)
        self._thread.start()
        self._inlet.attach(self)

    def stop(self) -> None:
        if self._thread:
            self._inlet.detach(self)
            with self._changed:
                self._stopping = True
                self._changed.notify()
            self._thread.join(2)
            self._thread = None
        super().stop()

    @property
    def advice(self) -> str:
        """What should be changed in the app."""
        return self._stream.complaint

    def admit(self, size_bytes: int) -> None:
        """Raises if a message of this size is not to be read."""
        if size_bytes > LARGEST_MESSAGE_BYTES:
            raise TooLarge(f"a message may have {LARGEST_MESSAGE_BYTES} bytes; shorten the batch period")
        with self._changed:
            now_s, cost_bytes = time.monotonic(), max(size_bytes, LEAST_COST_BYTES)
            self._credit_bytes = min(BURST_BYTES, self._credit_bytes + (now_s - self._credit_s) * BYTES_PER_S)
            self._credit_s = now_s
            if cost_bytes > self._credit_bytes:
                raise TooOften("too much is sent; lower the sampling rate, and switch off other sensors")
            self._credit_bytes -= cost_bytes

    def receive(self, content: bytes) -> None:
        """Any thread may call this. Raises `BadMessage`."""
        batch = read_batch(content)
        with self._changed:
            self._order.add(batch, time.monotonic())
            self._changed.notify()

    def note_refusal(self, error: BadMessage | TooLarge | TooOften) -> None:
        """It explains a silence. While other messages get through, it is no fault."""
        if time.monotonic() - self.heard_s > self.patience_s:
            self.complaint = f"its messages are refused: {error}"

    def _run(self) -> None:
        while True:
            with self._changed:
                while not (batches := self._order.take(time.monotonic())):
                    if self._stopping:
                        return
                    self._changed.wait(min(self._order.deadline_s - time.monotonic(), 60))
            try:
                block = self._stream.feed(batches, self._order.heard_s)
                self.charge, self.complaint = self._stream.charge, self._stream.complaint
                if block:
                    with self._changed:
                        late = self._order.take_late()
                    self.hand_on(block, self._stream.fill(late))
            except Exception:  # the next batch may be the fall
                log.exception("%s: a batch could not be used", self.name)
