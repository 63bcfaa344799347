"""The way to bleak, which is optional and is imported only when a Bluetooth sensor is wanted."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from homebox.errors import HomeboxError

if TYPE_CHECKING:
    from bleak import BleakClient
    from bleak.backends.device import BLEDevice
    from bleak.backends.scanner import AdvertisementData

CONNECT_S = 15.0
NO_BLEAK = "Bluetooth needs the package bleak; install homebox with its extra: pip install 'homebox[bluetooth]'"


@dataclass(frozen=True)
class Adapter:
    """`backends` gives bleak's scanner and client backends; None is the system's."""

    backends: Callable[[], tuple[Any, Any]] = lambda: (None, None)

    async def scan(self, seconds: float) -> dict[str, tuple["BLEDevice", "AdvertisementData"]]:
        """By address. Raises `HomeboxError` where there is no Bluetooth."""
        try:
            from bleak import BleakScanner
        except ImportError:
            raise HomeboxError(NO_BLEAK) from None
        try:
            async with asyncio.timeout(seconds + CONNECT_S):
                found = await BleakScanner.discover(seconds, return_adv=True, backend=self.backends()[0])
        except Exception as error:  # bleak passes on D-Bus's errors, which have no common base
            advice = "is there an adapter, is it on (rfkill unblock bluetooth), and does bluetoothd run?"
            raise HomeboxError(f"Bluetooth cannot be used ({cause_of(error)}); {advice}") from error
        return {device.address.upper(): (device, advertised) for device, advertised in found.values()}

    def client(self, device: "BLEDevice") -> "BleakClient":
        from bleak import BleakClient

        return BleakClient(device, timeout=CONNECT_S, backend=self.backends()[1])


def cause_of(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or next(iter(error.args), type(error).__name__)).rstrip(".")
