"""Connects to the broker, or says plainly why that fails."""

import socket
import ssl
import time
from collections.abc import Callable

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion, MQTTErrorCode, MQTTProtocolVersion
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from homebox.care.status import Finding
from homebox.errors import HomeboxError
from homebox.settings.care import Mqtt

KEEPALIVE_S = 30
CONNECT_S = 10.0


class BrokerError(HomeboxError):
    def __init__(self, problem: str, advice: str) -> None:
        super().__init__(advice)
        self.finding = Finding(problem, advice)


def connected_client(
    broker: Mqtt, client_id: str, prepare: Callable[[Client], None] = lambda _: None, session_s: int = 0
) -> Client:
    """A client that the broker has accepted. `prepare` sets its will and callbacks; the caller runs its loop.

    It speaks MQTT 5, which alone tells a retained message from a live one in every case, or else 3.1.1. With
    `session_s`, an MQTT 5 broker keeps messages for so long while the client is away.
    """
    where = f"{broker.host}:{broker.tcp_port}"
    for protocol in (MQTTProtocolVersion.MQTTv5, MQTTProtocolVersion.MQTTv311):
        client = Client(CallbackAPIVersion.VERSION2, client_id, protocol=protocol, reconnect_on_failure=False)
        client.username_pw_set(broker.username, broker.password)
        prepare(client)
        try:
            verdict = _connect(client, broker, session_s)
        except ssl.SSLCertVerificationError as error:
            advice = f"the certificate of {where} is not trusted ({error.verify_message}); check ca_file and the clock"
            raise BrokerError("certificate", advice) from error
        except (OSError, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or error
            advice = f"cannot connect to {where} ({cause}); check host, port and tls under [mqtt], and the network"
            raise BrokerError("unreachable", advice) from error
        if verdict is not None and not verdict.is_failure:
            return client
        drop(client)
        if verdict is not None and verdict != "Unsupported protocol version":
            raise BrokerError("refused", f"{where} refuses the box ({verdict}); check username and password")
    raise BrokerError("unreachable", f"{where} does not answer as a broker; check port and tls under [mqtt]")


def drop(client: Client) -> None:
    """End the connection without a goodbye, so that the broker sends the last will."""
    if isinstance(connection := client.socket(), socket.socket):
        connection.close()


def _connect(client: Client, broker: Mqtt, session_s: int) -> ReasonCode | None:
    """None where the broker hangs up or says nothing, which is how some older ones refuse MQTT 5."""
    if broker.tls:
        try:
            client.tls_set_context(ssl.create_default_context(cafile=broker.ca_file))
        except OSError as error:
            advice = f"{broker.ca_file} cannot be read as a PEM certificate ({error.strerror}); check ca_file"
            raise BrokerError("certificate", advice) from error
    verdicts: list[ReasonCode] = []
    client.on_connect = lambda _client, _data, _flags, verdict, _properties: verdicts.append(verdict)
    if client.protocol is MQTTProtocolVersion.MQTTv5:
        properties = Properties(PacketTypes.CONNECT)  # type: ignore[no-untyped-call]
        properties.SessionExpiryInterval = session_s
        client.connect(broker.host, broker.tcp_port, KEEPALIVE_S, clean_start=not session_s, properties=properties)
    else:
        client.connect(broker.host, broker.tcp_port, KEEPALIVE_S)
    deadline_s = time.monotonic() + CONNECT_S
    while not verdicts and time.monotonic() < deadline_s:
        if client.loop(0.2) != MQTTErrorCode.MQTT_ERR_SUCCESS:
            break
    return verdicts[0] if verdicts else None
