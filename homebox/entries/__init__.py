"""What is worth remembering. Decisions make entries; the diary stores them, and some go out by MQTT."""

from dataclasses import dataclass
from typing import ClassVar


@dataclass(frozen=True, kw_only=True)
class Entry:
    """Stored as JSON under its `KIND`. So that old diaries open, never rename a field, and give new ones a default."""

    KIND: ClassVar[str]
    epoch_s: float  # when it began
