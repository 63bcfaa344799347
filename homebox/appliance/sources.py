"""The live sources that the settings name."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from homebox.care.mqtt_client import connected_client
from homebox.radio.garment import garment_sources
from homebox.radio.wearable import Wearable
from homebox.sensors import Health, Source
from homebox.settings.model import Settings

if TYPE_CHECKING:
    from homebox.radio.bluetooth_adapter import Adapter

SIMULATED_BLUETOOTH = "HOMEBOX_SIMULATED_BLUETOOTH"  # the folder of `homebox simulate bluetooth`


def live_sources(settings: Settings) -> list[Source]:
    """Named by their kind; a second phone is `phone-2`. A box imports only the drivers that it needs."""
    seen: Counter[str] = Counter()

    def name(kind: str) -> str:
        seen[kind] += 1
        return kind if seen[kind] == 1 else f"{kind}-{seen[kind]}"

    phones = _phones(settings, name) if settings.phones else ()
    bluetooth = _bluetooth(settings, name) if settings.bluetooth else ()
    return [*garment_sources(settings.garments), *phones, *bluetooth]


def learn_upright(sources: Sequence[Source], sites: Iterable[str]) -> None:
    """The fitting check saw these sites upright. Where sources share a site, it saw the first that works."""
    for site in sites:
        seen = next((source for source in sources if source.status().sensors.get(site) is Health.OK), None)
        if isinstance(seen, Wearable):
            seen.take_upright()


def bluetooth_adapter() -> "Adapter":
    from homebox.radio.bluetooth_adapter import Adapter

    def simulated() -> tuple[Any, Any]:
        from homebox.simulator.bluetooth_backend import backends

        return backends(Path(os.environ[SIMULATED_BLUETOOTH]))

    return Adapter(simulated) if os.environ.get(SIMULATED_BLUETOOTH) else Adapter()


def _phones(settings: Settings, name: Callable[[str], str]) -> Iterator[Source]:
    from homebox.radio.phone import Inlet, PhoneSource
    from homebox.radio.phone_http import HttpInlet
    from homebox.radio.phone_mqtt import MqttInlet

    servers = {(phone.host, phone.port): HttpInlet(str(phone.host), phone.port) for phone in settings.phones}
    for phone in settings.phones:
        inlet: Inlet = servers[phone.host, phone.port]
        if phone.topic and settings.mqtt:
            inlet = MqttInlet(partial(connected_client, settings.mqtt, ""))  # the broker gives it an id
        yield PhoneSource(phone, name("phone"), inlet, settings.data_dir)


def _bluetooth(settings: Settings, name: Callable[[str], str]) -> Iterator[Source]:
    from homebox.radio.bluetooth import BluetoothSource, Central

    central = Central(bluetooth_adapter())
    for sensor in settings.bluetooth:
        yield BluetoothSource(sensor, name(sensor.kind), central, settings.data_dir)
