"""What `Screen` and its drawing process tell each other. Of each kind of order, only the latest counts."""

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from homebox.cards import Card
from homebox.overlay.posing import Film, Vector

HEARTBEAT_S = 1.0
HUNG_AFTER_S = 15.0  # long enough for a Pi to open its screen while it boots


@dataclass(frozen=True)
class Setup:
    words: dict[str, str]
    source: str | None
    capture_sound: str | None
    folder: Path
    fullscreen: bool
    headless: bool
    devices: Path


@dataclass(frozen=True)
class Show:
    card: Card | None


@dataclass(frozen=True)
class Accelerations:
    by_site: dict[str, Vector]


@dataclass(frozen=True)
class Upright:
    by_site: dict[str, Vector]


@dataclass(frozen=True)
class Duck:
    ducked: bool


@dataclass(frozen=True)
class Tuning:
    """Her choices. They are reported when they change, and given back to the next drawing process."""

    channel: int = 0
    volume: int = 100
    muted: bool = False


@dataclass(frozen=True)
class SavePicture:
    number: int
    path: Path


Order = Film | Show | Accelerations | Upright | Duck | Tuning | SavePicture


class Input(Enum):
    """From the keyboard, the remote or the window."""

    BUTTON_DOWN = auto()
    BUTTON_UP = auto()
    OK = auto()
    BACK = auto()
    LEFT = auto()
    RIGHT = auto()
    NEXT_CHANNEL = auto()
    PREVIOUS_CHANNEL = auto()
    LOUDER = auto()
    QUIETER = auto()
    MUTE = auto()
    CLOSE = auto()


@dataclass(frozen=True)
class Heartbeat:
    problem: str | None


@dataclass(frozen=True)
class PictureSaved:
    number: int
    saved: bool


Report = Input | Tuning | Heartbeat | PictureSaved
