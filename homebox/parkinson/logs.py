"""Each use from frames to diary entries. The live box and `homebox import` share these."""

from collections.abc import Collection
from datetime import tzinfo
from typing import Protocol

from homebox.entries import Entry
from homebox.motion.frames import Frames
from homebox.parkinson.bed import BedDetector
from homebox.parkinson.cadence import CadenceDetector, Walked
from homebox.parkinson.freezing import Episode, FreezeDetector
from homebox.parkinson.hours import Hours, gait_hour, tremor_hour
from homebox.parkinson.night import Nights
from homebox.parkinson.resting import RestingTremorDetector


class Log(Protocol):
    """`offset_s` takes a frame's time to the wall clock. Both methods return the entries that are finished."""

    def feed(self, frames: Frames, offset_s: float) -> list[Entry]: ...

    def finish(self, offset_s: float) -> list[Entry]: ...

    def interrupt(self, offset_s: float) -> list[Entry]:
        """The next frames do not follow on the last."""


class TremorLog:
    def __init__(self, channels: Collection[str], zone: tzinfo) -> None:
        self._channels = channels
        self._detector = RestingTremorDetector(channels)
        self._hours = Hours(tremor_hour, zone)

    def feed(self, frames: Frames, offset_s: float) -> list[Entry]:
        self._hours.add(self._detector.feed(frames), offset_s)
        return self._hours.take(frames.t[-1] + offset_s)

    def interrupt(self, offset_s: float) -> list[Entry]:
        self._detector = RestingTremorDetector(self._channels)
        return []

    def finish(self, offset_s: float) -> list[Entry]:
        return self._hours.take()


class GaitLog:
    def __init__(self, channels: Collection[str], zone: tzinfo, sensitivity: int) -> None:
        self._channels = channels
        self.detector = FreezeDetector(channels, sensitivity)
        self._cadence = CadenceDetector(channels)
        self._hours: Hours[Walked | Episode] = Hours(gait_hour, zone)
        self.news: list[Walked | Episode] = []  # of the last call

    def feed(self, frames: Frames, offset_s: float) -> list[Entry]:
        self.news = [*self._cadence.feed(frames), *self.detector.feed(frames)]
        self._hours.add(self.news, offset_s)
        return self._hours.take(frames.t[-1] + offset_s)

    def interrupt(self, offset_s: float) -> list[Entry]:
        self._hours.add(self.detector.finish(), offset_s)
        self._cadence = CadenceDetector(self._channels)
        return []

    def finish(self, offset_s: float) -> list[Entry]:
        return self.interrupt(offset_s) + self._hours.take()


class NightLog:
    def __init__(self, channels: Collection[str]) -> None:
        self._channels = channels
        self._detector = BedDetector(channels)
        self._nights = Nights()

    def feed(self, frames: Frames, offset_s: float) -> list[Entry]:
        return [*self._nights.add(self._detector.feed(frames), offset_s), *self._nights.take(offset_s, frames.t[-1])]

    def interrupt(self, offset_s: float) -> list[Entry]:
        events, self._detector = self._detector.finish(), BedDetector(self._channels)
        return [*self._nights.add(events, offset_s)]

    def finish(self, offset_s: float) -> list[Entry]:
        return [*self.interrupt(offset_s), *self._nights.take(offset_s)]
