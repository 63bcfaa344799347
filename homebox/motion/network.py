"""A small neural network, evaluated with numpy alone."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from homebox.motion.models import load_arrays
from homebox.samples import Floats


@dataclass(frozen=True)
class Network:
    """One hidden layer. Features are held to the range that the fit saw, so that it never extrapolates."""

    lowest: Floats
    highest: Floats
    hidden_weights: Floats
    hidden_bias: Floats
    output_weights: Floats
    output_bias: Floats

    @classmethod
    def load(cls, path: Path) -> "Network":
        return cls(**{name: values.astype(float) for name, values in load_arrays(path).items()})

    def scores(self, features: NDArray[np.floating[Any]]) -> Floats:
        """Log-odds of shape (rows,) for two classes, and logits of shape (rows, classes) for more."""
        hidden = np.clip(features, self.lowest, self.highest) @ self.hidden_weights + self.hidden_bias
        return np.asarray(np.maximum(hidden, 0) @ self.output_weights + self.output_bias)


def softmax(logits: Floats) -> Floats:
    odds = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=-1, keepdims=True))
