from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.events import Repetition
from homebox.exercise.features import describe
from homebox.exercise.guided import GuidedCounter
from homebox.exercise.swings import Swing
from homebox.exercise.tape import Tape
from homebox.exercise.unprompted import UnpromptedCounter
from homebox.motion.frames import Frames
from tests.support.exercising import BOTH, SHIRT, events_of, performed, reps_of, without

COUNTERS = {
    "unprompted": lambda: UnpromptedCounter(SHIRT),
    "sit_to_stand": lambda: GuidedCounter("sit_to_stand", SHIRT),
}


def workout():
    frames, _ = performed("rest 11; squat 4; boxing 5; sit_to_stand 2")
    return without(without(frames, ["RSL", "LOA"], 0, 1.3), ["RUA", "UBS"], 17, 19)


@pytest.mark.parametrize("name", COUNTERS)
@settings(max_examples=3)
@given(run=st.integers(17, 190))
def test_the_events_do_not_depend_on_the_size_of_the_runs(name, run):
    whole = events_of(COUNTERS[name](), workout())
    assert len(whole) > 2
    assert events_of(COUNTERS[name](), workout(), run) == whole


def test_the_judges_see_the_same_swing_however_the_frames_came():
    frames, _ = performed("squat 2")
    swing = Swing(61, 81, 103, 2.0, 0, 0, (50, 100), 1.0, 1.0)  # some of its points lie half-way between frames

    def features(cut):
        tape = Tape(SHIRT)
        tape.append(frames[:cut])
        tape.append(frames[cut:])
        return describe(tape, [swing], sided=False).features

    np.testing.assert_array_equal(features(20), features(21))


def test_frame_by_frame_gives_the_same_events():
    frames, _ = performed("squat 2")
    assert events_of(GuidedCounter("squat", SHIRT), frames, 1) == events_of(GuidedCounter("squat", SHIRT), frames) != []


def test_a_repetition_is_known_when_it_is_said_to_be():
    frames = workout()
    for rep in reps_of(UnpromptedCounter(SHIRT), frames)[::3]:
        assert rep in UnpromptedCounter(SHIRT).feed(frames[: np.searchsorted(frames.t, rep.reported_s) + 1])


def test_the_turn_about_y_changes_nothing():
    frames = workout()
    turn = np.array([[0.6, 0, 0.8], [0, 1, 0], [-0.8, 0, 0.6]])
    turned = Frames(frames.t, frames.known_t, {site: values @ turn for site, values in frames.channels.items()})
    before, after = ([astuple(rep)[:4] for rep in reps_of(UnpromptedCounter(SHIRT), f)] for f in (frames, turned))
    assert before == after != []


@pytest.mark.filterwarnings("error")
@settings(max_examples=15)
@given(st.integers(0, 2**32), st.sets(st.sampled_from(BOTH)), st.sampled_from([None, *EXERCISES]))
def test_wild_and_patchy_signals_give_orderly_events(seed, sites, name):
    rng = np.random.default_rng(seed)
    t = np.arange(400) / 20
    channels = {}
    for site in sorted(sites):
        values = rng.normal(0, rng.choice([0, 0.7, 20]), (40, 3)).repeat(10, axis=0)
        channels[site] = np.where((rng.random(80) < rng.choice([0, 0.1, 1])).repeat(5)[:, None], np.nan, values)
    counter = UnpromptedCounter(sites) if name is None else GuidedCounter(name, sites)
    events = events_of(counter, Frames(t, t, channels), 170)
    reps = [event for event in events if isinstance(event, Repetition)]
    assert all(0 <= rep.start_s <= rep.end_s <= rep.reported_s and 0 <= rep.quality.score <= 100 for rep in reps)
    assert all(np.isfinite(part) for rep in reps for part in astuple(rep.quality) if isinstance(part, float))
    assert sum(event.reps for event in events if not isinstance(event, Repetition)) == len(reps)
