from datetime import date, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from click.testing import CliRunner

from homebox.cli import main
from homebox.diary.store import Diary
from homebox.entries.falls import RecordedFall
from homebox.entries.training import ExerciseSet
from homebox.recordings.writer import write_recording
from homebox.samples import GARMENT_SITES
from homebox.simulator.wearer import simulate
from tests.support.recording_files import card_text, save

ZONE = ZoneInfo("Europe/Berlin")
SHIRT = GARMENT_SITES["shirt"]


@pytest.fixture(scope="module")
def squats():
    return simulate("rest 5; squat 8; rest 12", sites=SHIRT)[0]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path, {"homebox.toml": 'time_zone = "Europe/Berlin"\n[person]\nname = "Erika Muster"\n'})


def run(*arguments):
    return CliRunner().invoke(main, ["import", *arguments], catch_exceptions=False)


def sets(tmp_path):
    found = Diary(tmp_path / "data", ZONE).entries(ExerciseSet)
    return [(f"{datetime.fromtimestamp(s.epoch_s, ZONE):%Y-%m-%d %H:%M}", s.exercise, s.reps) for s in found]


def test_a_file_and_then_its_folder_add_each_set_once_even_across_a_clock_change(tmp_path, squats):
    text = card_text(np.hstack([squats.channels[site] for site in SHIRT]), 600, counts=64, sites=SHIRT)
    save(tmp_path / "card", {"03-29_09.txt": text, "03-31_09.txt": text})
    assert run("--year", "2025", "card/03-31_09.txt").exit_code == 0
    assert run("--year", "2025", "card").exit_code == 0
    assert run("--year", "2025", "card").stdout.endswith("from 2025-03-29 to 2025-03-31; 0 new to the diary\n")
    assert sets(tmp_path) == [("2025-03-29 09:10", "squat", 8), ("2025-03-31 09:10", "squat", 8)]


def test_a_recording_without_a_date_needs_a_start(tmp_path, squats):
    write_recording(tmp_path / "a.csv", SHIRT, [squats])
    result = run("a.csv")
    assert (result.exit_code, result.stderr) == (1, "Error: a.csv: does not say when it was recorded; give --start\n")
    assert "in the future" in run("--start", "2099-01-01 10:00", "a.csv").stderr
    assert run("--start", "2025-03-14 09:30", "a.csv").exit_code == 0
    assert sets(tmp_path) == [("2025-03-14 09:30", "squat", 8)]


def test_steps_and_a_fall_on_the_card_reach_the_report_once(tmp_path):
    block, _ = simulate("walk 20 cadence_per_min=90; standing 3; fall; rest 15", sites=["RSR"])
    save(tmp_path / "card", {"03-14_09.txt": card_text(block.channels["RSR"], 600, counts=64)})
    assert "1 recorded fall" in run("--year", "2025", "card").stdout
    assert run("--start", "2025-03-14 09:10:01", "card/03-14_09.txt").exit_code == 0
    diary = Diary(tmp_path / "data", ZONE)
    assert (len(diary.entries(RecordedFall)), diary.day(date(2025, 3, 14)).steps) == (1, pytest.approx(30, abs=3))
    CliRunner().invoke(main, ["report", "r.html", "--to", "2025-03-14"], catch_exceptions=False)
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "14 Mar 2025, 09:10" in report and "No fall" not in report
