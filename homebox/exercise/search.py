"""All the swings of one exercise that pass through its poses. Frames that cannot matter are skipped."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from homebox.exercise.course import Course
from homebox.exercise.definition import ARMS, LEFT, RIGHT, Exercise, Watch
from homebox.exercise.swings import LONG_AGO, Swing, SwingFinder
from homebox.exercise.tape import FLUNG_G, KEPT_FRAMES, Tape
from homebox.motion.frames import RATE_HZ

STIR_FRAMES = 10
STIR_SHARE = 0.2  # of the smallest repetition, within those frames
POSE_FRAMES = 5 * RATE_HZ  # out of its poses for longer, an exercise gets only a glance now and then
GLANCE_FRAMES = 10

FrameNumbers = NDArray[np.int64]


class Search:
    def __init__(self, exercise: Exercise, tape: Tape) -> None:
        by_arms = bool(exercise.arm_views) and set(tape.sites) <= set(ARMS)
        views = list(enumerate(exercise.arm_views, 1)) if by_arms else [(0, exercise.watches)]
        self._lookouts = [
            _Lookout(exercise, watches, tape, sites, side, view)
            for view, watches in views
            for side, left_out in enumerate([()] if exercise.sides == "together" else [LEFT, RIGHT])
            if exercise.countable_with(sites := [site for site in tape.sites if site not in left_out])
        ]

    def advance(self) -> list[Swing]:
        """Those that ended in the tape's newest run, in that order."""
        return sorted((swing for lookout in self._lookouts for swing in lookout.advance()), key=lambda s: s.end)


class _Lookout:
    """One view of one side."""

    def __init__(
        self, exercise: Exercise, watches: Sequence[Watch], tape: Tape, sites: Sequence[str], side: int, view: int
    ) -> None:
        self._exercise, self._tape = exercise, tape
        self._course = Course(watches, tape, sites)
        self._finder = SwingFinder(
            self._course.outward, side, view, exercise.starts_out, exercise.ballistic and exercise.sides == "alternate"
        )
        self._needed = tape.rows(site for site in exercise.needs if site in sites)
        self._poses = [
            (rows, -np.cos(np.radians(pose.lowest_deg)), -np.cos(np.radians(pose.highest_deg)))
            for pose in exercise.poses
            if (rows := tape.rows(site for site in pose.sites if site in sites))
        ]
        self._posed = [LONG_AGO] * len(self._poses)
        self._stirred = LONG_AGO
        self._points = np.full((len(self._course.outward), STIR_FRAMES), np.nan, np.float32)

    def advance(self) -> list[Swing]:
        first = self._tape.origin + KEPT_FRAMES
        points, least = self._course.advance()
        frames = np.arange(first, first + len(least))
        posed = self._last_in_every_pose(frames)
        stirring, restarts = self._stirring(frames, points, least)
        stride = np.where(frames - posed > POSE_FRAMES, GLANCE_FRAMES, 1 if self._exercise.is_quick else 2)
        looked_at = stirring & (frames % stride == 0) & self._tape.live[self._needed, KEPT_FRAMES:].any(axis=0)
        swings = []
        for begin, end in pairwise([0, *restarts, len(frames)]):
            if begin in restarts and begin < end:
                self._finder.start_at((first + begin, np.nan_to_num(points[:, begin]).tolist()))
            if (columns := begin + np.flatnonzero(looked_at[begin:end])).size:
                # Tuples, because `math.dist` would copy a list into one at every call.
                places = zip(*np.nan_to_num(points[:, columns]).tolist(), strict=True)
                visits = zip(frames[columns].tolist(), places, strict=True)
                swings += self._finder.follow(visits, least[columns].tolist())
        return [s for s in swings if posed[s.end - first] >= s.start and s.duration_s >= self._exercise.shortest_s]

    def _last_in_every_pose(self, frames: FrameNumbers) -> FrameNumbers:
        """For each frame, the latest one since which she has been in each of the poses."""
        oldest = frames
        for index, (rows, lowest, highest) in enumerate(self._poses):
            along = self._tape.mean_of_live(self._tape.direction[:, 1], rows)
            readable = self._tape.mean_of_live(self._tape.magnitude, rows) < FLUNG_G
            astray = readable & ((along < lowest) | (along > highest))
            latest = np.maximum.accumulate(np.where(astray, self._posed[index], frames))
            self._posed[index], oldest = int(latest[-1]), np.minimum(oldest, latest)
        return oldest

    def _stirring(self, frames: FrameNumbers, points: np.ndarray, least: np.ndarray) -> tuple[np.ndarray, list[int]]:
        """Whether the course has moved lately, and the columns at which a sensor is heard for the first time."""
        recent = np.concatenate([self._points, points], axis=1)
        change = np.square(points - recent[:, :-STIR_FRAMES])
        restarts = []
        if np.isnan(self._points).any():
            heard = np.isfinite(recent[:, STIR_FRAMES - 1 :]).sum(axis=0)
            restarts, change = np.flatnonzero(np.diff(heard)).tolist(), np.nan_to_num(change)
        stirs = change.sum(axis=0) > np.square(STIR_SHARE * least)
        stirs[restarts] = True
        stirred = np.maximum.accumulate(np.where(stirs, frames, self._stirred))
        self._points, self._stirred = recent[:, -STIR_FRAMES:].copy(), int(stirred[-1])
        return frames - stirred <= 2 * STIR_FRAMES, restarts
