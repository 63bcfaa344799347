"""One look at the modem or the broker, for when the box is not running."""

import threading
from contextlib import closing

from homebox.care.modem.driver import Driver, Timing
from homebox.care.modem.pin import PinGuard
from homebox.care.modem.port import AtPort, ModemError
from homebox.care.mqtt_client import BrokerError, connected_client
from homebox.care.rules import channel_of
from homebox.care.status import Channel, Finding
from homebox.settings.model import Settings
from homebox.texts import Texts


def probe_modem(settings: Settings, timing: Timing | None = None) -> Channel:
    """It sends nothing and leaves stored messages alone."""
    assert settings.modem
    try:
        with closing(AtPort(settings.modem, threading.Event())) as port:
            driver = Driver(port, PinGuard(settings.data_dir, settings.modem.pin), timing or Timing())
            driver.set_up()
            finding = driver.check()
    except ModemError as error:
        finding = error.finding
    return channel_of("modem", finding, Texts(settings.language))


def probe_broker(settings: Settings) -> Channel:
    assert settings.mqtt
    try:
        connected_client(settings.mqtt, f"homebox-{settings.box_id}-probe").disconnect()
        finding = Finding(None, f"connected to {settings.mqtt.host}:{settings.mqtt.tcp_port}")
    except BrokerError as error:
        finding = error.finding
    return channel_of("broker", finding, Texts(settings.language))
