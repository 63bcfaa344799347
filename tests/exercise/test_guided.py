import re
from pathlib import Path

import pytest

from homebox.errors import HomeboxError
from homebox.exercise import catalogue, definition
from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.events import SetEnded
from homebox.exercise.guided import GuidedCounter
from homebox.samples import TRUNK
from tests.support.exercising import BOTH, SHIRT, events_of, guided, performed, without


def sites_for(name):
    return SHIRT if EXERCISES[name].countable_with(SHIRT) else BOTH


@pytest.mark.parametrize("name", EXERCISES)
def test_each_repetition_shows_within_half_a_second(name):
    frames, ends = performed(f"{name} 5", sites_for(name))
    reps = guided(name, frames)
    assert len(reps) == 5
    assert all(rep.start_s < end and rep.reported_s <= end + 0.5 for rep, end in zip(reps, ends, strict=True))


@pytest.mark.parametrize("name", EXERCISES)
@pytest.mark.parametrize(("manner", "tremor_cm"), [("period_s=8 pause_s=2", 0), ("depth=0.45", 0), ("", 1)])
def test_slow_shallow_and_trembling_repetitions_count(name, manner, tremor_cm):
    frames, _ = performed(f"{name} 4 {manner}", sites_for(name), tremor_cm=tremor_cm)
    assert len(guided(name, frames)) == 4


@pytest.mark.parametrize("name", ["boxing", "seated_boxing", "jumping_jack", "squat", "sit_to_stand"])
def test_repetitions_that_are_slow_shallow_and_trembling_at_once_count(name):
    frames, _ = performed(f"{name} 4 period_s=5 depth=0.5 pause_s=1", tremor_cm=1)
    assert len(guided(name, frames)) == 4


def test_low_jumping_jacks_show_at_once():
    frames, ends = performed("jumping_jack_no_jump 4 depth=0.4")
    assert all(rep.reported_s <= end + 0.5 for rep, end in zip(guided("jumping_jack", frames), ends, strict=True))


def test_a_long_hold_is_part_of_one_repetition():
    assert len(guided("arm_raise", performed("arm_raise 2 period_s=36", ("RUA",))[0])) == 2


def test_a_slight_movement_counts_only_once_it_is_repeated():
    counts = [len(guided("arm_raise", performed(f"arm_raise {reps} depth=0.28")[0])) for reps in (1, 3)]
    assert counts == [0, 3]


def test_rests_on_the_chair_do_not_split_the_set():
    events = events_of(GuidedCounter("sit_to_stand", SHIRT), performed("sit_to_stand 3 period_s=6 pause_s=8")[0])
    assert [event.reps for event in events if isinstance(event, SetEnded)] == [3]


@pytest.mark.parametrize(
    ("name", "movement"),
    [
        ("boxing", "boxing 6 period_s=0.4"),
        ("boxing", "boxing_left 6"),
        ("jumping_jack", "jumping_jack 6 period_s=0.65"),
        ("jumping_jack", "jumping_jack_no_jump 6"),
        ("squat", "squat_arms_down 6"),
        ("arm_raise", "seated_arm_raise 6"),
        ("arm_curl", "seated_arm_curl 6"),
        ("marching", "seated_marching 6"),
        ("sit_to_stand", "sit_to_stand 6 period_s=2"),
    ],
)
def test_variants_count(name, movement):
    assert len(guided(name, performed(movement, sites_for(name))[0])) == 6


@pytest.mark.parametrize("name", EXERCISES)
def test_keeping_still_with_a_tremor_counts_nothing(name):
    assert guided(name, performed("standing 30", BOTH, tremor_cm=2)[0]) == []


@pytest.mark.parametrize(
    ("name", "movement"),
    [
        ("push_up", "arm_raise 4"),
        ("squat", "arm_raise 4"),
        ("arm_raise", "arm_curl 4"),
        ("sit_to_stand", "seated_marching 6"),
    ],
)
def test_another_movement_is_not_counted(name, movement):
    assert guided(name, performed(movement, BOTH)[0]) == []


@pytest.mark.parametrize("name", ["squat", "push_up", "jumping_jack", "arm_raise", "sit_to_stand"])
@pytest.mark.parametrize("site", ["RUA", "LOA", "UBS"])
def test_a_sensor_lost_mid_set_costs_at_most_one(name, site):
    frames, ends = performed(f"{name} 8")
    assert len(guided(name, without(frames, [site], ends[2] + 0.4))) in (7, 8)


def test_getting_down_on_the_knees_adds_at_most_one():
    assert len(guided("push_up", performed("knee_push_up 6")[0])) in (6, 7)


def test_the_count_goes_on_after_the_whole_shirt_was_out_of_range():
    frames, ends = performed("squat 8")
    assert len(guided("squat", without(frames, SHIRT, ends[2], ends[4]))) == 6


def test_a_sensor_that_wakes_late_makes_no_repetition():
    frames, ends = performed("squat 8")
    assert len(guided("squat", without(frames, TRUNK[:2], 0, ends[2] + 1))) in (7, 8)


def test_the_fitting_check_makes_up_for_a_stoop():
    frames, _ = performed("arm_raise 5", ("RUA", "RSR"))
    stooped = type(frames)(frames.t, frames.known_t, frames.channels | {"RSR": frames.channels["RSR"][:, [1, 0, 2]]})
    assert guided("arm_raise", stooped) == []
    assert len(guided("arm_raise", stooped, upright={"RSR": stooped.channels["RSR"][:5].mean(axis=0)})) == 5


def test_what_cannot_be_counted_says_so():
    assert [name for name, exercise in EXERCISES.items() if not exercise.countable_with(SHIRT)] == ["marching"]
    assert not EXERCISES["sit_to_stand"].countable_with(["RUA"])
    with pytest.raises(HomeboxError, match="arm_curl"):
        GuidedCounter("handstand", SHIRT)


def test_the_definition_in_the_docs_counts(monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "adding-an-exercise.md").read_text()
    example = eval(re.search(r"```python\n(.*?)```", page, re.S)[1], vars(catalogue) | vars(definition))
    monkeypatch.setitem(EXERCISES, example.name, example)
    reps = guided(example.name, performed(f"{example.name} 6", BOTH)[0])
    assert len(reps) == 6
    assert min(rep.quality.score for rep in reps) >= 80
