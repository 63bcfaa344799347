"""Bluetooth LE sensors as live sources."""

import asyncio
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from homebox.errors import HomeboxError
from homebox.radio import gatt
from homebox.radio.bluetooth_adapter import CONNECT_S, Adapter, cause_of
from homebox.radio.bluetooth_profiles import PROFILES
from homebox.radio.wearable import Wearable
from homebox.samples import Block
from homebox.settings.sources import BluetoothSensor

if TYPE_CHECKING:
    from bleak import BleakClient
    from bleak.backends.device import BLEDevice

SCAN_S = (0.5, 4.0)  # a quick look, and a long one
PAUSE_S = {True: 1.0, False: 10.0}  # between scans, by whether an accelerometer is missing
TURN_S = 0.5
COMMAND_GAP_S = 0.1
GREET_EVERY_S = 60.0


class BluetoothSource(Wearable):
    def __init__(self, sensor: BluetoothSensor, name: str, central: "Central", folder: Path) -> None:
        self.address, self._central = sensor.address, central
        self._profile = profile = PROFILES[sensor.kind](sensor.site)
        when_silent = f"{sensor.address}: nothing comes; it is off, out of range, or connected to a phone"
        super().__init__(name, sensor.kind, profile.channels, profile.patience_s, when_silent, folder)
        self._notified_s = 0.0

    def start(self, deliver: Callable[[Block], None]) -> None:
        super().start(deliver)
        self._central.attach(self)

    def stop(self) -> None:
        self._central.detach(self)
        super().stop()

    async def serve(self, client: "BleakClient") -> None:
        """Until the connection ends or hangs."""
        async with asyncio.timeout(CONNECT_S):
            await self._subscribe(client)
        self._notified_s = greet_s = time.monotonic()
        while client.is_connected and time.monotonic() - self._notified_s < self._profile.hangs_after_s:
            if time.monotonic() >= greet_s:
                greet_s = time.monotonic() + GREET_EVERY_S
                async with asyncio.timeout(CONNECT_S):
                    await self._greet(client)
            await asyncio.sleep(TURN_S)

    async def _subscribe(self, client: "BleakClient") -> None:
        present = [(uuid, found) for uuid in self._profile.notifying if (found := _characteristic(client, uuid))]
        if not present:
            raise HomeboxError(f"it is no '{self.kind}' that the box knows; see what 'homebox scan' calls it")
        uuid, characteristic = present[0]
        await client.start_notify(characteristic, partial(self._notified, uuid))

    async def _greet(self, client: "BleakClient") -> None:
        for command in self._profile.greeting:
            characteristic = _characteristic(client, gatt.WIT_WRITE)
            await client.write_gatt_char(characteristic, command, response="write" in characteristic.properties)
            await asyncio.sleep(COMMAND_GAP_S)
        if level := _characteristic(client, gatt.BATTERY_LEVEL):
            with suppress(Exception):  # some tell it only when paired, and their readings are still good
                percent = (await client.read_gatt_char(level))[0]
                self.charge = percent / 100 if percent <= 100 else None

    def _notified(self, uuid: str, _characteristic: object, data: bytearray) -> None:
        self._notified_s, self.complaint = time.monotonic(), ""
        block = self._profile.feed(uuid, bytes(data), self._notified_s)
        if self._profile.charge is not None:
            self.charge = self._profile.charge
        if block:
            self.hand_on(block)


def _characteristic(client: "BleakClient", uuid: str) -> Any:
    """By the short number alone: WitMotion has shipped both its own base and the standard one."""
    return next((one for one in client.services.characteristics.values() if one.uuid[:8] == uuid[:8]), None)


class Central:
    """One thread finds and connects all sensors, since BlueZ does one scan or one connection at a time."""

    def __init__(self, adapter: Adapter) -> None:
        self._adapter = adapter
        self._sources: list[BluetoothSource] = []
        self._thread: threading.Thread | None = None
        self._stopping = threading.Event()

    def attach(self, source: BluetoothSource) -> None:
        self._sources.append(source)
        if self._thread is None:
            self._stopping = stopping = threading.Event()
            self._thread = threading.Thread(target=lambda: asyncio.run(self._run(stopping)), name="ble", daemon=True)
            self._thread.start()

    def detach(self, source: BluetoothSource) -> None:
        self._sources = [other for other in self._sources if other is not source]
        if self._thread and not self._sources:
            self._stopping.set()
            self._thread.join(3)
            self._thread = None

    async def _run(self, stopping: threading.Event) -> None:
        """At its end asyncio cancels the other tasks, and each disconnects."""
        finding = asyncio.create_task(self._find())
        while not stopping.is_set() and not finding.done():
            await asyncio.sleep(TURN_S)

    async def _find(self) -> None:
        links: dict[BluetoothSource, asyncio.Task[None]] = {}
        connecting = asyncio.Lock()
        scanned_s, scan_s = float("-inf"), SCAN_S[0]
        while True:
            missing = [source for source in self._sources if source not in links or links[source].done()]
            urgent = scan_s == SCAN_S[0] or any(source.kind == "accelerometer" for source in missing)
            if missing and time.monotonic() - scanned_s >= PAUSE_S[urgent]:
                async with connecting:
                    near = await self._scan(scan_s, missing)
                # A quick look finds a sensor that has just dropped out. A slow advertiser takes a long one.
                found = [source for source in missing if source.address in near]
                scanned_s, scan_s = time.monotonic(), SCAN_S[0 if found else 1]
                for source in found:
                    links[source] = asyncio.create_task(self._link(source, near[source.address][0], connecting))
            await asyncio.sleep(TURN_S)

    async def _scan(self, seconds: float, missing: list[BluetoothSource]) -> dict[str, tuple["BLEDevice", Any]]:
        try:
            near, fault = await self._adapter.scan(seconds), ""
        except HomeboxError as error:
            near, fault = {}, str(error)
        for source in missing:
            source.unplugged = fault
        return near

    async def _link(self, source: BluetoothSource, device: "BLEDevice", connecting: asyncio.Lock) -> None:
        client = None
        try:
            client = self._adapter.client(device)
            async with connecting, asyncio.timeout(2 * CONNECT_S):
                await client.connect()
            await source.serve(client)
        except Exception as error:  # whatever it was, connecting anew is the cure
            source.complaint = f"{source.address}: {cause_of(error)}"
        finally:
            if client:
                with suppress(Exception):
                    await asyncio.wait_for(client.disconnect(), 2)
