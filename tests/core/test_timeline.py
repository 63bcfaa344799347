import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from homebox.motion.frames import joined
from homebox.motion.resample import Resampler
from homebox.motion.timeline import Timeline
from homebox.motion.windows import Windows
from homebox.samples import Block


def ramp(t, site="RSR", offset=0.0):
    """Each value is its own time, so a frame shows where it came from."""
    t = np.asarray(t, float)
    return Block(t, {site: np.repeat(t[:, None] + offset, 3, axis=1)})


def test_a_lost_sample_is_bridged_and_a_hole_is_unknown():
    frames = Resampler(["RSR"]).feed(ramp([0, 0.05, 0.15, 1.15]))
    values = frames.channels["RSR"][:, 0]
    assert values[:4] == pytest.approx([0, 0.05, 0.1, 0.15])
    assert frames.known_t[2] == pytest.approx(0.15)
    assert np.isnan(values[4:-1]).all()
    assert values[-1] == 1.15


@given(st.lists(st.floats(0.005, 0.8), min_size=2, max_size=60), st.integers(1, 9))
def test_resampling_does_not_depend_on_block_size(steps_s, size):
    block = ramp(np.cumsum(steps_s))
    resampler = Resampler(["RSR"])
    pieces = joined([resampler.feed(block[i : i + size]) for i in range(0, len(block), size)])
    whole = Resampler(["RSR"]).feed(block)
    np.testing.assert_allclose(pieces.channels["RSR"], whole.channels["RSR"])
    np.testing.assert_allclose(pieces.known_t, whole.known_t)


@given(st.integers(1, 8), st.integers(1, 5), st.integers(1, 12))
def test_windows_do_not_depend_on_block_size(length, hop, size):
    rows, windows = np.arange(30.0), Windows(length, hop)
    found = np.concatenate([windows.feed(rows[i : i + size])[1] for i in range(0, 30, size)])
    expected = [[i if i >= 0 else np.nan for i in range(end - length + 1, end + 1)] for end in range(hop - 1, 30, hop)]
    np.testing.assert_array_equal(found, expected)


def play(phone_until_s, phone_again_s=99):
    """A shirt at 20 Hz and a phone whose 50 Hz come each second. Returns the frames, and how far each step lagged."""
    timeline = Timeline([("shirt", ["RSR"], 0.5), ("phone", ["ROS", "ecg"], 3.0)], 100.0)
    runs, lags_s = [], []
    for tick in range(1, 401):
        now_s = 100 + tick / 20
        timeline.add("shirt", ramp([now_s]), now_s)
        if tick % 20 == 0 and not phone_until_s < tick / 20 < phone_again_s:
            timeline.add("phone", ramp(now_s - 1.003 + np.arange(50) / 50, "ROS"), now_s)
        runs += filter(len, [timeline.advance(now_s)])
        lags_s.append(now_s - runs[-1].t[-1])
    return joined(runs), np.array(lags_s)


def test_sources_with_their_own_rates_and_delays_line_up():
    frames, _ = play(phone_until_s=99)
    assert np.diff(frames.t) == pytest.approx(0.05)
    for site in ("RSR", "ROS"):
        assert frames.channels[site][40:, 1] == pytest.approx(frames.t[40:])
    assert frames.sites == ("RSR", "ROS")


def test_a_source_that_drops_out_holds_up_nothing_and_comes_back():
    frames, lags_s = play(phone_until_s=5, phone_again_s=15)
    assert lags_s[170:290] == pytest.approx(0)
    assert frames.channels["RSR"][1:, 1] == pytest.approx(frames.t[1:])
    assert np.isnan(frames.channels["ROS"][110:270]).all()
    assert frames.channels["ROS"][320:, 1] == pytest.approx(frames.t[320:])


def test_silence_gives_unknown_frames():
    frames = Timeline([("shirt", ["RSR"], 0.5)], 100.0).advance(102.5)
    assert len(frames) == 41
    assert np.isnan(frames.channels["RSR"]).all()


def test_a_shared_site_comes_from_the_first_source_that_has_it():
    timeline = Timeline([("shirt", ["UBS"], 0.5), ("trousers", ["UBS"], 0.5)], 0.0)
    timeline.add("trousers", ramp([0, 0.05], "UBS", offset=7), 0.05)
    timeline.add("shirt", ramp([0.05], "UBS"), 0.05)
    assert timeline.advance(0.05).channels["UBS"][:, 0] == pytest.approx([7, 0.05])
