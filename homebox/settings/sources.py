"""Settings of the sensors."""

import re
from ipaddress import IPv4Address
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from homebox.settings.section import Port, Section

Site = Literal["RSR", "RSL", "UBS", "SHV", "ROS", "LOS", "RUS", "LUS", "ROA", "LOA", "RUA", "LUA", "FGS", "MFS"]
BluetoothKind = Literal["accelerometer", "heart_rate", "oximeter"]


class Garment(Section):
    kind: Literal["shirt", "trousers", "glove"] = "shirt"
    port: str = Field(default="/dev/ttyUSB0", min_length=1)
    range_g: Literal[2, 4, 8] = 8
    rate_hz: int = Field(default=20, ge=10, le=50)


class Phone(Section):
    """It runs Sensor Logger, and sends by HTTP with a `token` or to a `topic` on the broker of [mqtt]."""

    site: Site = "RSR"
    token: str | None = Field(default=None, repr=False)
    host: IPv4Address = IPv4Address("0.0.0.0")
    port: Port = 8081
    topic: str | None = None

    @field_validator("token")
    @classmethod
    def _fits_in_an_address(cls, token: str | None) -> str | None:
        if token and not re.fullmatch(r"[A-Za-z0-9_-]{16,128}", token):
            raise ValueError("should be 16 to 128 letters, digits, '-' or '_'")
        return token or None

    @field_validator("topic")
    @classmethod
    def _is_one_topic(cls, topic: str | None) -> str | None:
        if topic and not re.fullmatch(r"[^#+\x00-\x1f]{1,200}", topic):
            raise ValueError("should be the topic as the app has it, without # or +")
        return topic or None

    @model_validator(mode="after")
    def _has_one_way(self) -> Self:
        if bool(self.token) == bool(self.topic):
            raise ValueError("should have either a token (HTTP push) or a topic (MQTT)")
        return self


class BluetoothSensor(Section):
    kind: BluetoothKind = "heart_rate"
    address: str
    site: Site = "RSR"

    @field_validator("address")
    @classmethod
    def _is_an_address(cls, written: str) -> str:
        digits = re.sub(r"[:\s-]", "", written).upper()
        if not re.fullmatch(r"[0-9A-F]{12}", digits):
            raise ValueError("should be an address such as \"C0:00:00:00:00:01\", as 'homebox scan' shows it")
        return ":".join(re.findall("..", digits))
