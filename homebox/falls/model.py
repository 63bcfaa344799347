"""The learned part: how much one sensor's view of an impact looks like a fall."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from homebox.motion.models import Trees, load_arrays
from homebox.samples import Floats

WHOLE, CUT = "whole", "cut"  # one model for views that show what followed the impact, and one for those that do not


@dataclass(frozen=True)
class Network:
    """One hidden layer. Features are held to the range that the fit saw, so that it never extrapolates."""

    lowest: Floats
    highest: Floats
    hidden_weights: Floats
    hidden_bias: Floats
    output_weights: Floats
    output_bias: Floats

    def scores(self, features: Floats) -> Floats:
        hidden = np.clip(features, self.lowest, self.highest) @ self.hidden_weights + self.hidden_bias
        return np.maximum(hidden, 0) @ self.output_weights + self.output_bias


@dataclass(frozen=True)
class FallModel:
    """Trees and a network go wrong on different movements, so their mean does better than either."""

    trees: Trees
    network: Network

    @classmethod
    def load(cls, folder: Path, kind: str) -> "FallModel":
        trees, network = model_paths(folder, kind)
        return cls(Trees.load(trees), Network(**load_arrays(network)))

    def log_odds(self, features: Floats) -> Floats:
        return (self.trees.scores(features)[:, 0] + self.network.scores(features)) / 2


def model_paths(folder: Path, kind: str) -> tuple[Path, Path]:
    return folder / f"falls-{kind}-trees.npz", folder / f"falls-{kind}-network.npz"
