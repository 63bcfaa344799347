"""Fits the trees and the network, once for whole views and once for those that the link cut short."""

from functools import cache
from pathlib import Path

import numpy as np

from homebox.falls.detector import can_detect_falls
from homebox.falls.model import CUT, WHOLE, model_paths
from training.corpus import Record, recorded
from training.falls.examples import Examples, examples_of
from training.falls.scenes import EVERYDAY, FALLS
from training.networks import fit_network, save_network
from training.trees import fit_trees, save_trees

FALL_VARIANTS, TRIAL_VARIANTS, OTHER_VARIANTS = 12, 6, 3
LONGEST_TRIAL_S = 30.0
SCENES_OF_A_KIND = 150
NETWORKS, HIDDEN_UNITS = 3, 32

_examples: dict[Path, Examples | None] = {}  # each recording serves two folds


def fit(records: list[Record], folder: Path) -> None:
    usable = [record for record in records if can_detect_falls(record["sites"]) and len(record.get("falls", [])) <= 1]
    fit_examples([examples for examples in [*map(_examples_of, usable), *_simulated()] if examples], folder)


def fit_examples(parts: list[Examples], folder: Path) -> None:
    features = np.concatenate([part.features for part in parts])
    fell, whole = np.concatenate([part.fell for part in parts]), np.concatenate([part.whole for part in parts])
    for kind, rows in ((WHOLE, whole), (CUT, ~whole)):
        trees_path, network_path = model_paths(folder, kind)
        trees = fit_trees(
            features[rows], fell[rows], None, 250, 4, feature_fraction=0.3, min_data_in_leaf=50, lambda_l2=20
        )
        save_trees(trees, trees_path)
        save_network(fit_network(features[rows], fell[rows], NETWORKS, HIDDEN_UNITS), network_path)


def _examples_of(record: Record) -> Examples | None:
    if record["path"] not in _examples:
        block, holds_fall = recorded(record), bool(record.get("falls"))
        variants = FALL_VARIANTS if holds_fall else TRIAL_VARIANTS if block.t[-1] < LONGEST_TRIAL_S else OTHER_VARIANTS
        rng = np.random.default_rng(list(f"{record['set']}/{record['file']}".encode()))
        _examples[record["path"]] = examples_of(block, holds_fall, variants, rng)
    return _examples[record["path"]]


@cache
def _simulated() -> list[Examples | None]:
    rng = np.random.default_rng(0)
    return [
        examples_of(scene(rng).rest(6).block(("UBS",), seed), scene in FALLS, 3, rng)
        for scene in (*FALLS, *EVERYDAY)
        for seed in range(SCENES_OF_A_KIND)
    ]
