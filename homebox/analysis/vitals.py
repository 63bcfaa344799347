"""Vital signs in a recording."""

from collections.abc import Callable, Sequence
from math import inf
from statistics import median

from homebox.analysis.topic import Findings, Options, Topic
from homebox.motion.frames import Frames
from homebox.samples import VITAL_CHANNELS, Block
from homebox.vitals.events import Beat, BreathRate, HeartRate, LightRatio, Pulse, Reading, Variability
from homebox.vitals.monitor import Monitor
from homebox.vitals.oxygen import DEFAULT_CURVE, saturation_percent

SHORTEST_POOR_S = 2.0
_READING_S = {HeartRate: 8.5, Pulse: 8.5, BreathRate: 30.5, LightRatio: 10.5}
_LINES = (
    ("heart_rate", "bpm", "Heart rate", "a minute"),
    ("variability", "rmssd_ms", "Variability (RMSSD)", "ms"),
    ("variability", "sdnn_ms", "Variability (SDNN)", "ms"),
    ("breath_rate", "per_min", "Breathing", "a minute"),
    ("spo2", "percent", "SpO2", "%"),
)


def topics(channels: Sequence[str], options: Options) -> list[Topic]:
    return [_Vitals(channels, options)] if set(channels) & set(VITAL_CHANNELS) else []


class _Vitals:
    def __init__(self, channels: Sequence[str], options: Options) -> None:
        self._channels, self._monitor = set(channels), Monitor(channels, options.models)
        self._curve = options.spo2_curve or DEFAULT_CURVE
        self._first_s, self._last_s = inf, -inf
        self._beats_s: list[float] = []
        self._readings: list[Reading] = []
        self._variability: list[Variability] = []

    def feed(self, block: Block, frames: Frames) -> None:
        if len(block):
            self._first_s, self._last_s = min(self._first_s, float(block.t[0])), float(block.t[-1])
        self._take(self._monitor.feed(block))

    def interrupt(self) -> None:
        self._take(self._monitor.finish())

    def _take(self, events: Sequence[object]) -> None:
        self._beats_s += [round(event.t_s, 3) for event in events if isinstance(event, Beat)]
        self._readings += [event for event in events if isinstance(event, Reading)]
        self._variability += [event for event in events if isinstance(event, Variability)]

    def findings(self) -> Findings:
        found: Findings = {}
        poor: Findings = {}
        if "ecg" in self._channels:
            found["beats"] = self._beats_s
            found["variability"] = [
                _span(one, rmssd_ms=round(one.rmssd_ms, 1), sdnn_ms=round(one.sdnn_ms, 1)) for one in self._variability
            ]
            found["heart_rate"], poor["ecg"] = self._spans(
                HeartRate, lambda bpm: {"bpm": round(bpm, 1), "source": "ecg"}
            )
        if self._monitor.light:
            pulses, poor["ppg"] = self._spans(Pulse, lambda bpm: {"bpm": round(bpm, 1), "source": "ppg"})
            found["heart_rate"] = _filled_in(found.get("heart_rate", []), pulses)
        if "resp" in self._channels:
            found["breath_rate"], poor["resp"] = self._spans(BreathRate, lambda rate: {"per_min": round(rate, 1)})
        if {"ppg_red", "ppg_ir"} <= self._channels:
            found["spo2"], poor["spo2"] = self._spans(LightRatio, self._saturation)
        return found | {"poor_signal": poor}

    def _saturation(self, ratio: float) -> Findings:
        percent = saturation_percent(ratio, self._curve)
        return {} if percent is None else {"ratio": round(ratio, 3), "percent": round(percent, 1)}

    def _spans(self, kind: type[Reading], fields: Callable[[float], Findings]) -> tuple[list[Findings], list[Findings]]:
        """The good readings, and the stretches that none of them covers."""
        good = [
            _span(one, **values)
            for one in self._readings
            if isinstance(one, kind) and one.value is not None and (values := fields(one.value))
        ]
        # At either end, what is shorter than one reading was never judged.
        judged = [time_s for one in self._readings if isinstance(one, kind) for time_s in (one.start_s, one.end_s)]
        first_s, last_s = (judged[0], judged[-1]) if judged else (self._last_s, self._first_s)
        first_s = self._first_s if first_s - self._first_s > _READING_S[kind] else first_s
        last_s = self._last_s if self._last_s - last_s > _READING_S[kind] else last_s
        starts_s = [round(first_s, 3), *(span["end"] for span in good)]
        ends_s = [*(span["start"] for span in good), round(last_s, 3)]
        gaps = zip(starts_s, ends_s, strict=True)
        return good, [{"start": start_s, "end": end_s} for start_s, end_s in gaps if end_s - start_s >= SHORTEST_POOR_S]


def _span(event: Reading | Variability, **values: object) -> Findings:
    return {"start": round(event.start_s, 3), "end": round(event.end_s, 3), **values}


def _filled_in(from_ecg: list[Findings], from_ppg: list[Findings]) -> list[Findings]:
    """The PPG stands in where the ECG gives no rate."""
    taken = {round(span["end"]) + near for span in from_ecg for near in (-1, 0, 1)}
    return sorted(from_ecg + [span for span in from_ppg if round(span["end"]) not in taken], key=lambda s: s["end"])


def describe(findings: Findings) -> list[str]:
    lines = [f"{len(findings['beats'])} heartbeats"] if "beats" in findings else []
    for key, unit, name, words in _LINES:
        if values := [span[unit] for span in findings.get(key, [])]:
            lines.append(f"{name}: {median(values):.0f} {words} (from {min(values):.0f} to {max(values):.0f})")
        elif key in findings:
            lines.append(f"{name}: too little good signal")
    for name, spans in findings.get("poor_signal", {}).items():
        if spans:
            lines.append(f"Poor signal ({name}): {sum(span['end'] - span['start'] for span in spans):.0f} s left out")
    return lines
