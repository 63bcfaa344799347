"""A modem's command interpreter: bytes in, bytes out. The dialects follow the makers' manuals, not real modems."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from homebox.simulator.modem_sms import Submitted, length_of, read_submit, write_report


@dataclass(frozen=True)
class Dialect:
    greeting: tuple[str, ...]  # after a restart
    key_switch: str | None  # the command without which no key is reported
    key_notice: Callable[[str], str]
    lte: bool = False
    stores_reports: bool = False
    line_end: str = "\r\n"


DIALECTS = {
    "SIM7600": Dialect(("RDY", "SMS DONE", "PB DONE"), None, "+RXDTMF: {}".format, True, True, "\r\r\n"),
    "EC25": Dialect(("RDY", "+CFUN: 1", "+QIND: SMS DONE"), "+QTONEDET=1", lambda key: f"+QTONEDET: {ord(key)}", True),
    "SIM800": Dialect(("RDY", "+CFUN: 1", "Call Ready", "SMS Ready"), "+DDET=1", "+DTMF:{}".format),
    "GC864": Dialect((), "#DTMF=1", "#DTMFEV: {}".format),
}
CHATTER = ("RING", '+CREG: 1,"00C3","1A2B"', "NO CARRIER", '+CLIP: "+447700900999",145', "MISSED_CALL: 09:15AM 12345")
STORE_PLACES = 10


@dataclass
class ModemFaults:
    """Set them at any time."""

    hung: bool = False  # takes nothing in and says nothing
    no_network: bool = False
    no_sim: bool = False
    refusing: bool = False  # as without credit
    unconfirmed: bool = False  # sends an SMS and then hangs
    undeliverable: bool = False
    chatty: bool = False  # unsolicited lines inside every reply
    signal: int = 20  # as +CSQ gives it


@dataclass
class Sim:
    """What outlives a restart."""

    pin: str | None = None
    attempts_left: int = 3
    messages: dict[int, str] = field(default_factory=dict)
    reference: int = 0


class RefusedError(Exception):
    """Carries the modem's error line."""


class Firmware:
    def __init__(self, dialect: Dialect, sim: Sim, faults: ModemFaults) -> None:
        self._dialect, self._sim, self._faults = dialect, sim, faults
        self.submitted: list[Submitted] = []
        self.dialled: list[str] = []
        self._output = ""
        self._chats = 0
        self.restart()

    def restart(self) -> None:
        self._typed = ""
        self._echo, self._pdu_mode, self._keys = True, False, self._dialect.key_switch is None
        self._locked, self._busy = self._sim.pin is not None, False
        self._announce, self._report_mode = False, 0
        self._pdu_length: int | None = None
        self._reports: dict[int, str] = {}
        self._reading = self._sim.messages
        self.call: tuple[str, bool] | None = None  # the number, and whether it has been picked up
        self._say(*self._dialect.greeting)

    def take_output(self) -> bytes:
        output, self._output = self._output, ""
        return output.encode()

    def feed(self, data: bytes) -> None:
        for character in data.decode("latin-1"):
            if self._faults.hung:
                return
            self._output += character if self._echo and character.isascii() else ""
            if character == "\x1b":
                self._say(*["OK"] * (self._pdu_length is not None))
                self._typed, self._pdu_length = "", None
            elif character == ("\r" if self._pdu_length is None else "\x1a"):
                typed, self._typed = self._typed.strip(), ""
                if typed:
                    self._answer(typed)
            else:
                self._typed += character

    def store(self, pdu: str) -> bool:
        """False where the network has to keep it for now."""
        free = [place for place in range(1, STORE_PLACES + 1) if place not in self._sim.messages]
        if not free or self._faults.no_network or self._faults.hung:
            return False
        self._sim.messages[free[0]] = pdu
        self._say(*[f'+CMTI: "SM",{free[0]}'] * self._announce)
        return True

    def press_key(self, key: str) -> None:
        if self.call:
            self.call = (self.call[0], True)
            self._say(*[self._dialect.key_notice(key)] * self._keys)

    def end_call(self) -> None:
        self._say(*["NO CARRIER"] * bool(self.call))
        self.call = None

    def _say(self, *lines: str) -> None:
        if not self._faults.hung:
            self._output += "".join(f"\r\n{line}{self._dialect.line_end}" for line in lines)

    def _answer(self, typed: str) -> None:
        if self._pdu_length is not None:
            self._submit(typed, self._pdu_length)
            return
        if typed == "AT+CFUN=1,1":
            self._say("OK")
            self.restart()
            return
        try:
            lines = [*self._run(typed), "OK"]
        except RefusedError as error:
            lines = [str(error)]
        if self._pdu_length is not None:
            self._output += "\r\n> "
            return
        for line in lines:
            if self._faults.chatty and not typed.startswith("ATD"):
                self._chats += 1
                self._say(CHATTER[self._chats % len(CHATTER)])
            self._say(line)

    def _run(self, typed: str) -> list[str]:
        commands: dict[str, Callable[..., list[str] | None]] = {
            r"|\+CMEE=[012]": lambda: None,
            r"E([01])": lambda on: setattr(self, "_echo", on == "1"),
            r"\+CPIN\?": self._pin_state,
            r'\+CPIN="(\d+)"': self._enter_pin,
            r"\+C(E?)REG\?": self._registration,
            r"\+CSQ": lambda: [f"+CSQ: {99 if self._faults.no_network else self._faults.signal},99"],
            r"\+CHUP|H": lambda: setattr(self, "call", None),
            r"\+CLCC": self._calls,
            re.escape(self._dialect.key_switch or ""): lambda: setattr(self, "_keys", True),
        }
        with_sim: dict[str, Callable[..., list[str] | None]] = {
            r"\+CMGF=([01])": lambda mode: setattr(self, "_pdu_mode", mode == "0"),
            r"\+CSMS=0": lambda: ["+CSMS: 1,1,1"],
            r"\+CNMI=\d,(\d),\d,(\d),\d": self._indicate,
            r'\+CPMS="(SM|SR)".*': self._choose_store,
            r"\+CMGL=4": lambda: [f"+CMGL: {at},1,,{length_of(pdu)}\r\n{pdu}" for at, pdu in self._reading.items()],
            r"\+CMGR=(\d+)": self._read,
            r"\+CMGD=(\d+)": self._delete,
            r"\+CMGS=(\d+)": self._prompt,
            r"D(\+?\d+);": self._dial,
        }
        for pattern, command in (commands | with_sim).items():
            if match := re.fullmatch(f"AT(?:{pattern})", typed):
                if pattern in with_sim and self._pin_state() != ["+CPIN: READY"]:
                    raise RefusedError("+CMS ERROR: 311")
                if pattern in with_sim and self._busy:  # just after the PIN
                    self._busy = False
                    raise RefusedError("+CMS ERROR: 314")
                return command(*match.groups()) or []
        raise RefusedError("ERROR")

    def _pin_state(self) -> list[str]:
        if self._faults.no_sim:
            raise RefusedError("+CME ERROR: 10")
        return [f"+CPIN: {'SIM PUK' if not self._sim.attempts_left else 'SIM PIN' if self._locked else 'READY'}"]

    def _enter_pin(self, pin: str) -> None:
        if not self._sim.attempts_left or pin != self._sim.pin:
            self._sim.attempts_left = max(self._sim.attempts_left - 1, 0)
            raise RefusedError("+CME ERROR: 16")
        self._locked, self._busy, self._sim.attempts_left = False, True, 3

    def _registration(self, lte: str) -> list[str]:
        if lte and not self._dialect.lte:
            raise RefusedError("ERROR")
        # Where 2G and 3G are gone, an LTE modem is registered for LTE alone.
        registered = not (self._faults.no_network or self._locked) and bool(lte) == self._dialect.lte
        return [f"+C{lte}REG: 0,{1 if registered else 2}"]

    def _indicate(self, messages: str, reports: str) -> None:
        if reports == ("1" if self._dialect.stores_reports else "2"):
            raise RefusedError("+CMS ERROR: 303")
        self._announce, self._report_mode = messages == "1", int(reports)

    def _choose_store(self, name: str) -> list[str]:
        self._reading = self._reports if name == "SR" else self._sim.messages
        return [f"+CPMS: {len(self._reading)},{STORE_PLACES}"]

    def _read(self, place: str) -> list[str]:
        if not (pdu := self._reading.get(int(place))):
            raise RefusedError("+CMS ERROR: 321")
        return [f"+CMGR: 1,,{length_of(pdu)}\r\n{pdu}"]

    def _delete(self, place: str) -> None:
        self._reading.pop(int(place), None)

    def _prompt(self, length: str) -> None:
        if not self._pdu_mode:
            raise RefusedError("+CMS ERROR: 305")
        self._pdu_length = int(length)

    def _submit(self, pdu: str, length: int) -> None:
        self._pdu_length = None
        try:
            part = read_submit(pdu, length)
        except (ValueError, IndexError):
            self._say("+CMS ERROR: 304")
            return
        if self._faults.no_network or self._faults.refusing:
            self._say(f"+CMS ERROR: {331 if self._faults.no_network else 21}")
            return
        self._sim.reference = (self._sim.reference + 1) % 256
        self.submitted += [] if self._faults.undeliverable else [part]
        if self._faults.unconfirmed:
            self._faults.unconfirmed, self._faults.hung = False, True
        self._say(f"+CMGS: {self._sim.reference}", "OK")
        report = write_report(part.number, self._sim.reference, not self._faults.undeliverable)
        if part.wants_report and self._report_mode == 1:
            self._say(f"+CDS: {length_of(report)}\r\n{report}")
        elif part.wants_report and self._report_mode == 2:
            self._reports[self._sim.reference] = report
            self._say(f'+CDSI: "SR",{self._sim.reference}')

    def _dial(self, number: str) -> None:
        if self._faults.no_network or self._faults.refusing or self.call:
            raise RefusedError("NO CARRIER")
        self.call = (number, False)
        self.dialled.append(number)

    def _calls(self) -> list[str]:
        data = ['+CLCC: 1,1,0,1,0,"",128'] if self._dialect.lte else []
        return [*data, f'+CLCC: 2,0,{0 if self.call[1] else 3},0,0,"{self.call[0]}",145'] if self.call else data
