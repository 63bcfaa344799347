"""What docs/python.md promises. These tests may grow, but never change."""

import json

import pytest
from click.testing import CliRunner

import homebox
from homebox.cli import main
from homebox.recordings.writer import write_recording
from homebox.simulator.wearer import simulate


def test_analyze_gives_what_the_command_prints(tmp_path):
    block, _ = simulate("sitting 3; arm_curl 5 period_s=3; rest 3", sites=("RUA", "LUA"))
    path = tmp_path / "curls.csv"
    write_recording(path, tuple(block.channels), [block])
    findings = homebox.analyze(path, exercise="arm_curl", tremor=False)
    assert len(findings["reps"]) == 5
    printed = CliRunner().invoke(main, ["analyze", "--json", "--exercise", "arm_curl", str(path)]).stdout
    assert findings == json.loads(printed)


def test_a_file_that_cannot_be_read_raises_the_one_error(tmp_path):
    with pytest.raises(homebox.HomeboxError, match="No such file"):
        homebox.analyze(str(tmp_path / "none.csv"))
