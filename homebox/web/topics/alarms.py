"""Falls and calls for help, each with its history and its signal."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import numpy as np

from homebox.diary.sheets import Sheet
from homebox.diary.totals import bounds_of
from homebox.entries.care import AlarmStep, News
from homebox.entries.falls import RecordedFall
from homebox.errors import HomeboxError
from homebox.recordings.open import open_recording
from homebox.samples import SITES, TRUNK, Floats
from homebox.web.blocks import Block, Figure, Figures, Note, Panel, Table
from homebox.web.chart import Chart, Series
from homebox.web.period import Period
from homebox.web.words import Words

MOST_LISTED = 20
LONGEST_ALARM_S = 2 * 86400
SIGNAL_POINTS = 300
CLOCKS_DIFFER_S = 300  # a garment's and the box's


@dataclass(frozen=True)
class Alarm:
    steps: list[AlarmStep]  # oldest first

    @property
    def first(self) -> AlarmStep:
        return self.steps[0]

    @property
    def kind(self) -> str:
        return "test" if self.first.test else self.first.cause

    @property
    def was_answered(self) -> bool:
        return any(step.state == "acknowledged" for step in self.steps)

    def history(self, words: Words) -> list[tuple[str, str]]:
        return [(words.time(step.epoch_s, seconds=True), step_text(words, step)) for step in self.steps]

    def outcome(self, words: Words) -> str:
        return words(f"report-state-{self.steps[-1].state}")


def gather(steps: Iterable[AlarmStep]) -> list[Alarm]:
    """From steps in the order of time; the newest alarm comes first."""
    by_id: dict[str, list[AlarmStep]] = {}
    for step in steps:
        by_id.setdefault(step.alarm_id, []).append(step)
    return [Alarm(own) for own in reversed(by_id.values())]


def step_text(words: Words, step: AlarmStep) -> str:
    return words.optional(step.step, who=step.who) or words(f"report-state-{step.state}")


def table(words: Words, alarms: list[Alarm]) -> Table:
    return Table(
        [words("report-time"), words("report-cause"), words("report-outcome")],
        [[words.moment(one.first.epoch_s), words(f"report-cause-{one.kind}"), one.outcome(words)] for one in alarms],
        [f"/alarms/{quote(one.first.alarm_id, safe='')}" for one in alarms],
    )


def panels(period: Period) -> list[Panel]:
    words = period.words
    # An alarm belongs to the day on which it began, with all its steps.
    start_s, end_s = bounds_of(period.first, period.last, words.zone)
    around = gather(period.diary.entries(AlarmStep, start_s - LONGEST_ALARM_S, end_s + LONGEST_ALARM_S))
    alarms = [alarm for alarm in around if alarm.kind != "test" and start_s <= alarm.first.epoch_s < end_s]
    recorded = _recorded(words, period.entries(RecordedFall), around)
    if not alarms:
        return recorded or [Panel(words("report-alarms"), [Note(words("report-no-alarms"))])]
    counts = {
        "falls": sum(alarm.kind == "fall" for alarm in alarms),
        "calls": sum(alarm.kind == "help" for alarm in alarms),
        "cancelled": sum(alarm.steps[-1].state == "cancelled" for alarm in alarms),
    }
    blocks: list[Block] = [
        Figures([Figure(words(f"report-count-{key}"), words.number(count)) for key, count in counts.items()]),
        table(words, alarms[:MOST_LISTED]),
        *_shortened(words, len(alarms)),
    ]
    return [Panel(words("report-alarms"), blocks), *recorded]


def _recorded(words: Words, falls: Iterable[RecordedFall], alarms: Iterable[Alarm]) -> list[Panel]:
    """Of the falls in imported recordings, oldest first, those that are not among the alarms already."""
    seen_s = [alarm.first.epoch_s for alarm in alarms if alarm.kind == "fall"]
    unseen = [fall for fall in falls if all(abs(fall.epoch_s - at_s) > CLOCKS_DIFFER_S for at_s in seen_s)]
    rows = [[words.moment(fall.epoch_s), words.number(fall.peak_g, 1, "g")] for fall in reversed(unseen[-MOST_LISTED:])]
    blocks: list[Block] = [
        Table([words("report-time"), words("report-peak_g")], rows),
        *_shortened(words, len(unseen)),
        Note(words("report-recorded-falls-means")),
    ]
    return [Panel(words("report-recorded-falls"), blocks)] if unseen else []


def _shortened(words: Words, count: int) -> list[Block]:
    return [Note(words("report-latest-only", count=MOST_LISTED))] if count > MOST_LISTED else []


def sheets(period: Period) -> list[Sheet]:
    words = period.words
    return [
        period.sheet(
            "alarms",
            AlarmStep,
            *("alarm_id", "test"),
            cause=lambda step: words(f"report-cause-{step.cause}"),
            state=lambda step: words(f"report-state-{step.state}"),
            step=lambda step: step_text(words, step),
        ),
        period.sheet("recorded_falls", RecordedFall, "peak_g"),
        period.sheet("news", News, "text", "mended"),
    ]


def signal_panels(words: Words, path: Path) -> list[Panel]:
    try:
        t, site, xyz = _best_site(path)
    except (HomeboxError, OSError):
        return [Panel(words("web-signal"), [Note(words("web-signal-none"))])]
    # Each point is the peak of its slot, so that a short impact cannot fall between two points.
    count = min(SIGNAL_POINTS, len(t) // 2)
    slots = np.minimum((count * (t - t[0]) / (t[-1] - t[0])).astype(int), count - 1)
    strength_g = np.linalg.norm(xyz, axis=1)
    with np.errstate(invalid="ignore", divide="ignore"):
        tilt_deg = np.degrees(np.arccos(np.clip(-xyz[:, 1] / strength_g, -1, 1)))
    ticks = [""] * count
    for second in range(0, int(t[-1] - t[0]) + 1, 5 * int(1 + (t[-1] - t[0]) // 40)):
        ticks[min(int(count * second / (t[-1] - t[0])), count - 1)] = f"{second} s"

    def panel(name: str, values: Floats, least_top: float, digits: int) -> Panel:
        peaks = np.full(count, np.nan)
        np.fmax.at(peaks, slots, values)
        title = words(f"web-signal-{name}")
        series = Series(title, [float(peak) if np.isfinite(peak) else None for peak in peaks])
        chart = Chart(title=title, kind="line", series=[series], ticks=ticks, least_top=least_top, digits=digits)
        return Panel(title, [chart, Note(words(f"web-signal-{name}-means", site=words(f"site-{site}")))])

    return [panel("strength", strength_g, 2, 0), panel("tilt", tilt_deg, 90, 0)]


def _best_site(path: Path) -> tuple[Floats, str, Floats]:
    """The trunk sensor that missed the fewest samples, or else any other."""
    recording = open_recording(path)
    blocks = list(recording.blocks())
    sites = [name for name in recording.channels if name in SITES]
    if not sites or sum(map(len, blocks)) < 4:
        raise HomeboxError(f"{path}: no movement in it")
    signals = {site: np.concatenate([block.channels[site] for block in blocks]) for site in sites}
    known = {site: int(np.isfinite(xyz[:, 0]).sum()) for site, xyz in signals.items()}
    best = max(sites, key=lambda site: (site in TRUNK and known[site] > 0, known[site]))
    return np.concatenate([block.t for block in blocks]), best, signals[best]
