"""Floors for the shipped models, which have seen these people: they catch a broken detector, and are no accuracy."""

import numpy as np
import pytest

from homebox.falls.detector import can_detect_falls
from homebox.motion.models import SHIPPED_MODELS
from training.corpus import SHARED, delivered, records
from training.falls.__main__ import FALL_SETS, falls_in

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]


def counts(name, with_fall):
    chosen = [r for r in records() if r["set"] == name and can_detect_falls(r["sites"])]
    return np.array([falls_in(delivered(r, 1), SHIPPED_MODELS) for r in chosen if bool(r.get("falls")) == with_fall])


@pytest.mark.parametrize("name", FALL_SETS)
def test_falls_are_found_once(name):
    assert np.mean(counts(name, with_fall=True) == 1) >= 0.97


@pytest.mark.parametrize("name", FALL_SETS)
def test_everyday_trials_are_quiet(name):
    assert np.mean(counts(name, with_fall=False) == 0) >= 0.985


@pytest.mark.parametrize("name", ["dsads", "daphnet", "oxford_steps"])
def test_long_recordings_raise_nothing(name):
    assert counts(name, with_fall=False).max() == 0
