"""Which way up a loose sensor is worn."""

from functools import cache

import numpy as np
import pytest

from homebox.appliance.fall_watch import FallWatch
from homebox.coach.fitting import upright_gravity
from homebox.falls.events import Fall
from homebox.motion.frames import Frames
from homebox.radio.mounting import Mounting, for_falls
from homebox.samples import FREE_SITE, Block
from homebox.simulator.phone import in_own_axes
from homebox.simulator.wearer import simulate
from tests.support.wearables import column


@cache
def motion(script, site="RSR"):
    return simulate(script, [site], 50)[0]


def worn(script, up, site="RSR", fitting_s=None):
    mounting, block, turned = Mounting(site), motion(script, site), []
    for start in range(0, len(block), 25):
        part = block[start : start + 25]
        turned.append(mounting.turn(Block(part.t, {site: in_own_axes(part.channels[site], up)})))
        if part.t[0] == fitting_s:
            mounting.take_upright()
    return turned


def falls(blocks):
    watch = FallWatch(("RSR", FREE_SITE), 2.0)
    return [e for block in blocks for e in watch.feed(for_falls(block), block.t[-1]) if isinstance(e, Fall)]


@pytest.mark.parametrize(("site", "up"), [("RSR", "x"), ("UBS", "-z"), ("ROS", "-x"), ("LUS", "z")])
def test_walking_shows_which_way_is_up(site, up):
    assert worn("walk 12; standing 2", up, site)[-2].channels[site][:, 1] == pytest.approx(-1, abs=0.1)


@pytest.mark.parametrize("script", ["lying 15", "push_up 12 period_s=1.2", "standing 2; fall sideways; rest 10"])
def test_lying_is_not_taken_for_upright(script):
    assert column(worn(script, "y"), "RSR") == pytest.approx(motion(script).channels["RSR"])


@pytest.mark.parametrize(("site", "up"), [("RSR", "x"), ("RUA", "-y"), ("LOA", "z")])
def test_the_fitting_check_takes_effect_at_once(site, up):
    before, after = worn("standing 5", up, site, fitting_s=3)[6:8]
    assert before.channels[site][:, 1].mean() > -0.3
    assert after.channels[site].mean(axis=0) == pytest.approx([0, -1, 0], abs=0.03)


def test_a_fitting_check_that_saw_another_sensor_teaches_a_moving_one_nothing():
    assert column(worn("jumping_jack 4", "x", fitting_s=3), "RSR")[:, 1].mean() == pytest.approx(0, abs=0.3)


@pytest.mark.parametrize("up", ["x", "-x", "z", "-z"])
def test_a_new_turn_is_no_fall_and_hides_none(up):
    for calm in ("standing 4; jumping_jack 1; standing 6", "standing 4; sitting 6", "standing 4; walk 8; sitting 6"):
        turned = worn(calm, up, fitting_s=3)
        assert not falls(turned)
    assert abs(np.diff(column(turned, "RSR")[140:190], axis=0)).max() > 0.9, "the axes did jump"
    assert len(falls(worn("standing 4; fall backward; rest 6", up, fitting_s=3))) == 1


@pytest.mark.parametrize("up", ["y", "-x", "z"])
def test_a_fall_is_seen_before_anything_has_been_learnt(up):
    assert len(falls(worn("standing 4; fall backward; rest 6", up))) == 1


def test_the_fall_detector_gets_the_turned_axes_only_while_they_are_trusted(monkeypatch):
    monkeypatch.setattr("homebox.radio.mounting.TRUSTED_FOR_S", 20)
    y_g = column(map(for_falls, worn("standing 30", "x", fitting_s=3)), "RSR")[:, 1]
    assert np.flatnonzero(y_g < -0.9)[[0, -1]] / 50 == pytest.approx([16.5, 23.5], abs=0.1)
    assert np.isfinite(y_g).sum() == 350


def test_the_coach_accepts_a_loose_sensor_any_way_up_but_no_seated_thigh():
    t = np.arange(60) / 20
    frames = Frames(t, t, {site: np.tile([1.0, 0, 0], (60, 1)) for site in ("RSR", "ROS")})
    assert not upright_gravity(frames)
    assert set(upright_gravity(frames, loose=["RSR", "ROS"])) == {"RSR", "ROS"}
    [(site, gravity)] = upright_gravity(frames, loose=["RSR", "ROS"], seated=True).items()
    assert (site, list(gravity)) == ("RSR", [0, -1, 0])
