from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.parkinson.cadence import CadenceDetector
from homebox.parkinson.freezing import PRIOR_SCORE, FreezeDetector, UsualWalk
from homebox.samples import SHANKS, Block
from homebox.simulator.steps import Freeze, Walk
from tests.support.parkinson import SHIRT, TROUSERS, events_in_runs, findings, frames_of, played, spans, with_dead

TWO_FREEZES = "standing 3; walk 15; freeze 8; walk 12; freeze 5 trembling_hz=4.5; walk 8; standing 6"


@pytest.mark.parametrize(("sites", "delay_s"), [(TROUSERS, 2), (SHANKS, 2), (("RUS", "ROS"), 2), (("LUS",), 2.5)])
def test_a_freeze_is_cued_in_time_and_until_she_walks_again(sites, delay_s):
    block, truth = played(TWO_FREEZES, sites)
    walks = spans(truth, Walk)[1:]
    for freeze, (start_s, _), (walks_s, _) in zip(findings(block)["freezes"], spans(truth, Freeze), walks, strict=True):
        assert start_s < freeze["reported"] <= start_s + delay_s
        assert walks_s < freeze["end"] < walks_s + 5.5


def test_a_freeze_is_still_there_when_the_file_is_cut_just_after_it_was_reported():
    block, _ = played(TWO_FREEZES)
    for freeze in findings(block)["freezes"]:
        cut = block[: np.searchsorted(block.t, freeze["reported"] + 0.01)]
        assert findings(cut)["freezes"][-1]["reported"] == freeze["reported"]


@pytest.mark.parametrize("sites", [TROUSERS, SHANKS])
def test_standing_sitting_and_exercise_on_purpose_are_silent(sites):
    script = "walk 15; standing 8; walk 8 80; sitting 8; walk 10 shuffling=true; squat 3; marching 10; lying 5"
    assert findings(played(script, sites)[0])["freezes"] == []


def test_legs_that_tremble_while_she_sits_are_no_freeze():
    block, _ = played("walk 10; sitting 20")
    tremor = np.outer((block.t > 16) * np.sin(2 * np.pi * 5.5 * block.t), [0.3, 0.1, 0])
    assert findings(Block(block.t, {site: g + tremor for site, g in block.channels.items()}))["freezes"] == []


@pytest.mark.parametrize("reading", [np.nan, 0.0])
@pytest.mark.parametrize("dead", [("LUS", "UBS"), ("LOS", "ROS")])
def test_dead_sensors_are_left_out(dead, reading):
    assert len(findings(with_dead(played(TWO_FREEZES)[0], dead, reading))["freezes"]) == 2


def test_trousers_without_a_working_shank_sensor_give_a_message_and_no_result():
    block, _ = played("walk 5; freeze 5")
    for broken in (with_dead(block, SHANKS, np.nan), with_dead(block, SHANKS, 0.0), played("walk 5", ("ROS",))[0]):
        found = findings(broken)
        assert "freezes" not in found
        assert "without a sensor on a lower leg" in found["messages"][0]


@settings(max_examples=5)
@given(st.lists(st.integers(3, 400), min_size=1, max_size=4))
def test_episodes_do_not_depend_on_how_the_frames_are_cut(lengths):
    frames = frames_of(played(TWO_FREEZES)[0])
    whole, cut = (events_in_runs(FreezeDetector(TROUSERS), frames, runs) for runs in ([len(frames)], lengths))
    assert list(map(astuple, cut)) == list(map(astuple, whole))


def test_a_higher_sensitivity_cues_for_longer():
    frames = frames_of(played(TWO_FREEZES)[0])
    lowest, highest = (
        sum(one.end_s - one.start_s for one in FreezeDetector(TROUSERS, sensitivity).feed(frames))
        for sensitivity in (1, 5)
    )
    assert 0 < lowest < highest


def test_a_shirt_or_a_slow_rate_gives_no_result():
    assert findings(played("walk 5", SHIRT)[0]) == {"duration_s": 5.0}
    slow = findings(played("walk 5; freeze 5", rate_hz=10)[0])
    assert "freezes" not in slow
    assert slow["messages"] == ["Freezing of gait cannot be measured at 10 samples a second; 20 are needed."]


@pytest.mark.parametrize("walk", ["cadence_per_min=68", "cadence_per_min=96 shuffling=true", "cadence_per_min=130"])
def test_her_cadence_is_measured_while_she_walks_and_only_then(walk):
    block, truth = played(f"walk 30 {walk}; freeze 12; sitting 12")
    walks = CadenceDetector(TROUSERS).feed(frames_of(block))
    assert [one.cadence_per_min for one in walks] == pytest.approx([2 * len(truth.steps)] * 5, rel=0.025)


def test_a_trembling_of_the_legs_alone_is_cued_too():
    block, _ = played("walk 12; standing 8")
    trembling = np.outer((block.t > 12) * np.sin(2 * np.pi * 6 * block.t), [0.3, 0.1, 0.1])
    (freeze,) = findings(Block(block.t, {site: g + trembling * (site != "UBS") for site, g in block.channels.items()}))[
        "freezes"
    ]
    assert 12 < freeze["reported"] <= 14.5


def test_the_detector_adapts_to_a_walker_who_never_takes_a_firm_step():
    scores = np.full(200, 1.0)
    shuffling, standing = (UsualWalk().feed(scores, np.full(200, g2, np.float32))[-1] for g2 in (0.04, 0.005))
    assert (shuffling, standing) == pytest.approx((1.0, PRIOR_SCORE))
