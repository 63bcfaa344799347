import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from homebox.analysis.pipeline import describe
from homebox.parkinson.resting import RestingTremorDetector
from homebox.parkinson.tremor import measure
from homebox.samples import Block
from tests.support.parkinson import GLOVE, SHIRT, TROUSERS, events_in_runs, findings, frames_of, played, with_dead


def shaking(hz, cm, seconds=15, direction=(1, 0, 0), phase=0.0):
    """Gravity is along z."""
    t = np.arange(seconds * 20) / 20
    peak_g = cm / 2 * (2 * np.pi * hz) ** 2 / 980.665
    return np.outer(peak_g * np.sin(2 * np.pi * hz * t + phase), direction) + np.array([0, 0, 1])


@given(st.floats(3.3, 9), st.floats(0.5, 12), st.floats(0, 6.3), st.sampled_from([(1, 0, 0), (0, 0.6, 0.8), (0, 0, 1)]))
def test_frequency_and_amplitude_are_true_in_any_direction(hz, cm, phase, direction):
    tremor = measure(shaking(hz, cm, direction=direction, phase=phase))
    assert tremor.frequency_hz == pytest.approx(hz, abs=0.1)
    assert tremor.amplitude_cm == pytest.approx(cm, rel=0.06)
    assert not tremor.spoilt


def test_a_circle_is_as_wide_as_its_diameter():
    circle = shaking(5, 2) + shaking(5, 2, direction=(0, 1, 0), phase=np.pi / 2)
    assert measure(circle).amplitude_cm == pytest.approx(2, rel=0.03)


@pytest.mark.parametrize(
    ("cm", "grade"), [(0, 0), (0.05, 0), (0.3, 1), (0.9, 1), (1.1, 2), (2.8, 2), (3.2, 3), (11, 4)]
)
def test_the_grade_goes_by_amplitude_and_the_thesis_grade_by_frequency(cm, grade):
    tremor = measure(shaking(5, cm))
    assert (tremor.grade, tremor.frequency_grade) == (grade, 4 if grade else 0)


def test_lost_samples_hardly_change_the_amplitude():
    readings = shaking(5.2, 2)
    kept = np.random.default_rng(0).random(len(readings)) > 0.02
    found = findings(Block(np.flatnonzero(kept) / 20, {"RUA": readings[kept]}), tremor=True)
    assert found["tremor"]["RUA"]["amplitude_cm"] == pytest.approx(2, rel=0.1)


def test_each_arm_and_each_part_of_a_recorded_test_is_measured():
    block, _ = played("hands_on_thighs 15; arms_forward 15", SHIRT, tremor_cm=2, asymmetry=1)
    found = findings(block, tremor=True)
    right, left = found["tremor"]["RUA"], found["tremor"]["LUA"]
    assert [part["grade"] for part in (right, right["rest"], right["posture"], left)] == [2, 2, 2, 0]
    assert "messages" not in found
    assert describe(found)[0] == "Tremor at RUA, rest: grade 2, 2.0 cm at 5.0 Hz (frequency grade 4)"


def test_a_dead_sensor_is_not_an_arm_without_tremor():
    block = with_dead(played("hands_on_thighs 15", SHIRT)[0], ["RUA"], 0.0)
    assert list(findings(block, tremor=True)["tremor"]) == ["LUA"]


def test_voluntary_movement_spoils_a_test():
    found = findings(played("seated_arm_curl 5", GLOVE)[0], tremor=True)
    assert found["tremor"]["FGS"]["spoilt"]
    assert "please repeat" in found["messages"][0]


@pytest.mark.parametrize(
    ("script", "sites", "rate_hz", "message"),
    [
        ("sitting 15", TROUSERS, 20, "without a sensor on a forearm or hand"),
        ("sitting 15", SHIRT, 10, "at 10 samples a second; 20 are needed"),
        ("sitting 1", SHIRT, 20, "too little signal"),
    ],
)
def test_too_few_sensors_or_samples_give_a_message_and_no_result(script, sites, rate_hz, message):
    found = findings(played(script, sites, rate_hz, tremor_cm=2)[0], tremor=True)
    assert "tremor" not in found
    assert message in found["messages"][0]


@given(st.lists(st.integers(10, 500), min_size=1, max_size=4))
def test_resting_tremor_is_noted_at_rest_alone_however_the_frames_are_cut(lengths):
    frames = frames_of(played("sitting 20; seated_arm_curl 6", SHIRT, tremor_cm=1.5, tremor_hz=4.6)[0])
    rests = events_in_runs(RestingTremorDetector(SHIRT), frames, lengths)
    assert [rest.end_s for rest in rests] == pytest.approx(range(4, 21, 2))
    assert [(rest.amplitude_cm, rest.frequency_hz) for rest in rests] == [pytest.approx((1.5, 4.6), rel=0.03)] * 9


def test_a_shirt_on_the_table_is_not_an_arm_without_tremor():
    frames = frames_of(played("seated_arm_curl 2; take_off 1500", ("RUA",))[0])
    rests = RestingTremorDetector(["RUA"]).feed(frames)
    assert rests[-1].end_s < 930
    assert not any(rest.amplitude_cm for rest in rests)


def test_a_tremor_that_comes_and_goes_is_graded_but_a_knock_is_none():
    still = shaking(5, 0, seconds=5)
    tremor = measure(np.concatenate([still, shaking(5, 2, seconds=5), still]))
    assert (tremor.grade, tremor.frequency_hz) == (2, 5.0)
    assert measure(np.concatenate([still, shaking(5, 2, seconds=1), still])).grade == 0
