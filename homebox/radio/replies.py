"""The form of a garment's replies.

    D, then x, y, z of each sensor: 10-bit counts as 16-bit little-endian words
    B, then 1 to 4, as a byte or a digit

There is no length, checksum or counter. What can be checked is that the high byte of a 10-bit count has only four
possible values, none of which is `D` or `B`, and that a burst of bytes comes out even.
"""

import operator
import struct
from dataclasses import dataclass

from homebox.sensors import Battery

Counts = tuple[int, ...]  # x, y, z of one sensor after the other

DATA, BATTERY = b"D", b"B"
FULL_SCALE_COUNTS = 512

_LEAP = 6  # tolerances; less than that is no impact
_HIGH_BYTES = b"\x00\x01\xfe\xff"
_LEVELS = {
    bytes([*BATTERY, zero + number]): level
    for zero in (0, ord("0"))
    for number, level in enumerate((Battery.FULL, Battery.FAIR, Battery.LOW, Battery.EMPTY), 1)
}


@dataclass(frozen=True)
class Reply:
    offset: int  # within its burst
    content: Counts | Battery


def data_request(sensors: int) -> bytes:
    return DATA + bytes([2**sensors - 1])


def data_size(sensors: int) -> int:
    return 1 + 6 * sensors


def begins_data(data: bytes) -> bool:
    return data.startswith(DATA) and not data[2::2].strip(_HIGH_BYTES)


def replies_in(burst: bytes, sensors: int) -> list[Reply]:
    """Empty unless the whole burst consists of well-formed replies: one odd byte puts its neighbours in doubt."""
    replies = []
    offset, size = 0, data_size(sensors)
    while offset < len(burst):
        data = burst[offset : offset + size]
        if level := _LEVELS.get(data[:2]):
            replies.append(Reply(offset, level))
            offset += 2
        elif len(data) == size and begins_data(data):
            replies.append(Reply(offset, struct.unpack_from(f"<{3 * sensors}h", data, 1)))
            offset += size
        else:
            return []
    return replies


def agree(counts: Counts, others: Counts, tolerance: float) -> bool:
    return max(map(abs, map(operator.sub, counts, others)), default=0) <= tolerance


def may_be_spliced(counts: Counts, before: Counts | None, tolerance: float) -> bool:
    """Whether the reply could be a cut one, filled up by the start of another, and changes just where they meet.

    Cut by two bytes and followed by "battery full", a reply ends in the well-formed count 0x0142, which is 5 g.
    """
    words = struct.pack(f"<{len(counts)}h", *counts)
    return any(
        (begins_data(words[2 * i :]) or words[2 * i : 2 * i + 2] in _LEVELS)
        and (before is None or (agree(counts[:i], before[:i], tolerance) and not agree(counts, before, tolerance)))
        for i, low_byte in enumerate(words[::2])
        if low_byte in DATA + BATTERY
    )


def has_foreign_count(counts: Counts, before: Counts, tolerance: float) -> bool:
    """Whether the reply is the one before but for a leap that no other axis felt.

    That is what stray bytes leave when as many are lost: a count replaced, a count pushed in, or a garbled end.
    """
    at = next((i for i, count in enumerate(counts) if abs(count - before[i]) > tolerance), None)
    if at is None or agree(counts, before, _LEAP * tolerance):
        return False
    rest = counts[at + 1 :]
    return len(rest) < 2 or agree(rest, before[at + 1 :], tolerance) or agree(rest, before[at:-1], tolerance)
