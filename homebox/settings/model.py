"""The whole settings file."""

from datetime import tzinfo
from pathlib import Path
from typing import Literal, Self
from zoneinfo import ZoneInfo

import tzlocal
from pydantic import Field, field_validator, model_validator

from homebox.settings.care import Alarm, Contact, Modem, Mqtt
from homebox.settings.coach import Coach, Day, Reminder
from homebox.settings.parkinson import Parkinson
from homebox.settings.room import Panel, Voice
from homebox.settings.section import Section
from homebox.settings.sources import BluetoothSensor, Garment, Phone
from homebox.settings.tv import Tv
from homebox.settings.vitals import Vitals
from homebox.settings.web import Web
from homebox.texts import Language


class Person(Section):
    name: str = Field(min_length=1, max_length=80)
    address: str = Field(default="", max_length=200)
    birth_year: int | None = Field(default=None, ge=1900, le=2100)
    sex: Literal["female", "male"] = "female"
    weight_kg: float = Field(default=70, ge=25, le=300)
    height_cm: float = Field(default=165, ge=100, le=230)


class Settings(Section):
    box_id: str = "homebox"
    data_dir: Path = Path("data")  # absolute once loaded
    language: Language = "en"
    time_zone: str | None = None  # the system's by default
    person: Person
    garments: tuple[Garment, ...] = ()
    phones: tuple[Phone, ...] = ()
    bluetooth: tuple[BluetoothSensor, ...] = ()
    alarm: Alarm = Field(default_factory=Alarm)
    contacts: tuple[Contact, ...] = ()
    mqtt: Mqtt | None = None
    modem: Modem | None = None
    tv: Tv = Field(default_factory=Tv)
    voice: Voice = Field(default_factory=Voice)
    panel: Panel = Field(default_factory=Panel)
    coach: Coach = Field(default_factory=Coach)
    reminders: tuple[Reminder, ...] = ()
    day: Day = Field(default_factory=Day)
    parkinson: Parkinson = Field(default_factory=Parkinson)
    vitals: Vitals = Field(default_factory=Vitals)
    web: Web = Field(default_factory=Web)

    @field_validator("box_id")
    @classmethod
    def _fits_in_a_topic(cls, box_id: str) -> str:
        if not 0 < len(box_id) <= 64 or not all(c.isascii() and (c.isalnum() or c in "-_.") for c in box_id):
            raise ValueError("should be 1 to 64 letters, digits, dots, '-' or '_'")
        return box_id

    @field_validator("time_zone")
    @classmethod
    def _is_a_zone(cls, name: str | None) -> str | None:
        try:
            return ZoneInfo(name).key if name else None
        except (KeyError, ValueError, OSError):
            raise ValueError('should be a time zone such as "Europe/Berlin"') from None

    @field_validator("garments")
    @classmethod
    def _ports_differ(cls, garments: tuple[Garment, ...]) -> tuple[Garment, ...]:
        if len({garment.port for garment in garments}) < len(garments):
            raise ValueError("should each have a port of their own")
        return garments

    @field_validator("phones")
    @classmethod
    def _phones_differ(cls, phones: tuple[Phone, ...]) -> tuple[Phone, ...]:
        if min(len({p.token or p.topic for p in phones}), len({p.site for p in phones})) < len(phones):
            raise ValueError("should each have a site, and a token or topic, of their own")
        return phones

    @field_validator("bluetooth")
    @classmethod
    def _sensors_differ(cls, sensors: tuple[BluetoothSensor, ...]) -> tuple[BluetoothSensor, ...]:
        if min(len({s.address for s in sensors}), len({(s.kind, s.site) for s in sensors})) < len(sensors):
            raise ValueError("should each have an address of their own, and two of a kind need different sites")
        return sensors

    @model_validator(mode="after")
    def _phones_can_be_heard(self) -> Self:
        if not self.mqtt and any(phone.topic for phone in self.phones):
            raise ValueError("has a phone with a topic, so it needs [mqtt]")
        if self.web.enabled and any(phone.token and phone.port == self.web.port for phone in self.phones):
            raise ValueError("should give the phones another port than [web]")
        return self

    @property
    def zone(self) -> tzinfo:
        return ZoneInfo(self.time_zone) if self.time_zone else tzlocal.get_localzone()
