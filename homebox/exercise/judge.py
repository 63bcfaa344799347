"""Learned opinions on swings. Each kind of sensor gives its own, so any subset of sensors can be judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import Literal

import numpy as np

from homebox.exercise.definition import Exercise
from homebox.exercise.features import KINDS, describe
from homebox.exercise.swings import Swing
from homebox.exercise.tape import Tape
from homebox.motion.models import Trees
from homebox.samples import Floats

Question = Literal["whole", "kind"]
BYSTANDER_SAY = 0.3  # of a sensor that the exercise does not watch; and of the neck's, which may lie any way round
HOPELESS_BELOW = -7.0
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
    def __init__(self, exercise: Exercise, models: Path, prompted: bool) -> None:
        self._sided = exercise.sides != "together"
        watched = {site for watch in exercise.watches for site in watch.sites} - {"SHV"}
        self._say_of_kind = np.array([BYSTANDER_SAY if watched.isdisjoint(sites) else 1.0 for sites in KINDS])
        self._whole = Trees.load(model_path(models, exercise.judge, "whole")) if exercise.judge else None
        self._kind = Trees.load(model_path(models, exercise.judge, "kind")) if exercise.judge and not prompted else None

    def opinions(self, tape: Tape, swings: Sequence[Swing]) -> list[Opinion]:
        """Without a model, every swing is a repetition. Unprompted, swings of quite another kind are left out."""
        if not swings or self._whole is None:
            return [Opinion(swing, SURE, SURE, 0.0) for swing in swings]
        rows = describe(tape, swings, self._sided)

        def mean(values: np.ndarray, missing: float) -> Floats:
            return pooled(values, rows.swing, self._say_of_kind[rows.kind], len(swings), missing)

        kind = (
            np.full(len(swings), SURE) if self._kind is None else mean(self._kind.scores(rows.features)[:, 0], -np.inf)
        )
        hopeful = kind >= HOPELESS_BELOW
        scores = np.full(len(rows.swing), np.nan)
        scores[hopeful[rows.swing]] = self._whole.scores(rows.features[hopeful[rows.swing]])[:, 0]
        levels = mean(scores, -np.inf).tolist(), kind.tolist(), mean(rows.unlikeness, 1.0).tolist()
        return list(compress(map(Opinion, swings, *levels), hopeful))


def pooled(values: np.ndarray, swing: np.ndarray, say: np.ndarray, swings: int, missing: float) -> Floats:
    """Each swing's weighted mean over its rows."""
    known = np.isfinite(values)
    say = say * known
    total = np.bincount(swing, say, swings)
    sums = np.bincount(swing, say * np.where(known, values, 0), swings)
    means: Floats = np.divide(sums, total, out=np.full(swings, missing), where=total > 0)
    return means
