"""Sets her pulse beside what she is doing: the pulse at rest, and its recovery after an effort."""

from collections import deque
from math import inf

from homebox.activity.events import Activity
from homebox.clock import Now
from homebox.entries import Entry
from homebox.entries.vitals import Recovery, RestingPulse
from homebox.vitals.signs import KEPT_S, Signs

EXERCISE = "exercise"
EFFORTS = (EXERCISE, Activity.WALKING, Activity.RUNNING, Activity.STAIRS_UP, Activity.STAIRS_DOWN, Activity.CYCLING)
RESTS = (Activity.LYING, Activity.SITTING)

SETTLED_AFTER_S = 300.0
RESTING_EVERY_S = 3600.0
SHORTEST_EFFORT_S = 60.0
RECOVERY_S = 60.0
NOTICED_WITHIN_S = 15  # the box sees only so late that she has stopped
READING_S = 6
LEAST_RISE_BPM = 10.0  # without one there is nothing to recover from
LONGEST_STEP_S = 5.0


class EffortLog:
    def __init__(self, signs: Signs) -> None:
        self._signs = signs
        self._seconds_of_effort: deque[int] = deque(maxlen=int(KEPT_S))
        self._last_s = self._effort_ended_s = -inf
        self._rest_began_s = inf
        self._resting_due_s = -inf
        self._effort_s: dict[str, float] = {}
        self._lowest_bpm = inf

    def effort_s(self, start_s: float, end_s: float) -> int:
        return sum(start_s <= second < end_s for second in self._seconds_of_effort)

    def follow(self, doing: str, now: Now) -> list[Entry]:
        """Call it at least once a second, with an activity or `EXERCISE`."""
        now_s = now.monotonic_s
        step_s, self._last_s = min(now_s - self._last_s, LONGEST_STEP_S), now_s
        self._rest_began_s = min(self._rest_began_s, now_s) if doing in RESTS else inf
        pulse_bpm = self._signs.pulse.latest(now_s) or inf
        self._lowest_bpm = min(self._lowest_bpm, pulse_bpm) if self._effort_s else pulse_bpm
        if doing in EFFORTS:
            self._effort_s[doing] = self._effort_s.get(doing, 0.0) + step_s
            self._effort_ended_s = now_s
            self._seconds_of_effort.extend(range(int(now_s - step_s), int(now_s)))
        elif self._effort_s and now_s - self._effort_ended_s >= RECOVERY_S:
            efforts, self._effort_s = self._effort_s, {}
            main = max(efforts, key=efforts.__getitem__)
            seen_to_stop = main == EXERCISE or doing not in (Activity.UNKNOWN, Activity.NOT_WORN)
            if seen_to_stop and sum(efforts.values()) >= SHORTEST_EFFORT_S:
                return self._recovery(main, now)
        elif now_s >= max(self._rest_began_s + SETTLED_AFTER_S + 60, self._resting_due_s):
            return self._resting(doing, now)
        return []

    def _recovery(self, doing: str, now: Now) -> list[Entry]:
        ends_s = [self._effort_ended_s - ago_s for ago_s in range(0, NOTICED_WITHIN_S + 1, 3)]
        readings = [(self._signs.pulse.typical(end_s - READING_S, end_s), end_s) for end_s in ends_s]
        peak_bpm, peak_s = max((bpm or 0.0, end_s) for bpm, end_s in readings)
        after_bpm = self._signs.pulse.typical(peak_s + RECOVERY_S - READING_S, peak_s + RECOVERY_S)
        if after_bpm is None or peak_bpm - self._lowest_bpm < LEAST_RISE_BPM:
            return []
        epoch_s = now.epoch_s - now.monotonic_s + peak_s
        return [Recovery(epoch_s=epoch_s, doing=str(doing), peak_bpm=round(peak_bpm), after_bpm=round(after_bpm))]

    def _resting(self, doing: str, now: Now) -> list[Entry]:
        minute = now.monotonic_s - 60, now.monotonic_s
        pulse_bpm = self._signs.pulse.typical(*minute)
        self._resting_due_s = now.monotonic_s + (60 if pulse_bpm is None else RESTING_EVERY_S)
        if pulse_bpm is None:
            return []
        rmssd_ms, percent = self._signs.rmssd_ms(*minute), self._signs.oxygen.typical(*minute)
        return [
            RestingPulse(
                epoch_s=now.epoch_s - 60,
                pulse_bpm=round(pulse_bpm),
                doing=str(doing),
                rmssd_ms=rmssd_ms and round(rmssd_ms),
                spo2_percent=percent and round(percent),
            )
        ]
