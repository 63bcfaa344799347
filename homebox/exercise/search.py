"""All the swings of one exercise that pass through its poses."""

import numpy as np

from homebox.exercise.course import Course
from homebox.exercise.definition import ARMS, LEFT, RIGHT, Exercise
from homebox.exercise.swings import Swing, SwingFinder
from homebox.exercise.tape import Tape, elevation_deg

OTHER_SIDE = (LEFT, RIGHT)


class Search:
    def __init__(self, exercise: Exercise, tape: Tape) -> None:
        self._exercise, self._tape = exercise, tape
        by_arms = bool(exercise.arm_views) and set(tape.sites) <= set(ARMS)
        views = list(enumerate(exercise.arm_views, 1)) if by_arms else [(0, exercise.watches)]
        self._left_out = [()] if exercise.sides == "together" else OTHER_SIDE
        self._finders = [
            SwingFinder(course, side, view, exercise.starts_out)
            for view, watches in views
            for side, without in enumerate(self._left_out)
            if exercise.countable_with(set(tape.sites) - set(without)) and (course := Course(watches, tape, without))
        ]

    def advance(self) -> list[Swing]:
        """Those that ended in the tape's newest run, in that order."""
        swings = [
            swing
            for finder in self._finders
            for swing in self._posed(finder.advance(self._tape.origin))
            if swing.duration_s >= self._exercise.shortest_s
        ]
        return sorted(swings, key=lambda swing: swing.end)

    def _posed(self, swings: list[Swing]) -> list[Swing]:
        """Of swings of one side."""
        if not swings:
            return swings
        tape, without = self._tape, self._left_out[swings[0].side]
        starts, apexes, ends = np.array([(s.start, s.apex, s.end) for s in swings]).T - tape.origin
        needed = tape.rows(site for site in self._exercise.needs if site not in without)
        fitting = tape.live[np.ix_(needed, ends)].any(axis=0)
        for pose in self._exercise.poses:
            if rows := tape.rows(site for site in pose.sites if site not in without):
                fits = np.zeros(len(swings), bool)
                for columns in (starts, apexes, ends):
                    live = tape.live[np.ix_(rows, columns)]
                    angles = elevation_deg(tape.smooth[np.ix_(rows, range(3), columns)])
                    mean = np.where(live, angles, 0).sum(axis=0) / np.maximum(live.sum(axis=0), 1)
                    fits |= ~live.any(axis=0) | ((mean >= pose.lowest_deg) & (mean <= pose.highest_deg))
                fitting &= fits
        return [swing for swing, fits in zip(swings, fitting, strict=True) if fits]
