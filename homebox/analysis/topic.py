"""A topic is one family of detectors' part in the analysis of a file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar, runtime_checkable

from homebox.entries import Entry
from homebox.motion.frames import Detector, Frames
from homebox.motion.models import SHIPPED_MODELS
from homebox.samples import Block

Event = TypeVar("Event")
Findings = dict[str, Any]


@dataclass(frozen=True)
class Options:
    exercise: str | None = None
    tremor: bool = False
    night: bool = False
    spo2_curve: tuple[float, ...] | None = None
    models: Path = SHIPPED_MODELS


class Listener(Protocol):
    def feed(self, block: Block, frames: Frames) -> None:
        """The same stretch twice: as recorded, and on the motion grid. Either may be empty."""

    def interrupt(self) -> None:
        """The recording ends, or goes on after a long hole: close what is open and start afresh."""


class Topic(Listener, Protocol):
    def findings(self) -> Findings:
        """This topic's keys of `homebox analyze --json`. Sentences under `messages` are joined across topics."""


class MotionTopic(Generic[Event]):
    """The topic of one motion detector."""

    def __init__(self, new_detector: Callable[[], Detector[Event]], report: Callable[[list[Event]], Findings]) -> None:
        self._new_detector, self._report = new_detector, report
        self._detector: Detector[Event] | None = None
        self.events: list[Event] = []

    def feed(self, block: Block, frames: Frames) -> None:
        if len(frames):
            self._detector = self._detector or self._new_detector()
            self.events += self._detector.feed(frames)

    def interrupt(self) -> None:
        if self._detector is not None:
            self.events += self._detector.finish()
        self._detector = None

    def findings(self) -> Findings:
        return self._report(self.events)


class EntryTopic(Listener, Protocol):
    """A family's part in `homebox import`, from its optional `diary_topics(channels, settings, start_epoch_s)`."""

    def take_entries(self) -> list[Entry]:
        """Those finished since the last call. A time `t` of the recording is `start_epoch_s + t`."""


@runtime_checkable
class SpansHoles(Protocol):
    """An `EntryTopic` whose entries, such as a night, go on across a long hole."""

    def close(self) -> list[str]:
        """The recording is over: finish them. Returns what the user should be told."""


class MotionEntries(Generic[Event]):
    """The entries of one motion detector. `convert` gets the new events, and whether the signal ends with them."""

    def __init__(
        self, new_detector: Callable[[], Detector[Event]], convert: Callable[[list[Event], bool], Sequence[Entry]]
    ) -> None:
        self._topic = MotionTopic(new_detector, lambda events: {})
        self._convert = convert
        self._entries: list[Entry] = []

    def feed(self, block: Block, frames: Frames) -> None:
        self._topic.feed(block, frames)
        self._collect(ended=False)

    def interrupt(self) -> None:
        self._topic.interrupt()
        self._collect(ended=True)

    def take_entries(self) -> list[Entry]:
        entries, self._entries = self._entries, []
        return entries

    def _collect(self, ended: bool) -> None:
        events, self._topic.events = self._topic.events, []
        self._entries += self._convert(events, ended)
