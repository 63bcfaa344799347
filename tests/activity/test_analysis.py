from datetime import UTC, datetime

import pytest

from homebox.analysis.activity import describe
from homebox.analysis.entries import entries_of
from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Options
from homebox.entries.day import Minute
from homebox.recordings.open import open_recording
from homebox.recordings.writer import write_recording
from homebox.samples import Block
from homebox.settings.model import Person, Settings
from homebox.simulator.wearer import simulate

SITES = ("RSR", "ROS")


@pytest.fixture(scope="module")
def block():
    return simulate("sitting 20; walk 60 100", SITES)[0]


def test_findings_name_spans_steps_and_pace(block):
    findings = analyze_blocks(SITES, [block[:700], block[700:]], Options(), ["activity"])
    first, *_, last = findings["activities"]
    assert (first["activity"], first["start"], last["activity"]) == ("sitting", 0, "walking")
    assert findings["steps"] == pytest.approx(100, abs=2)
    assert findings["cadence_per_min"] == pytest.approx(100, abs=4)
    assert describe(findings)[1].startswith(f"Steps: {findings['steps']}, walking at ")
    assert describe(findings)[2] == "Chair rises: 1"


def test_a_hole_in_the_file_has_no_activity(block):
    later = Block(block.t + 1000, block.channels)
    spans = analyze_blocks(SITES, [block, later], Options(), ["activity"])["activities"]
    assert not [span for span in spans if span["end"] > block.t[-1] + 2 and span["start"] < 1000]
    assert spans[-1]["end"] == pytest.approx(later.t[-1], abs=0.1)


def test_without_an_accelerometer_there_is_nothing_to_say(block):
    findings = analyze_blocks(["pressure"], [Block(block.t, {"pressure": block.t})], Options(), ["activity"])
    assert "steps" not in findings
    assert describe(findings) == []


def test_an_import_gives_minutes(block, tmp_path):
    write_recording(tmp_path / "walk.csv", SITES, [block])
    start = datetime(2026, 1, 1, 12, tzinfo=UTC)
    batches = entries_of(open_recording(tmp_path / "walk.csv"), start, Settings(person=Person(name="Erika")))
    minutes = [entry for batch in batches for entry in batch if isinstance(entry, Minute)]
    assert [minute.epoch_s - start.timestamp() for minute in minutes] == [0, 60]
    assert sum(minute.steps for minute in minutes) == pytest.approx(100, abs=2)
