from collections import Counter
from functools import cache
from itertools import groupby, pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.activity.detector import ActivityDetector, can_classify
from homebox.activity.events import Activity
from homebox.motion.frames import Frames
from homebox.samples import GARMENT_SITES, SITES
from homebox.simulator.wearer import Traits, simulate

SHIRT, TROUSERS = GARMENT_SITES["shirt"], GARMENT_SITES["trousers"]
BOTH = tuple(dict.fromkeys(SHIRT + TROUSERS))
LEGS = tuple(site for site in TROUSERS if site != "UBS")
DAY = "walk 20; standing 10; sitting 20; walk 20; sitting 12; lying 20; sitting 12; standing 12"


@cache
def simulated(script, seed=0, **traits):
    return simulate(script, seed=seed, traits=Traits(**traits))


def frames_of(script, sites, **options):
    block, _ = simulated(script, **options)
    return Frames(block.t, block.t, {site: np.round(block.channels[site] * 64) / 64 for site in sites})


def detect(frames, cuts=(), height_cm=165):
    detector = ActivityDetector(frames.channels, height_cm)
    edges = sorted({0, *cuts, len(frames)})
    return [stretch for a, b in pairwise(edges) for stretch in detector.feed(frames[a:b])] + detector.finish()


def course(stretches):
    """The activities that lasted more than one stretch, in their order."""
    lasting = [activity for activity, run in groupby(s.activity for s in stretches) if len(list(run)) > 1]
    return " ".join(activity for activity, _ in groupby(lasting))


def seconds(stretches):
    totals = Counter()
    for stretch in stretches:
        totals[stretch.activity] += stretch.end_s - stretch.start_s
    return totals


def steps(stretches):
    return sum(stretch.steps for stretch in stretches)


def test_any_site_will_do():
    assert can_classify(["RUA", "pressure"])
    assert not can_classify(["ecg", "pressure"])


def assert_is_the_day(stretches):
    truth = simulated(DAY)[1]
    for step, start_s, end_s in truth.spans:
        middle = next(s for s in stretches if s.end_s > (start_s + end_s) / 2)
        assert middle.activity == getattr(step, "name", "walking")
    assert steps(stretches) == pytest.approx(len(truth.steps), abs=4)
    assert sum(stretch.chair_rises for stretch in stretches) == len(truth.rises) == 2


@pytest.mark.parametrize("sites", [BOTH, SHIRT, TROUSERS, ("RSR",), ("UBS",), ("SHV",)], ids=" ".join)
def test_postures_steps_and_rises_of_a_short_day(sites):
    assert_is_the_day(detect(frames_of(DAY, sites)))


@pytest.mark.parametrize("sites", [SHIRT, ("RSR",), ("ROS",), ("LUS",), ("RUA",)], ids=" ".join)
@pytest.mark.parametrize("walk", ["walk 40 120", "walk 40 70", "walk 40 85 shuffling=true"])
def test_steps_count_at_any_pace_and_place(sites, walk):
    assert steps(detect(frames_of(walk, sites))) == pytest.approx(len(simulated(walk)[1].steps), rel=0.06)


@pytest.mark.parametrize("sites", [BOTH, SHIRT, ("RUA",)], ids=" ".join)
@pytest.mark.parametrize("name", ["arm_raise", "arm_curl", "boxing", "squat", "knee_extension", "seated_marching"])
def test_exercises_give_no_steps(sites, name):
    assert steps(detect(frames_of(f"{name} 12", sites))) == 0


def test_a_tremor_gives_no_steps():
    assert steps(detect(frames_of("sitting 30", ("RUA",), tremor_cm=3))) == 0


def test_speed_grows_with_stride_and_height():
    def speed_mps(walk, height_cm):
        return np.median([s.speed_mps for s in detect(frames_of(walk, SHIRT), height_cm=height_cm) if s.speed_mps])

    assert speed_mps("walk 40 85 shuffling=true", 165) < 0.8 < speed_mps("walk 40 120", 165) < 1.8
    assert speed_mps("walk 40 120", 150) < speed_mps("walk 40 120", 190)


@pytest.mark.parametrize(("pa_per_s", "expected"), [(-2.2, "stairs_up"), (0, "walking"), (2.2, "stairs_down")])
def test_air_pressure_tells_stairs(pa_per_s, expected):
    frames = frames_of("walk 40 120", SHIRT)
    frames.channels["pressure"] = 100_000 + pa_per_s * frames.t + np.random.default_rng(0).normal(0, 3, len(frames))
    assert course(detect(frames)) == expected


def test_a_lift_is_no_stairs():
    frames = frames_of("walk 6; standing 30", SHIRT)
    frames.channels["pressure"] = 100_000 - 3 * np.maximum(frames.t - 10, 0)
    assert course(detect(frames)) == "walking standing"


@pytest.mark.parametrize("noise_g", [0.002, 0.008])
@pytest.mark.parametrize("sites", [SHIRT, TROUSERS, ("ROS",)], ids=" ".join)
def test_a_garment_on_the_table_is_never_rest(sites, noise_g):
    script = "walk 10; take_off 280"
    stretches = detect(frames_of(script, sites, noise_g=noise_g))
    laid_down_s = simulated(script, noise_g=noise_g)[1].spans[1][1]
    assert {s.activity for s in stretches if s.start_s > laid_down_s + 2} == {Activity.NOT_WORN}


@pytest.mark.parametrize("posture", ["sitting", "lying"])
@pytest.mark.parametrize("sites", [SHIRT, TROUSERS, ("RSR",)], ids=" ".join)
def test_breathing_shows_that_she_wears_it(sites, posture):
    assert {s.activity for s in detect(frames_of(f"{posture} 280", sites))} == {posture}


@pytest.mark.parametrize("still", [slice(0, 2400), slice(1200, 5600)], ids=["from the start", "after breathing"])
def test_minutes_without_a_sign_of_life_are_not_yet_taking_it_off(still):
    frames = frames_of("lying 280", SHIRT)
    for values in frames.channels.values():
        values[still] = values[still.start]
    assert {s.activity for s in detect(frames)} == {Activity.LYING}


def test_a_crumpled_shirt_is_known_sooner():
    t = np.arange(600) / 20
    frames = Frames(t, t, {"RSR": np.tile((0, -0.8, 0.6), (600, 1)), "RSL": np.tile((0, 0.6, 0.8), (600, 1))})
    assert course(detect(frames)) == "not_worn"


@pytest.mark.parametrize("left", [LEGS, SHIRT, TROUSERS], ids=["legs", "shirt", "trousers"])
def test_one_garment_lies_on_a_chair(left):
    frames = frames_of(DAY, BOTH)
    table = frames_of("take_off 200", BOTH)
    frames.channels.update({site: table.channels[site][: len(frames)] for site in left})
    assert_is_the_day(detect(frames))


def test_silence_is_unknown_and_she_goes_on_as_before():
    frames = frames_of("walk 6; standing 30", SHIRT)
    for values in frames.channels.values():
        values[240:480] = np.nan
    stretches = detect(frames)
    assert course(stretches) == "walking standing unknown standing"
    assert seconds(stretches)[Activity.UNKNOWN] == pytest.approx(12)


def test_standing_stock_still_for_minutes_means_a_missed_sitting_down():
    assert course(detect(frames_of("walk 6; standing 90", SHIRT))) == "walking standing sitting"
    assert course(detect(frames_of("walk 6; standing 90", BOTH))) == "walking standing"


def test_a_stretch_comes_within_eight_seconds():
    frames = frames_of("walk 40 120", SHIRT)
    assert ActivityDetector(SHIRT).feed(frames[:600])[-1].end_s >= 22


@pytest.mark.parametrize("count", [1, 9, 40, 41, 125])
@pytest.mark.parametrize("value", [0.0, 8.0, np.nan])
def test_short_and_senseless_streams_are_covered(count, value):
    t = 5 + np.arange(count) / 20
    stretches = detect(Frames(t, t, {site: np.full((count, 3), value) for site in SITES}))
    assert (stretches[0].start_s, stretches[-1].end_s, steps(stretches)) == (5, pytest.approx(5 + count / 20), 0)


@settings(max_examples=12)
@given(
    sites=st.sets(st.sampled_from(SITES), min_size=1, max_size=5),
    cuts=st.lists(st.integers(0, 2000), max_size=30),
    hole=st.tuples(st.integers(0, 2000), st.integers(0, 300)),
)
def test_runs_do_not_matter_and_stretches_leave_no_holes(sites, cuts, hole):
    frames = frames_of(DAY, sorted(sites))
    frames.channels[min(sites)][hole[0] : sum(hole)] = np.nan
    stretches = detect(frames)
    assert detect(frames, cuts) == stretches
    assert all(first.end_s == second.start_s < second.end_s for first, second in pairwise(stretches))
