"""A modem on a pseudo-terminal, with the network and the contacts' phones behind it. It reaches nobody real."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Self

from homebox.simulator.modem_firmware import DIALECTS, Firmware, ModemFaults, Sim
from homebox.simulator.modem_sms import Submitted, write_deliver
from homebox.simulator.terminal import PseudoTerminal

POLL_S = 0.05


@dataclass(frozen=True)
class Sms:
    number: str
    text: str


class SimulatedModem:
    """Use it as a context manager, from any thread. `on_event` is told each SMS and call in words."""

    def __init__(
        self,
        link: Path | None = None,
        model: str = "SIM7600",
        on_event: Callable[[str], None] = lambda _: None,
        pin: str | None = None,
    ) -> None:
        self.faults = ModemFaults()
        self.sim = Sim(pin)
        self.messages: list[Sms] = []  # whole, as a phone shows them
        self.calls: list[str] = []
        self.auto_reply: str | None = None  # to each SMS that asks for an OK
        self.auto_key: str | None = None  # in each call
        self.answer_after_s = 1.0
        self._link = link
        self._on_event = on_event
        self._firmware = Firmware(DIALECTS[model], self.sim, self.faults)
        self._terminal: PseudoTerminal | None = PseudoTerminal(link)
        self.port = self._terminal.port
        self._plugged = True
        self._parts: dict[tuple[str, int, int], dict[int, str]] = {}
        self._in_network: list[str] = []
        self._replies = 0
        self._planned: list[tuple[float, Callable[[], None]]] = []
        self._lock = threading.RLock()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="simulated-modem", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._closing.set()
        self._thread.join()

    def reply(self, number: str, text: str, sent: datetime | None = None) -> None:
        """An SMS to the box. The network keeps it while the modem's store is full."""
        with self._lock:
            self._replies += 1
            self._in_network += write_deliver(number, text, sent or datetime.now(UTC), self._replies)
        self._on_event(f"SMS from {number}: {text}")

    def press_key(self, key: str) -> None:
        """Pick up the call, if there is one, and press a key."""
        with self._lock:
            self._firmware.press_key(key)

    def hang_up(self) -> None:
        with self._lock:
            self._firmware.end_call()

    def reset(self) -> None:
        with self._lock:
            self.faults.hung = False
            self._firmware.restart()

    def unplug(self) -> None:
        self._plugged = False

    def plug(self) -> None:
        self._plugged = True

    def _run(self) -> None:
        while not self._closing.is_set():
            if self._terminal and not self._plugged:
                self._terminal.close()
                self._terminal = None
            elif self._plugged and not self._terminal:
                self._terminal = PseudoTerminal(self._link)
                self.port = self._terminal.port
                self.reset()
            if self._terminal:
                self._serve(self._terminal)
            else:
                self._closing.wait(POLL_S)
        if self._terminal:
            self._terminal.close()

    def _serve(self, terminal: PseudoTerminal) -> None:
        data = terminal.read(POLL_S)
        with self._lock:
            self._firmware.feed(data)
            while self._firmware.submitted:
                self._receive(self._firmware.submitted.pop(0))
            while self._firmware.dialled:
                self._ring(self._firmware.dialled.pop(0))
            while self._planned and self._planned[0][0] <= time.monotonic():
                self._planned.pop(0)[1]()
            while self._in_network and self._firmware.store(self._in_network[0]):
                del self._in_network[0]
            output = self._firmware.take_output()
        if output:
            terminal.write(output)

    def _receive(self, part: Submitted) -> None:
        key = (part.number, part.reference, part.total)
        texts = self._parts.setdefault(key, {})
        texts[part.index] = part.text
        if len(texts) < part.total:
            return
        text = "".join(piece for _, piece in sorted(self._parts.pop(key).items()))
        self.messages.append(Sms(part.number, text))
        self._on_event(f"SMS to {part.number}: {text}")
        if (answer := self.auto_reply) and " OK" in text:
            self._plan(lambda: self.reply(part.number, answer))

    def _ring(self, number: str) -> None:
        self.calls.append(number)
        self._on_event(f"Call to {number}")
        if key := self.auto_key:
            self._plan(lambda: self.press_key(key))

    def _plan(self, action: Callable[[], None]) -> None:
        self._planned.append((time.monotonic() + self.answer_after_s, action))
