"""Reads a message of the app Sensor Logger. HTTP push and MQTT carry the same JSON."""

import json
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from homebox.errors import HomeboxError
from homebox.samples import Floats

LARGEST_MESSAGE_BYTES = 1_000_000
_XYZ = ("x", "y", "z")
_FIELDS = {
    "totalacceleration": _XYZ,  # Android only
    "accelerometer": _XYZ,  # without gravity
    "gravity": _XYZ,
    "barometer": ("pressure",),
    "battery": ("batteryLevel",),
}


class BadMessage(HomeboxError):
    pass


@dataclass(frozen=True)
class Batch:
    session: str  # one recording
    number: int  # rises by one with each message of a session
    rows: dict[str, Floats]  # by sensor: the phone's time in seconds, then the values

    @property
    def motion(self) -> Floats | None:
        return self.rows.get("totalacceleration", self.rows.get("accelerometer"))


def read_batch(content: bytes) -> Batch:
    """Other sensors, and readings that are no numbers, are passed over. The app's test message holds none at all."""
    try:
        message = json.loads(content)
    except (ValueError, RecursionError):
        raise BadMessage("this is no JSON") from None
    if not isinstance(message, dict) or not isinstance(message.get("payload"), list):
        raise BadMessage("this is no message of Sensor Logger: it lacks the list 'payload'")
    found = defaultdict(list)
    for reading in message["payload"]:
        if row := _row(reading):
            found[reading["name"]].append(row)
    number = message.get("messageId", None if found else 0)
    if type(number) is not int:
        raise BadMessage("'messageId' should be a whole number")
    return Batch(str(message.get("sessionId"))[:100], number, {name: np.array(rows) for name, rows in found.items()})


def _row(reading: Any) -> list[float] | None:
    try:
        row = [float(reading["time"]) / 1e9, *(float(reading["values"][key]) for key in _FIELDS[reading["name"]])]
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    return row if all(abs(value) < 1e11 for value in row) else None
