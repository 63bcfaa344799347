import pickle
from dataclasses import astuple
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from click.testing import CliRunner
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from homebox.analysis.pipeline import analyze_blocks, describe
from homebox.analysis.topic import Options
from homebox.cli import main
from homebox.recordings.writer import write_recording
from homebox.samples import Block
from homebox.vitals.events import Beat, BreathRate, HeartRate, LightRatio, Pulse, Variability
from homebox.vitals.filters import in_band
from homebox.vitals.monitor import Monitor
from homebox.vitals.oxygen import plain_ratio, pulsation, saturation_percent
from homebox.vitals.variability import variability
from tests.support import heart as body


def events_of(*blocks):
    monitor = Monitor(blocks[0].channels)
    return [event for block in blocks for event in monitor.feed(block)] + monitor.finish()


def values(kind, block):
    return [event.value for event in events_of(block) if type(event) is kind]


def analyzed(block):
    return analyze_blocks(tuple(block.channels), [block], Options(), ["vitals"])


def noise(count, seed=0):
    return np.random.default_rng(seed).normal(size=count)


def everything(seconds, rate_hz=100, bpm=72):
    t, beats_s = np.arange(0, seconds, 1 / rate_hz), body.beat_times(seconds, bpm, sway_s=0.03)
    channels = {"ecg": body.ecg_mv(t, beats_s) + 0.02 * noise(len(t)), "resp": body.breathing(t, 16)}
    return Block(t, channels | body.red_and_infrared(t, beats_s, 0.5))


@pytest.mark.parametrize(
    ("rate_hz", "bpm", "gain"), [(50, 60, 1), (64, 75, -1), (130, 36, 1), (250, 180, -0.3), (1000, 110, 4)]
)
def test_beats_at_any_rate_gain_and_polarity(rate_hz, bpm, gain):
    t, beats_s = np.arange(0, 30, 1 / rate_hz), body.beat_times(29.7, bpm, sway_s=0.02)
    hum = 0.2 * np.sin(2 * np.pi * 50 * t) * (rate_hz > 100)
    converted = np.mean([body.ecg_mv(t + late / rate_hz, beats_s) for late in np.linspace(-0.5, 0.5, 5)], axis=0)
    found = analyzed(Block(t + 500, {"ecg": gain * (converted + hum + np.sin(t) + 5)}))
    assert np.array(found["beats"]) - 500 == pytest.approx(beats_s, abs=0.02 + 1 / rate_hz)
    assert [span["bpm"] for span in found["heart_rate"]] == pytest.approx([bpm] * len(found["heart_rate"]), abs=2)
    assert found["poor_signal"] == {"ecg": []}


def test_the_slowest_ecg_still_gives_a_rate():
    """At 25 Hz little is left of a complex, and a T wave may pass for one."""
    t, beats_s = np.arange(0, 40, 0.005), body.beat_times(40, 66)
    rates = values(HeartRate, Block(t[4::8], {"ecg": body.ecg_mv(t, beats_s).reshape(-1, 8).mean(axis=1)}))
    assert np.median([bpm for bpm in rates if bpm]) == pytest.approx(66, abs=1)


def test_variability_matches_the_true_intervals():
    t, beats_s = np.arange(0, 65, 1 / 250), body.beat_times(65, 70, sway_s=0.03)
    (minute,) = analyzed(Block(t, {"ecg": body.ecg_mv(t, beats_s)}))["variability"]
    intervals_ms = 1000 * np.diff(beats_s[beats_s < 60])
    assert minute["sdnn_ms"] == pytest.approx(intervals_ms.std(ddof=1), abs=1)
    assert minute["rmssd_ms"] == pytest.approx(np.sqrt(np.mean(np.diff(intervals_ms) ** 2)), abs=1)


def test_early_and_missed_beats_are_no_variability():
    intervals_s = np.tile([0.99, 1.01], 30)
    intervals_s[10:12], intervals_s[30], intervals_s[40] = (0.6, 1.15), 2.0, np.nan
    assert variability(0, 60, intervals_s).rmssd_ms == pytest.approx(20)
    assert variability(0, 60, intervals_s[:25]) is None


@pytest.mark.parametrize("fault", ["noise", "flat", "nan", "hole"])
def test_a_poor_stretch_of_ecg_is_marked_and_left_out(fault):
    block = everything(70)
    t, ecg = block.t, block.channels["ecg"]
    bad = (t >= 20) & (t < 45)
    ecg[bad] = {"noise": 2 * noise(bad.sum()), "flat": 5.0}.get(fault, np.nan)
    found = analyzed(Block(t[~bad], {"ecg": ecg[~bad]}) if fault == "hole" else Block(t, {"ecg": ecg}))
    (poor,) = found["poor_signal"]["ecg"]
    assert (poor["start"], poor["end"]) == pytest.approx((20, 45), abs=3.5)
    assert all(abs(span["bpm"] - 72) < 3 for span in found["heart_rate"])
    assert found["variability"] == []


def test_a_beat_lost_in_a_short_hole_does_not_lower_the_rate():
    t, beats_s = np.arange(0, 30, 0.01), body.beat_times(30, 60)
    ecg = np.where(np.abs(t - 15.5) < 0.3, np.nan, body.ecg_mv(t, beats_s))
    assert values(HeartRate, Block(t, {"ecg": ecg})) == pytest.approx([60] * 11, abs=0.5)


def test_the_ppg_stands_in_for_a_loose_electrode():
    block = everything(60)
    block.channels["ecg"][3000:] = 0
    spans = analyzed(block)["heart_rate"]
    assert [span["end"] for span in spans] == list(range(8, 60, 2))
    assert (spans[0]["source"], spans[-1]["source"]) == ("ecg", "ppg")


def test_the_accelerometer_cancels_the_steps_in_a_ppg():
    t = np.arange(0, 40, 0.02)
    swing = np.sin(2 * np.pi * 2.6 * t)
    ppg = body.ppg(t, body.beat_times(40, 118)) + 4 * np.roll(swing, 3)
    wrist = np.outer(swing, [0.6, 0.3, 0]) + np.array([0, -1, 0])
    wrist[::40] = np.nan
    assert values(Pulse, Block(t, {"ppg": ppg}))[-1] == pytest.approx(156, abs=2)
    assert values(Pulse, Block(t, {"ppg": ppg, "LUA": wrist}))[3:] == pytest.approx([118] * 13, abs=2)


@pytest.mark.parametrize("bpm", [42, 75, 190])
def test_a_dead_accelerometer_does_not_cost_the_pulse(bpm):
    t = np.arange(0, 20, 0.04)
    block = Block(t, {"ppg": -body.ppg(t, body.beat_times(20, bpm)), "RUA": np.full((len(t), 3), np.nan)})
    assert values(Pulse, block)[-1] == pytest.approx(bpm, abs=1.5)


@pytest.mark.parametrize("per_min", [7, 16, 45])
def test_breaths_beneath_a_heartbeat(per_min):
    t = np.arange(0, 61, 0.04)
    chest = body.breathing(t, per_min) + 0.4 * body.ppg(t, body.beat_times(61, 80)) + 0.05 * t
    assert values(BreathRate, Block(t, {"resp": chest})) == pytest.approx([per_min] * 2, abs=0.7)


@pytest.mark.parametrize("seconds", [3, 25])
@pytest.mark.parametrize(("ratio", "percent"), [(0.45, 96.2), (0.9, 80.7)])
def test_saturation_follows_the_ratio(seconds, ratio, percent):
    t = np.arange(0, seconds, 1 / 64)
    spans = analyzed(Block(t, body.red_and_infrared(t, body.beat_times(seconds, 75), ratio)))["spo2"]
    assert spans
    assert [span["percent"] for span in spans] == pytest.approx([percent] * len(spans), abs=0.3)


def shaken(strength):
    """Still for 12 s, and then moving."""
    t = np.arange(0, 40, 0.02)
    light = body.red_and_infrared(t, body.beat_times(40, 75, sway_s=0.02), 0.5)
    swing = np.exp(strength * body.PULSE_DEPTH * np.sin(2 * np.pi * 1.8 * t) * (t > 12))
    return Block(t, {"ppg_red": light["ppg_red"] * swing**1.2, "ppg_ir": light["ppg_ir"] * swing})


def test_demixing_keeps_the_ratio_under_motion():
    block = shaken(0.9)
    assert plain_ratio(pulsation(np.array(list(block[-512:].channels.values())))) > 0.85
    assert values(LightRatio, block)[-3:] == pytest.approx([0.5] * 3, abs=0.05)


def test_an_artefact_that_drowns_the_pulse_is_no_low_saturation():
    assert values(LightRatio, shaken(20))[1:] == [None] * 5


def test_a_ratio_that_no_blood_has_is_no_saturation():
    assert [saturation_percent(ratio) for ratio in (0.01, 0.2, 2.0)] == [None, 100, None]


@pytest.mark.parametrize("level", [0.0, 1000.0, np.nan, np.inf, "noise"])
def test_no_body_gives_no_readings(level):
    t = np.arange(0, 65, 0.02)
    names = ("ecg", "ppg", "resp", "ppg_red", "ppg_ir")
    signals = [1000 + noise(len(t), seed) if level == "noise" else np.full(len(t), level) for seed in range(5)]
    found = analyzed(Block(t, dict(zip(names, signals, strict=True))))
    assert [found[key] for key in ("heart_rate", "variability", "breath_rate", "spo2")] == [[]] * 4
    assert "Heart rate: too little good signal" in describe(found)
    assert all(spans[0]["end"] - spans[0]["start"] > 55 for spans in found["poor_signal"].values())


@pytest.mark.parametrize("kind", ["white", "drifting", "hiss", "ramp"])
def test_stray_light_in_both_colours_is_no_pulse_and_no_saturation(kind):
    t = np.arange(0, 300, 0.02)
    white = noise(len(t))
    hiss = in_band(white, 5, 25, 50)
    light = {"white": white, "drifting": white.cumsum() / 20, "hiss": hiss, "ramp": t / 100}[kind]
    found = analyzed(Block(t, {"ppg_red": 50_000 + 100 * light, "ppg_ir": 60_000 + 200 * light}))
    assert (found["heart_rate"], found["spo2"]) == ([], [])


def test_an_irregular_pulse_still_gives_a_saturation():
    t, beats_s = np.arange(0, 120, 0.02), np.random.default_rng(0).uniform(0.55, 1.05, 170).cumsum()
    ratios = values(LightRatio, Block(t, body.red_and_infrared(t, beats_s, 0.5)))
    assert [ratio for ratio in ratios if ratio][:15] == pytest.approx([0.5] * 15, abs=0.01)


@pytest.mark.parametrize("rate_hz", [4, 10])
def test_a_slowly_sampled_belt_with_a_large_offset(rate_hz):
    t = np.arange(0, 31, 1 / rate_hz)
    assert values(BreathRate, Block(t, {"resp": 8e6 + body.breathing(t, 16)})) == pytest.approx([16], abs=0.7)


def test_analyze_takes_a_sensors_calibration(tmp_path):
    t = np.arange(0, 11, 0.02)
    light = body.red_and_infrared(t, body.beat_times(11, 75), 0.8)
    write_recording(tmp_path / "finger.csv", tuple(light), [Block(t, light)])

    def said(curve):
        return CliRunner().invoke(main, ["analyze", "--spo2-curve", curve, str(tmp_path / "finger.csv")]).output

    assert "SpO2: 90 %" in said("110,-25")
    assert "SpO2: 87 %" in said("[110, -25, -5]")
    assert "two or three numbers" in said("110")
    assert "should give 90 to 105 %" in said("nan,1")


def test_keys_follow_the_channels():
    block = everything(31)
    found = analyzed(Block(block.t, {"resp": block.channels["resp"]}))
    assert set(found) == {"duration_s", "breath_rate", "poor_signal"}
    assert describe(found) == ["Breathing: 16 a minute (from 16 to 16)"]


def by_kind(events):
    kinds = (Beat, HeartRate, Variability, Pulse, BreathRate, LightRatio)
    return [[number for event in events if type(event) is kind for number in astuple(event)] for kind in kinds]


def rough():
    block = everything(100)
    block.channels["ecg"][8000:8800] += 0.5 * noise(800)
    block.channels["RUA"] = 0.1 * noise(3 * len(block)).reshape(-1, 3)
    for signal in block.channels.values():
        signal[4000:4030] = signal[6800:7000] = np.nan
    return block


ROUGH = rough()
in_one_block = cache(lambda: by_kind(events_of(ROUGH)))


@settings(max_examples=3, deadline=None, derandomize=True, phases=[Phase.generate])
@given(st.lists(st.integers(0, len(ROUGH)), max_size=12), st.integers(0, len(ROUGH)))
def test_events_do_not_depend_on_block_size(cuts, single_rows_from):
    edges = sorted([0, *cuts, *range(single_rows_from, single_rows_from + 40), *range(0, 9000, 700), len(ROUGH)])
    pieces = events_of(*(ROUGH[start:end] for start, end in pairwise(edges)))
    for found, expected in zip(by_kind(pieces), in_one_block(), strict=True):
        assert expected
        assert found == pytest.approx(expected, abs=1e-5)


def test_state_stays_bounded():
    block, monitor, sizes = everything(300, rate_hz=50), Monitor(["ecg"]), []
    for start in range(0, len(block), 1000):
        monitor.feed(block[start : start + 1000])
        sizes.append(len(pickle.dumps(monitor._grids[0][1]._run)))
    assert sizes[-1] < 1.02 * sizes[5]
