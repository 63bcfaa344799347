from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from homebox.analysis.falls import describe
from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Options
from homebox.body.movements import MOVEMENTS
from homebox.falls.detector import FallDetector, can_detect_falls
from homebox.falls.events import Fall, GotUp
from homebox.samples import GARMENT_SITES, TRUNK, Block
from homebox.simulator.wearer import simulate
from training.corpus import frames_of
from training.falls import scenes
from training.falls.conditions import changed, clipped, only, silent

DIRECTIONS = ("forward", "backward", "sideways", "collapse")
FALL = "walk 6; fall forward; rest 8"
TWO_FALLS = "walk 6; fall sideways; rest 6; get_up; walk 6; fall collapse; rest 3; get_up; walk 4"


@cache
def acted(script, rate_hz=20):
    block, truth = simulate(script, TRUNK, rate_hz)
    return block, truth.impacts


def events_in(block):
    detector = FallDetector(block.channels)
    return detector.feed(frames_of(block)) + detector.finish()


def kinds_in(block):
    return [type(event) for event in events_in(block)]


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize(("rate_hz", "range_g"), [(20, 8), (20, 4), (20, 2), (10, 8), (10, 2), (50, 8)])
def test_a_fall_is_reported_once_within_five_seconds(direction, rate_hz, range_g):
    block, (impact_s,) = acted(f"walk 6; fall {direction}; rest 8", rate_hz)
    (fall,) = events_in(clipped(block, range_g))
    assert fall.impact_s == pytest.approx(impact_s, abs=0.3)
    assert impact_s < fall.reported_s < impact_s + 5
    assert not fall.link_lost


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("site", TRUNK)
def test_any_one_trunk_sensor_is_enough_even_upside_down(direction, site):
    block = only(acted(f"walk 6; fall {direction}; rest 8; get_up; walk 4")[0], site)
    assert kinds_in(block) == kinds_in(changed(block, lambda signal: signal * (-1, -1, 1))) == [Fall, GotUp]


def test_the_neck_sensor_may_point_anywhere():
    block = only(acted(TWO_FALLS)[0], "SHV")
    turned = changed(block, Rotation.from_euler("xyz", (50, 20, 70), degrees=True).apply)
    assert kinds_in(turned) == [Fall, GotUp, Fall, GotUp]


@pytest.mark.parametrize("broken_g", [np.nan, 0.0, 0.58, 7.98])
@pytest.mark.parametrize("from_s", [0, 5, 7.9, 8.3])
def test_broken_sensors_neither_hide_a_fall_nor_make_one(broken_g, from_s):
    for script, expected in ((FALL, [Fall]), ("walk 16", [])):
        block, _ = acted(script)
        channels = {site: np.full((len(block), 3), np.nan) for site in GARMENT_SITES["shirt"]} | block.channels
        for site in ("RSL", "SHV"):
            channels[site] = np.where(block.t[:, None] >= from_s, broken_g, channels[site])
        assert kinds_in(Block(block.t, channels)) == expected


@pytest.mark.parametrize("direction", DIRECTIONS[:3])
@pytest.mark.parametrize("after_s", [0.1, 0.4, 1.0])
def test_a_link_that_dies_just_after_the_impact_is_a_fall(direction, after_s):
    block, (impact_s,) = acted(f"walk 6; fall {direction}; rest 8")
    (fall,) = events_in(silent(block, impact_s + after_s))
    assert fall.link_lost


def test_a_link_that_comes_back_is_not_reported_as_lost():
    block, (impact_s,) = acted(FALL)
    (fall,) = events_in(silent(block, impact_s + 0.2, impact_s + 2.5))
    assert not fall.link_lost


def test_the_end_of_a_recording_is_no_dead_link():
    block, (impact_s,) = acted(FALL)
    cut = block[: round((impact_s + 1) * 20)]
    (fall,) = events_in(cut)
    assert (fall.link_lost, fall.reported_s) == (False, pytest.approx(cut.t[-1]))


@pytest.mark.parametrize("movement", ["jumping_jack 14", "boxing 20", "walk 14", "push_up 6"])
def test_a_dropout_or_the_end_during_ordinary_movement_raises_nothing(movement):
    block, _ = acted(f"rest 1; {movement}; rest 6")
    for start_s in np.arange(block.t[-1] - 9, block.t[-1] - 6, 0.23):
        assert events_in(silent(block, start_s)) == events_in(block[: round(start_s * 20)]) == []


@pytest.mark.parametrize("name", MOVEMENTS)
def test_no_movement_of_the_simulator_is_a_fall(name):
    assert events_in(acted(f"rest 2; {name} 3; walk 2; rest 3")[0]) == []


def test_taking_the_garment_off_is_no_fall():
    assert events_in(acted("walk 5; take_off 8; walk 5")[0]) == []


@pytest.mark.parametrize("scene", [*scenes.FALLS, *scenes.EVERYDAY])
def test_soft_falls_are_told_from_their_everyday_neighbours(scene):
    rng = np.random.default_rng(99)  # not the draws of the fit
    found = [kinds_in(scene(rng).rest(6).block(seed=seed)) for seed in range(8)]
    assert found == [[Fall] if scene in scenes.FALLS else []] * 8


def test_a_fall_out_of_bed_is_found():
    scene = scenes.Scene(90).rest(9).move(1.5, roll_deg=80).drop(0.5, 0.4, 0.12, roll_deg=180).rest(6)
    assert kinds_in(scene.block()) == [Fall]


def thrown_shirt(sites, seed, handled_s, flight_g):
    """Worn, pulled over the head, 0.4 s in the air, and then on the bed. `flight_g` is what its spin and drag add."""
    rng = np.random.default_rng(seed)
    channels = {}
    for site in sites:
        twists = np.cumsum(gaussian_filter1d(rng.normal(0, 0.5, (round(handled_s * 20) + 1, 3)), 3, axis=0), axis=0)
        handled = Rotation.from_rotvec(twists).apply((0, -1, 0)) + rng.normal(0, 0.15, twists.shape)
        flat = Rotation.from_euler("xy", [rng.normal(90, 20), rng.uniform(0, 360)], degrees=True).apply((0, -1, 0))
        flight = Rotation.random(8, rng).apply((0, flight_g, 0))
        landing = np.outer([3.0, 1.8, 0.7, 1.1, *[1.0] * 160], flat)
        signal = np.vstack([np.tile((0, -1, 0), (100, 1)), handled, flight, landing])
        channels[site] = signal + rng.normal(0, 0.008, signal.shape)
    return Block(np.arange(len(signal)) / 20, channels)


@pytest.mark.parametrize(
    ("sites", "handled_s", "flight_g"), [(TRUNK, 0, 0.05), (TRUNK, 3, 0.35), (("RSR",), 3, 0.1), (("RSR",), 5, 0.35)]
)
def test_a_shirt_thrown_on_the_bed_is_no_fall(sites, handled_s, flight_g):
    assert [events_in(thrown_shirt(sites, seed, handled_s, flight_g)) for seed in range(5)] == [[]] * 5


@pytest.mark.parametrize("script", ["standing 12", "lying 12", "walk 12", "sitting 4; lying 6"])
def test_one_corrupt_sample_is_no_fall(script):
    block, _ = acted(script)
    for row in range(60, 180, 13):
        corrupt = np.arange(len(block))[:, None] == row
        assert events_in(changed(block, lambda signal, at=corrupt: np.where(at, (7.9, -8, 5), signal))) == []


@settings(max_examples=15)
@given(st.lists(st.integers(1, 800), max_size=40), st.floats(0, 40))
def test_events_do_not_depend_on_how_the_frames_are_cut(cuts, dropout_s):
    block = silent(acted(TWO_FALLS)[0], dropout_s, dropout_s + 2)
    frames, detector = frames_of(block), FallDetector(TRUNK)
    runs = [frames[start:end] for start, end in pairwise([0, *sorted(set(cuts)), None])]
    assert [event for run in runs for event in detector.feed(run)] + detector.finish() == events_in(block)


def test_each_event_comes_with_the_frame_that_it_names():
    frames, detector = frames_of(acted(TWO_FALLS)[0]), FallDetector(TRUNK)
    came = [(event, frames.known_t[i]) for i in range(len(frames)) for event in detector.feed(frames[i : i + 1])]
    assert [type(event) for event, _ in came] == [Fall, GotUp, Fall, GotUp]
    assert all(event.reported_s == known_s for event, known_s in came)


def test_limb_sensors_alone_cannot_detect_falls():
    block, _ = simulate(FALL, ("RUA", "ROS"))
    assert not can_detect_falls(block.channels)
    assert events_in(block) == []
    assert "falls" not in analyze_blocks(tuple(block.channels), [block], Options(), ["falls"])


def test_the_analysis_tells_when_she_fell_and_got_up():
    block, impacts = acted(TWO_FALLS)
    findings = analyze_blocks(TRUNK, [block], Options(), ["falls"])
    assert [fall["t"] for fall in findings["falls"]] == pytest.approx(impacts, abs=0.3)
    assert all(fall["t"] < fall["reported"] < fall["got_up"] for fall in findings["falls"])
    assert all(line.startswith("Fall at") and "upright again" in line for line in describe(findings))
    assert describe({"falls": []}) == ["No falls"]


@pytest.mark.parametrize("direction", DIRECTIONS)
def test_one_corrupt_sample_while_she_lies_hides_no_fall(direction):
    block, (impact_s,) = acted(f"walk 6; fall {direction}; rest 8")
    for after_s in (1.0, 1.5, 2.0, 3.0):
        corrupt = np.arange(len(block))[:, None] == np.searchsorted(block.t, impact_s + after_s)
        [fall] = events_in(changed(block, lambda signal, at=corrupt: np.where(at, (7.9, -8, 5), signal)))
        assert fall.impact_s == pytest.approx(impact_s, abs=0.3)
