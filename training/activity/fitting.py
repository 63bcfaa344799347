"""Draws a balanced sample of the examples, and fits a network for each place and one for rises."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from homebox.activity.features import gait_features
from homebox.activity.models import RISES, model_path
from homebox.activity.rhythm import Place, rhythm_of
from homebox.activity.rises import candidates, shift_features
from homebox.motion.network import Network
from training.activity.examples import COUNTS_PER_G, Examples, examples_of
from training.activity.simulated import simulated_records
from training.corpus import Record
from training.networks import fit_network, save_network

# The share of each class in the sample. Walking outweighs stairs, as it does in her day.
GAIT_SHARES = (0.3, 0.06, 0.3, 0.08, 0.13, 0.13)
SHIFT_SHARES = (0.7, 0.15, 0.15)
SAMPLES = {Place.TRUNK: 50_000, Place.THIGH: 20_000, Place.SHANK: 10_000, Place.ARM: 24_000, RISES: 20_000}
NETWORKS, HIDDEN_UNITS = 2, 48

_examples: dict[tuple[str, str], list[Examples]] = {}  # one process fits several folds


def fit(records: Sequence[Record], folder: Path, models: Sequence[str] = tuple(SAMPLES)) -> None:
    usable = [r for r in records if not r.get("falls") and (r.get("activities") or r.get("sets") or "freezes" in r)]
    found = []
    for record in usable + simulated_records():
        key = record["set"], record["file"]
        if key not in _examples:
            _examples[key] = examples_of(record)
        found += [(record["set"].split("_")[0], examples) for examples in _examples[key]]
    for model in models:
        network = _fit(model, [(name, examples) for name, examples in found if examples.model == model])
        save_network(network, model_path(folder, model))


def _fit(model: str, found: list[tuple[str, Examples]]) -> Network:
    counts = np.concatenate([examples.counts for _, examples in found])
    labels = np.concatenate([examples.labels for _, examples in found])
    _, sets = np.unique([name for name, _ in found], return_inverse=True)
    sets = np.repeat(sets, [len(examples.labels) for _, examples in found])
    shares = SHIFT_SHARES if model == RISES else GAIT_SHARES
    rng = np.random.default_rng(0)
    drawn = []
    for label, share in enumerate(shares):
        if len(rows := np.flatnonzero(labels == label)):
            # A large data set counts for more than a small one, but not in proportion.
            weights = np.bincount(sets[rows])[sets[rows]] ** -0.5
            drawn.append(rng.choice(rows, min(round(share * SAMPLES[model]), 8 * len(rows)), p=weights / weights.sum()))
    rows = np.concatenate(drawn)
    parts = [_features(model, counts[some], labels[some]) for some in np.array_split(rows, len(rows) // 500)]
    features, labels = (np.concatenate(column) for column in zip(*parts, strict=True))
    network = fit_network(features, labels, NETWORKS, HIDDEN_UNITS, alpha=0.3, max_iter=12)
    return _with_all_classes(network, np.unique(labels), len(shares))


def _features(model: str, counts: np.ndarray, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    windows = (counts / COUNTS_PER_G).astype(np.float32)
    if model == RISES:
        rows, frames, speed_mps = candidates(windows)
        return shift_features(windows[rows], frames, speed_mps), labels[rows]
    return gait_features(rhythm_of(windows, Place(model)), Place(model)), labels


def _with_all_classes(network: Network, seen: np.ndarray, count: int) -> Network:
    """A class that no recording shows at this place is never its answer."""
    weights, bias = np.zeros((len(network.output_weights), count)), np.full(count, -30.0)
    weights[:, seen], bias[seen] = network.output_weights, network.output_bias
    return replace(network, output_weights=weights, output_bias=bias)
