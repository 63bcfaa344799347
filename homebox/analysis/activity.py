"""Activities and steps in a recording."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from homebox.activity.detector import ActivityDetector, can_classify
from homebox.activity.events import Activity, Stretch
from homebox.activity.minutes import MinuteTotals
from homebox.analysis.topic import EntryTopic, Findings, MotionEntries, MotionTopic, Options, Topic
from homebox.entries.day import Minute
from homebox.motion.frames import Frames
from homebox.samples import Block

if TYPE_CHECKING:  # `homebox analyze` needs no settings, and they are slow to import
    from homebox.settings.model import Settings


class _ActivityTopic(MotionTopic[Stretch]):
    """Joins the stretches as they come, so that memory grows only with what is reported."""

    def __init__(self, channels: Sequence[str], options: Options) -> None:
        super().__init__(lambda: ActivityDetector(channels, models=options.models), self._findings)
        self._spans: list[Findings] = []
        self._steps = self._rises = self._walking_steps = 0
        self._walking_s = self._walked_m = 0.0

    def feed(self, block: Block, frames: Frames) -> None:
        super().feed(block, frames)
        self._add(self.events)

    def _add(self, stretches: list[Stretch]) -> None:
        for stretch in stretches:
            if stretch.activity == Activity.UNKNOWN:
                continue
            last = self._spans[-1] if self._spans else None
            if last and last["activity"] == stretch.activity and last["end"] == stretch.start_s:
                last["end"] = stretch.end_s
            else:
                self._spans.append({"activity": stretch.activity.value, "start": stretch.start_s, "end": stretch.end_s})
            self._steps += stretch.steps
            self._rises += stretch.chair_rises
            if stretch.speed_mps is not None:
                self._walking_steps += stretch.steps
                self._walking_s += stretch.end_s - stretch.start_s
                self._walked_m += stretch.speed_mps * (stretch.end_s - stretch.start_s)
        stretches.clear()

    def _findings(self, stretches: list[Stretch]) -> Findings:
        self._add(stretches)
        findings: Findings = {"activities": self._spans, "steps": self._steps, "chair_rises": self._rises}
        if self._walking_s:
            findings["cadence_per_min"] = round(60 * self._walking_steps / self._walking_s)
            findings["speed_mps"] = round(self._walked_m / self._walking_s, 2)
        return findings


def topics(channels: Sequence[str], options: Options) -> list[Topic]:
    return [_ActivityTopic(channels, options)] if can_classify(channels) else []


def diary_topics(channels: Sequence[str], settings: "Settings", start_epoch_s: float) -> list[EntryTopic]:
    if not can_classify(channels):
        return []
    totals = MinuteTotals(settings.person)

    def minutes(stretches: list[Stretch], ended: bool) -> list[Minute]:
        return totals.add(stretches, start_epoch_s) + (totals.finish() if ended else [])

    return [MotionEntries(lambda: ActivityDetector(channels, settings.person.height_cm), minutes)]


def describe(findings: Findings) -> list[str]:
    if not findings.get("activities"):
        return []
    seconds: defaultdict[str, float] = defaultdict(float)
    for span in findings["activities"]:
        seconds[span["activity"]] += span["end"] - span["start"]
    times = [f"{name.replace('_', ' ')} {_duration(seconds[name])}" for name in Activity if name in seconds]
    steps = f"Steps: {findings['steps']}"
    if "speed_mps" in findings:
        steps += f", walking at {findings['cadence_per_min']} a minute and about {findings['speed_mps']:.1f} m/s"
    return [f"Activity: {', '.join(times)}", steps, f"Chair rises: {findings['chair_rises']}"]


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"
