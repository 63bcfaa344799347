"""Fits the fall detector's models. `python -m training.falls` measures them under harder conditions."""

from pathlib import Path

from training.corpus import Record


def fit(records: list[Record], folder: Path) -> None:
    from training.falls.fitting import fit_models  # the tests use `scenes` without the training libraries

    fit_models(records, folder)
