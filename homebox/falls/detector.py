"""The fall detector: finds impacts, has them judged, and reports each fall once."""

import math
from collections.abc import Iterable
from pathlib import Path

from homebox.falls.events import Fall, FallEvent, GotUp
from homebox.falls.impacts import AFTER, Impact, ImpactFinder, trunk_signal, trunk_sites
from homebox.falls.rising import RiseWatch
from homebox.falls.verdict import Judge
from homebox.motion.frames import Frames
from homebox.motion.models import SHIPPED_MODELS

SAME_FALL_S = 10.0  # bouncing, rolling over and a first try to get up belong to the fall before them


def can_detect_falls(sites: Iterable[str]) -> bool:
    return bool(trunk_sites(sites))


class FallDetector:
    """Reports a fall 4 s after its impact. Without a trunk sensor it reports nothing."""

    def __init__(self, sites: Iterable[str], models: Path = SHIPPED_MODELS) -> None:
        self._sites = trunk_sites(sites)
        self._finder = ImpactFinder(self._sites)
        self._judge = Judge(self._sites, models)
        self._watch: RiseWatch | None = None
        self._same_fall_until_s = -math.inf
        self._seen = 0

    def feed(self, frames: Frames) -> list[FallEvent]:
        if not self._sites or not len(frames):
            return []
        events: list[FallEvent] = []
        watched = 0
        for impact, fall in self._falls_among(self._finder.feed(frames)):
            judged = impact.frame + AFTER + 1 - self._seen
            events += self._rise_in(frames, slice(watched, judged)) + self._once(impact, fall)
            watched = judged
        self._seen += len(frames)
        return events + self._rise_in(frames, slice(watched, None))

    def finish(self) -> list[FallEvent]:
        if not self._sites:
            return []
        return [event for found in self._falls_among(self._finder.finish()) for event in self._once(*found)]

    def _falls_among(self, impacts: list[Impact]) -> list[tuple[Impact, Fall]]:
        return [(impact, fall) for impact, fall in zip(impacts, self._judge.falls_among(impacts), strict=True) if fall]

    def _once(self, impact: Impact, fall: Fall) -> list[FallEvent]:
        if impact.t < self._same_fall_until_s:
            return []
        self._same_fall_until_s, self._watch = impact.t + SAME_FALL_S, RiseWatch(impact, self._sites)
        return [fall]

    def _rise_in(self, frames: Frames, rows: slice) -> list[FallEvent]:
        if self._watch is None or (row := self._watch.feed(trunk_signal(frames[rows], self._sites))) is None:
            return []
        self._watch = None
        self._same_fall_until_s = min(self._same_fall_until_s, float(frames.t[rows][row]))
        return [GotUp(float(frames.known_t[rows][row]))]
