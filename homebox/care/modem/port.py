"""One command at a time over the modem's serial port, each with a deadline."""

import errno
import select
import termios
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import serial

from homebox.care.modem.at import AtParser, Echo, Line, Notice, Prompt, Reply
from homebox.care.status import Finding
from homebox.errors import HomeboxError
from homebox.settings.care import Modem

POLL_S = 0.1
_SEND, _ABORT = b"\x1a", b"\x1b"
_STARTED = ("RDY", "START", "+CFUN: 1")


class ModemError(HomeboxError):
    """The modem cannot be used as it is. The port is opened afresh after this."""

    def __init__(self, problem: str, advice: str) -> None:
        super().__init__(advice)
        self.finding = Finding(problem, advice)


class AtPort:
    def __init__(self, modem: Modem, closing: threading.Event) -> None:
        self._name = modem.port
        self._closing = closing
        self._parser = AtParser()
        self.notices: deque[Line] = deque(maxlen=200)
        self.set_up = False  # from then on, any sign of a restart is an error: the modem has lost its settings
        with self._guarded():
            self._serial = serial.Serial(modem.port, modem.baud, timeout=0, write_timeout=2, exclusive=True)

    def close(self) -> None:
        with suppress(OSError, termios.error):
            self._serial.reset_output_buffer()  # or closing waits half a minute for a hung modem to take it
        with suppress(OSError):
            self._serial.close()

    def abort_input(self) -> None:
        """A process that was killed may have left the modem waiting for a PDU, or in the middle of a command."""
        self._write(_ABORT + b"\r")

    def ask(
        self,
        command: str,
        timeout_s: float,
        pdu: str | None = None,
        send_s: float = 0,
        give_up: Callable[[], bool] = lambda: False,
    ) -> Reply:
        """With a `pdu`, that is given at the prompt, and the network has `send_s` to take it."""
        if not (command.isascii() and command.isprintable()):
            raise ValueError(f"{command!r} is not one command")
        self.listen(0)  # a late reply must not pass for this command's
        self._parser.expect(command)
        self._write(command.encode() + b"\r")
        deadline_s = time.monotonic() + timeout_s
        while time.monotonic() < deadline_s and not (self._closing.is_set() and command != "AT+CHUP"):
            for event in self._read(POLL_S):
                if isinstance(event, Reply):
                    if pdu and not event.error:
                        raise ModemError("silent", "the modem confirmed an SMS that it had not yet been given")
                    return event
                if pdu:
                    self._write(pdu.encode() + _SEND)
                    pdu, deadline_s = None, time.monotonic() + send_s
            if give_up():
                break
        name = command.partition("=")[0] if command.startswith("AT+") else command[:3]  # never the PIN
        raise ModemError(
            "silent", f"no answer to {name} on {self._name}; check its power, and that this is its AT port"
        )

    def listen(self, timeout_s: float) -> None:
        self._read(timeout_s)

    def _read(self, timeout_s: float) -> list[Reply | Prompt]:
        with self._guarded():
            readable, _, _ = select.select([self._serial], [], [], timeout_s)
            data = self._serial.read(4096) if readable else b""
        answers: list[Reply | Prompt] = []
        for event in self._parser.feed(data):
            if self.set_up and (isinstance(event, Echo) or (isinstance(event, Notice) and event.line.text in _STARTED)):
                raise ModemError("restarted", "the modem restarts by itself; give it a stronger power supply")
            if isinstance(event, Notice):
                self.notices.append(event.line)
            elif not isinstance(event, Echo):
                answers.append(event)
        return answers

    def _write(self, data: bytes) -> None:
        with self._guarded():
            self._serial.write(data)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except (OSError, termios.error, ValueError) as error:
            advice = {
                errno.EACCES: "may not be opened; add this user to the group dialout",
                errno.EAGAIN: "is held by another program",
                errno.EBUSY: "is held by another program, perhaps ModemManager",
            }.get(getattr(error, "errno", None) or 0, "is missing or no serial port; check the cable and [modem] port")
            raise ModemError("missing", f"{self._name} {advice}") from error
