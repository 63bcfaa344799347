"""Counts the exercise that the box asked for."""

from collections.abc import Iterable
from pathlib import Path

from homebox.exercise.catalogue import exercise_named
from homebox.exercise.counter import Counter
from homebox.exercise.judge import Judge
from homebox.exercise.quality import Target
from homebox.exercise.search import Search
from homebox.exercise.series import Series
from homebox.exercise.tape import Upright
from homebox.motion.models import SHIPPED_MODELS


class GuidedCounter(Counter):
    """A `Detector[ExerciseEvent]`. `upright` is each site's mean reading while she stood or sat upright."""

    _least_patience_s = 20.0  # she may rest on her chair between two rises

    def __init__(
        self,
        exercise: str,
        sites: Iterable[str],
        target_range_deg: float | None = None,
        target_pace_s: float | None = None,
        upright: Upright | None = None,
        models: Path = SHIPPED_MODELS,
    ) -> None:
        super().__init__(sites, upright)
        self._exercise = exercise_named(exercise)
        self._target = Target(target_range_deg or self._exercise.range_deg, target_pace_s or self._exercise.pace_s)
        self._search = Search(self._exercise, self._tape)
        self._judge = Judge(self._exercise, models, prompted=True)
        self._series = Series(self._exercise)

    def _look(self) -> None:
        for opinion in self._judge.opinions(self._tape, self._search.advance()):
            for swing in self._series.offer(opinion):
                self._credit(self._exercise, swing, self._target, opinion.swing.end)
