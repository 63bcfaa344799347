"""Settings of the alarm and of the ways to the caregiver."""

from pydantic import Field

from homebox.settings.section import Port, Section


class Alarm(Section):
    countdown_s: float = Field(default=30, ge=5, le=120)
    escalate_after_s: float = Field(default=120, gt=0, le=1800)


class Contact(Section):
    name: str = Field(min_length=1, max_length=80)
    phone: str


class Mqtt(Section):
    host: str = Field(default="localhost", min_length=1)
    port: Port = 1883


class Modem(Section):
    port: str = Field(default="/dev/ttyUSB2", min_length=1)
