"""Learned opinions on swings. Each kind of sensor gives its own, so any subset of sensors can be judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from homebox.exercise.definition import Exercise
from homebox.exercise.features import describe
from homebox.exercise.swings import Swing
from homebox.exercise.tape import Tape
from homebox.motion.models import Trees
from homebox.samples import Floats

Question = Literal["whole", "kind"]
SAY_OF_KIND = np.array([1.0, 1.0, 1.0, 1.0, 0.3])  # the neck sensor may lie any way round
NO_WITNESS = -9.0
SURE = 6.0


@dataclass(frozen=True)
class Opinion:
    """`whole` and `kind` are log-odds."""

    swing: Swing
    whole: float  # if she is doing the exercise: that this is one repetition, not fidgeting or getting into position
    kind: float  # if she may be doing anything: that this is a repetition of the exercise
    unlikeness: float  # to the swing before


def model_path(models: Path, judge: str, question: Question) -> Path:
    return models / f"exercise-{judge}-{question}.npz"


class Judge:
    def __init__(self, exercise: Exercise, models: Path) -> None:
        self._sided = exercise.sides != "together"
        name = exercise.judge
        self._trees = name and (
            Trees.load(model_path(models, name, "whole")),
            Trees.load(model_path(models, name, "kind")),
        )

    def opinions(self, tape: Tape, swings: Sequence[Swing]) -> list[Opinion]:
        """An exercise without a model takes every swing for a repetition."""
        if not swings or not self._trees:
            return [Opinion(swing, SURE, NO_WITNESS, 0.0) for swing in swings]
        rows = describe(tape, swings, self._sided)
        whole, kind = (
            pooled(trees.scores(rows.features)[:, 0], rows.swing, rows.kind, len(swings), NO_WITNESS)
            for trees in self._trees
        )
        unlikeness = pooled(rows.unlikeness, rows.swing, rows.kind, len(swings), 1.0)
        return list(map(Opinion, swings, whole.tolist(), kind.tolist(), unlikeness.tolist()))


def pooled(values: np.ndarray, swing: np.ndarray, kind: np.ndarray, swings: int, missing: float) -> Floats:
    """Each swing's mean over its rows."""
    known = np.isfinite(values)
    say = SAY_OF_KIND[kind] * known
    total = np.bincount(swing, say, swings)
    sums = np.bincount(swing, say * np.where(known, values, 0), swings)
    return np.divide(sums, total, out=np.full(swings, missing), where=total > 0)
