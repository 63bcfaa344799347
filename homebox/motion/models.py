"""Learned parameters: plain arrays in `.npz` files, and boosted trees evaluated with numpy alone."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from homebox.samples import Floats

SHIPPED_MODELS = Path(__file__).parent.parent / "models"
ROWS_AT_ONCE = 256  # keeps the work arrays in the cache

Arrays = dict[str, NDArray[Any]]


@cache
def load_arrays(path: Path) -> Arrays:
    with np.load(path, allow_pickle=False) as file:
        return {name: file[name] for name in file.files}


@dataclass(frozen=True)
class Trees:
    """Complete binary trees of one depth in heap order. A row goes right where its feature exceeds the threshold."""

    feature: NDArray[np.int16]  # (trees, 2**depth - 1)
    threshold: NDArray[np.float32]  # the same shape
    leaf: NDArray[np.float32]  # (rounds, outputs, 2**depth)

    @classmethod
    def load(cls, path: Path) -> "Trees":
        return cls(**load_arrays(path))

    def scores(self, features: NDArray[np.floating[Any]]) -> Floats:
        """Raw scores (log-odds, or logits) of shape (rows, outputs). NaN counts as lower than any value."""
        rounds, outputs, leaves = self.leaf.shape
        scores = np.empty((len(features), outputs))
        roots = np.arange(rounds * outputs) * (leaves - 1)
        for start in range(0, len(features), ROWS_AT_ONCE):
            rows = np.ascontiguousarray(features[start : start + ROWS_AT_ONCE], np.float32)
            row_starts = np.arange(len(rows))[:, None] * rows.shape[1]
            nodes = np.broadcast_to(roots, (len(rows), len(roots)))
            for _ in range(leaves.bit_length() - 1):
                right = rows.take(row_starts + self.feature.take(nodes)) > self.threshold.take(nodes)
                nodes = 2 * nodes + (1 - roots) + right
            values = self.leaf.take(nodes + (np.arange(len(roots)) - (leaves - 1)))
            scores[start : start + len(rows)] = values.reshape(-1, rounds, outputs).sum(axis=1, dtype=np.float64)
        return scores
