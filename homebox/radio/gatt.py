"""The byte layouts of Bluetooth sensors: the SIG's heart-rate and oximeter services, and WitMotion's frames."""

import math
import struct
from dataclasses import dataclass


def standard_uuid(number: int) -> str:
    return f"0000{number:04x}-0000-1000-8000-00805f9b34fb"


HEART_RATE_SERVICE, HEART_RATE = standard_uuid(0x180D), standard_uuid(0x2A37)
OXIMETER_SERVICE, CONTINUOUS, SPOT_CHECK = standard_uuid(0x1822), standard_uuid(0x2A5F), standard_uuid(0x2A5E)
BATTERY_LEVEL = standard_uuid(0x2A19)
# WitMotion's base has 9a where the standard one has 9b.
WIT_SERVICE, WIT_NOTIFY, WIT_WRITE = (f"0000ffe{digit}-0000-1000-8000-00805f9a34fb" for digit in "549")
WIT_UNLOCK, WIT_50_HZ, WIT_READ_BATTERY = map(bytes.fromhex, ("ffaa6988b5", "ffaa030800", "ffaa276400"))

_WIT_FRAME_BYTES = 20
_WIT_MOTION, _WIT_REGISTERS = b"\x55\x61", b"\x55\x71"
_WIT_BATTERY_REGISTER = 0x64
_WIT_G_PER_COUNT = 16 / 32768
_NOT_NUMBERS = range(0x07FE, 0x0803)
_DOUBTFUL_MEASUREMENT = 0xFE40  # an early estimate; stored, demonstration or test data; unavailable, questionable ...
_DOUBTFUL_SENSOR = 0xFFFE  # all but "extended display update": poor signal, low perfusion, off the finger ...


@dataclass(frozen=True)
class HeartRate:
    pulse_bpm: float  # NaN without contact
    rr_s: tuple[float, ...] = ()


@dataclass(frozen=True)
class Oximetry:
    spo2_percent: float = math.nan
    pulse_bpm: float = math.nan


def decode_heart_rate(data: bytes) -> HeartRate:
    """What is cut short is no reading."""
    flags = data[0] if data else 0
    rate_end = 3 if flags & 0x01 else 2
    rr_start = rate_end + (2 if flags & 0x08 else 0)  # after the energy
    pulse_bpm = int.from_bytes(data[1:rate_end], "little")
    if len(data) < rr_start or flags & 0x06 == 0x04 or not 0 < pulse_bpm <= 300:
        return HeartRate(math.nan)
    ticks = struct.unpack_from(f"<{(len(data) - rr_start) // 2}H", data, rr_start) if flags & 0x10 else ()
    return HeartRate(pulse_bpm, tuple(tick / 1024 for tick in ticks if tick))


def decode_oximetry(data: bytes, spot_check: bool = False) -> Oximetry:
    """A reading that the oximeter itself doubts is none."""
    flags = data[0] if data else 0
    if spot_check:  # a time stamp may come first
        at, has_status, has_sensor_status = 5 + 7 * (flags & 0x01), flags & 0x02, flags & 0x04
    else:  # a fast and a slow pair may come first
        at, has_status, has_sensor_status = 5 + 4 * (flags & 0x03).bit_count(), flags & 0x04, flags & 0x08
    sensor_at = at + (2 if has_status else 0)
    end = sensor_at + (3 if has_sensor_status else 0)
    status, sensor_status = int.from_bytes(data[at:sensor_at], "little"), int.from_bytes(data[sensor_at:end], "little")
    if len(data) < end or status & _DOUBTFUL_MEASUREMENT or sensor_status & _DOUBTFUL_SENSOR:
        return Oximetry()
    spo2, pulse = map(decode_sfloat, struct.unpack_from("<HH", data, 1))
    return Oximetry(spo2 if 0 < spo2 <= 100 else math.nan, pulse if 0 < pulse <= 300 else math.nan)


def decode_sfloat(word: int) -> float:
    """IEEE 11073: a signed decimal exponent of 4 bits above a signed mantissa of 12."""
    if word in _NOT_NUMBERS:
        return math.nan
    return float(f"{((word & 0xFFF) ^ 0x800) - 0x800}e{((word >> 12) ^ 8) - 8}")


class WitFrames:
    """Frames have no checksum, and may be cut anywhere between notifications.

    So a frame counts only if another header, or the end of what has come, follows it.
    """

    def __init__(self) -> None:
        self.volts: float | None = None
        self._buffer = b""

    def feed(self, data: bytes) -> list[tuple[float, float, float]]:
        """The accelerations, in g, of the frames that this completes."""
        buffer, at, found = self._buffer + data, 0, []
        while len(buffer) - at >= _WIT_FRAME_BYTES:
            head, following = buffer[at : at + 2], buffer[at + _WIT_FRAME_BYTES : at + _WIT_FRAME_BYTES + 2]
            if head not in (_WIT_MOTION, _WIT_REGISTERS) or not (
                _WIT_MOTION.startswith(following) or _WIT_REGISTERS.startswith(following)
            ):
                at += 1
                continue
            first, second, third = struct.unpack_from("<3h", buffer, at + 2)
            if head == _WIT_MOTION:
                found.append((first * _WIT_G_PER_COUNT, second * _WIT_G_PER_COUNT, third * _WIT_G_PER_COUNT))
            elif first == _WIT_BATTERY_REGISTER and 250 < second < 500:
                self.volts = second / 100
            at += _WIT_FRAME_BYTES
        self._buffer = buffer[at:]
        return found
