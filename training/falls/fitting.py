"""Fits the trees and the network, once for whole views and once for those that the link cut short."""

import warnings
from dataclasses import asdict
from functools import cache
from pathlib import Path

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from homebox.falls.detector import can_detect_falls
from homebox.falls.model import CUT, WHOLE, Network, model_paths
from homebox.samples import Floats
from training.corpus import Record, recorded
from training.falls.examples import Examples, examples_of
from training.falls.scenes import EVERYDAY, FALLS
from training.trees import fit_trees, save_trees

FALL_VARIANTS, TRIAL_VARIANTS, OTHER_VARIANTS = 12, 6, 3
LONGEST_TRIAL_S = 30.0
SCENES_OF_A_KIND = 150
NETWORKS, HIDDEN_UNITS = 3, 32

_examples: dict[Path, Examples | None] = {}  # each recording serves two folds


def fit_models(records: list[Record], folder: Path) -> None:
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
        np.savez_compressed(network_path, **asdict(_fit_network(features[rows], fell[rows])))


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


def _fit_network(features: Floats, fell: np.ndarray) -> Network:
    """The mean of several small networks, which is one wider network, with the scaling of the features folded in."""
    lowest, highest = np.quantile(features, [0.005, 0.995], axis=0)
    features = np.clip(features, lowest, highest)
    mean, spread = features.mean(axis=0), features.std(axis=0) + 1e-6
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):  # stopping early is meant
        networks = [
            MLPClassifier(
                (HIDDEN_UNITS,), alpha=0.1, batch_size=512, learning_rate_init=0.003, max_iter=20, random_state=seed
            ).fit((features - mean) / spread, fell)
            for seed in range(NETWORKS)
        ]
    weights = np.hstack([network.coefs_[0] for network in networks]) / spread[:, None]
    return Network(
        lowest,
        highest,
        weights,
        np.concatenate([network.intercepts_[0] for network in networks]) - mean @ weights,
        np.concatenate([network.coefs_[1][:, 0] for network in networks]) / NETWORKS,
        np.mean([network.intercepts_[1] for network in networks], axis=0),
    )
