"""Floors that catch a broken detector. The shipped models have seen these patients, so they are no accuracy."""

import numpy as np
import pytest

from homebox.motion.models import SHIPPED_MODELS
from homebox.parkinson.tremor import measure
from training.corpus import SHARED, delivered, frames_of, records
from training.parkinson.__main__ import figures, freezes_in

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]


@pytest.mark.parametrize(("drop", "floors"), [("", (0.87, 0.88, 0.72)), ("UBS LOS", (0.86, 0.86, 0.72))])
def test_freezes_are_found_and_cued_in_time(drop, floors):
    runs = [(r, freezes_in(r, SHIPPED_MODELS, drop=drop)) for r in records() if r["set"] == "daphnet"]
    np.testing.assert_array_less(floors, figures(runs))


def test_healthy_people_are_left_in_peace():
    chosen = [r for r in records() if r["set"] == "umafall" and not r.get("falls") and "RUS" in r["sites"]]
    assert np.mean([bool(freezes_in(r, SHIPPED_MODELS)["freezes"]) for r in chosen]) < 0.05


def test_tremor_is_found_and_graded():
    chosen = [r for r in records() if r["set"] == "pd_tremor"]
    true = np.array([r["tremor"]["grade"] for r in chosen])
    said = np.array([min(3, measure(frames_of(delivered(r, 1)).channels["RUA"]).grade) for r in chosen])
    shares = [np.mean(said[true > 0] > 0), np.mean(said[true == 0] == 0), np.mean(abs(said - true)[true > 0] <= 1)]
    assert min(shares) >= 0.92
