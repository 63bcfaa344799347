"""What every reader of files returns, and what it may be told."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime

from homebox.errors import HomeboxError
from homebox.samples import Block

BLOCK_ROWS = 10_000


class RecordingError(HomeboxError):
    """A file cannot be read. `open_recording` puts its name before the message."""


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file may leave open."""

    site: str | None = None  # where a phone or a lone sensor was worn


@dataclass
class Reading:
    """What a reader learns on its way through a file."""

    progress: float = 0.0  # 0 to 1
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Recording:
    channels: tuple[str, ...]
    blocks: Callable[[], Iterator[Block]]  # each call reads from the start; may raise `RecordingError` on the way
    reading: Reading
    start: datetime | None = None  # the wall clock at t = 0; without a zone where the file gives local time

    @property
    def progress(self) -> float:
        return self.reading.progress

    @property
    def notes(self) -> list[str]:
        """What was assumed or skipped. Complete once the blocks have been read."""
        return self.reading.notes
