"""The network's side of an SMS. It works on strings of bits, and shares no code with the driver's codec."""

from dataclasses import dataclass
from datetime import UTC, datetime

_COLUMNS = (
    "@£$¥èéùìòÇ\nØø\rÅå",
    "Δ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ",
    " !\"#¤%&'()*+,-./",
    "0123456789:;<=>?",
    "¡ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZÄÖÑÜ§",
    "¿abcdefghijklmno",
    "pqrstuvwxyzäöñüà",
)
_GSM = "".join(_COLUMNS)
_ESCAPED = dict(zip("\nΛ()/<=>¡e", "\f^{}\\[~]|€", strict=True))
_CENTRE = "0791447700090000"


@dataclass(frozen=True)
class Submitted:
    number: str
    text: str
    wants_report: bool
    reference: int  # of a long message
    total: int
    index: int


def read_submit(pdu: str, length: int) -> Submitted:
    """Raises `ValueError` or `IndexError` where a modem would say "invalid PDU"."""
    octets = bytes.fromhex(pdu)
    octets = octets[1 + octets[0] :]
    if len(octets) != length or octets[0] & 0b11 != 1:
        raise ValueError("wrong length or type")
    end = 4 + (octets[2] + 1) // 2
    digits = "".join(f"{octet & 15:x}{octet >> 4:x}" for octet in octets[4:end])[: octets[2]]
    coding = octets[end + 1]
    end += 2 + (0, 7, 1, 7)[octets[0] >> 3 & 3]  # the validity period
    count, data = octets[end], octets[end + 1 :]
    if len(data) > 140 or len(data) != (count if coding == 8 else (count * 7 + 7) // 8):
        raise ValueError("wrong length of text")
    skip = data[0] + 1 if octets[0] & 0x40 else 0
    reference, total, index = data[3:6] if skip else (0, 1, 1)
    if coding == 8:
        text = data[skip:].decode("utf-16-be")
    else:
        bits = "".join(f"{octet:08b}"[::-1] for octet in data)
        text = "".join(_GSM[int(bits[7 * at : 7 * at + 7][::-1], 2)] for at in range((skip * 8 + 6) // 7, count))
        for plain, meant in _ESCAPED.items():
            text = text.replace("\x1b" + plain, meant)
    return Submitted("+" * (octets[3] == 0x91) + digits, text, bool(octets[0] & 0x20), reference, total, index)


def _nibbles(digits: str) -> str:
    digits += "F" * (len(digits) % 2)
    return "".join(digits[at + 1] + digits[at] for at in range(0, len(digits), 2))


def _address(number: str) -> str:
    digits = number.removeprefix("+")
    return f"{len(digits):02X}{'91' if number.startswith('+') else '81'}{_nibbles(digits)}"


def _stamp(moment: datetime) -> str:
    return _nibbles(f"{moment.astimezone(UTC):%y%m%d%H%M%S}00")


def write_deliver(number: str, text: str, sent: datetime, reference: int) -> list[str]:
    gsm = set(text) <= set(_GSM) - {"\x1b"}
    units = bytes(map(_GSM.index, text)) if gsm else text.encode("utf-16-be")
    size = (160 if gsm else 140) if len(units) <= (160 if gsm else 140) else (153 if gsm else 134)
    pieces = [units[at : at + size] for at in range(0, len(units), size)] or [b""]
    pdus = []
    for index, piece in enumerate(pieces, 1):
        header = bytes([5, 0, 3, reference % 256, len(pieces), index]) if len(pieces) > 1 else b""
        if gsm:
            bits = "0" * bool(header) + "".join(f"{code:07b}"[::-1] for code in piece)
            data = header + bytes(int(bits[at : at + 8][::-1], 2) for at in range(0, len(bits), 8))
            count = len(piece) + 7 * bool(header)
        else:
            data, count = header + piece, len(header + piece)
        head = f"{0x44 if header else 4:02X}{_address(number)}00{0 if gsm else 8:02X}{_stamp(sent)}"
        pdus.append(f"{_CENTRE}{head}{count:02X}{data.hex().upper()}")
    return pdus


def write_report(number: str, reference: int, delivered: bool) -> str:
    return f"{_CENTRE}06{reference:02X}{_address(number)}{_stamp(datetime.now(UTC)) * 2}{'00' if delivered else '41'}"


def length_of(pdu: str) -> int:
    return (len(pdu) - len(_CENTRE)) // 2
