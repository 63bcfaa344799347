"""What the box asks of a modem, in the commands that SIM7600, EC25, SIM800 and GC864 share."""

import re
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from homebox.care.modem import pdu
from homebox.care.modem.at import Line, Reply
from homebox.care.modem.pin import PinGuard
from homebox.care.modem.port import AtPort, ModemError
from homebox.care.status import Finding

_REGISTERED = {1, 5, 6, 7}  # at home or roaming, in full or for SMS only
_DENIED = 3
WEAK_DBM = -105
BUSY_POLL_S = 0.2
# Delivery reports given directly, else stored, else not at all. Replies are polled for in any case.
_INDICATIONS = ("AT+CNMI=2,1,0,1,0", "AT+CNMI=2,1,0,2,0", "AT+CNMI=2,1,0,0,0")
# Each modem knows one of these and refuses the others. The SIM7600 reports keys unasked.
_KEY_DETECTION = ("AT+DDET=1", "AT+QTONEDET=1", "AT#DTMF=1")
_KEY = re.compile(r"(\+DTMF|\+RXDTMF|#DTMFEV): ?[0-9*#]|\+QTONEDET: ?(4[89]|5[0-7]|42|35)\b")
_STORE = 'AT+CPMS="SM","SM","SM"'
_SIM_BUSY = ("+CME ERROR: 14", "+CMS ERROR: 314")


@dataclass(frozen=True)
class Timing:
    wake_s: float = 1.0  # for each of three ATs
    command_s: float = 10.0  # a SIM that lists its messages is slow
    send_s: float = 120.0  # the EC25's longest
    give_way_s: float = 15.0  # for any other SMS, once an alarm waits; two parts may well take ten
    ring_s: float = 45.0
    key_s: float = 30.0  # once the call is picked up
    check_every_s: float = 30.0
    check_in_alarm_s: float = 3.0
    reopen_s: float = 1.0
    reset_after_s: float = 600.0  # of trouble, and between two resets


class SmsRefusedError(Exception):
    """The modem works, but it or the network did not take this SMS."""


class Driver:
    def __init__(self, port: AtPort, pin: PinGuard, timing: Timing) -> None:
        self.port = port
        self._pin = pin
        self._timing = timing

    def _ask(self, command: str) -> Reply:
        """A SIM is busy for some seconds after it has been powered or opened, so that is waited out."""
        deadline_s = time.monotonic() + self._timing.command_s
        while (reply := self.port.ask(command, self._timing.command_s)).error in _SIM_BUSY:
            if time.monotonic() > deadline_s:
                break
            self.port.listen(BUSY_POLL_S)
        return reply

    def set_up(self) -> None:
        self._wake()
        self._ask("ATE0")
        self._ask("AT+CMEE=1")
        self._unlock()
        if error := self._ask("AT+CMGF=0").error:
            raise ModemError("sim", f"the modem is not ready for SMS ({error}); check the SIM")
        for command in ("AT+CSMS=0", _STORE, *_KEY_DETECTION):
            self._ask(command)
        for command in _INDICATIONS:
            if not self._ask(command).error:
                break
        self.port.set_up = True

    def _wake(self) -> None:
        self.port.abort_input()
        self.port.listen(0.05)
        for _ in range(2):  # a modem that finds its baud rate by itself misses the first
            with suppress(ModemError):
                if not self.port.ask("AT", self._timing.wake_s).error:
                    break
        else:
            self.port.ask("AT", self._timing.wake_s)
        self.port.listen(0.05)  # replies to the earlier ones

    def _sim_state(self) -> str:
        reply = self._ask("AT+CPIN?")
        return reply.lines[-1].fields[0] if reply.lines else reply.error or "no state"

    def _unlock(self) -> None:
        state = self._sim_state()
        if state == "SIM PIN":
            if not self._pin.pin:
                raise ModemError("pin", "the SIM needs its PIN: set pin under [modem]")
            entry = f'AT+CPIN="{self._pin.pin}"'  # not by `_ask`, which may repeat it
            if not self._pin.may_try() or self.port.ask(entry, self._timing.command_s).error:
                advice = f"the PIN did not open the SIM and is not tried again: correct it, or delete {self._pin.path}"
                raise ModemError("pin", f"{advice} and restart")
        elif "PUK" in state:
            raise ModemError("pin", "the SIM is locked: put it in a phone and enter its PUK")
        elif state != "READY":
            raise ModemError("sim", f"the SIM cannot be read ({state}); check that it sits in its holder")
        self._pin.opened()

    def check(self) -> Finding:
        if (state := self._sim_state()) != "READY":
            raise ModemError("sim", f"the SIM is no longer ready ({state}); check that it sits in its holder")
        # In a reply the state is the second field. A notice of the same name has it first, and then a cell or nothing.
        states = {
            int(match[1])
            for command in ("AT+CREG?", "AT+CEREG?")
            for line in self._ask(command).lines
            if (match := re.match(r"\+CE?REG: ?\d, ?(\d{1,2})(,|$)", line.text))
        }
        if not states & _REGISTERED:
            if _DENIED in states:
                return Finding("network", "the network refuses the SIM; ask its provider whether it is still active")
            return Finding("network", "no network; check the antenna, and that a 2G modem still has 2G here")
        levels = [int(line.fields[0]) for line in self._ask("AT+CSQ").lines if line.fields[0].isdigit()]
        if not levels or levels[0] > 31:
            return Finding(None, "registered, signal unknown")
        signal_dbm = 2 * levels[0] - 113
        if signal_dbm < WEAK_DBM:
            return Finding("weak", f"the signal is only {signal_dbm} dBm; move the antenna towards a window")
        return Finding(None, f"registered, signal {signal_dbm} dBm")

    def reset(self) -> None:
        self.port.abort_input()
        self.port.ask("AT+CFUN=1,1", self._timing.wake_s)

    def send(self, number: str, text: str, give_up: Callable[[], bool]) -> list[int]:
        """The references under which the parts' delivery will be reported."""
        references = []
        # From the text, so that a phone can fill a gap in one attempt with a part of the next, but of no other SMS.
        for part in pdu.encode(number, text, zlib.crc32(text.encode())):
            command = f"AT+CMGS={part.length}"
            reply = self.port.ask(command, self._timing.command_s, part.hex, self._timing.send_s, give_up)
            if reply.error or not reply.lines or not reply.lines[0].fields[0].isdigit():
                raise SmsRefusedError(reply.error or "no reference")
            references.append(int(reply.lines[0].fields[0]))
        return references

    def stored(self) -> dict[int, str]:
        """The PDUs in the modem's store, by their place."""
        return {int(line.fields[0]): line.pdu for line in self._ask("AT+CMGL=4").lines if line.fields[0].isdigit()}

    def delete(self, place: int) -> None:
        self._ask(f"AT+CMGD={place}")

    def fetch_report(self, notice: Line) -> str:
        """The PDU that a +CDSI notice points to, which may be in a store of its own."""
        store, place = notice.fields[0], notice.fields[-1]
        if not (store.isalpha() and place.isdigit()):
            return ""
        self._ask(f'AT+CPMS="{store}"')
        lines = self._ask(f"AT+CMGR={place}").lines
        self.delete(int(place))
        self._ask(_STORE)
        return lines[0].pdu if lines else ""

    def dial(self, number: str) -> bool:
        self.hang_up()  # someone may be ringing the box, or a killed process left its call open
        return not self.port.ask(f"ATD{pdu.checked_number(number)};", self._timing.ring_s).error

    def call_state(self) -> int | None:
        """Of our own voice call: 0 is picked up, 2 dialling and 3 ringing. None where it has ended."""
        for fields in (line.fields for line in self._ask("AT+CLCC").lines):
            # An LTE modem lists its data connection as a call, too.
            if len(fields) >= 4 and fields[1] == fields[3] == "0" and fields[2] in ("0", "1", "2", "3"):
                return int(fields[2])
        return None

    def hang_up(self) -> None:
        if self._ask("AT+CHUP").error:
            self._ask("ATH")


def is_key(notice: Line) -> bool:
    return bool(_KEY.match(notice.text))
