"""Recognises and counts exercises that nobody asked for."""

from collections.abc import Iterable
from pathlib import Path

from homebox.exercise.catalogue import EXERCISES, UNPROMPTED
from homebox.exercise.counter import Counter
from homebox.exercise.definition import Exercise
from homebox.exercise.judge import Judge
from homebox.exercise.quality import Target
from homebox.exercise.rest import RestCutter
from homebox.exercise.search import Search
from homebox.exercise.series import Recognition
from homebox.exercise.swings import Swing
from homebox.exercise.tape import KEPT_FRAMES
from homebox.motion.frames import Frames
from homebox.motion.models import SHIPPED_MODELS

JIGGLE_BELOW = 0.65  # size times duration, in smallest repetitions at the exercise's pace


class UnpromptedCounter(Counter):
    """A `Detector[ExerciseEvent]`. A set's first repetitions are reported together, once the exercise is clear."""

    def __init__(self, sites: Iterable[str], models: Path = SHIPPED_MODELS) -> None:
        super().__init__(sites)
        self._candidates = [
            (exercise, Search(exercise, self._tape), Judge(exercise, models, prompted=False), Recognition(exercise))
            for exercise in map(EXERCISES.__getitem__, UNPROMPTED)
        ]
        self._taken_by, self._taken_until = "", -KEPT_FRAMES
        self._rest = RestCutter(self._tape.sites)

    def _worth_a_look(self, frames: Frames) -> Frames:
        return self._rest.cut(frames)

    def _look(self) -> None:
        opinions = [
            (exercise, recognition, opinion)
            for exercise, search, judge, recognition in self._candidates
            for opinion in judge.opinions(self._tape, [s for s in search.advance() if not _is_jiggle(exercise, s)])
        ]
        for exercise, recognition, opinion in sorted(opinions, key=lambda found: found[2].swing.end):
            if exercise.name != self._taken_by and opinion.swing.start < self._taken_until:
                continue
            for swing in recognition.offer(opinion):
                # One movement is not two exercises.
                if exercise.name == self._taken_by or swing.start >= self._taken_until:
                    self._credit(exercise, swing, Target(exercise.range_deg, exercise.pace_s), opinion.swing.end)
                    self._taken_by, self._taken_until = exercise.name, swing.end


def _is_jiggle(exercise: Exercise, swing: Swing) -> bool:
    """Both small and hasty, as every step of a walk is. The judge would refuse it, at a greater cost."""
    return swing.view == 0 and swing.size * swing.duration_s < JIGGLE_BELOW * exercise.pace_s
