"""Floors for the shipped models, which have seen these people: they catch a broken counter, and are no accuracy."""

import numpy as np
import pytest

from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Options
from training.corpus import SHARED, delivered, records, scorer

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]

MOST_RECORDINGS = 10


def analyzed(record, exercise=None):
    block = delivered(record, seed=1)
    return analyze_blocks(tuple(block.channels), [block], Options(exercise=exercise), ["exercise"])


def sets_of(exercise, data, guided):
    """Each labelled set of an even sample of the recordings, with the repetitions found in it."""
    chosen = [r for r in records() if r["set"] == data and any(s["exercise"] == exercise for s in r["sets"])]
    for record in chosen[:: max(1, len(chosen) // MOST_RECORDINGS)]:
        found = analyzed(record, exercise if guided else None)
        for one in record["sets"]:
            if one["exercise"] == exercise and (one["reps"] or 0) >= 3:
                yield one, scorer().reps_in(found, exercise, one, record)


@pytest.mark.parametrize(
    ("exercise", "data"),
    [
        ("jumping_jack", "ulift"),
        ("boxing", "punchbuddy"),
        ("squat", "exermote"),
        ("squat", "ulift"),
        ("push_up", "workoutbuddy"),
    ],
)
def test_unprompted_count_accuracy(exercise, data):
    assert np.mean([abs(len(reps) / one["reps"] - 1) for one, reps in sets_of(exercise, data, guided=False)]) <= 0.12


@pytest.mark.parametrize(
    ("exercise", "data"),
    [("squat", "mocap_uiprmd"), ("sit_to_stand", "mocap_uiprmd"), ("arm_raise", "physio"), ("arm_curl", "physio")],
)
def test_guided_sets_are_within_one_and_correct_form_scores_higher(exercise, data):
    found = list(sets_of(exercise, data, guided=True))
    assert np.mean([scorer().near(one["reps"], len(reps)) for one, reps in found]) >= 0.9
    correct, flawed = (
        np.mean([rep["quality"] for one, reps in found for rep in reps if (one["form"] == "correct") == wanted])
        for wanted in (True, False)
    )
    assert correct > flawed + 10


def test_daily_life_is_not_taken_for_exercise():
    daily = [r for r in records() if r["set"] == "dsads" and not r["activities"][0]["activity"].startswith("other")]
    assert sum(len(analyzed(record)["reps"]) for record in daily[::2]) <= 3


def test_running_with_a_wrist_sensor_is_not_taken_for_boxing():
    runs = [r for r in records() if r["set"] == "troika" or "jogging quickly" in r.get("note", "")]
    assert sum(len(analyzed(record).get("reps", [])) for record in runs) == 0
