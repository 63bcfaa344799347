"""What a physiotherapist prescribes. `docs/physiotherapist.md` explains the file."""

from collections.abc import Collection
from datetime import date, datetime, time
from difflib import get_close_matches
from typing import Any, Literal, Self, get_args

from pydantic import Field, ValidationInfo, field_validator, model_validator

from homebox.coach.movements import MOVEMENTS
from homebox.entries.training import CheckName
from homebox.settings.section import ClockTime, Section

SHIPPED = ("seated", "standing", "fit")
Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)
_DAY_NAMES = (
    ("monday", "montag"),
    ("tuesday", "dienstag"),
    ("wednesday", "mittwoch"),
    ("thursday", "donnerstag"),
    ("friday", "freitag"),
    ("saturday", "samstag", "sonnabend"),
    ("sunday", "sonntag"),
)
MOST_REPS = 100
MOST_SECONDS = 600


def _one_of(names: Collection[str], typed: Any) -> str:
    name = "_".join(str(typed).lower().replace("-", " ").split())
    if name in names:
        return name
    close = get_close_matches(name, names, n=1)
    advice = f"did you mean '{close[0]}'?" if close else f"choose from {', '.join(names)}"
    raise ValueError(f"is '{typed}', which the box does not know; {advice}")


def _weekday(typed: Any) -> Weekday:
    start = str(typed).strip().rstrip(".").lower()
    for day, names in zip(WEEKDAYS, _DAY_NAMES, strict=True):
        if len(start) >= 2 and any(name.startswith(start) for name in names):
            return day
    raise ValueError(f"has '{typed}', which is none of {', '.join(WEEKDAYS)}")


class Prescription(Section):
    """One exercise. Its *amount* is the repetitions or the seconds of a set."""

    exercise: str
    sets: int = Field(default=1, ge=1, le=10)
    reps: int | None = Field(default=None, ge=1, le=MOST_REPS)
    seconds: int | None = Field(default=None, ge=3, le=MOST_SECONDS)
    at_least: int | None = Field(default=None, ge=1)
    at_most: int | None = Field(default=None, ge=1)
    pace_s: float | None = Field(default=None, ge=0.4, le=12)
    range_deg: float | None = Field(default=None, ge=10, le=180)
    instruction: str = Field(default="", max_length=160)

    @field_validator("exercise", mode="before")
    @classmethod
    def _is_known(cls, typed: Any) -> str:
        return _one_of(MOVEMENTS, typed)

    @field_validator("sets", "reps", "seconds", "at_least", "at_most", "pace_s", "range_deg", mode="before")
    @classmethod
    def _is_no_switch(cls, typed: Any) -> Any:
        if isinstance(typed, bool):
            raise ValueError("should be a number")
        return typed

    @field_validator("at_least", "at_most")
    @classmethod
    def _encloses_the_start(cls, limit: int, info: ValidationInfo) -> int:
        start = info.data.get("reps") or info.data.get("seconds") or limit
        most = MOST_REPS if info.data.get("reps") else MOST_SECONDS
        if info.field_name == "at_least" and limit > start:
            raise ValueError(f"should not be above the {start} that she starts with")
        if info.field_name == "at_most" and not start <= limit <= most:
            raise ValueError(f"should be between the {start} that she starts with and {most}")
        return limit

    @model_validator(mode="after")
    def _has_one_amount(self) -> Self:
        if (self.reps is None) == (self.seconds is None):
            raise ValueError("should have either 'reps' or 'seconds'")
        return self

    @property
    def start(self) -> int:
        return self.reps or self.seconds or 0

    @property
    def key(self) -> str:
        """Progress is kept under this, so a newly prescribed amount starts afresh."""
        return f"{self.exercise} {self.start}{'x' if self.reps else 's'}"

    @property
    def period_s(self) -> float:
        return self.pace_s or MOVEMENTS[self.exercise].pace_s

    def within_limits(self, amount: int) -> int:
        return min(max(amount, self.at_least or self.start), self.at_most or self.start)


class Check(Section):
    check: CheckName
    every_days: int = Field(default=28, ge=7, le=365)

    @field_validator("check", mode="before")
    @classmethod
    def _is_known(cls, typed: Any) -> str:
        return _one_of(get_args(CheckName), typed)


class Programme(Section):
    version: Literal[1] = 1
    name: str = Field(min_length=1, max_length=60)
    seated: bool = False
    days: tuple[Weekday, ...] = ("mon", "wed", "fri")
    times: tuple[ClockTime, ...] = (time(10, 0),)
    rest_s: int = Field(default=30, ge=5, le=300)
    warm_up: tuple[Prescription, ...] = ()
    exercises: tuple[Prescription, ...]
    checks: tuple[Check, ...] = ()

    @field_validator("days", mode="before")
    @classmethod
    def _in_either_language(cls, typed: Any) -> Any:
        return [_weekday(day) for day in typed] if isinstance(typed, list | tuple) else typed

    @field_validator("exercises")
    @classmethod
    def _are_some(cls, exercises: tuple[Prescription, ...]) -> tuple[Prescription, ...]:
        if not exercises:
            raise ValueError("should hold at least one exercise")
        return exercises

    def slots(self, day: date) -> list[datetime]:
        """The prescribed local times on that day."""
        prescribed = WEEKDAYS[day.weekday()] in self.days
        return [datetime.combine(day, at) for at in sorted(set(self.times))] if prescribed else []
