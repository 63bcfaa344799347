"""Finds out-and-back swings in the course of a point.

The course is cut into legs at its turning points. A leg ends at the point farthest from its start, once the course
has clearly left that point again. A swing is a leg out and a leg that comes back. No step asks how long a leg takes
or which way it points, so neither a slow pace, a pause nor a sensor's turn matters.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import dist
from operator import mul, sub

import numpy as np

from homebox.exercise.course import Course
from homebox.exercise.tape import KEPT_FRAMES
from homebox.motion.frames import RATE_HZ

Point = Sequence[float]

LONGEST_FRAMES = 20 * RATE_HZ  # 8 s of movement, and a long hold
TURN_SHARE = 0.3  # a smaller share of the usual swing is a wobble
TURN_LEAST = 0.6
HOME_SHARE = 0.3  # of the swing: this near to its start, it is complete
LOOSE_SHARE = 0.5
LEAVING_SHARE = 0.15
STIR_FRAMES = 10
STIR_SHARE = 0.2
SETTLE_FRAMES = 7
MEMORY = 2.0
SEEN_SHARE = 0.7  # of a smooth repetition lies between leaving home and being back near it
HALF_LIFE_FRAMES = 10 * RATE_HZ


@dataclass(frozen=True)
class Swing:
    """Frames are numbered from the start of the stream."""

    start: int
    apex: int
    end: int
    size: float  # 1 is the smallest repetition
    side: int  # 0 is the right side, or the whole body
    view: int
    lags: tuple[int, int]  # from the apexes of this finder's last two swings to this one's
    growth: float  # its size over the last one's
    prominence: float  # its size over the largest of late

    @property
    def duration_s(self) -> float:
        return (self.end - self.start) / SEEN_SHARE / RATE_HZ


@dataclass
class _Turn:
    frame: int
    point: Point


class SwingFinder:
    def __init__(self, course: Course, side: int, view: int, starts_out: bool) -> None:
        self._course, self._side, self._view, self._starts_out = course, side, view, starts_out
        self._origin = 0
        self._home: _Turn | None = None  # set while the present leg may be a way back
        self._anchor: _Turn | None = None
        self._far = _Turn(0, ())
        self._reach = 0.0
        self._advanced = (0, 0.0)
        self._spent = False
        self._usual, self._usual_until, self._usual_frames = 0.0, 0, 1
        self._apexes = (-KEPT_FRAMES, -KEPT_FRAMES)
        self._last_size, self._largest = 1.0, 1.0
        self._stirred = -KEPT_FRAMES
        self._heard = 0

    def advance(self, origin: int) -> list[Swing]:
        """Follow the course to the end of the tape, whose first column is frame `origin`."""
        self._origin = origin
        least = self._course.advance()
        columns = self._stirring(least)
        new = self._course.points[:, columns + KEPT_FRAMES]
        heard = np.isfinite(new).sum(axis=0).tolist()
        frames = (columns + KEPT_FRAMES + origin).tolist()
        swings = []
        for frame, point, smallest, count in zip(frames, np.nan_to_num(new).T.tolist(), least[columns].tolist(), heard):
            if count != self._heard:
                self._heard, self._anchor = count, None
            if swing := self._step(frame, point, smallest):
                swings.append(swing)
        return swings

    def _stirring(self, least: np.ndarray) -> np.ndarray:
        """The new columns that are worth a look: at rest, there are none."""
        points = self._course.points
        change = np.square(points[:, KEPT_FRAMES:] - points[:, KEPT_FRAMES - STIR_FRAMES : -STIR_FRAMES])
        first = np.isnan(change) & np.isfinite(points[:, KEPT_FRAMES:])
        stirs = (np.nansum(change, axis=0) > np.square(STIR_SHARE * least)) | first.any(axis=0)
        frames = np.arange(len(least)) + KEPT_FRAMES + self._origin
        stirred = np.maximum.accumulate(np.where(stirs, frames, self._stirred))
        self._stirred = int(stirred[-1])
        return np.flatnonzero((frames - stirred <= 2 * STIR_FRAMES) & (least > 0))

    def _step(self, frame: int, point: Point, least: float) -> Swing | None:
        if self._anchor is None:
            self._home, self._anchor, self._far, self._reach = None, _Turn(frame, point), _Turn(frame, point), 0.0
            return None
        usual = self._usual
        if frame > self._usual_until:
            usual *= 0.5 ** ((frame - self._usual_until) / self._usual_frames)
        wobble = max(TURN_LEAST * least, TURN_SHARE * usual)
        reach = dist(point, self._anchor.point)
        swing = None
        if reach >= self._reach:
            self._far, self._reach = _Turn(frame, point), reach
            if reach > 1.05 * self._advanced[1]:
                self._advanced = (frame, reach)
        elif self._reach > wobble and dist(point, self._far.point) > wobble:
            swing = self._loosely_closed(frame, least, usual)
            self._turn(frame, point)
            return swing
        elif self._reach <= wobble and dist(point, self._far.point) > wobble:
            self._anchor, self._far, self._reach = self._far, _Turn(frame, point), dist(point, self._far.point)
        if self._home is not None and not self._starts_out:
            size = dist(self._home.point, self._anchor.point)
            if dist(point, self._home.point) < HOME_SHARE * size:
                return self._closed(frame, self._home.point, size, least)
        if frame - self._advanced[0] == SETTLE_FRAMES:
            return self._loosely_closed(frame, least, usual)
        return None

    def _turn(self, frame: int, point: Point) -> None:
        assert self._anchor is not None
        outward = self._outward(self._anchor)
        directed = abs(outward) > 0.25 * self._reach * max(map(abs, self._course.outward))
        was_out = outward > 0 if directed and outward else not self._spent
        self._home = self._anchor if was_out else None
        self._anchor, self._far, self._spent = self._far, _Turn(frame, point), False
        self._reach = dist(point, self._anchor.point)
        self._advanced = (frame, self._reach)

    def _outward(self, anchor: _Turn) -> float:
        return sum(map(mul, map(sub, self._far.point, anchor.point), self._course.outward))

    def _came_back(self, frame: int, least: float, anchor: _Turn) -> Swing | None:
        """Where the way back is the repetition. It is over only when it has come to rest, so its range is known."""
        if self._spent or self._reach < least or self._outward(anchor) >= 0:
            return None
        first = max(anchor.frame, frame - LONGEST_FRAMES)
        away = self._distances(anchor.point, first, frame)
        apex = first + int(np.flatnonzero(away <= away.min() + LEAVING_SHARE * self._reach)[-1])
        self._spent = True
        return self._swing(apex - 1, apex, frame, self._reach, least)

    def _loosely_closed(self, frame: int, least: float, usual: float) -> Swing | None:
        """The way back has ended short of home. That is a swing if the way out came past here."""
        if self._anchor is None or self._reach < LOOSE_SHARE * usual:
            return None
        if self._starts_out:
            return self._came_back(frame, least, self._anchor)
        if self._home is None:
            return None
        way_out = self._distances(self._far.point, max(self._home.frame, frame - LONGEST_FRAMES), self._anchor.frame)
        if not len(way_out) or way_out.min() > LOOSE_SHARE * self._reach:
            return None
        return self._closed(frame, self._far.point, self._reach, least)

    def _closed(self, frame: int, home: Point, size: float, least: float) -> Swing | None:
        assert self._anchor is not None and self._home is not None
        apex, first = self._anchor.frame, max(self._home.frame, frame - LONGEST_FRAMES)
        if size < least or apex <= first:
            return None
        away = self._distances(home, first, apex)
        start = first + int(np.flatnonzero(away <= away.min() + LEAVING_SHARE * size)[-1])
        self._home, self._spent = None, True
        if away.min() > LOOSE_SHARE * size:
            return None
        return self._swing(start, apex, frame, size, least)

    def _swing(self, start: int, apex: int, end: int, distance: float, least: float) -> Swing:
        self._usual = distance if end > self._usual_until else (self._usual + distance) / 2
        self._usual_frames = max(end - start, RATE_HZ)
        self._usual_until = end + round(MEMORY * self._usual_frames)
        size = distance / least
        lags = (apex - self._apexes[0], apex - self._apexes[1])
        largest = max(1.0, self._largest * 0.5 ** (lags[0] / HALF_LIFE_FRAMES))
        swing = Swing(start, apex, end, size, self._side, self._view, lags, size / self._last_size, size / largest)
        self._apexes, self._last_size, self._largest = (apex, self._apexes[0]), size, max(size, largest)
        return swing

    def _distances(self, point: Point, first: int, last: int) -> np.ndarray:
        way = self._course.points[:, first - self._origin : max(first, last) - self._origin]
        return np.sqrt(np.nansum(np.square(way - np.array(point, np.float32)[:, None]), axis=0))
