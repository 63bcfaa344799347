"""What is known of each box, from its messages. Any of them may be malformed, or come from a box in bad hands."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Annotated

from pydantic import AfterValidator, AwareDatetime, BaseModel, Field, StrictBool, ValidationError

from homebox.care.faults import tidy
from homebox.care.now_topic import HEARTBEAT_S
from homebox.entries.care import AlarmState

TOPICS = ("alarm", "status", "fault", "now")
SILENT_AFTER_S = 3 * HEARTBEAT_S
LONGEST_TEXT = 300


def plain(text: str) -> str:
    """One line without control characters or direction marks, which a terminal would obey."""
    return tidy("".join(c if c.isprintable() else " " for c in text[:LONGEST_TEXT]), LONGEST_TEXT)


Text = Annotated[str, AfterValidator(plain)]


class Alarm(BaseModel):
    id: str = Field(pattern=r"^[0-9A-Za-z_-]{1,64}$")
    state: AlarmState
    kind: Text = "alarm"
    time: AwareDatetime | None = None
    test: StrictBool = False
    name: Text = ""
    address: Text = ""
    acknowledged_by: Text | None = None


class _Fault(BaseModel):
    text: Text


class _Faults(BaseModel):
    faults: list[_Fault]


class _Now(BaseModel):
    name: Text = ""
    watching: StrictBool
    time: AwareDatetime


class Condition(IntEnum):
    """The most urgent first."""

    ALARM = 0
    UNREADABLE = 1  # its alarm topic, where anything may be an alarm
    PENDING = 2
    ACKNOWLEDGED = 3
    TEST = 4
    SILENT = 5
    FAULT = 6
    UNWATCHED = 7
    OK = 8


OPEN = {"raised": Condition.ALARM, "pending": Condition.PENDING, "acknowledged": Condition.ACKNOWLEDGED}


@dataclass
class Box:
    id: str
    name: str = ""
    online: bool = False
    watching: bool | None = None
    heard_epoch_s: float | None = None
    alarm: Alarm | None = None  # the last one, open or not
    faults: list[str] = field(default_factory=list)
    unreadable: set[str] = field(default_factory=set)

    @property
    def open_alarm(self) -> Alarm | None:
        return self.alarm if self.alarm and self.alarm.state in OPEN else None

    def silent(self, epoch_s: float) -> bool:
        return not self.online or (self.heard_epoch_s is not None and epoch_s - self.heard_epoch_s > SILENT_AFTER_S)

    def condition(self, epoch_s: float) -> Condition:
        present = {
            Condition.UNREADABLE: "alarm" in self.unreadable,
            Condition.SILENT: self.silent(epoch_s),
            Condition.FAULT: bool(self.faults or self.unreadable),
            Condition.UNWATCHED: self.watching is False,
        }
        if alarm := self.open_alarm:
            present[Condition.TEST if alarm.test else OPEN[alarm.state]] = True
        return min((condition for condition, holds in present.items() if holds), default=Condition.OK)


class Fleet:
    def __init__(self, expected: Iterable[str] = ()) -> None:
        """An `expected` box is listed, as silent, even if the broker has never heard of it."""
        self.boxes = {box_id: Box(box_id) for box_id in expected}

    def hear(self, topic: str, payload: bytes, retained: bool, epoch_s: float) -> None:
        _, box_id, subtopic = topic.split("/")
        box = self.boxes.setdefault(box_id, Box(box_id))
        try:
            _read(box, subtopic, payload, None if retained else epoch_s)
            box.unreadable.discard(subtopic)
        except ValidationError:  # what was known before stays, so that rubbish closes no alarm
            box.unreadable.add(subtopic)

    def forget_who_is_online(self) -> None:
        """For a new connection: a broker that has lost its memory will not say who has gone."""
        for box in self.boxes.values():
            box.online = False

    def by_urgency(self, epoch_s: float) -> list[Box]:
        def rank(box: Box) -> tuple[Condition, float, str]:
            alarm = box.open_alarm
            return box.condition(epoch_s), alarm.time.timestamp() if alarm and alarm.time else -math.inf, box.id

        return sorted(self.boxes.values(), key=rank)


def _read(box: Box, subtopic: str, payload: bytes, arrived_epoch_s: float | None) -> None:
    if subtopic == "status":
        box.online = payload == b"online"
    elif subtopic == "alarm":
        box.alarm = Alarm.model_validate_json(payload)
        box.name = box.alarm.name or box.name
    elif subtopic == "fault":
        box.faults = [fault.text for fault in _Faults.model_validate_json(payload).faults]
    elif subtopic == "now":
        now = _Now.model_validate_json(payload)
        box.name, box.watching = now.name or box.name, now.watching
        box.heard_epoch_s = arrived_epoch_s or now.time.timestamp()  # our clock, where we can: the box's may be wrong
