"""The fault benchmark in small: real processes, killed in the middle of an alarm."""

from benchmarks.alarm_faults import run


def test_no_alarm_is_lost_to_kills_and_outages(tmp_path):
    counts, losses = run(tmp_path, alarms=2, boxes=1, seed=108)
    assert losses == []
    assert counts["alarms completed"] == 2 and counts["kills"] >= 1
