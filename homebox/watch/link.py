"""A carer's connection to the broker, which notices within seconds when it is gone or frozen."""

import json
import secrets
import time
from contextlib import suppress

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from homebox.care.mqtt_client import BrokerError, connected_client, drop
from homebox.settings.care import Mqtt
from homebox.watch.fleet import TOPICS, Fleet

PROBE_EVERY_S = 2.0
PROBE_WHILE_LOADING_S = 0.2
FROZEN_AFTER_S = 8.0


class Link:
    """One connection, which fills `fleet` during `turn`. The constructor and `turn` raise `BrokerError`."""

    def __init__(self, broker: Mqtt, fleet: Fleet) -> None:
        self._fleet = fleet
        self._where = f"{broker.host}:{broker.tcp_port}"
        self.loaded = False  # every retained message has arrived
        self.refused: set[int] = set()  # the numbers of commands that the broker would not pass on
        self._probed_s = time.monotonic()
        self._probing = self._loading = self._denied = False
        try:
            self._client = connected_client(broker, f"homebox-watch-{secrets.token_hex(8)}", self._prepare)
        except BrokerError as error:
            if error.finding.problem == "refused":
                advice = f"{self._where} refuses this login; check the user name, the password and the port"
                raise BrokerError("refused", advice) from error
            raise
        self._client.subscribe([(f"homebox/+/{topic}", 1) for topic in TOPICS])

    def turn(self, seconds: float) -> None:
        deadline_s = time.monotonic() + seconds
        while (left_s := deadline_s - time.monotonic()) > 0:
            if self._client.loop(left_s) != MQTTErrorCode.MQTT_ERR_SUCCESS:
                raise BrokerError("unreachable", f"the connection to {self._where} was lost")
        if self._denied:
            raise BrokerError("refused", f"{self._where} does not let this login read homebox/#")
        waited_s = time.monotonic() - self._probed_s
        if self._probing and waited_s > FROZEN_AFTER_S:
            raise BrokerError("unreachable", f"{self._where} has stopped answering")
        if not self._probing and waited_s > (PROBE_EVERY_S if self.loaded else PROBE_WHILE_LOADING_S):
            # A round trip that needs no rights, and is answered after all that the broker has sent so far.
            self._client.unsubscribe("homebox/watch/probe")
            self._probing, self._loading, self._probed_s = True, False, time.monotonic()

    def load(self) -> None:
        while not self.loaded:
            self.turn(0.05)

    def acknowledge(self, box_id: str, alarm_id: str, who: str) -> int:
        """Returns the command's number."""
        command = json.dumps({"id": alarm_id, "who": who})
        return self._client.publish(f"homebox/{box_id}/acknowledge", command, qos=1).mid

    def close(self) -> None:
        with suppress(OSError):
            self._client.disconnect()
        drop(self._client)

    def _prepare(self, client: Client) -> None:
        client.on_message = lambda _client, _data, message: self._heard(message)
        client.on_subscribe = lambda _client, _data, _number, verdicts, _properties: self._subscribed(verdicts)
        client.on_publish = lambda _client, _data, number, verdict, _properties: self._confirmed(number, verdict)
        client.on_unsubscribe = lambda *_: self._probe_answered()

    def _heard(self, message: MQTTMessage) -> None:
        self._loading |= message.retain
        if message.payload:  # an empty one only clears what the broker retains
            self._fleet.hear(message.topic, bytes(message.payload), message.retain, time.time())

    def _subscribed(self, verdicts: list[ReasonCode]) -> None:
        self._denied = any(verdict.is_failure for verdict in verdicts)

    def _confirmed(self, number: int, verdict: ReasonCode) -> None:
        if verdict.is_failure:
            self.refused.add(number)

    def _probe_answered(self) -> None:
        self._probing = False
        self.loaded |= not self._loading
