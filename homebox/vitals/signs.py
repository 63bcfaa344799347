"""Her pulse and oxygen over the last minutes, from whichever live source has a good signal."""

from collections import defaultdict, deque
from collections.abc import Iterable
from itertools import takewhile
from statistics import median

import numpy as np

from homebox.samples import VITAL_CHANNELS, Block
from homebox.settings.vitals import Calibration
from homebox.vitals.events import HeartRate, LightRatio, Pulse, Variability
from homebox.vitals.monitor import Monitor
from homebox.vitals.oxygen import DEFAULT_CURVE, saturation_percent
from homebox.vitals.qrs import AHEAD, RATE_HZ
from homebox.vitals.variability import variability

KEPT_S = 600.0  # a minute's totals may come some minutes late
PULSE_STALE_S = 5.0
OXYGEN_STALE_S = 8.0  # raw light gives a reading every five seconds
PULSE_RANGE_BPM, OXYGEN_RANGE_PERCENT = (25.0, 250.0), (50.0, 100.0)
LEAST_KNOWN_SHARE = 0.7
MOST_INTERVALS = 300
JUDGED_AFTER_S = AHEAD / RATE_HZ  # a rate from the ECG is not stale for having come this late

Readings = deque[tuple[float, float]]


class Track:
    """The good readings of one sign. A poor one is simply not added, and so shows as a gap."""

    def __init__(self, stale_s: float, plausible: tuple[float, float]) -> None:
        self._stale_s, self._plausible = stale_s, plausible
        self._by_sensor: defaultdict[tuple[int, str], Readings] = defaultdict(deque)

    def add(self, sensor: str, t_s: float, value: float | None, preference: int = 0) -> None:
        """Of sensors with a good signal, the one with the lowest `preference` counts."""
        if value is not None and self._plausible[0] <= value <= self._plausible[1]:
            readings = self._by_sensor[preference, sensor]
            readings.append((t_s, value))
            while readings[0][0] < t_s - KEPT_S:
                readings.popleft()

    def latest(self, now_s: float) -> float | None:
        readings = self._fresh(now_s)
        return readings[-1][1] if readings else None

    def lately(self, now_s: float, seconds: float) -> list[float]:
        """The newest readings that span so long, or none if the signal was not good throughout."""
        values: list[float] = []
        readings, later_s = self._fresh(now_s), now_s
        for t_s, value in reversed(readings):
            if later_s - t_s > self._stale_s:
                break
            values.append(value)
            if readings[-1][0] - t_s >= seconds:
                return values
            later_s = t_s
        return []

    def typical(self, start_s: float, end_s: float) -> float | None:
        """The median, if the signal was good for most of that time."""
        for _, readings in sorted(self._by_sensor.items()):
            recent = takewhile(lambda reading: reading[0] >= start_s, reversed(readings))
            inside = [reading for reading in recent if reading[0] < end_s]
            gaps_s = -np.diff([end_s, *(t_s for t_s, _ in inside), start_s])
            if inside and gaps_s[gaps_s <= self._stale_s].sum() >= LEAST_KNOWN_SHARE * (end_s - start_s):
                return median(value for _, value in inside)
        return None

    def _fresh(self, now_s: float) -> Readings:
        sensors = (readings for _, readings in sorted(self._by_sensor.items()))
        return next((readings for readings in sensors if now_s - readings[-1][0] <= self._stale_s), deque())


class Signs:
    """Times are those of the blocks: the monotonic clock."""

    def __init__(self, calibrations: Iterable[Calibration] = ()) -> None:
        self.pulse = Track(PULSE_STALE_S, PULSE_RANGE_BPM)
        self.oxygen = Track(OXYGEN_STALE_S, OXYGEN_RANGE_PERCENT)
        self._calibrations = {calibration.sensor: calibration for calibration in calibrations}
        self._monitors: dict[str, Monitor] = {}
        self._intervals: defaultdict[str, Readings] = defaultdict(lambda: deque(maxlen=MOST_INTERVALS))
        self._from_ecg: Variability | None = None

    def take(self, source: str, block: Block) -> None:
        def rows(channel: str) -> list[tuple[float, float]]:
            values = block.channels.get(channel)
            return [] if values is None else list(zip(block.t.tolist(), values.tolist(), strict=True))

        # An electrical pulse is surer than an oximeter's.
        for t_s, bpm in rows("pulse_bpm"):
            self.pulse.add(source, t_s, bpm, preference=int("spo2_percent" in block.channels))
        for t_s, percent in rows("spo2_percent"):
            self._add_oxygen(source, t_s, percent if percent <= 100 else None)
        self._intervals[source].extend(row for row in rows("rr_s") if row[1] > 0)
        if len(block) and any(channel in block.channels for channel in VITAL_CHANNELS):
            self._take_raw(source, block)

    def rmssd_ms(self, start_s: float, end_s: float) -> float | None:
        """From an ECG, that of its latest whole minute, if that overlaps."""
        if self._from_ecg and self._from_ecg.end_s > start_s:
            return self._from_ecg.rmssd_ms
        for rows in self._intervals.values():
            intervals_s = np.array([rr_s for t_s, rr_s in rows if start_s <= t_s < end_s])
            if found := variability(start_s, end_s, intervals_s):
                return found.rmssd_ms
        return None

    def _take_raw(self, source: str, block: Block) -> None:
        if source not in self._monitors:
            self._monitors[source] = Monitor(block.channels)
        calibration, newest_s = self._calibrations.get(source), float(block.t[-1])
        for event in self._monitors[source].feed(block):
            match event:
                case HeartRate():
                    self.pulse.add(source, min(event.end_s + JUDGED_AFTER_S, newest_s), event.value)
                case Pulse():
                    self.pulse.add(source, event.end_s, event.value, preference=1)
                case LightRatio():
                    curve = (calibration and calibration.curve) or DEFAULT_CURVE
                    self._add_oxygen(source, event.end_s, saturation_percent(event.value, curve))
                case Variability():
                    self._from_ecg = event

    def _add_oxygen(self, source: str, t_s: float, percent: float | None) -> None:
        if percent is not None:
            offset = self._calibrations[source].offset_percent if source in self._calibrations else 0.0
            self.oxygen.add(source, t_s, min(percent + offset, 100.0))
