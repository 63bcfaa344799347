"""A bleak backend for the simulated sensors. It takes BlueZ's place, so bleak's own front end still runs."""

import asyncio
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from bleak.backends.characteristic import BleakGATTCharacteristic
from bleak.backends.client import BaseBleakClient, NotifyCallback
from bleak.backends.device import BLEDevice
from bleak.backends.scanner import AdvertisementData, BaseBleakScanner
from bleak.backends.service import BleakGATTService, BleakGATTServiceCollection
from bleak.exc import BleakDeviceNotFoundError, BleakError


def backends(folder: Path) -> tuple[type[BaseBleakScanner], type[BaseBleakClient]]:
    class Scanner(BaseBleakScanner):
        def __init__(self, detection_callback: Any, service_uuids: Any, *_: Any, **__: Any) -> None:
            super().__init__(detection_callback, service_uuids)
            self._looking: list[asyncio.Task[None]] = []

        async def start(self) -> None:
            if not folder.is_dir():
                raise BleakError(f"{folder}: no such folder of simulated sensors")
            self.seen_devices = {}
            self._looking = [asyncio.create_task(self._look_at(path)) for path in folder.iterdir() if path.is_socket()]

        async def stop(self) -> None:
            for task in self._looking:  # a sensor that is connected does not answer
                task.cancel()
            await asyncio.gather(*self._looking, return_exceptions=True)

        async def _look_at(self, path: Path) -> None:
            reader, writer = await asyncio.open_unix_connection(path)
            try:
                told = json.loads(await reader.readline())
            finally:
                writer.close()
            advertised = AdvertisementData(told["name"], {}, {}, [told["service"]], None, -60, ())
            device = self.create_or_update_device(str(path), told["address"], told["name"], path, advertised)
            self.call_detection_callbacks(device, advertised)

    return Scanner, Client


class Client(BaseBleakClient):
    def __init__(self, device: BLEDevice, **options: Any) -> None:
        super().__init__(device, **options)
        self._path = device.details
        self._callbacks: dict[str, NotifyCallback] = {}
        self._reading: asyncio.Task[None] | None = None

    @property
    def mtu_size(self) -> int:
        return 30

    @property
    def is_connected(self) -> bool:
        return self._reading is not None and not self._reading.done()

    async def connect(self, pair: bool, **kwargs: Any) -> None:
        try:
            reader, self._writer = await asyncio.open_unix_connection(self._path)
            self._told = json.loads(await reader.readline())
        except (OSError, ValueError):
            raise BleakDeviceNotFoundError(self.address, f"Device with address {self.address} was not found.") from None
        self.services, service = BleakGATTServiceCollection(), BleakGATTService(None, 0, self._told["service"])
        self.services.add_service(service)
        for handle, (uuid, properties) in enumerate(self._told["characteristics"].items(), 1):
            self.services.add_characteristic(
                BleakGATTCharacteristic(None, handle, uuid, properties, lambda: 20, service)
            )
        self._reading = asyncio.create_task(self._read(reader))

    async def disconnect(self) -> None:
        if self._reading:
            self._writer.close()
            self._reading.cancel()
            self._reading = None

    async def start_notify(self, characteristic: BleakGATTCharacteristic, callback: NotifyCallback, **_: Any) -> None:
        self._check(characteristic, "notify")
        self._callbacks[characteristic.uuid] = callback
        self._send(uuid=characteristic.uuid)

    async def stop_notify(self, characteristic: BleakGATTCharacteristic) -> None:
        del self._callbacks[characteristic.uuid]

    async def write_gatt_char(self, characteristic: BleakGATTCharacteristic, data: Any, response: bool) -> None:
        self._check(characteristic, "write" if response else "write-without-response")
        self._send(uuid=characteristic.uuid, data=bytes(data).hex())

    async def read_gatt_char(self, characteristic: BleakGATTCharacteristic, **_: Any) -> bytearray:
        self._check(characteristic, "read")
        return bytearray.fromhex(self._told["battery"])

    async def _refuse(self, *_: Any, **__: Any) -> Any:
        raise BleakError("the simulated sensors have no descriptors, and do not pair")

    pair = unpair = read_gatt_descriptor = write_gatt_descriptor = _refuse

    def _check(self, characteristic: BleakGATTCharacteristic, wanted: str) -> None:
        if not self.is_connected:
            raise BleakError("Not connected")
        if wanted not in characteristic.properties:
            raise BleakError(f"{characteristic.uuid} does not support {wanted}")

    def _send(self, **request: str) -> None:
        self._writer.write(json.dumps(request).encode() + b"\n")

    async def _read(self, reader: asyncio.StreamReader) -> None:
        with suppress(OSError):
            async for line in reader:
                notification = json.loads(line)
                if callback := self._callbacks.get(notification["uuid"]):
                    callback(bytearray.fromhex(notification["data"]))
        if self._disconnected_callback:
            self._disconnected_callback()
