"""Empties the outbox into the broker, and listens for acknowledgements.

Each connection gets a new client. paho would keep its own queue across them, unbounded and beside ours, and would
send stale alarm states after fresh ones.
"""

import json
import logging
import os
import select
import time
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from ssl import SSLSocket

from paho.mqtt.client import Client, MQTTMessage, topic_matches_sub
from paho.mqtt.enums import MQTTErrorCode, MQTTProtocolVersion
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from homebox.care.desk import Desk
from homebox.care.faults import LONGEST_NAME, tidy
from homebox.care.listener import Courier
from homebox.care.mqtt_client import BrokerError, connected_client, drop
from homebox.care.state import Message
from homebox.care.status import Finding
from homebox.settings.model import Settings

log = logging.getLogger(__name__)
POLL_S = 0.1  # while a message waits
IDLE_S = 2.0
CONFIRM_S = 15.0  # a frozen broker keeps the connection open and says nothing
RECONNECT_S = (0.5, 1.0, 2.0, 5.0, 10.0)
RECONNECT_IN_ALARM_S = 1.0
STEADY_S = 10.0  # a connection that ends sooner counts as a failed attempt
SESSION_S = 3600  # so that an acknowledgement given during a restart still arrives
IN_FLIGHT = 5  # of messages other than alarms, which wait for nothing
BACKLOG = 200
LONGEST_COMMAND = 1000

OnMessage = Callable[[str, bytes, bool], None]  # topic, payload, retained


def parse_command(payload: bytes) -> tuple[str, str]:
    """The alarm's id and the sender's name, from a bare id or `{"id", "who"}`."""
    text = payload[:LONGEST_COMMAND].decode(errors="replace").strip()
    with suppress(ValueError, RecursionError):
        if isinstance(command := json.loads(text), dict):
            who = command.get("who")
            return str(command.get("id")), tidy(who, LONGEST_NAME) if isinstance(who, str) else ""
    return text.strip('"'), ""


@contextmanager
def _never_fatal(topic: str) -> Iterator[None]:
    """Another part's bad topic must not end the connection that alarms need."""
    try:
        yield
    except ValueError as error:
        log.warning("MQTT: %r cannot be used: %s", topic, error)


class MqttWorker:
    def __init__(self, settings: Settings, desk: Desk, *, visiting: bool = False) -> None:
        """A `visiting` worker is a command's and not the box's: it does not touch `status` and `fault`."""
        assert settings.mqtt
        self._broker = settings.mqtt
        self._client_id = f"homebox-{settings.box_id}{'-test' if visiting else ''}"
        self._root = f"homebox/{settings.box_id}/"
        self._visiting = visiting
        self._desk = desk
        self.callbacks = Courier("mqtt-callbacks", BACKLOG)
        self._subscriptions: list[tuple[str, OnMessage]] = []
        self._on_connect: list[Callable[[], None]] = []
        self._casual: deque[tuple[str, str, bool]] = deque(maxlen=BACKLOG)
        self._in_flight: dict[int, tuple[Message | None, float]] = {}
        self._failures = 0
        self._denied = False  # the last word of the broker on a message of ours
        self._deaf = False  # it refused the subscription to acknowledgements
        self._bell = os.eventfd(0, os.EFD_NONBLOCK | os.EFD_CLOEXEC)
        weakref.finalize(self, os.close, self._bell).atexit = False
        desk.bells.append(self._ring)

    def send(self, topic: str, payload: str, retain: bool = False) -> None:
        """Publish on any topic, without the outbox: it is lost with the connection."""
        self._casual.append((topic, payload, retain))
        self._ring()

    def subscribe(self, topic_filter: str, callback: OnMessage) -> None:
        self._subscriptions.append((topic_filter, callback))
        self._ring()

    def on_connect(self, callback: Callable[[], None]) -> None:
        self._on_connect.append(callback)

    def work(self) -> None:
        """One connection, from the attempt to its end."""
        began_s = time.monotonic()
        try:
            client = connected_client(self._broker, self._client_id, self._prepare, 0 if self._visiting else SESSION_S)
            try:
                self._serve(client)
            finally:
                drop(client)
        except BrokerError as error:
            self._report(error.finding)
            if not self._failures:
                log.warning("MQTT: %s", error)
            self._failures = 1 if time.monotonic() - began_s > STEADY_S else self._failures + 1
            self._pause()

    def _pause(self) -> None:
        pause_s = RECONNECT_S[min(self._failures, len(RECONNECT_S)) - 1]
        self._desk.closing.wait(min(pause_s, RECONNECT_IN_ALARM_S))
        self._desk.wait(lambda rules: rules.alarms.current, max(pause_s - RECONNECT_IN_ALARM_S, 0))

    def _report(self, finding: Finding) -> None:
        with self._desk.open() as (rules, now):
            rules.channel_checked("broker", finding, now)

    def _prepare(self, client: Client) -> None:
        if not self._visiting:
            client.will_set(self._root + "status", "offline", qos=1, retain=True)
        client.on_message = lambda _client, _data, message: self._received(message)
        client.on_publish = lambda _client, _data, mid, verdict, _properties: self._confirmed(mid, verdict)

    def _greet(self, client: Client) -> None:
        self._in_flight.clear()
        self._casual.clear()
        self._denied = self._deaf = False
        topics = [self._root + "acknowledge", self._root + "resolve"]
        if client.protocol is MQTTProtocolVersion.MQTTv5:
            _, mid = client.subscribe([(topic, SubscribeOptions(qos=1, retainAsPublished=True)) for topic in topics])
        else:
            _, mid = client.subscribe([(topic, 1) for topic in topics])

        def subscribed(_client: Client, _data: object, answered: int, verdicts: list[ReasonCode], _: object) -> None:
            if answered == mid:
                self._deaf = verdicts[0].is_failure
                self._report_permissions()

        client.on_subscribe = subscribed
        if not self._visiting:
            self._publish(client, self._root + "status", "online", True)
            with self._desk.open() as (rules, now):
                rules.broker_connected(now)
        for callback in self._on_connect:
            self.callbacks.send(callback)

    def _serve(self, client: Client) -> None:
        self._greet(client)
        subscribed = 0
        while not self._desk.closing.is_set():
            for topic_filter, _ in self._subscriptions[subscribed:]:
                subscribed += 1
                with _never_fatal(topic_filter):
                    client.subscribe(topic_filter, qos=0)  # so that the broker hoards nothing for us
            self._send_due(client)
            self._wait(client)
            if client.loop(0) != MQTTErrorCode.MQTT_ERR_SUCCESS:
                raise BrokerError("unreachable", "the connection was lost; does another box use the same box_id?")
            if any(time.monotonic() - since_s > CONFIRM_S for _, since_s in self._in_flight.values()):
                raise BrokerError("unreachable", "the broker confirms no messages; restart it")
        self._send_due(client)
        if not self._visiting:
            self._publish(client, self._root + "status", "offline", True)
        deadline_s = time.monotonic() + 1
        while self._in_flight and time.monotonic() < deadline_s and not client.loop(POLL_S):
            pass
        if not self._in_flight:
            client.disconnect()

    def _ring(self) -> None:
        os.eventfd_write(self._bell, 1)

    def _wait(self, client: Client) -> None:
        """Until the broker or the desk has something new, or a message may have become due."""
        with self._desk.open() as (rules, _):
            waiting = self._casual or any(message.route == "mqtt" for message in rules.state.outbox)
        connection = client.socket()
        if connection is None or (isinstance(connection, SSLSocket) and connection.pending()):
            return
        writers = [connection.fileno()] if client.want_write() else []
        if (
            self._bell
            in select.select([connection.fileno(), self._bell], writers, [], POLL_S if waiting else IDLE_S)[0]
        ):
            os.eventfd_read(self._bell)

    def _send_due(self, client: Client) -> None:
        with self._desk.open() as (rules, now):
            due = rules.outbox.due(("mqtt",), now)
        for message in due:
            flying = any(message is other for other, _ in self._in_flight.values())
            if not flying and (message.purpose == "alert" or len(self._in_flight) < IN_FLIGHT):
                self._publish(client, self._root + message.to, message.body, message.retain, message)
        while self._casual and len(self._in_flight) < IN_FLIGHT:
            topic, payload, retain = self._casual.popleft()
            with _never_fatal(topic):
                self._publish(client, topic, payload, retain)

    def _publish(self, client: Client, topic: str, payload: str, retain: bool, message: Message | None = None) -> None:
        self._in_flight[client.publish(topic, payload, qos=1, retain=retain).mid] = (message, time.monotonic())

    def _confirmed(self, mid: int, verdict: ReasonCode) -> None:
        message, _ = self._in_flight.pop(mid, (None, 0))
        if message is None:
            return
        with self._desk.open() as (rules, now):
            if verdict.is_failure:
                rules.outbox.failed(message, now)
            else:
                rules.published(message, now)
            denied = any(waiting.route == "mqtt" and waiting.failures for waiting in rules.state.outbox)
        if denied != self._denied:
            self._denied = denied
            self._report_permissions()

    def _report_permissions(self) -> None:
        if self._denied or self._deaf:
            self._report(Finding("refused", f"the broker's access list must let the box use {self._root}#"))
        else:
            self._report(Finding(None, f"connected to {self._broker.host}:{self._broker.tcp_port}"))

    def _received(self, message: MQTTMessage) -> None:
        payload = bytes(message.payload)
        if message.topic in (self._root + "acknowledge", self._root + "resolve") and not message.retain:
            alarm_id, who = parse_command(payload)
            with self._desk.open() as (rules, now):
                act = rules.alarms.resolve if message.topic.endswith("/resolve") else rules.alarms.acknowledge
                act(alarm_id, who, now)
        for topic_filter, callback in self._subscriptions:
            if topic_matches_sub(topic_filter, message.topic):
                self.callbacks.send(partial(callback, message.topic, payload, message.retain))
