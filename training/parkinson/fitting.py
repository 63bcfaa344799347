"""One network for each part of the body."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from homebox.parkinson.freezing import model_path
from homebox.parkinson.gait import PARTS
from training.corpus import Record
from training.networks import fit_network, save_network
from training.parkinson.examples import examples_of

BATCH = 2048


def fit(records: Sequence[Record], folder: Path) -> None:
    examples = examples_of(records)
    for part in PARTS:
        features = np.concatenate([some.features for some in examples if some.part == part])
        frozen = np.concatenate([some.frozen for some in examples if some.part == part])
        # scikit-learn divides `alpha` by each batch's size, so a short last batch would shrink the weights by chance.
        kept = np.random.default_rng(0).permutation(len(frozen))[len(frozen) % BATCH :]
        features, frozen = features[kept], frozen[kept]
        # Five patients are few: networks that may fit them more closely do worse on a sixth.
        network = fit_network(features, frozen, count=5, units=16, alpha=48.0, batch_size=BATCH, max_iter=24)
        # A score of 0 is to mean "no evidence", however much the people of this fit happened to freeze.
        prior = np.log(frozen.mean() / (1 - frozen.mean()))
        save_network(replace(network, output_bias=network.output_bias - prior), model_path(folder, part))
