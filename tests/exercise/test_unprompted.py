import pytest

from homebox.exercise.events import Repetition, SetEnded
from homebox.exercise.unprompted import UnpromptedCounter
from tests.support.exercising import BOTH, SHIRT, events_of, performed, reps_of, without


def names_in(frames):
    return [rep.exercise for rep in reps_of(UnpromptedCounter(frames.sites), frames)]


@pytest.mark.parametrize(
    ("name", "movement"),
    [
        ("jumping_jack", "jumping_jack 6"),
        ("jumping_jack", "jumping_jack_no_jump 6"),
        ("boxing", "boxing 6"),
        ("boxing", "boxing_left 6"),
        ("boxing", "boxing_right 6"),
        ("squat", "squat 6"),
        ("squat", "squat_arms_down 6"),
        ("squat", "squat_arms_crossed 6 period_s=8"),
        ("squat", "squat_hands_on_hips 6 depth=0.5 pause_s=2"),
        ("push_up", "push_up 6"),
        ("push_up", "knee_push_up 6 period_s=6"),
    ],
)
def test_a_set_is_recognised_and_its_first_repetitions_are_credited(name, movement):
    assert names_in(performed(f"walk 4; {movement}")[0]) == [name] * 6


@pytest.mark.parametrize("sites", [SHIRT, BOTH, ("RUA",)])
def test_everyday_life_counts_nothing(sites):
    day = "walk 20; sitting 5; walk 5; lying 5; walk 8; squat 1; rest 12; fall forward; get_up; arm_curl 4"
    assert names_in(performed(day, sites)[0]) == []


@pytest.mark.parametrize("movement", ["sit_to_stand", "arm_raise", "wall_push_up", "marching"])
def test_other_exercises_count_nothing(movement):
    assert names_in(performed(f"{movement} 5")[0]) == []


def test_a_lost_sensor_does_not_stop_the_count():
    frames, ends = performed("squat 8")
    assert names_in(without(frames, ["RSR", "LUA"], ends[3] + 1)) == ["squat"] * 8


def test_a_set_ends_ten_seconds_after_its_last_repetition():
    frames, _ = performed("squat 4 period_s=2; rest 14")
    counter = UnpromptedCounter(SHIRT)
    seen = [(frames.t[i + 4], event) for i in range(0, len(frames) - 5, 5) for event in counter.feed(frames[i : i + 5])]
    *reps, (ended_s, ended) = seen
    assert (ended.exercise, ended.reps, ended.end_s) == ("squat", 4, reps[-1][1].end_s)
    assert ended_s - ended.end_s == pytest.approx(10.1, abs=0.15)
    assert counter.finish() == []


def test_slow_repetitions_with_pauses_are_one_set():
    events = events_of(UnpromptedCounter(SHIRT), performed("squat 4 period_s=8 pause_s=4")[0])
    assert [event.reps for event in events if isinstance(event, SetEnded)] == [4]


def test_another_exercise_ends_the_set():
    events = events_of(UnpromptedCounter(SHIRT), performed("squat 4; jumping_jack 5")[0])
    assert [type(event) for event in events] == [Repetition] * 4 + [SetEnded] + [Repetition] * 5 + [SetEnded]
