"""Floors under the shipped models. Their fit saw these people: `python -m training score activity` holds them out."""

import numpy as np
import pytest

from homebox.motion.models import SHIPPED_MODELS
from training.activity.checks import GAITS, always, of, older_walks, recall, step_errors, stretches_of, verdicts
from training.corpus import SHARED

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]

SHIPPED = always(SHIPPED_MODELS)


def mean_recall(seconds, labels):
    return np.mean([recall(seconds, label) for label in labels])


def test_eight_classes_with_shirt_and_trousers():
    seconds = verdicts(of("dsads"), SHIPPED)
    assert mean_recall(seconds, (*GAITS, "lying", "sitting", "standing", "cycling")) >= 0.96
    assert not [label for (label, verdict), count in seconds.items() if verdict == "not_worn" and count]


def test_gaits_and_lying_with_the_shirt_alone():
    assert mean_recall(verdicts(of("dsads"), SHIPPED, ["RSR", "RUA", "LUA"]), (*GAITS, "lying")) >= 0.92


def test_the_belly_alone_follows_her_sitting_down_and_rising():
    later = [record | {"activities": record["activities"][1:]} for record in of("hapt")]
    seconds = verdicts(later, SHIPPED)
    assert min(recall(seconds, label) for label in ("sitting", "standing", "lying", "walking")) >= 0.9


def test_steps_are_within_four_per_cent():
    counts = [sum(s.steps for s in stretches_of(record, SHIPPED)) / record["steps"] for record in of("oxford_steps")]
    assert np.abs(np.array(counts) - 1).mean() <= 0.04


def test_slow_steps_of_older_people_count():
    assert np.abs(step_errors(older_walks("Walking slowly"), SHIPPED)).mean() <= 0.04
