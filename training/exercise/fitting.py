"""Two sets of boosted trees for each exercise that is counted unprompted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from homebox.exercise.catalogue import UNPROMPTED
from homebox.exercise.judge import Question, model_path
from training.corpus import Record
from training.exercise import examples
from training.exercise.examples import Found
from training.trees import fit_trees, save_trees

# The weight of each label: repetition, fumble, idle, other, unsure, feeble.
WEIGHTS: dict[Question, tuple[float, ...]] = {"whole": (1, 1, 0.15, 0.03, 0, 1), "kind": (1, 0.3, 1, 1, 0, 0)}
ROUNDS, DEPTH = 450, 6  # many small steps: with fewer, the figures depend on the luck of the fit
LEAF_STEP = 2**-8  # of log-odds; coarse leaves keep the files small
MOST_OF_A_LABEL = 60_000
MOST_FROM_A_TAKE = 60  # repetitions: a long set is still one person
BOOSTING = {
    "learning_rate": 0.12,
    "feature_fraction": 0.3,
    "min_data_in_leaf": 25,
    "lambda_l2": 3.0,
    "extra_trees": True,
}

_found: dict[Path, Found] = {}  # the held-out fits share it


def fit(records: Sequence[Record], folder: Path) -> None:
    for record in filter(examples.is_useful, records):
        if record["path"] not in _found:
            _found[record["path"]] = examples.of_record(record)
    sources = [_puppets(), *(_found[record["path"]] for record in filter(examples.is_useful, records))]
    for name in UNPROMPTED:
        takes = [take for found in sources for take in found[name]]
        features = np.concatenate([take.features for take in takes])
        labels = np.concatenate([take.labels for take in takes])
        shares = np.concatenate([_shares(take.labels) for take in takes])
        for question, by_label in WEIGHTS.items():
            rows, weights = _thinned(labels, shares * np.array(by_label)[labels])
            counts = np.isin(labels[rows], (examples.REPETITION, examples.FEEBLE))
            trees = fit_trees(features[rows], counts, weights, ROUNDS, DEPTH, **BOOSTING)
            leaf = (np.round(trees.leaf / LEAF_STEP) * LEAF_STEP).astype(np.float32)
            save_trees(replace(trees, leaf=leaf), model_path(folder, name, question))


@cache
def _puppets() -> Found:
    return examples.of_puppets()


def _shares(labels: np.ndarray) -> np.ndarray:
    repetitions = labels == examples.REPETITION
    return np.where(repetitions, min(1, MOST_FROM_A_TAKE / max(repetitions.sum(), 1)), 1)


def _thinned(labels: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Leaves out rows at random, the lighter ones sooner, and gives their weight to the rest."""
    chance = np.minimum(1, 2 * weights) * np.minimum(1, MOST_OF_A_LABEL / np.bincount(labels)[labels])
    rows = np.flatnonzero(np.random.default_rng(0).random(len(labels)) < chance)
    return rows, weights[rows] / chance[rows]
