"""Entries about alarms and faults."""

from dataclasses import dataclass
from typing import Literal

from homebox.entries import Entry

AlarmKind = Literal["fall", "help"]
AlarmState = Literal["pending", "raised", "acknowledged", "cancelled", "resolved"]


@dataclass(frozen=True, kw_only=True)
class AlarmStep(Entry):
    """One line in an alarm's history."""

    KIND = "alarm_step"
    alarm_id: str
    cause: AlarmKind
    state: AlarmState
    step: str  # the id of a text, which may use $who
    who: str = ""
    test: bool = False


@dataclass(frozen=True, kw_only=True)
class News(Entry):
    """A fault, its mending, or anything else that the caregiver was told."""

    KIND = "news"
    key: str
    text: str
    mended: bool = False
