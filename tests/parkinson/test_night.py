import json
from contextlib import closing
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.analysis.parkinson import diary_topics
from homebox.analysis.pipeline import feed_topics
from homebox.cli import main
from homebox.diary.store import Diary
from homebox.entries.parkinson import GaitHour, Night
from homebox.parkinson.bed import EPOCH, THRESHOLD_G, BedDetector, InBed, LegMovement, Turn
from homebox.parkinson.night import Nights, periodic_series, severity
from homebox.recordings.writer import write_recording
from homebox.samples import SHANKS, Block
from homebox.settings.model import Settings
from tests.support.parkinson import SHIRT, TROUSERS, events_in_runs, findings, frames_of, played

TABLE_5_3 = (
    *(0, 1.0401, 5.0226, 12.0652, 7.7769, 1.2772, 0, 8.4692),
    *(1.5163, 1.9531, 6.638, 38.2056, 13.866, 0.0922, 2.702, 0.2477),
)
THESIS_THRESHOLD = 1.2
RESTLESS = (
    "standing 4; lying 30; leg_jerks 6 20; rest 100; turn_over; rest 20; leg_jerks 5 15 both; rest 100; "
    "leg_jerks 3 30; walk 20; knee_extension 4 pause_s=8; lying 30; "
    "turn_over; rest 10; turn_over; rest 10; turn_over; rest 10; walk 5"
)


def test_table_5_3_of_the_thesis_holds_two_movements():
    """Niazmand 2012: epochs 3 to 6, and 15. Epochs 8 to 13 last too long."""
    rms_g = np.repeat(TABLE_5_3, EPOCH) * THRESHOLD_G / THESIS_THRESHOLD
    readings = np.outer(rms_g * (-1) ** np.arange(len(rms_g)), [1, 0, 0]) + np.array([0, 0, 1])
    events = BedDetector(["RUS"]).feed(frames_of(Block(np.arange(len(rms_g)) / 20, {"RUS": readings})))
    assert [(round(event.start_s / 2) + 1, round(event.end_s / 2)) for event in events] == [(3, 6), (15, 15)]
    assert all(isinstance(event, LegMovement) for event in events)


@pytest.mark.parametrize(
    ("onsets_s", "lengths"),
    [
        ([0, 20, 40], []),
        ([0, 5, 95, 100], [4]),
        ([0, 20, 40, 131], []),
        ([0, 20, 24, 40, 60], [4]),
        ([0, 4, 8, 12], []),
    ],
)
def test_a_series_is_four_or_more_from_5_to_90_s_apart(onsets_s, lengths):
    assert list(map(len, periodic_series(LegMovement(at_s, at_s + 2) for at_s in onsets_s))) == lengths


def test_the_classes_begin_over_5_20_and_60():
    classes = ["normal", "mild", "mild", "moderate", "moderate", "severe"]
    assert list(map(severity, (5, 5.1, 20, 20.1, 60, 60.1))) == classes


@pytest.mark.parametrize(("sites", "rate_hz"), [(TROUSERS, 20), (TROUSERS, 10), (SHANKS, 20)])
def test_turning_over_and_time_out_of_bed_do_not_count(sites, rate_hz):
    night = findings(played(RESTLESS, sites, rate_hz)[0], night=True)["night"]
    counts = [night[key] for key in ("periodic_movements", "series", "turns", "times_up")]
    assert counts == [11, 2, 4, 1]
    assert night["movements"] == 14
    assert night["in_bed_s"] == pytest.approx(630, abs=25)
    assert night["index_per_h"] == pytest.approx(11 * 3600 / night["in_bed_s"], abs=0.1)


@settings(max_examples=5)
@given(st.lists(st.integers(30, 3000), min_size=1, max_size=4))
def test_events_do_not_depend_on_how_the_frames_are_cut(lengths):
    frames = frames_of(played(RESTLESS, TROUSERS, 20)[0])
    whole, cut = (events_in_runs(BedDetector(TROUSERS), frames, runs) for runs in ([len(frames)], lengths))
    assert cut == whole


@pytest.mark.parametrize(
    ("script", "sites", "rate_hz", "message"),
    [
        ("lying 9", SHIRT, 20, "lower leg"),
        ("lying 90", TROUSERS, 2, "10 are needed"),
        ("sitting 90", TROUSERS, 20, "no time in bed"),
    ],
)
def test_what_is_missing_is_said(script, sites, rate_hz, message):
    found = findings(played(script, sites, rate_hz)[0], night=True)
    assert "night" not in found
    assert message in found["messages"][-1]


def test_naps_and_trousers_on_a_chair_are_no_nights_and_a_visit_to_the_bathroom_does_not_end_one():
    def lying(from_h, until_h, stirs=True):
        start_s = from_h * 3600
        pieces = [InBed(at_s, at_s + 300, at_s + 300 == until_h * 3600) for at_s in range(start_s, until_h * 3600, 300)]
        return [*pieces[:3], *[Turn(start_s + 950, start_s + 954)] * stirs, *pieces[3:]]

    nights = Nights()
    found = nights.add(
        [*lying(0, 2), *lying(4, 8, stirs=False), *lying(8, 12), *lying(13, 16), *lying(16, 28, stirs=False)], 0
    ) + nights.take(0)
    assert [(night.epoch_s / 3600, night.in_bed_s / 3600, night.turns) for night in found] == [(8, 7, 2)]
    assert [lay_s for lay_s, _, _ in found[0].slots] == [900] * 16 + [0] * 4 + [900] * 12


def test_a_night_with_a_hole_in_the_recording_is_one_entry():
    half, _ = played("lying 600; leg_jerks 20; rest 4500", ("RUS",), 10)
    switched_on = Settings.model_validate({"person": {"name": "Erika"}, "parkinson": {"leg_movements": True}})
    (topic,) = diary_topics(["RUS"], switched_on, 1.7e9)
    feed_topics(["RUS"], [half, Block(half.t + 6000, half.channels)], [topic])
    assert topic.close() == []
    (night,) = topic.take_entries()
    assert (night.epoch_s, night.periodic_movements, night.severity, night.times_up) == (1.7e9, 40, "mild", 0)


def test_analyze_reports_and_draws_a_night(tmp_path):
    write_recording(tmp_path / "a.csv", SHANKS, [played(RESTLESS, SHANKS, 20)[0]])
    arguments = ["analyze", "--night", str(tmp_path / "a.csv")]
    found = json.loads(CliRunner().invoke(main, [*arguments, "--json", "--plot", str(tmp_path / "a.svg")]).stdout)
    assert sum(movement["periodic"] for movement in found["leg_movements"]) == 11
    assert "periodic leg movement × 11" in (tmp_path / "a.svg").read_text()
    assert "Leg movements: 14, 11 of them in 2 periodic series" in CliRunner().invoke(main, arguments).stdout


@pytest.mark.parametrize(("switch", "rate_hz", "freezes"), [("true", 20, [1]), ("false", 20, []), ("true", 10, [])])
def test_import_keeps_only_what_is_switched_on_and_fast_enough(tmp_path, switch, rate_hz, freezes):
    config = tmp_path / "homebox.toml"
    config.write_text(f'[person]\nname = "Erika"\n[parkinson]\nfreezing = {switch}\nleg_movements = true\n')
    write_recording(tmp_path / "a.csv", TROUSERS, [played("walk 15; freeze 8; walk 8", rate_hz=rate_hz)[0]])
    for _ in range(2):
        arguments = ["import", "--config", str(config), "--start", "2025-03-14 09:30", str(tmp_path / "a.csv")]
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert ("20 are needed" in result.stderr) == (rate_hz == 10)
    with closing(Diary(tmp_path / "data", ZoneInfo("UTC"))) as diary:
        assert [hour.freezes for hour in diary.entries(GaitHour)] == freezes
        assert diary.entries(Night) == []


def test_rolling_over_and_straight_back_is_no_leg_movement():
    night = findings(played("lying 60; turn_over; lying 30")[0], night=True)["night"]
    assert (night["turns"], night["movements"]) == (1, 0)
