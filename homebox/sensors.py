"""What a live source of samples offers, and how it reports its health."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Protocol

from homebox.samples import Block


class Link(StrEnum):
    STARTING = "starting"
    OK = "ok"
    SILENT = "silent"  # asleep, out of range or switched off: the box cannot tell which
    UNPLUGGED = "unplugged"  # the receiver, adapter or port is missing


class Battery(StrEnum):
    UNKNOWN = "unknown"
    FULL = "full"
    FAIR = "fair"
    LOW = "low"
    EMPTY = "empty"


class Health(StrEnum):
    UNKNOWN = "unknown"
    OK = "ok"
    DEAD = "dead"


@dataclass(frozen=True)
class SourceStatus:
    name: str  # unique within the box
    kind: str  # shirt, trousers, glove, phone, accelerometer, heart_rate, oximeter or replay
    link: Link
    battery: Battery = Battery.UNKNOWN
    sensors: dict[str, Health] = field(default_factory=dict)
    detail: str = ""  # the cause of a bad link, for the installer


class Source(Protocol):
    """Reads on a thread of its own and reconnects by itself. Blocks are stamped with `time.monotonic()`."""

    @property
    def name(self) -> str: ...

    @property
    def channels(self) -> tuple[str, ...]:
        """The sites and scalar channels that it may deliver."""

    @property
    def patience_s(self) -> float:
        """How late a sample may ordinarily arrive. After that, it counts as unknown."""

    def start(self, deliver: Callable[[Block], None]) -> None: ...

    def stop(self) -> None: ...

    def status(self) -> SourceStatus: ...
