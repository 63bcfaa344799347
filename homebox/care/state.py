"""All that must outlive a kill. It is stored as JSON: never rename a field, and give new ones a default.

Times that end in `_s` are on the box's running clock, which `store` carries across restarts and which never jumps.
`epoch_s` is the wall clock, and is only ever shown.
"""

import secrets
from dataclasses import dataclass, field
from typing import Literal

from homebox.entries.care import AlarmKind, AlarmState, AlarmStep, News

Route = Literal["sms", "call", "mqtt"]
# In the order of urgency. An alert asks for help; an update says how that alarm went on, or is urgent news.
Purpose = Literal["alert", "update", "news", "data"]

LONGEST_HISTORY = 300


def new_id() -> str:
    """Short enough to type into an SMS."""
    return secrets.token_hex(4)


@dataclass
class Alarm:
    id: str
    kind: AlarmKind
    state: AlarmState
    epoch_s: float
    since_s: float  # in this state
    due_s: float  # the end of the countdown, of a contact's turn, or of the wait for the helper's word
    test: bool = False
    turn: int = 0  # counts on through the rounds
    call_due_s: float | None = None
    got_up: bool = False
    reminded: bool = False
    published: bool = False  # the broker has it
    acknowledged_by: str = ""
    # Phone numbers, by how far the alarm has got to them.
    alerted: list[str] = field(default_factory=list)  # put in the outbox
    asked: list[str] = field(default_factory=list)  # handed to the modem, so a reply may be an answer
    sent: list[str] = field(default_factory=list)  # taken by the network
    told: list[str] = field(default_factory=list)  # on their phone
    declined: list[str] = field(default_factory=list)
    queried: list[str] = field(default_factory=list)  # asked in this turn what their reply meant


@dataclass
class Message:
    route: Route
    purpose: Purpose
    to: str  # a phone number, or a topic under the box's own
    body: str = ""
    subject: str = ""  # an alarm's id or a fault's key
    retain: bool = False
    revision: int = 0  # the first to hold it
    due_s: float = 0.0
    failures: int = 0
    references: list[int] = field(default_factory=list)  # of an SMS's parts that await their delivery report


@dataclass
class Fault:
    text: str
    epoch_s: float
    since_s: float
    told: bool = False
    gone_s: float | None = None


@dataclass
class Telling:
    """How often a subject has been news lately."""

    last_s: float
    count: int = 1
    text: str = ""


@dataclass
class State:
    version: Literal[1] = 1
    revision: int = 0
    # When it was saved: on the running clock, and on the monotonic clock of which boot.
    running_s: float = 0.0
    monotonic_s: float = 0.0
    boot: str = ""
    has_run: bool = False
    stopped_cleanly: bool = False

    alarms: list[Alarm] = field(default_factory=list)  # the open ones; the last is the one that counts
    last_alarm_payload: str = ""
    worried: bool = False  # the coach is asking whether she is well
    outbox: list[Message] = field(default_factory=list)
    awaiting_report: list[Message] = field(default_factory=list)
    unrecorded: list[AlarmStep | News] = field(default_factory=list)  # not yet in the diary

    faults: dict[str, Fault] = field(default_factory=dict)
    tellings: dict[str, Telling] = field(default_factory=dict)
    crashes_s: list[float] = field(default_factory=list)
    unworn_s: float = 0.0
    away_until_s: float | None = None
    left_home: bool = False
    self_test_s: float | None = None
    self_test_epoch_s: float | None = None
    self_test_sms_s: float = 0.0

    def changed(self) -> None:
        """Ask for a save."""
        self.revision += 1

    def note(self, entry: AlarmStep | News) -> None:
        self.unrecorded.append(entry)
        del self.unrecorded[:-LONGEST_HISTORY]
        self.changed()
