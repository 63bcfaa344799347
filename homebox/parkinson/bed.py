"""Finds the time in bed and the leg movements in it, in epochs of 2 s (Niazmand 2012, after Morrish 2002).

Niazmand's threshold of "1.2 g" cannot be a mean acceleration. Here an epoch's activity is the RMS of a shank's
acceleration about its mean, and the threshold is three times the sensors' noise.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from homebox.motion.frames import PERIOD_S, RATE_HZ, Frames
from homebox.motion.windows import Windows
from homebox.samples import SHANKS, THIGHS, Floats

EPOCH = 2 * RATE_HZ
EPOCH_S = EPOCH * PERIOD_S
THRESHOLD_G = 0.05
MOST_EPOCHS = 4
UPRIGHT_Y_G = -0.75  # steeper than 49°; a raised headrest is less
TURN_DEG = 30.0
LONGEST_PIECE_S = 300.0
BODY_PARTS = (("UBS",), THIGHS, SHANKS)  # the nearer the trunk, the better it tells a turn from a kick


@dataclass(frozen=True)
class InBed:
    """A piece of the time that she lay. The next one may follow without a gap."""

    start_s: float
    end_s: float
    got_up: bool = False


@dataclass(frozen=True)
class LegMovement:
    """Of one leg, or of both at once."""

    start_s: float
    end_s: float


@dataclass(frozen=True)
class Turn:
    start_s: float
    end_s: float


BedEvent = InBed | LegMovement | Turn


class BedDetector:
    def __init__(self, channels: Collection[str]) -> None:
        self._sites = [site for part in BODY_PARTS for site in part if site in channels]
        self._parts = [np.isin(self._sites, part) for part in BODY_PARTS if set(part) & set(channels)]
        self._windows = Windows(EPOCH, EPOCH)
        self._lay_s: float | None = None
        self._end_s = 0.0
        self._active = 0  # epochs in a row
        self._before: Floats | None = None  # gravity in the last quiet epoch in bed
        self._turned = False  # at any time since then: she may roll over and back

    def feed(self, frames: Frames) -> list[BedEvent]:
        ends, windows = self._windows.feed(np.stack([frames.channels[site] for site in self._sites], axis=1))
        if not len(ends):
            return []
        gravity = windows.mean(axis=3)
        activity_g = np.fmax.reduce(np.sqrt(windows[:, self._parts[-1]].var(axis=3).sum(axis=2)), axis=1)
        upright = np.any([np.fmax.reduce(gravity[:, part, 1], axis=1) < UPRIGHT_Y_G for part in self._parts], axis=0)
        events: list[BedEvent] = []
        epochs = zip((frames.t[ends] + PERIOD_S).tolist(), activity_g.tolist(), upright.tolist(), gravity, strict=True)
        for end_s, active_g, is_up, posture in epochs:
            if is_up or math.isnan(active_g):
                events += self._leave(got_up=is_up)
            else:
                events += self._lie(end_s, active_g > THRESHOLD_G, posture)
        return events

    def finish(self) -> list[BedEvent]:
        return self._leave(got_up=False)

    def _leave(self, got_up: bool) -> list[BedEvent]:
        lay_s, self._lay_s, self._active, self._before = self._lay_s, None, 0, None
        return [] if lay_s is None else [InBed(lay_s, self._end_s, got_up)]

    def _lie(self, end_s: float, active: bool, posture: Floats) -> list[BedEvent]:
        """A movement counts only between two quiet epochs in bed, so lying down and getting up are none."""
        events: list[BedEvent] = []
        start_s, self._end_s = end_s - EPOCH_S, end_s
        if self._lay_s is None:
            self._lay_s = start_s
        elif end_s - self._lay_s > LONGEST_PIECE_S + EPOCH_S / 2:
            events.append(InBed(self._lay_s, start_s))
            self._lay_s = start_s
        if not self._active:
            self._turned = False
        if (active or self._active) and self._before is not None:
            self._turned = self._turned or self._has_turned(self._before, posture)
        if active:
            self._active += 1
            return events
        if self._active and self._before is not None:
            began_s = start_s - self._active * EPOCH_S
            if self._turned:
                events.append(Turn(began_s, start_s))
            elif self._active <= MOST_EPOCHS:
                events.append(LegMovement(began_s, start_s))
        self._active, self._before = 0, posture
        return events

    def _has_turned(self, before: Floats, after: Floats) -> bool:
        moved_g = np.linalg.norm(after - before, axis=1)
        least_g = next((g for part in self._parts if not np.isnan(g := np.fmin.reduce(moved_g[part]))), 0.0)
        return bool(least_g > 2 * math.sin(math.radians(TURN_DEG / 2)))
