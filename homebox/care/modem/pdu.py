"""SMS as the bytes that a modem takes and gives (3GPP TS 23.040), in the alphabets of TS 23.038."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone

_ALPHABET = (
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_ESCAPE = 0x1B
_EXTENSION = {10: "\f", 20: "^", 40: "{", 41: "}", 47: "\\", 60: "[", 61: "~", 62: "]", 64: "|", 101: "€"}
_SEPTETS = {character: bytes([code]) for code, character in enumerate(_ALPHABET) if code != _ESCAPE} | {
    character: bytes([_ESCAPE, code]) for code, character in _EXTENSION.items()
}
_SUBMIT_WITH_REPORT = 0x21
_HAS_HEADER = 0x40
_INTERNATIONAL = 0x91
_UCS2 = 0x08


class PduError(ValueError):
    """What the modem gave is no SMS that we can read."""


@dataclass(frozen=True)
class Submit:
    hex: str
    length: int  # for AT+CMGS, which leaves out the service centre's field


@dataclass(frozen=True)
class Deliver:
    sender: str
    text: str
    sent_epoch_s: float | None
    part: tuple[int, int, int] | None = None  # of a long message: its reference, the total, and this one's number


@dataclass(frozen=True)
class Report:
    reference: int
    delivered: bool | None  # None: the network is still trying


def checked_number(number: str) -> str:
    if not re.fullmatch(r"\+[0-9]{4,20}", number):
        raise ValueError(f"{number!r} is no international phone number")
    return number


def encode(number: str, text: str, long_reference: int) -> list[Submit]:
    """The parts of one SMS, each asking for a delivery report. No character is split between two."""
    digits = checked_number(number)[1:]
    padded = digits + "F" * (len(digits) % 2)
    address = bytes([len(digits), _INTERNATIONAL]) + bytes.fromhex(_swapped(padded))
    text = unicodedata.normalize("NFC", text)
    gsm = all(character in _SEPTETS for character in text)
    characters = [_SEPTETS[c] if gsm else c.encode("utf-16-be", errors="replace") for c in text]
    single, each = (160, 153) if gsm else (140, 134)
    room = single if sum(map(len, characters)) <= single else each
    chunks = [b""]
    for character in characters:
        if len(chunks[-1]) + len(character) > room:
            chunks.append(b"")
        chunks[-1] += character

    parts = []
    for index, chunk in enumerate(chunks, 1):
        header = bytes([5, 0, 3, long_reference % 256, len(chunks), index]) if len(chunks) > 1 else b""
        first = _SUBMIT_WITH_REPORT | (_HAS_HEADER if header else 0)
        data = _packed(header, chunk) if gsm else bytes([len(header) + len(chunk)]) + header + chunk
        pdu = bytes([first, 0]) + address + bytes([0, 0 if gsm else _UCS2]) + data
        parts.append(Submit("00" + pdu.hex().upper(), len(pdu)))
    return parts


def _septets_in(octets: int) -> int:
    return -(-octets * 8 // 7)


def _packed(header: bytes, septets: bytes) -> bytes:
    start = _septets_in(len(header))
    count = start + len(septets)
    bits = int.from_bytes(header, "little") + sum(septet << 7 * at for at, septet in enumerate(septets, start))
    return bytes([count]) + bits.to_bytes(-(-count * 7 // 8), "little")


def _swapped(digits: str) -> str:
    return "".join(second + first for first, second in zip(digits[::2], digits[1::2], strict=True))


class _Reader:
    def __init__(self, content: bytes) -> None:
        self._content = content

    def take(self, count: int) -> bytes:
        if count > len(self._content):
            raise PduError("cut short")
        taken, self._content = self._content[:count], self._content[count:]
        return taken

    def byte(self) -> int:
        return self.take(1)[0]

    def address(self) -> str:
        length, kind = self.byte(), self.byte() & 0x70
        content = self.take((length + 1) // 2)
        if kind == 0x50:  # a name, which anyone can choose: it must never pass for a number
            return "name:" + _unpacked(content, 0, length * 4 // 7)
        return ("+" if kind == 0x10 else "") + _swapped(content.hex())[:length]

    def time(self) -> float | None:
        digits = _swapped(self.take(7).hex())
        try:
            year, month, day, hour, minute, second = (int(digits[at : at + 2]) for at in range(0, 12, 2))
            tens = int(digits[12], 16)
            zone = timezone(timedelta(minutes=15 * ((tens & 7) * 10 + int(digits[13])) * (-1 if tens & 8 else 1)))
            return datetime(2000 + year, month, day, hour, minute, second, tzinfo=zone).timestamp()
        except ValueError:
            return None


def decode(pdu_hex: str) -> Deliver | Report:
    try:
        reader = _Reader(bytes.fromhex(pdu_hex))
    except ValueError as error:
        raise PduError("not hexadecimal") from error
    reader.take(reader.byte())  # the service centre
    first = reader.byte()
    if first & 3 == 2:
        reference = reader.byte()
        reader.address()
        reader.take(14)
        status = reader.byte()
        return Report(reference, None if 0x20 <= status < 0x40 else status < 0x20)
    if first & 3 != 0:
        raise PduError("not an incoming message")
    sender = reader.address()
    _, coding = reader.take(2)
    sent_epoch_s, length = reader.time(), reader.byte()
    bits = _bits_per_character(coding)
    data = reader.take(-(-length * 7 // 8) if bits == 7 else length)
    header = data[: data[0] + 1] if first & _HAS_HEADER and data else b""
    if bits == 7:
        text = _unpacked(data, _septets_in(len(header)), length)
    else:
        text = data[len(header) :].decode("utf-16-be", errors="replace") if bits == 16 else ""
    return Deliver(sender, text, sent_epoch_s, _part(header[1:]))


def _bits_per_character(coding: int) -> int:
    if coding < 0x80:
        return (7, 8, 16, 7)[coding >> 2 & 3]
    if coding >= 0xF0:
        return 8 if coding & 4 else 7
    return 16 if coding >= 0xE0 else 7


def _unpacked(data: bytes, start: int, end: int) -> str:
    bits = int.from_bytes(data, "little")
    codes = (bits >> 7 * at & 0x7F for at in range(start, end))
    return "".join(_EXTENSION.get(next(codes, 0), " ") if code == _ESCAPE else _ALPHABET[code] for code in codes)


def _part(elements: bytes) -> tuple[int, int, int] | None:
    reader = _Reader(elements)
    try:
        while True:
            kind, content = reader.byte(), reader.take(reader.byte())
            if (kind, len(content)) in ((0, 3), (8, 4)):
                return int.from_bytes(content[:-2]), content[-2], content[-1]
    except PduError:
        return None
