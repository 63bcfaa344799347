"""The decoders, on bytes laid out by hand after the specifications."""

import struct
from math import nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from homebox.radio import gatt
from homebox.radio.bluetooth_profiles import PROFILES, Strap, WitMotion, kind_of
from tests.support.wearables import column


def frame(x, y, z):
    return struct.pack("<2B3h12x", 0x55, 0x61, x, y, z)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("00 48", [72]),
        ("01 04 01", [260]),
        ("16 3c 00 04 00 02", [60, 1, 0.5]),
        ("1f 50 00 34 12 00 03", [80, 0.75]),  # 16 bits, energy, RR
        ("08 48 00 04", [72]),
        ("02 48", [72]),  # it cannot tell contact
        ("14 48 00 04", [nan]),  # contact lost
        ("06 00", [nan]),
        ("10 48 00 04 ff", [72, 1]),
        ("01 48", [nan]),
        ("", [nan]),
    ],
)
def test_heart_rate(data, expected):
    reading = gatt.decode_heart_rate(bytes.fromhex(data))
    assert [reading.pulse_bpm, *reading.rr_s] == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("word", "value"),
    [(0x0061, 97), (0xF3CF, 97.5), (0x100C, 120), (0x0FFF, -1), *((word, nan) for word in range(0x07FE, 0x0803))],
)
def test_sfloat(word, value):
    assert gatt.decode_sfloat(word) == pytest.approx(value, nan_ok=True)


@pytest.mark.parametrize(
    ("data", "spot_check", "expected"),
    [
        ("00 6100 4800", False, [97, 72]),
        ("00 ff07 4800", False, [nan, 72]),
        ("00 7f00 0000", False, [nan, nan]),
        ("1f 6100 4800 6000 4900 6200 4700 8001 010000 32f0", False, [97, 72]),  # fast, slow, validated, amplitude
        ("05 6100 4800 6000 4900 0040", False, [nan, nan]),  # questionable
        ("08 6100 4800 100000", False, [nan, nan]),  # poor signal
        ("04 6100 4800", False, [nan, nan]),  # cut short
        ("07 6100 4800 ea070c140a1e00 8000 000000", True, [97, 72]),
        ("03 6100 4800 ea070c140a1e00 0002", True, [nan, nan]),  # from its storage
    ],
)
def test_oximetry(data, spot_check, expected):
    reading = gatt.decode_oximetry(bytes.fromhex(data), spot_check)
    assert [reading.spo2_percent, reading.pulse_bpm] == pytest.approx(expected, nan_ok=True)


def test_witmotion_motion_and_battery():
    frames = gatt.WitFrames()
    data = bytes.fromhex("5561 0008 00f8 0080" + "00" * 12 + "5571 6400 8101" + "00" * 14)
    assert (frames.feed(data), frames.volts) == ([(1, -1, -16)], 3.85)


@given(st.lists(st.tuples(*[st.integers(-32768, 32767) | st.just(0x6155)] * 3), max_size=8), st.integers(1, 45))
def test_frames_may_be_cut_anywhere(counts, size):
    stream, frames = b"".join(frame(*row) for row in counts), gatt.WitFrames()
    found = [row for at in range(0, len(stream), size) for row in frames.feed(stream[at : at + size])]
    assert found == [tuple(count / 2048 for count in row) for row in counts]


@pytest.mark.parametrize("kept", range(1, 20))
def test_the_stump_of_a_frame_gives_no_sample(kept):
    assert gatt.WitFrames().feed(frame(9, 9, 9)[:kept] + frame(0, 2048, 0) * 2) == [(0, 1, 0)] * 2


@given(
    st.sampled_from(list(PROFILES)),
    st.lists(st.tuples(st.floats(0, 1), st.binary(max_size=30) | st.just(frame(1, 2, 3)))),
)
def test_times_increase_whatever_comes(kind, notifications):
    profile, now_s, times_s = PROFILES[kind]("RSR"), 100.0, []
    for pause_s, data in notifications:
        now_s += pause_s
        if block := profile.feed(profile.notifying[0], data, now_s):
            assert set(block.channels) == set(profile.channels)
            times_s += list(block.t)
    assert (np.diff(times_s) > 0).all()


@pytest.mark.parametrize("rate_hz", [10, 50, 100])
def test_bursts_of_frames_are_spread_evenly_and_a_hole_stays(rate_hz):
    profile, true = WitMotion("RSR"), np.concatenate([np.arange(0, 10, 1 / rate_hz), np.arange(12, 15, 1 / rate_hz)])
    blocks = [profile.feed(gatt.WIT_NOTIFY, frame(0, 2048, 0), np.ceil(t / 0.045) * 0.045) for t in true]
    t = np.concatenate([block.t for block in blocks if block])
    assert t[5 * rate_hz :] == pytest.approx(true[5 * rate_hz : len(t)], abs=0.07)
    assert np.diff(t[5 * rate_hz : 9 * rate_hz]) == pytest.approx(1 / rate_hz, rel=0.25)


def test_a_strap_gives_a_row_a_beat():
    strap, data = Strap("RSR"), ["16 3c 0004 0002", "06 3c", "04 00", "", "06 3d"]
    blocks = [block for n, one in enumerate(data) if (block := strap.feed(gatt.HEART_RATE, bytes.fromhex(one), n))]
    assert list(blocks[0].t) == [-0.5, 0]
    assert column(blocks, "rr_s") == pytest.approx([1, 0.5, nan, nan, nan], nan_ok=True)
    assert column(blocks, "pulse_bpm") == pytest.approx([60, 60, nan, nan, 61], nan_ok=True)


def test_kinds_by_advertisement():
    assert kind_of("WT901BLE68", []) == "accelerometer"
    assert kind_of("", [gatt.HEART_RATE_SERVICE, gatt.OXIMETER_SERVICE]) == "oximeter"
    assert kind_of("Television", [gatt.standard_uuid(0x180F)]) is None
