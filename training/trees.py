"""Fits boosted trees with LightGBM, and stores them in the form that `homebox.motion.models` evaluates."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from homebox.motion.models import Trees

BELOW_ALL = -1e9  # stands for NaN, which the evaluator sends left


def fit_trees(
    features: np.ndarray, labels: np.ndarray, weights: np.ndarray | None, rounds: int, depth: int, **parameters: Any
) -> Trees:
    """Two classes give one output, more give one each. `parameters` go to LightGBM."""
    import lightgbm  # not at the top: the tests import this package without the training libraries

    classes = int(labels.max()) + 1
    goal = {"objective": "multiclass", "num_class": classes} if classes > 2 else {"objective": "binary"}
    shape = {"max_depth": depth, "num_leaves": 2**depth, "max_bin": 63, "use_missing": False}
    repeatable = {"seed": 0, "deterministic": True, "force_col_wise": True, "num_threads": 1, "verbose": -1}
    rows = lightgbm.Dataset(np.nan_to_num(features.astype(np.float32), nan=BELOW_ALL), labels, weight=weights)
    model = lightgbm.train(goal | shape | repeatable | parameters, rows, rounds).dump_model()

    count = len(model["tree_info"])
    feature = np.zeros((count, 2**depth - 1), np.int16)
    threshold = np.zeros(feature.shape, np.float32)
    leaf = np.zeros((count, 2**depth), np.float32)

    def place(tree: int, index: int, node: dict[str, Any]) -> None:
        if index >= feature.shape[1]:
            leaf[tree, index - feature.shape[1]] = node["leaf_value"]
            return
        feature[tree, index], threshold[tree, index] = node.get("split_feature", 0), node.get("threshold", 0)
        # An early leaf is copied into both halves.
        place(tree, 2 * index + 1, node.get("left_child", node))
        place(tree, 2 * index + 2, node.get("right_child", node))

    for tree, info in enumerate(model["tree_info"]):
        place(tree, 0, info["tree_structure"])
    return Trees(feature, threshold, leaf.reshape(-1, model["num_tree_per_iteration"], 2**depth))


def save_trees(trees: Trees, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    np.savez_compressed(path, **asdict(trees))
