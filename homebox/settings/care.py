"""Settings of the alarm and of the ways to the caregiver."""

import re
from datetime import time
from pathlib import Path
from typing import Self

from pydantic import Field, field_validator, model_validator

from homebox.settings.section import ClockTime, Port, Section


class Alarm(Section):
    countdown_s: float = Field(default=30, ge=5, le=120)
    escalate_after_s: float = Field(default=120, ge=1, le=1800)
    unworn_after_h: float = Field(default=4, ge=0.5, le=12)  # of daytime
    night_from: ClockTime = time(21, 0)
    night_until: ClockTime = time(8, 0)
    self_test_sms_days: int = Field(default=7, ge=0, le=31)  # 0: never

    @model_validator(mode="after")
    def _leaves_a_day(self) -> Self:
        if sum(self.is_night(time(hour)) for hour in range(24)) > 16:
            raise ValueError("should have a night of at most 16 hours, from night_from to night_until")
        return self

    def is_night(self, moment: time) -> bool:
        if self.night_from <= self.night_until:
            return self.night_from <= moment < self.night_until
        return not self.night_until <= moment < self.night_from


class Contact(Section):
    name: str = Field(min_length=1, max_length=80)
    phone: str  # E.164 once loaded

    @field_validator("phone")
    @classmethod
    def _can_be_dialled(cls, written: str) -> str:
        import phonenumbers

        # Address books wrap a copied number in invisible direction marks.
        phone = re.sub(r"^00", "+", re.sub(r"[\u200e\u200f\u202a-\u202e\u2066-\u2069]", "", written).strip())
        if not re.fullmatch(r"\(?\+[0-9\s()./\u2010-\u2015-]+", phone):
            raise ValueError('should be a phone number with its country code, such as "+447700900123"')
        try:
            number = phonenumbers.parse(phone)
        except phonenumbers.NumberParseException:
            raise ValueError("should start with a country code that exists, and go on with a number") from None
        # Possible, not valid: the library's list of ranges in use ages, and a real number must never be refused.
        if phonenumbers.is_possible_number_with_reason(number) != phonenumbers.ValidationResult.IS_POSSIBLE:
            raise ValueError("has too few or too many digits for its country")
        return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)


class Mqtt(Section):
    host: str = Field(default="localhost", min_length=1)
    port: Port | None = None
    tls: bool = False
    ca_file: Path | None = None  # the system's certificates by default
    username: str | None = None
    password: str | None = Field(default=None, repr=False)
    home_assistant: bool = True  # discovery

    @field_validator("host")
    @classmethod
    def _is_no_address_of_a_page(cls, host: str) -> str:
        if re.search(r"[/\s]", host) or host.count(":") == 1:
            raise ValueError('should be a bare name such as "broker.example.org"; the port has its own key')
        return host

    @field_validator("ca_file")
    @classmethod
    def _is_absolute(cls, path: Path | None) -> Path | None:
        if path and not path.is_absolute():
            raise ValueError('should be a full path such as "/etc/homebox/ca.crt"')
        return path

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.ca_file and not self.tls:
            raise ValueError("has a ca_file, so it needs tls = true")
        if self.password and not self.username:
            raise ValueError("has a password, so it needs a username")
        return self

    @property
    def tcp_port(self) -> int:
        return self.port or (8883 if self.tls else 1883)


class Modem(Section):
    port: str = Field(default="/dev/ttyUSB2", min_length=1)
    baud: int = Field(default=115200, ge=1200, le=921600)
    pin: str | None = Field(default=None, repr=False)

    @field_validator("pin")
    @classmethod
    def _is_a_pin(cls, pin: str | None) -> str | None:
        if pin and not re.fullmatch(r"[0-9]{4,8}", pin):
            raise ValueError("should be 4 to 8 digits")
        return pin or None
