import json

import pytest
from click.testing import CliRunner

from homebox.cli.analyze import command
from homebox.recordings.writer import write_recording
from homebox.simulator.wearer import simulate
from tests.support.exercising import SHIRT


@pytest.fixture
def analyze(tmp_path):
    def run(script, sites, *flags):
        write_recording(tmp_path / "set.csv", sites, [simulate(f"rest 2; {script}; rest 2", sites)[0]])
        return CliRunner().invoke(command, [*flags, str(tmp_path / "set.csv")])

    return run


def test_json_gives_each_repetition_with_its_parts(analyze):
    found = json.loads(analyze("arm_raise 3", SHIRT, "--json", "--exercise", "arm_raise").stdout)
    parts = {"range_deg", "duration_s", "symmetry_percent", "shake_g", "sway_deg"}
    assert [set(rep) - {"advice"} for rep in found["reps"]] == [{"exercise", "t", "reported", "quality"} | parts] * 3
    assert [(one["exercise"], one["reps"]) for one in found["sets"]] == [("arm_raise", 3)]


def test_the_report_gives_the_set_and_one_piece_of_advice(analyze):
    report = analyze("squat 5 depth=0.5", SHIRT).stdout
    assert "Squats: 5 from" in report
    assert "Bend your knees a little more." in report


def test_too_few_sensors_give_a_message_and_no_count(analyze):
    found = json.loads(analyze("marching 4", SHIRT, "--json", "--exercise", "marching").stdout)
    assert "reps" not in found
    assert "Counting marching needs a sensor at one of ROS, LOS." in found["messages"]


def test_an_unknown_exercise_lists_the_known_ones(analyze):
    result = analyze("rest 1", SHIRT, "--exercise", "squats")
    assert result.exit_code != 0
    assert "sit_to_stand" in result.stderr
