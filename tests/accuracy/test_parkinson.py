"""Floors that catch a broken detector. The shipped models have seen these patients, so they are no accuracy."""

import numpy as np
import pytest

from homebox.motion.models import SHIPPED_MODELS
from homebox.parkinson.tremor import measure
from training.corpus import SHARED, delivered, frames_of, records
from training.parkinson.__main__ import figures, freezes_in

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]


@pytest.mark.parametrize(("drop", "floors"), [("", (0.92, 0.88, 0.8)), ("UBS LOS", (0.9, 0.86, 0.78))])
def test_freezes_are_found_and_cued_in_time(drop, floors):
    runs = [(r, freezes_in(r, SHIPPED_MODELS, drop=drop)) for r in records() if r["set"] == "daphnet"]
    np.testing.assert_array_less(floors, figures(runs))


def test_healthy_people_are_left_in_peace():
    chosen = [r for r in records() if r["set"] == "umafall" and not r.get("falls") and "RUS" in r["sites"]]
    cued = [r["file"] for r in chosen if freezes_in(r, SHIPPED_MODELS)["freezes"]]
    assert len(cued) < 0.025 * len(chosen)
    assert [name for name in cued if "walking" in name] == []


def test_tremor_is_found_and_graded():
    chosen = [r for r in records() if r["set"] == "pd_tremor"]
    true = np.array([r["tremor"]["grade"] for r in chosen])
    said = np.array([min(3, measure(frames_of(delivered(r, 1)).channels["RUA"]).grade) for r in chosen])
    shares = [np.mean(said[true > 0] > 0), np.mean(said[true == 0] == 0), np.mean(abs(said - true)[true > 0] <= 1)]
    assert min(shares) >= 0.92
