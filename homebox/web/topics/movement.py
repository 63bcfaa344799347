"""Steps, how the time was spent, and gait."""

from collections.abc import Collection
from operator import attrgetter

from homebox.activity.events import Activity
from homebox.diary.sheets import Cell, Sheet
from homebox.diary.totals import ACTIVE
from homebox.entries.day import DayTotals, Minute
from homebox.web.blocks import Block, Figure, Figures, Note, Panel
from homebox.web.chart import Chart, Colour, Series
from homebox.web.period import Period

MOST_DAYS_BY_MINUTE = 31
SEEN = [activity for activity in Activity if activity != Activity.UNKNOWN]
GROUPS: tuple[tuple[str, Collection[str], Colour], ...] = (
    ("active", ACTIVE, "main"),
    ("standing", {Activity.STANDING}, "standing"),
    ("sitting", {Activity.SITTING}, "sitting"),
    ("lying", {Activity.LYING}, "lying"),
    ("not_worn", {Activity.NOT_WORN}, "off"),
)
DAY_COLUMNS = (
    *("steps", "walked_m", "active_min", "chair_rises", "longest_sitting_min", "kcal", "cadence_per_min"),
    *("speed_mps", "sets", "reps", "quality", "sessions_completed", "sessions_broken_off", "sessions_missed"),
)


def panels(period: Period) -> list[Panel]:
    words = period.words
    if not any(day.seconds for day in period.days):
        return [Panel(words("report-movement"), [Note(words("report-nothing-recorded"))], wide=True)]
    overview: list[Block] = [Figures(figures(period))]
    if period.unit == "hour":
        return [Panel(words("report-movement"), overview, wide=True), *_by_hour(period)]
    overview.append(Note(words("report-averages", count=len(period.whole_days))))
    return [Panel(words("report-movement-average"), overview, wide=True), *_by_day(period)]


def figures(period: Period) -> list[Figure]:
    words = period.words
    usual = period.diary.usual_day(period.first) if period.unit == "hour" else None

    def figure(key: str, digits: int = 0, unit: str = "", note: str = "") -> Figure:
        def shown(value: float | None) -> str:
            return words.duration(value) if unit == "min" else words.number(value, digits, unit)

        notes = [note, words("report-usually", value=shown(getattr(usual, key))) if hasattr(usual, key) else ""]
        value = period.average(attrgetter(key))
        return Figure(words(f"report-{key}"), shown(value), "\n".join(filter(None, notes)))

    worn_h = period.average(lambda day: day.worn_s / 3600)
    return [
        figure("steps", note=words("report-goal", value=period.settings.day.steps_goal)),
        figure("active_min", unit="min"),
        figure("chair_rises"),
        figure("longest_sitting_min", unit="min"),
        Figure(words("report-worn"), words.number(worn_h, 1, words("report-hours"))),
        figure("speed_mps", 2, "m/s", words("report-estimate")),
        figure("cadence_per_min", note=words("report-steps-a-minute")),
        figure("kcal", unit="kcal", note=words("report-while-worn")),
    ]


def _panel(chart: Chart) -> Panel:
    return Panel(chart.title, [chart])


def _seconds_in(group: Collection[str], span: Minute | DayTotals) -> float:
    total_s = 0.0
    for activity, seconds in span.seconds.items():  # cheaper than `sum`, and five years call it 9,000 times
        if activity in group:
            total_s += seconds
    return total_s


def _by_hour(period: Period) -> list[Panel]:
    words, hours = period.words, period.by_column(period.entries(Minute))
    steps = [sum(one.steps for one in hour) if any(one.worn_s for one in hour) else None for hour in hours]
    spent = [
        Series(
            words(f"report-doing-{name}"),
            [sum(_seconds_in(group, one) for one in hour) / 60 if hour else None for hour in hours],
            colour,
        )
        for name, group, colour in GROUPS
    ]
    return [
        _panel(
            period.chart("bars", words("report-steps-by-hour"), Series(words("report-steps"), steps), least_top=100)
        ),
        _panel(period.chart("bars", words("report-minutes-by-hour"), *spent, least_top=60)),
    ]


def _by_day(period: Period) -> list[Panel]:
    words, goal = period.words, period.settings.day.steps_goal
    partial = [period.unit == "day" and day.steps is not None and not period.is_whole(day) for day in period.days]
    faint = {"faint": partial, "faint_label": words("report-partly-seen")} if any(partial) else {}

    def series(key: str) -> Series:
        return Series(words(f"report-{key}"), period.per_column(attrgetter(key)))

    def hours(group: Collection[str]) -> list[float | None]:
        return period.per_column(lambda day: _seconds_in(group, day) / 3600 if day.seconds else None)

    spent = [Series(words(f"report-doing-{name}"), hours(group), colour) for name, group, colour in GROUPS]
    goal_line = {"goal": goal, "goal_label": words("report-goal", value=goal)}
    charts = [
        period.chart("bars", words("report-steps-a-day"), series("steps"), **goal_line, **faint),
        period.chart("bars", words("report-hours-a-day"), *spent, least_top=24, digits=1),
        period.chart("bars", words("report-active-a-day"), series("active_min"), least_top=20, **faint),
        period.chart("line", words("report-speed-chart"), series("speed_mps"), digits=2),
    ]
    return [_panel(chart) for chart in charts if len(chart.unknown) < len(period.columns)]


def sheets(period: Period) -> list[Sheet]:
    words = period.words
    doing = [words(f"report-doing-{activity}") for activity in SEEN]

    def spent(span: Minute | DayTotals, unit_s: int) -> list[Cell]:
        return [span.seconds.get(activity, 0.0) / unit_s if span.seconds else None for activity in SEEN]

    days = Sheet(
        "days",
        [*period.headings("date", "worn_min", *DAY_COLUMNS), *(f"{name} (min)" for name in doing)],
        ([day.date, day.worn_s / 60, *attrgetter(*DAY_COLUMNS)(day), *spent(day, 60)] for day in period.days),
    )
    if period.length_days > MOST_DAYS_BY_MINUTE:
        return [days]
    counts = ("steps", "walked_m", "chair_rises", "kcal")
    minutes = Sheet(
        "minutes",
        [*period.headings("time", *counts), *(f"{name} (s)" for name in doing)],
        (
            [words.local(one.epoch_s), *(getattr(one, key) if one.worn_s else None for key in counts), *spent(one, 1)]
            for one in period.entries(Minute)
        ),
    )
    return [days, minutes]
