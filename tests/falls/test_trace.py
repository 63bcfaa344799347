import numpy as np
import pytest

from homebox.falls.trace import MOST_OPEN, TraceRecorder
from homebox.motion.frames import Frames


def feed(recorder, start_s, end_s, run=5):
    t = np.arange(start_s * 20, end_s * 20) / 20
    frames = Frames(t, t, {"UBS": np.column_stack([t, t, t])})
    return [trace for start in range(0, len(t), run) for trace in recorder.feed(frames[start : start + run])]


@pytest.mark.parametrize("run", [1, 5, 100_000])
def test_a_trace_comes_at_once_and_again_when_it_is_whole(run):
    recorder = TraceRecorder()
    feed(recorder, 0, 204, run)
    first = recorder.mark("a", 200)
    assert (first.block.t[0], first.block.t[-1]) == (185, 203.95)
    (whole,) = feed(recorder, 204, 400, run)
    assert whole.alarm_id == "a"
    assert np.array_equal(whole.block.channels["UBS"][:, 0], np.arange(185 * 20, 215 * 20) / 20)
    assert recorder.finish() == []


def test_an_alarm_whose_time_has_passed_is_whole_at_once():
    recorder = TraceRecorder()
    feed(recorder, 0, 100)
    trace = recorder.mark("a", 70)
    assert len(trace.block) == 600
    assert feed(recorder, 100, 101) == []


def test_shutting_down_hands_over_what_is_open():
    recorder = TraceRecorder()
    assert len(recorder.mark("a", 2).block) == 0
    feed(recorder, 0, 6)
    recorder.mark("b", 5)
    assert [(trace.alarm_id, len(trace.block)) for trace in recorder.finish()] == [("a", 120), ("b", 120)]


@pytest.mark.parametrize("run", [5, 100_000])
def test_old_signal_is_forgotten_and_open_alarms_are_limited(run):
    recorder = TraceRecorder()
    feed(recorder, 0, 300, run)
    assert len(recorder.mark("old", 100).block) == 0
    for number in range(2 * MOST_OPEN):
        recorder.mark(str(number), 299)
    assert len(recorder.finish()) == MOST_OPEN
