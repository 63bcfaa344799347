"""What the coach asks the appliance to do."""

from dataclasses import dataclass
from typing import Literal

from homebox.entries import Entry


@dataclass(frozen=True)
class Say:
    text: str
    kind: Literal["speech", "count"] = "speech"  # a count that cannot be said at once is dropped


@dataclass(frozen=True)
class Chime:
    pass


@dataclass(frozen=True)
class Hush:
    """Drop what the coach is saying or was about to say. An alarm's speech goes on."""


@dataclass(frozen=True)
class Metronome:
    per_min: float | None  # None: stop


@dataclass(frozen=True)
class Note:
    entry: Entry


@dataclass(frozen=True)
class TellCaregiver:
    key: str
    text: str
    urgent: bool = False  # she may need help now, whatever the hour


@dataclass(frozen=True)
class Upright:
    """What each sensor read, in g, while she held herself upright."""

    gravity: dict[str, tuple[float, float, float]]


Action = Say | Chime | Hush | Metronome | Note | TellCaregiver | Upright
