"""The whole settings file."""

from datetime import tzinfo
from pathlib import Path
from typing import Literal
from zoneinfo import ZoneInfo

import tzlocal
from pydantic import Field, field_validator

from homebox.settings.care import Alarm, Contact, Modem, Mqtt
from homebox.settings.coach import Coach, Day, Reminder
from homebox.settings.room import Panel, Voice
from homebox.settings.section import Section
from homebox.settings.sources import Garment
from homebox.settings.tv import Tv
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

    @property
    def zone(self) -> tzinfo:
        return ZoneInfo(self.time_zone) if self.time_zone else tzlocal.get_localzone()
