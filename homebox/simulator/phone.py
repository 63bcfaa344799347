"""A phone that runs Sensor Logger: its messages, and a thread that sends them."""

import http.client
import json
import random
import threading
import time
import uuid
from collections.abc import Callable
from typing import Self
from urllib.parse import urlsplit

import numpy as np

from homebox.errors import HomeboxError
from homebox.recordings.gravity import TURNS
from homebox.samples import STANDARD_GRAVITY_MPS2, Floats
from homebox.simulator.garment import Signal

RATE_HZ = 50
_GRAVITY_FOLLOWS = 0.1  # of each sample: a stand-in for the phone's own sensor fusion


def in_own_axes(xyz_g: Floats, up: str) -> Floats:
    """What a device reads whose axis `up` points up when she stands."""
    return np.asarray(xyz_g @ np.array(TURNS[up]))


class SimulatedPhone:
    """No I/O. The public attributes may be changed at any time."""

    def __init__(self, platform: str = "android", up: str = "y") -> None:
        self.platform, self.up = platform, up
        self.charge = 0.9
        self.epoch_s = time.time()  # its clock when the motion's is 0
        self.switched_off: set[str] = set()
        self._session, self._number = str(uuid.uuid4()), 0
        self._gravity: Floats | None = None

    def message(self, t: Floats, xyz_g: Floats) -> bytes:
        total = in_own_axes(xyz_g, self.up) * STANDARD_GRAVITY_MPS2 * (-1 if self.platform == "ios" else 1)
        known = np.isfinite(total).all(axis=1)
        readings = [
            ("barometer", t[0], {"relativeAltitude": 0.0, "pressure": 1004.2}),
            ("battery", t[0], {"batteryLevel": self.charge, "batteryState": "unplugged", "lowPowerMode": False}),
        ]
        for time_s, row in zip(t[known], total[known], strict=True):
            self._gravity = row if self._gravity is None else self._gravity + _GRAVITY_FOLLOWS * (row - self._gravity)
            parts = {"accelerometer": row - self._gravity, "gravity": self._gravity}
            for name, values in (parts | ({"totalacceleration": row} if self.platform == "android" else {})).items():
                readings.append((name, time_s, dict(zip("zyx", values[::-1].tolist(), strict=True))))
        payload = [
            {"name": name, "time": round((self.epoch_s + time_s) * 1e6) * 1000, "values": values}
            for name, time_s, values in readings
            if name not in self.switched_off
        ]
        self._number += 1
        ids = {"messageId": self._number - 1, "sessionId": self._session, "deviceId": "simulated"}
        return json.dumps(ids | {"payload": payload}).encode()


def post(url: str, message: bytes) -> tuple[int, str]:
    """The status and text of the reply. Raises `OSError` or `HTTPException` where none comes."""
    parts = urlsplit(url)
    connection = http.client.HTTPConnection(parts.netloc, timeout=10)
    try:
        connection.request("POST", parts.path or "/", message, {"Content-Type": "application/json"})
        reply = connection.getresponse()
        return reply.status, reply.read(500).decode(errors="replace").strip()
    finally:
        connection.close()


class Pocket:
    """Carries the phone in real time within a `with` block. What `send` could not send is tried again."""

    def __init__(
        self, phone: SimulatedPhone, signal: Signal, site: str, send: Callable[[bytes], bool], batch_s: float = 0.2
    ) -> None:
        self.lost = self.late = self.doubled = 0.0  # shares of the batches
        self._phone, self._signal, self._site, self._send = phone, signal, site, send
        self._batch_rows = max(1, round(batch_s * RATE_HZ))
        self._random = random.Random(0)
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._run, name="pocket", daemon=True)
        self._error: HomeboxError | None = None

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        self._thread.join()

    def wait(self) -> None:
        """Raises what ended it early, such as a damaged recording."""
        self._ended.wait()
        if self._error:
            raise self._error

    def _run(self) -> None:
        try:
            self._carry()
        except HomeboxError as error:
            self._error = error
        finally:
            self._ended.set()

    def _carry(self) -> None:
        started_s, t = time.monotonic(), np.arange(self._batch_rows) / RATE_HZ
        unsent: list[tuple[float, bytes]] = []
        unknown = np.full(3, np.nan)
        while not self._ended.wait(started_s + t[-1] - time.monotonic()):
            message = self._phone.message(t, np.array([self._signal.reading(s).get(self._site, unknown) for s in t]))
            if self._random.random() >= self.lost:
                delay_s = self._random.uniform(0.1, 0.6) if self._random.random() < self.late else 0.0
                unsent += [(t[-1] + delay_s, message)] * (2 if self._random.random() < self.doubled else 1)
            unsent = sorted(one for one in unsent if one[0] > t[-1] - 60)
            while unsent and unsent[0][0] <= t[-1] and self._send(unsent[0][1]):
                unsent.pop(0)
            t = t + self._batch_rows / RATE_HZ
