"""What every reader of files returns, and what it may be told."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime

from homebox.errors import HomeboxError
from homebox.samples import Block

BLOCK_ROWS = 10_000
MOST_NOTES = 50


class RecordingError(HomeboxError):
    """A file cannot be read. `open_recording` puts its name before the message."""


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file may leave open. None leaves it to the file."""

    site: str | None = None  # where a phone or a lone sensor was worn
    up: str | None = None  # its axis that points up when she stands, a key of `gravity.TURNS`
    unit: str | None = None  # of acceleration, a key of `gravity.UNITS`
    range_g: int | None = None  # of a garment that wrote counts
    time_unit: str | None = None  # a key of `times.TIME_UNITS`
    year: int | None = None  # of an SD card's first file


@dataclass
class Reading:
    """What a reader learns on its way through a file."""

    progress: float = 0.0  # 0 to 1
    notes: dict[str, str] = field(default_factory=dict)

    def note(self, text: str, about: str = "") -> None:
        """A later note `about` the same thing replaces the earlier one."""
        key = about or text
        if key in self.notes or len(self.notes) < MOST_NOTES:
            self.notes[key] = text
        else:
            self.notes["more"] = "further notes are left out"

    def adopt(self, other: "Reading", prefix: str) -> None:
        for key, text in other.notes.items():
            self.note(prefix + text, prefix + key)


@dataclass(frozen=True)
class Pause:
    """The recording's own clock stood still."""

    at_s: float
    duration_s: float


@dataclass(frozen=True)
class Recording:
    channels: tuple[str, ...]
    blocks: Callable[[], Iterator[Block]]  # each call reads from the start; may raise `RecordingError` on the way
    reading: Reading
    start: datetime | None = None  # the wall clock at t = 0; without a zone where the file gives local time
    pauses: tuple[Pause, ...] = ()

    @property
    def progress(self) -> float:
        return self.reading.progress

    @property
    def notes(self) -> list[str]:
        """What was assumed or skipped. Complete once the blocks have been read."""
        return list(self.reading.notes.values())
