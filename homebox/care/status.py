"""How things stand, for the caregiver's page and the command line."""

from dataclasses import dataclass

from homebox.entries.care import AlarmKind, AlarmState
from homebox.sensors import SourceStatus


@dataclass(frozen=True)
class Channel:
    ok: bool | None  # None: not known yet
    text: str  # for the caregiver, in the box's language
    advice: str = ""  # for the installer, in English: the cause and how to mend it


@dataclass(frozen=True)
class Finding:
    """What a driver says of its channel. `problem` is the end of a text's id, and None where all is well."""

    problem: str | None
    advice: str = ""


@dataclass(frozen=True)
class OpenAlarm:
    id: str
    kind: AlarmKind
    state: AlarmState
    test: bool
    epoch_s: float
    acknowledged_by: str
    words: str  # what she is being told
    published: bool  # the broker has it
    sent_to: tuple[str, ...]  # phone numbers whose SMS the network took
    delivered_to: tuple[str, ...]


@dataclass(frozen=True)
class OpenFault:
    key: str
    text: str
    epoch_s: float


@dataclass(frozen=True)
class Status:
    alarm: OpenAlarm | None
    faults: tuple[OpenFault, ...]
    modem: Channel | None  # None: not set up
    broker: Channel | None
    away_days_left: float | None  # None: at home
    self_test_epoch_s: float | None
    unsent: int
    sources: tuple[SourceStatus, ...] = ()
