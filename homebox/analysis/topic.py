"""A topic is one family of detectors' part in the analysis of a file."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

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
    models: Path = SHIPPED_MODELS


class Topic(Protocol):
    def feed(self, block: Block, frames: Frames) -> None:
        """The same stretch twice: as recorded, and on the motion grid. Either may be empty."""

    def interrupt(self) -> None:
        """The recording ends, or goes on after a long hole: close what is open and start afresh."""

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
