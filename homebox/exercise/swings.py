"""Finds out-and-back swings in the course of a point.

The course is cut into legs at its turning points. A leg ends at the point farthest from its start, once the course
has clearly left that point again. A swing is a leg out and a leg that comes back. No step asks how long a leg takes
or which way it points, so neither a slow pace, a pause nor a sensor's turn matters.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import dist
from operator import mul, sub

from homebox.motion.frames import PERIOD_S, RATE_HZ

Point = Sequence[float]
Visit = tuple[int, Point]  # a frame, numbered from the start of the stream, and where the course was then

LONGEST_FRAMES = 35 * RATE_HZ  # a very slow movement, and a long hold
WOBBLE_OF_USUAL, WOBBLE_OF_LEAST = 0.3, 0.6  # a shorter leg is no leg
NOTCH_SHARE = 0.4  # of a jagged leg, such as a hook's: a smaller notch does not end it
LEAVING_SHARE = 0.15  # of a swing's size: this far from home, it has begun
HOME_SHARE = 0.3  # this near to home, it is complete
LOOSE_SHARE = 0.5  # and this near, if it comes no nearer
SEEN_SHARE = 0.7  # of a smooth repetition's time lies between those first two marks
SETTLE_FRAMES = 6  # without headway: the leg has come to rest
HEADWAY = 1.05
RISE_FRAMES = 10 * RATE_HZ  # the longest way back that is a repetition by itself
REBOUND_SHARE = 0.7  # of the way down: she has sat down and straightens up, and the height filter echoes
USUAL_FOR_SWINGS = 2  # the usual size is kept for this many durations, and then halves with each
LARGEST_HALF_LIFE_FRAMES = 10 * RATE_HZ
LONG_AGO = -(10**6)


@dataclass(frozen=True)
class Swing:
    start: int
    apex: int
    end: int
    size: float  # 1 is the smallest repetition
    side: int  # 0 is the right side, or the whole body
    view: int  # 0 for the exercise's `watches`, then its `arm_views`
    lags: tuple[int, int]  # from the apexes of this finder's last two swings to this one's
    growth: float  # its size over the last one's
    prominence: float  # its size over the largest of late

    @property
    def duration_s(self) -> float:
        return (self.end - self.start) * PERIOD_S / SEEN_SHARE


class SwingFinder:
    """`outward` points the way that a leg out goes, as far as that is known. It may be all zeros."""

    def __init__(self, outward: Point, side: int, view: int, starts_out: bool, jagged: bool) -> None:
        self._jagged = jagged
        self._outward, self._side, self._view, self._starts_out = outward, side, view, starts_out
        self._usual, self._usual_until, self._usual_frames = 0.0, 0, 1
        self._apexes, self._last_size, self._largest = (LONG_AGO, LONG_AGO), 1.0, 1.0
        self._trail: deque[Visit] = deque(maxlen=LONGEST_FRAMES)
        self._home: Visit | None = None  # where the last leg began, while this one may be its way back
        self._anchor: Visit = (0, ())  # where this leg began
        self._far: Visit = (0, ())
        self._reach = 0.0  # from anchor to far
        self._settles_at: float = 0
        self._headway_from = 0.0
        self._spent = False  # this leg has completed a swing

    def start_at(self, visit: Visit) -> None:
        """Forget the open legs: the course begins, or gains coordinates."""
        self._trail.clear()
        self._trail.append(visit)
        self._home, self._anchor, self._far, self._reach, self._headway_from = None, visit, visit, 0.0, 0.0

    def follow(self, visits: Iterable[Visit], leasts: Iterable[float]) -> list[Swing]:
        """Frames at which little happens may be left out. `leasts` is the smallest repetition at each visit."""
        return [swing for swing in map(self._step, visits, leasts) if swing]

    def _step(self, visit: Visit, least: float) -> Swing | None:
        frame, point = visit
        self._trail.append(visit)
        reach = dist(point, self._anchor[1])
        if reach >= self._reach:
            self._far, self._reach = visit, reach
            if reach > self._headway_from:
                self._settles_at, self._headway_from = frame + SETTLE_FRAMES, HEADWAY * reach
        elif (retreat := dist(point, self._far[1])) > WOBBLE_OF_LEAST * least:
            wobble = max(WOBBLE_OF_LEAST * least, WOBBLE_OF_USUAL * self._usual_at(frame))
            if retreat > max(wobble, self._notch_at(frame)):
                swing = self._came_to_rest(frame, least) if self._reach > wobble else None
                self._turn(visit, retreat, was_leg=self._reach > wobble)
                return swing
        if self._home is not None and not self._starts_out:
            size = dist(self._home[1], self._anchor[1])
            if size >= least and dist(point, self._home[1]) < HOME_SHARE * size:
                return self._closed(frame, self._home[1], size, least)
        if frame >= self._settles_at:
            self._settles_at = float("inf")
            return self._came_to_rest(frame, least)
        return None

    def _usual_at(self, frame: int) -> float:
        return float(self._usual * 0.5 ** (max(frame - self._usual_until, 0) / self._usual_frames))

    def _notch_at(self, frame: int) -> float:
        """Raising the fists is no punch: that long leg must not swallow the short ones after it."""
        jagged = self._jagged and (frame <= self._usual_until or self._leg_outward() > 0)
        return NOTCH_SHARE * self._reach if jagged else 0.0

    def _turn(self, visit: Visit, reach: float, was_leg: bool) -> None:
        if was_leg:
            outward = self._leg_outward()
            directed = abs(outward) > 0.25 * self._reach * max(map(abs, self._outward))
            self._home = self._anchor if (outward > 0 if directed else not self._spent) else None
        self._anchor, self._far, self._reach, self._spent = self._far, visit, reach, False
        self._settles_at, self._headway_from = visit[0] + SETTLE_FRAMES, HEADWAY * reach

    def _leg_outward(self) -> float:
        return float(sum(map(mul, map(sub, self._far[1], self._anchor[1]), self._outward)))

    def _came_to_rest(self, frame: int, least: float) -> Swing | None:
        """A way back that ends short of home is a swing if the way out came past here."""
        if self._reach < least or self._spent:
            return None
        if self._starts_out:
            return self._came_back(frame, least) if self._leg_outward() < 0 else None
        if self._home is None or self._reach < LOOSE_SHARE * self._usual_at(frame):
            return None
        return self._closed(frame, self._far[1], self._reach, least)

    def _came_back(self, frame: int, least: float) -> Swing | None:
        """Where the way back alone is the repetition."""
        if self._home is not None and self._reach < REBOUND_SHARE * dist(self._home[1], self._anchor[1]):
            return None  # the leg stays open: a slow rise comes in steps
        left, _ = self._last_near(self._anchor[1], max(self._anchor[0], frame - RISE_FRAMES), frame, self._reach)
        return self._swing(left - 1, left, frame, self._reach, least)

    def _closed(self, frame: int, home: Point, size: float, least: float) -> Swing | None:
        assert self._home is not None
        apex = self._anchor[0]
        start, missed_by = self._last_near(home, max(self._home[0], frame - LONGEST_FRAMES), apex, size)
        return self._swing(start, apex, frame, size, least) if missed_by <= LOOSE_SHARE * size else None

    def _last_near(self, point: Point, first: int, before: int, size: float) -> tuple[int, float]:
        """When the trail between two frames last left this point, and how near to it it had come."""
        way = []
        for frame, place in reversed(self._trail):
            if frame < first:
                break
            if frame < before:
                way.append((dist(place, point), frame))
        nearest = min(way, default=(float("inf"), 0))[0]
        return next((frame for away, frame in way if away <= nearest + LEAVING_SHARE * size), before - 1), nearest

    def _swing(self, start: int, apex: int, end: int, distance: float, least: float) -> Swing:
        self._home, self._spent = None, True
        # One large swing, as in getting into position, must not hide the small ones that follow.
        self._usual = min(distance, self._last_size * least if end <= self._usual_until else distance / 2)
        self._usual_frames = max(end - start, RATE_HZ)
        self._usual_until = end + USUAL_FOR_SWINGS * self._usual_frames
        size, lags = distance / least, (apex - self._apexes[0], apex - self._apexes[1])
        largest = max(1.0, self._largest * 0.5 ** (lags[0] / LARGEST_HALF_LIFE_FRAMES))
        swing = Swing(start, apex, end, size, self._side, self._view, lags, size / self._last_size, size / largest)
        self._apexes, self._last_size, self._largest = (apex, self._apexes[0]), size, max(size, largest)
        return swing
