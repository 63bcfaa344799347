"""Beats, heart rate and variability from one ECG lead."""

import numpy as np

from homebox.samples import Floats
from homebox.vitals.events import Beat, HeartRate, VitalEvent
from homebox.vitals.grid import Flags
from homebox.vitals.qrs import AHEAD, BEHIND, RATE_HZ, BeatJudge
from homebox.vitals.variability import variability

# Lengths are in samples.
HOP, RATE_SPAN, VARIABILITY_SPAN = 2 * RATE_HZ, 8 * RATE_HZ, 60 * RATE_HZ
MOST_DOUBT = 0.045  # the share of a span's beats that the judge itself expects to have got wrong
SURE = 0.8
LEAST_COVERED_SHARE = 0.55  # of a span, by whole intervals
LONGEST_INTERVAL = 2.5 * RATE_HZ  # a longer one cannot be told from a loose electrode


class HeartRun:
    """Positions count samples from the start of the run."""

    def __init__(self, start_s: float, judge: BeatJudge) -> None:
        self._start_s, self._judge = start_s, judge
        self._ecg_mv = np.empty(0)
        self._seen = self._settled = 0
        self._at, self._chance, self._holes = np.empty(0), np.empty(0), np.empty(0)
        self._poor_ends = np.empty(0)

    def feed(self, samples: Floats, bridged: Flags) -> list[VitalEvent]:
        self._holes = np.concatenate([self._holes, self._seen + np.flatnonzero(bridged)])
        self._ecg_mv = np.concatenate([self._ecg_mv, samples[:, 0]])
        self._seen += len(samples)
        return self._settle((self._seen - AHEAD) // HOP * HOP)

    def finish(self) -> list[VitalEvent]:
        return self._settle(self._seen)

    def _settle(self, until: int) -> list[VitalEvent]:
        since, first = self._settled, self._seen - len(self._ecg_mv)
        if until <= since:
            return []
        at, chance = self._judge(self._ecg_mv)
        new = (first + at >= since) & (first + at < until)
        at, chance = first + at[new], chance[new]
        self._at, self._chance = np.concatenate([self._at, at]), np.concatenate([self._chance, chance])
        events: list[VitalEvent] = [Beat(t_s) for t_s in self._seconds(at[chance > 0.5] + 0.5)]
        ends = np.arange(max(since + HOP, RATE_SPAN), until + 1, HOP, dtype=float)
        events += self._rates(ends)
        for end in ends[ends % VARIABILITY_SPAN == 0]:
            events += self._variability(end)

        self._settled, self._ecg_mv = until, self._ecg_mv[max(until - BEHIND - first, 0) :].copy()
        oldest = until - VARIABILITY_SPAN
        self._at, self._chance = self._at[self._at >= oldest], self._chance[self._at >= oldest]
        self._holes, self._poor_ends = self._holes[self._holes >= oldest], self._poor_ends[self._poor_ends >= oldest]
        return events

    def _intervals(self) -> tuple[Floats, Floats]:
        """The beats, and the interval that follows each but the last: NaN if it could hide a beat."""
        beats = self._at[self._chance > 0.5]
        whole = (np.diff(np.searchsorted(self._holes, beats)) == 0) & (np.diff(beats) <= LONGEST_INTERVAL)
        return beats, np.where(whole, np.diff(beats), np.nan)

    def _rates(self, ends: Floats) -> list[HeartRate]:
        def in_spans(values: Floats, firsts: Floats, lasts: Floats) -> Floats:
            sums = np.concatenate([[0.0], np.cumsum(values)])
            starts = np.searchsorted(firsts, ends - RATE_SPAN)
            return np.asarray(sums[np.maximum(np.searchsorted(lasts, ends), starts)] - sums[starts])

        beats, intervals = self._intervals()
        count = in_spans(np.isfinite(intervals) * 1.0, beats[:-1], beats[1:])
        covered = in_spans(np.nan_to_num(intervals), beats[:-1], beats[1:])
        doubt = in_spans(np.minimum(self._chance, 1 - self._chance), self._at, self._at)
        good = (covered >= LEAST_COVERED_SHARE * RATE_SPAN) & (doubt <= MOST_DOUBT * count)
        self._poor_ends = np.concatenate([self._poor_ends, ends[~good]])
        rates = (good * 60 * RATE_HZ * count / np.maximum(covered, 1)).tolist()
        spans = zip(self._seconds(ends - RATE_SPAN), self._seconds(ends), rates, strict=True)
        return [HeartRate(start_s, end_s, bpm or None) for start_s, end_s, bpm in spans]

    def _variability(self, end: float) -> list[VitalEvent]:
        beats, intervals = self._intervals()
        poor_ends = self._poor_ends[self._poor_ends <= end]
        in_poor = np.searchsorted(poor_ends, beats + RATE_SPAN) > np.searchsorted(poor_ends, beats)
        trusted = (self._chance[self._chance > 0.5] >= SURE) & ~in_poor
        intervals = np.where(trusted[:-1] & trusted[1:], intervals, np.nan)
        inside = (beats[:-1] >= end - VARIABILITY_SPAN) & (beats[1:] < end)
        start_s, end_s = self._seconds(np.array([end - VARIABILITY_SPAN, end]))
        found = variability(start_s, end_s, intervals[inside] / RATE_HZ)
        return [found] if found else []

    def _seconds(self, positions: Floats) -> list[float]:
        seconds: list[float] = (self._start_s + positions / RATE_HZ).tolist()
        return seconds
