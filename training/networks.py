"""Fits small networks with scikit-learn, and stores them in the form that `homebox.motion.network` evaluates."""

import warnings
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from homebox.motion.network import Network


def fit_network(features: np.ndarray, labels: np.ndarray, count: int, units: int, **parameters: Any) -> Network:
    """The mean of `count` networks, which is one wider network, with the scaling of the features folded in."""
    # Not at the top: the tests import this package without the training libraries.
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.neural_network import MLPClassifier

    lowest, highest = np.quantile(features, [0.005, 0.995], axis=0).astype(features.dtype)
    features = np.clip(features, lowest, highest)
    mean, spread = features.mean(axis=0), features.std(axis=0) + 1e-6
    usual = {"alpha": 0.1, "batch_size": 512, "learning_rate_init": 0.003, "max_iter": 20}
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):  # stopping early is meant
        networks = [
            MLPClassifier((units,), random_state=seed, **usual | parameters).fit((features - mean) / spread, labels)
            for seed in range(count)
        ]
    weights = np.hstack([network.coefs_[0] for network in networks]) / spread[:, None]
    return Network(
        lowest,
        highest,
        weights,
        np.concatenate([network.intercepts_[0] for network in networks]) - mean @ weights,
        np.concatenate([network.coefs_[1] for network in networks]).squeeze() / count,
        np.mean([network.intercepts_[1] for network in networks], axis=0),
    )


def save_network(network: Network, path: Path) -> None:
    arrays: dict[str, Any] = {name: values.astype(np.float32) for name, values in asdict(network).items()}
    np.savez_compressed(path, **arrays)
