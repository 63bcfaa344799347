"""Takes one phone's messages from the broker, over a connection that the alarms do not share."""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from homebox.errors import HomeboxError
from homebox.radio.phone import PhoneSource, TooLarge, TooOften
from homebox.radio.phone_message import BadMessage

RETRY_S = 2.0
TURN_S = 0.5


class MqttInlet:
    def __init__(self, connect: Callable[[], Client]) -> None:
        """`connect` returns a client that the broker has accepted, or raises `HomeboxError`."""
        self._connect = connect
        self._stopping = threading.Event()

    def attach(self, phone: PhoneSource) -> None:
        self._stopping = threading.Event()
        threading.Thread(target=self._run, args=[phone, self._stopping], name="phone-mqtt", daemon=True).start()

    def detach(self, phone: PhoneSource) -> None:
        self._stopping.set()

    def _run(self, phone: PhoneSource, stopping: threading.Event) -> None:
        while not stopping.is_set():
            try:
                self._listen(phone, stopping)
            except (HomeboxError, OSError, ValueError) as error:
                phone.unplugged = str(error)
            stopping.wait(RETRY_S)

    def _listen(self, phone: PhoneSource, stopping: threading.Event) -> None:
        client = self._connect()
        try:
            client.on_subscribe = partial(_subscribed, phone)
            client.on_message = partial(_heard, phone)
            client.subscribe(phone.settings.topic or "")
            while not stopping.is_set():
                if client.loop(TURN_S) != MQTTErrorCode.MQTT_ERR_SUCCESS:
                    raise HomeboxError("the connection to the broker is lost")
        finally:
            with suppress(OSError):
                client.disconnect()


def _subscribed(phone: PhoneSource, _client: Client, _data: Any, _id: int, verdicts: list[ReasonCode], _: Any) -> None:
    if verdicts[0].is_failure:
        raise HomeboxError(f"the broker does not let the box read {phone.settings.topic} ({verdicts[0]})")
    phone.unplugged = ""


def _heard(phone: PhoneSource, _client: Client, _data: Any, message: MQTTMessage) -> None:
    if message.retain:  # it may be days old
        return
    try:
        phone.admit(len(message.payload))
        phone.receive(bytes(message.payload))
    except (BadMessage, TooLarge, TooOften) as error:
        phone.note_refusal(error)
