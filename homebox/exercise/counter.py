"""What the guided and the unprompted counter share: the tape and the open set."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

import numpy as np

from homebox.exercise.definition import Exercise
from homebox.exercise.events import ExerciseEvent, Repetition, SetEnded
from homebox.exercise.measurement import measure
from homebox.exercise.quality import Target, grade
from homebox.exercise.swings import Swing
from homebox.exercise.tape import SMOOTH_LAG_FRAMES, Tape, Upright
from homebox.motion.frames import PERIOD_S, Frames, joined

# A set stays open for this many repetitions' time after its last count, so that a slow one is still one set.
PATIENCE_REPS, MOST_PATIENCE_S = 3.5, 30.0
TOKEN_SHARE = 0.15  # of the full range: what should move has not, so it was something else that did
LONGEST_RUN_FRAMES = 5000  # keeps the work arrays in the cache
CLOSING_FRAMES = 8  # the last pose is held for these when the stream ends, so that the filters empty


class Counter(ABC):
    _least_patience_s = 10.0

    def __init__(self, sites: Iterable[str], upright: Upright | None = None) -> None:
        self._tape = Tape(sites, upright)
        self._events: list[ExerciseEvent] = []
        self._set: _OpenSet | None = None
        self._newest: Frames | None = None

    def feed(self, frames: Frames) -> list[ExerciseEvent]:
        if len(frames) and self._tape.sites:
            self._newest = frames[-1:]
            self._work(self._worth_a_look(frames))
            self._end_set_by(float(frames.t[-1]))
        return self._take_events()

    def finish(self) -> list[ExerciseEvent]:
        if self._newest is not None:
            self._work(joined([self._newest] * CLOSING_FRAMES))
        self._newest = None
        self._end_set()
        return self._take_events()

    def _worth_a_look(self, frames: Frames) -> Frames:
        return frames

    @abstractmethod
    def _look(self) -> None:
        """Credit the repetitions in the tape's newest run."""

    def _credit(self, exercise: Exercise, swing: Swing, target: Target, reported_frame: int) -> None:
        tape = self._tape
        measured = measure(exercise, tape, swing)
        if max((d for d in measured.ranges_deg if d is not None), default=np.inf) < TOKEN_SHARE * exercise.range_deg:
            return
        end_s, reported_s = float(tape.t[swing.end - tape.origin]), float(tape.known_t[reported_frame - tape.origin])
        now_s = float(tape.t[reported_frame - tape.origin])
        self._end_set_by(now_s)
        if self._set is not None and self._set.exercise != exercise.name:
            self._end_set()
        start_s = float(tape.t[max(swing.start - SMOOTH_LAG_FRAMES, 0) - tape.origin])
        self._set = self._set or _OpenSet(exercise.name, start_s)
        ranges = list(measured.ranges_deg)
        if exercise.sides == "alternate":
            self._set.ranges_deg[swing.side] = ranges[swing.side]
            ranges = [] if ranges[swing.side] is None else [ranges[swing.side], self._set.ranges_deg[1 - swing.side]]
        quality = grade(exercise, measured, target, [degrees for degrees in ranges if degrees is not None])
        self._set.add(end_s, quality.score)
        patience_s = max(PATIENCE_REPS * swing.duration_s, self._least_patience_s)
        self._set.open_until_s = now_s + min(patience_s, MOST_PATIENCE_S)
        self._events.append(Repetition(exercise.name, start_s, end_s, reported_s, quality))

    def _work(self, frames: Frames) -> None:
        for first in range(0, len(frames), LONGEST_RUN_FRAMES):
            self._tape.append(frames[first : first + LONGEST_RUN_FRAMES])
            self._look()

    def _take_events(self) -> list[ExerciseEvent]:
        events, self._events = self._events, []
        return events

    def _end_set_by(self, now_s: float) -> None:
        if self._set is not None and now_s > self._set.open_until_s - PERIOD_S / 2:
            self._end_set()

    def _end_set(self) -> None:
        if self._set is not None:
            self._events.append(self._set.ended())
        self._set = None


class _OpenSet:
    def __init__(self, exercise: str, start_s: float) -> None:
        self.exercise = exercise
        self._start_s = self._end_s = self.open_until_s = start_s
        self.ranges_deg: list[float | None] = [None, None]  # each side's latest
        self._reps = self._score_sum = 0

    def add(self, end_s: float, score: int) -> None:
        self._end_s = end_s
        self._reps += 1
        self._score_sum += score

    def ended(self) -> SetEnded:
        return SetEnded(self.exercise, self._start_s, self._end_s, self._reps, round(self._score_sum / self._reps))
