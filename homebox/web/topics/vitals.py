"""Her pulse at rest, its recovery after an effort, and the exercises that it stopped."""

from collections import defaultdict
from dataclasses import replace
from datetime import timedelta
from statistics import median

from homebox.diary.sheets import Sheet
from homebox.entries.day import Minute
from homebox.entries.training import ExerciseSet
from homebox.entries.vitals import LimitPassed, Recovery, RestingPulse
from homebox.web.blocks import Block, Figure, Figures, Note, Panel, Table
from homebox.web.chart import Series
from homebox.web.period import Period, mean_of

MOST_DAYS = 92  # there is a resting pulse for every hour
MOST_ROWS = 10
LEAST_EXERCISE_S = 15  # of a minute; the posture alone would file a pulse raised by squats under sitting


def panels(period: Period) -> list[Panel]:
    recent = period
    if period.length_days > MOST_DAYS:
        recent = replace(period, first=period.last - timedelta(days=MOST_DAYS - 1))
    found = [_pulse(recent), _recovery(recent)]
    suffix = "" if recent is period else f", {recent.title}"
    titled = [replace(panel, title=panel.title + suffix) for panel in found if panel]
    return titled + _stops(period)


def _pulse(period: Period) -> Panel | None:
    words, rests = period.words, period.entries(RestingPulse)
    blocks = _resting_figures(period, rests)
    if period.unit == "hour":
        blocks += _through_the_day(period)
    elif rests:
        values = [mean_of(rest.pulse_bpm for rest in column) for column in period.by_column(rests)]
        blocks.append(period.chart("line", words("vitals-resting"), Series(words("vitals-resting"), values)))
    if rests:
        blocks.append(Note(words("vitals-resting-means")))
    return Panel(words("vitals-pulse"), blocks) if blocks else None


def _resting_figures(period: Period, rests: list[RestingPulse]) -> list[Block]:
    words, figures = period.words, []
    for doing in sorted({rest.doing for rest in rests}, reverse=True):
        bpm = median(rest.pulse_bpm for rest in rests if rest.doing == doing)
        figures.append(Figure(words("vitals-resting"), words.number(bpm, 0, "/min"), _doing(period, doing)))
    for field, unit in (("spo2_percent", "%"), ("rmssd_ms", "ms")):
        if values := [value for rest in rests if (value := getattr(rest, field)) is not None]:
            figures.append(Figure(words(f"vitals-{field}"), words.number(median(values), 0, unit)))
    return [Figures(figures)] if figures else []


def _through_the_day(period: Period) -> list[Block]:
    words = period.words
    minutes = [minute for minute in period.entries(Minute) if minute.pulse_bpm and minute.seconds]
    if not minutes:
        return []
    by_doing: defaultdict[str, list[float]] = defaultdict(list)
    sets = period.entries(ExerciseSet)
    for minute in minutes:
        by_doing[_mostly(minute, sets)].append(minute.pulse_bpm or 0)
    rows = [
        [_doing(period, doing), words.duration(len(bpm)), words.number(median(bpm)), words.number(max(bpm))]
        for doing, bpm in sorted(by_doing.items(), key=lambda item: median(item[1]))
    ]
    hourly = [mean_of(minute.pulse_bpm for minute in column) for column in period.by_column(minutes)]
    return [
        period.chart("line", words("vitals-pulse"), Series(words("vitals-pulse"), hourly)),
        Table(period.headings("doing", "duration", "usual", "highest"), rows),
    ]


def _mostly(minute: Minute, sets: list[ExerciseSet]) -> str:
    start_s, end_s = minute.epoch_s, minute.epoch_s + 60
    exercise_s = sum(max(min(one.epoch_s + one.duration_s, end_s) - max(one.epoch_s, start_s), 0) for one in sets)
    return "exercise" if exercise_s >= LEAST_EXERCISE_S else max(minute.seconds, key=minute.seconds.__getitem__)


def _recovery(period: Period) -> Panel | None:
    words, recoveries = period.words, period.entries(Recovery)
    if not recoveries:
        return None
    drop = words("vitals-drop")
    blocks: list[Block] = [Figures([Figure(drop, words.number(median(one.drop_bpm for one in recoveries), 0, "/min"))])]
    if period.unit != "hour":
        values = [mean_of(max(one.drop_bpm, 0) for one in column) for column in period.by_column(recoveries)]
        blocks.append(period.chart("line", drop, Series(drop, values)))
    rows = [
        [_when(period, one.epoch_s), _doing(period, one.doing), *map(words.number, (one.peak_bpm, one.after_bpm))]
        for one in recoveries[-MOST_ROWS:]
    ]
    blocks.append(Table(period.headings("time", "doing", "peak_bpm", "after_bpm"), rows))
    return Panel(words("vitals-recovery"), blocks + _shortened(period, len(recoveries)))


def _stops(period: Period) -> list[Panel]:
    words, stops = period.words, period.entries(LimitPassed)
    rows = [[_when(period, one.epoch_s), _finding(period, one), _outcome(period, one)] for one in stops[-MOST_ROWS:]]
    blocks = [Table(period.headings("time", "finding", "outcome"), rows), *_shortened(period, len(stops))]
    return [Panel(words("vitals-stops"), blocks)] if stops else []


def _shortened(period: Period, count: int) -> list[Block]:
    return [Note(period.words("vitals-latest", shown=MOST_ROWS, count=count))] if count > MOST_ROWS else []


def _when(period: Period, epoch_s: float) -> str:
    return period.words.time(epoch_s) if period.unit == "hour" else period.words.moment(epoch_s)


def _doing(period: Period, doing: str) -> str:
    return period.words.optional(f"vitals-doing-{doing}") or period.words.optional(f"report-doing-{doing}") or doing


def _finding(period: Period, stop: LimitPassed) -> str:
    return period.words(f"vitals-finding-{stop.sign}", value=stop.value, limit=stop.limit)


def _outcome(period: Period, stop: LimitPassed) -> str:
    return period.words(f"vitals-outcome-{stop.outcome}")


def sheets(period: Period) -> list[Sheet]:
    return [
        period.sheet(
            "resting_pulse",
            RestingPulse,
            *("pulse_bpm", "rmssd_ms", "spo2_percent"),
            doing=lambda one: _doing(period, one.doing),
        ),
        period.sheet("recovery", Recovery, "peak_bpm", "after_bpm", doing=lambda one: _doing(period, one.doing)),
        period.sheet(
            "limits", LimitPassed, finding=lambda one: _finding(period, one), outcome=lambda one: _outcome(period, one)
        ),
    ]
