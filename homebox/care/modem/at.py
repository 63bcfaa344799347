"""Sorts what a modem says into the reply to our command and the notices that it gives unasked, which may come
in the middle of a reply. How the bytes are cut into reads makes no difference.
"""

import re
from dataclasses import dataclass

LONGEST_LINE = 1024
MOST_LINES = 600  # two for each message of a full store
_ERROR = re.compile(r"ERROR|\+CM[ES] ERROR:.*")
_CALL_FAILED = ("NO CARRIER", "BUSY", "NO ANSWER", "NO DIALTONE")
_NOTICE_WITH_PDU = ("+CMT:", "+CDS:")
_REPLY_WITH_PDU = ("+CMGL:", "+CMGR:")
_PDU = re.compile(r"[0-9A-Fa-f]{8,}")


@dataclass(frozen=True)
class Line:
    text: str
    pdu: str = ""  # the line that belongs to it

    @property
    def fields(self) -> list[str]:
        return [field.strip(' "') for field in self.text.partition(":")[2].split(",")]


@dataclass(frozen=True)
class Reply:
    lines: tuple[Line, ...]
    error: str | None


@dataclass(frozen=True)
class Notice:
    line: Line


@dataclass(frozen=True)
class Prompt:
    """The modem waits for a PDU."""


@dataclass(frozen=True)
class Echo:
    """The modem repeats our command. Once that has been switched off, it means that the modem has restarted."""


Event = Reply | Notice | Prompt | Echo


class AtParser:
    def __init__(self) -> None:
        self._line = bytearray()
        self._command: str | None = None
        self._prefix: str | None = None
        self._wants_prompt = False
        self._lines: list[Line] = []
        self._notice_head: str | None = None

    def expect(self, command: str) -> None:
        """This command is about to be sent."""
        name = re.match(r"AT([+#]\w+)", command)
        self._command, self._prefix, self._lines = command, f"{name[1]}:" if name else None, []
        self._wants_prompt = command.startswith("AT+CMGS=")

    def feed(self, data: bytes) -> list[Event]:
        events: list[Event] = []
        for byte in data:
            if byte in b"\r\n":
                text = self._line.decode("ascii").strip()
                self._line.clear()
                if text and (event := self._sort(text)):
                    events.append(event)
            elif byte == ord(">") and self._wants_prompt and not self._line:
                self._wants_prompt = False
                events.append(Prompt())
            elif 0x20 <= byte < 0x7F and len(self._line) < LONGEST_LINE:  # the rest is noise from a restart
                self._line.append(byte)
        return events

    def _sort(self, text: str) -> Event | None:
        if _PDU.fullmatch(text):
            return self._attach(text)
        if text.startswith(_NOTICE_WITH_PDU):
            self._notice_head = text
            return None
        if self._command is None:
            return Notice(Line(text))
        if text == self._command:
            return Echo()
        if text == "OK" or _ERROR.fullmatch(text) or (self._command.startswith("ATD") and text in _CALL_FAILED):
            self._command, self._wants_prompt, self._notice_head = None, False, None
            return Reply(tuple(self._lines), None if text == "OK" else text)
        if self._prefix and text.startswith(self._prefix):
            if len(self._lines) < MOST_LINES:
                self._lines.append(Line(text))
            return None
        return Notice(Line(text))

    def _attach(self, pdu: str) -> Notice | None:
        if self._notice_head:
            head, self._notice_head = self._notice_head, None
            return Notice(Line(head, pdu))
        if self._lines and self._lines[-1].text.startswith(_REPLY_WITH_PDU) and not self._lines[-1].pdu:
            self._lines[-1] = Line(self._lines[-1].text, pdu)
        return None
