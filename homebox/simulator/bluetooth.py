"""Bluetooth sensors, each behind a Unix socket in a folder that stands for the air.

Lines of JSON pass over it. The sensor first tells who it is, and then sends `{uuid, data}` for each notification;
the other side sends the same for each write, and `{uuid}` alone to be notified.
"""

import json
import random
import select
import socket
import struct
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import ClassVar, Self

import numpy as np

from homebox.errors import HomeboxError
from homebox.simulator.garment import Signal
from homebox.simulator.phone import in_own_axes

_TURN_S = 0.03  # a usual connection interval
_BATTERY = "00002a19-0000-1000-8000-00805f9b34fb"


class Sensor:
    """The device's own logic, without I/O. The public attributes may be changed at any time."""

    name: str
    service: str
    characteristics: ClassVar[dict[str, list[str]]]  # the first one notifies
    charge = 0.9
    hangs = False  # it stays connected, and says nothing

    def write(self, data: bytes) -> None:
        pass

    def notifications(self, from_s: float, until_s: float) -> list[bytes]:
        raise NotImplementedError


class Strap(Sensor):
    name, service = "Simulated strap", "0000180d-0000-1000-8000-00805f9b34fb"
    characteristics: ClassVar = {"00002a37-0000-1000-8000-00805f9b34fb": ["notify"], _BATTERY: ["read"]}

    def __init__(self, pulse_bpm: float = 72) -> None:
        self.pulse_bpm, self.contact = pulse_bpm, True
        self._beat_s = 0.0
        self._random = random.Random(0)

    def notifications(self, from_s: float, until_s: float) -> list[bytes]:
        if int(from_s) == int(until_s):
            return []
        self._beat_s, ticks = max(self._beat_s, until_s - 3), []
        while self._beat_s + (rr_s := 60 / self.pulse_bpm * self._random.gauss(1, 0.02)) <= until_s:
            self._beat_s += rr_s
            ticks.append(round(rr_s * 1024))
        if not self.contact:
            return [bytes([0x04, 0])]
        return [struct.pack(f"<BB{len(ticks)}H", 0x16 if ticks else 0x06, round(self.pulse_bpm), *ticks)]


class Oximeter(Sensor):
    name, service = "Simulated oximeter", "00001822-0000-1000-8000-00805f9b34fb"
    characteristics: ClassVar = {"00002a5f-0000-1000-8000-00805f9b34fb": ["notify"], _BATTERY: ["read"]}

    def __init__(self, pulse_bpm: float = 72, spo2_percent: float = 97) -> None:
        self.pulse_bpm, self.spo2_percent, self.contact = pulse_bpm, spo2_percent, True

    def notifications(self, from_s: float, until_s: float) -> list[bytes]:
        tenths = 0xF000 | round(self.spo2_percent * 10)
        values = (tenths, round(self.pulse_bpm)) if self.contact else (0x07FF, 0x07FF)
        return [struct.pack("<BHH", 0, *values)] if int(from_s) < int(until_s) else []


class WitMotion(Sensor):
    """It sends 10 frames a second until it is unlocked and told otherwise, and cuts them where a packet is full."""

    name, service = "WT901BLE68", "0000ffe5-0000-1000-8000-00805f9a34fb"
    characteristics: ClassVar = {
        "0000ffe4-0000-1000-8000-00805f9a34fb": ["notify"],
        "0000ffe9-0000-1000-8000-00805f9a34fb": ["write-without-response"],
    }

    def __init__(self, signal: Signal, site: str = "RSR", up: str = "y") -> None:
        self.up, self.rate_hz = up, 10
        self._signal, self._site = signal, site
        self._unlocked = False
        self._replies = b""

    def write(self, data: bytes) -> None:
        if data == b"\xff\xaa\x69\x88\xb5":
            self._unlocked = True
        elif data == b"\xff\xaa\x03\x08\x00" and self._unlocked:
            self.rate_hz = 50
        elif data == b"\xff\xaa\x27\x64\x00":
            centivolts = round(np.interp(self.charge, (0, 0.1, 0.5, 1), (340, 368, 382, 400)))
            self._replies += struct.pack("<2BHH14x", 0x55, 0x71, 0x64, centivolts)

    def notifications(self, from_s: float, until_s: float) -> list[bytes]:
        stream, self._replies = self._replies, b""
        for number in range(int(from_s * self.rate_hz), int(until_s * self.rate_hz)):
            xyz_g = np.nan_to_num(self._signal.reading(number / self.rate_hz).get(self._site, np.zeros(3)))
            counts = np.clip(np.rint(in_own_axes(xyz_g, self.up) * 2048), -32768, 32767).astype(int)
            stream += struct.pack("<2B3h12x", 0x55, 0x61, *counts)
        return [stream[at : at + 27] for at in range(0, len(stream), 27)]


class OnAir:
    """In range within a `with` block. Like a real sensor, it serves one connection at a time."""

    def __init__(self, sensor: Sensor, address: str, folder: Path) -> None:
        self.sensor, self.address = sensor, address
        self._path = folder / address.replace(":", "")
        self._started_s = time.monotonic()
        self._gone = threading.Event()
        self._thread: threading.Thread | None = None

    def __enter__(self) -> Self:
        if self._path.is_socket():
            self._path.unlink()
        listener = socket.socket(socket.AF_UNIX)
        try:
            listener.bind(str(self._path))
        except OSError as error:
            listener.close()
            raise HomeboxError(f"{self._path}: {error.strerror or error}") from error
        listener.listen()
        self._gone.clear()
        self._thread = threading.Thread(target=self._run, args=[listener], name="on-air", daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._gone.set()
        if self._thread:
            self._thread.join()
        self._path.unlink(missing_ok=True)

    def _run(self, listener: socket.socket) -> None:
        with listener:
            while not self._gone.is_set():
                if select.select([listener], [], [], _TURN_S)[0]:
                    with suppress(OSError), listener.accept()[0] as connection:
                        self._serve(connection)

    def _serve(self, connection: socket.socket) -> None:
        sensor = self.sensor
        connection.settimeout(2)
        told = {"address": self.address, "name": sensor.name, "service": sensor.service}
        told |= {"battery": bytes([round(sensor.charge * 100)]).hex()}
        connection.sendall(_line(told | {"characteristics": sensor.characteristics}))
        unread, notifying, sent_s = b"", None, time.monotonic() - self._started_s
        while not self._gone.wait(_TURN_S):
            if select.select([connection], [], [], 0)[0]:
                if not (received := connection.recv(4096)):
                    return
                *lines, unread = (unread + received).split(b"\n")
                for request in map(json.loads, lines):
                    if "data" in request:
                        sensor.write(bytes.fromhex(request["data"]))
                    else:
                        notifying = request["uuid"]
            from_s, sent_s = sent_s, time.monotonic() - self._started_s
            if notifying and not sensor.hangs:
                packets = sensor.notifications(from_s, sent_s)
                connection.sendall(b"".join(_line({"uuid": notifying, "data": data.hex()}) for data in packets))


def _line(message: object) -> bytes:
    return json.dumps(message).encode() + b"\n"
