"""The tremor tests, and resting tremor against her medication."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from statistics import median

from homebox.diary.sheets import Cell, Sheet
from homebox.entries.parkinson import Tremor, TremorHour, TremorTest
from homebox.entries.training import Reminded
from homebox.parkinson.needs import ARM_SITES
from homebox.web.blocks import Block, Figure, Figures, Note, Panel, Table
from homebox.web.chart import Chart, Colour, Series
from homebox.web.period import Period, mean_of
from homebox.web.topics.parkinson_tables import headings, span_sheet, spans
from homebox.web.words import UNKNOWN, Words

LISTED_TESTS = 3
LEAST_REST_S = 60.0
HOURS_AFTER_DOSE = 6
ARM_COLOURS: tuple[Colour, ...] = ("main", "second", "warn")
FIELDS = ("grade", "amplitude_cm", "frequency_hz", "frequency_grade")


def panels(period: Period) -> list[Panel]:
    tests, hours = period.entries(TremorTest), spans(period, TremorHour)
    return ([_tests(period, tests)] if tests else []) + ([_resting(period, hours)] if hours else [])


def _tests(period: Period, tests: list[TremorTest]) -> Panel:
    words = period.words
    arms = [arm for arm in ARM_SITES if any(arm in test.rest | test.posture for test in tests)]
    rows = [
        [
            f"{words.moment(test.epoch_s)}, {words(f'parkinson-arm-{arm}')}",
            *(_result(words, part.get(arm)) for part in (test.rest, test.posture)),
        ]
        for test in reversed(tests[-LISTED_TESTS:])
        for arm in arms
        if arm in test.rest | test.posture
    ]
    blocks: list[Block] = [Table(["", words("parkinson-part-rest"), words("parkinson-part-posture")], rows)]
    if len(tests) > 1 and period.unit != "hour":
        columns = period.by_column(tests)
        lines = [
            Series(
                words(f"parkinson-arm-{arm}"),
                [mean_of(test.rest[arm].amplitude_cm for test in column if arm in test.rest) for column in columns],
                colour,
            )
            for arm, colour in zip(arms, ARM_COLOURS, strict=False)
        ]
        title = words("parkinson-tests-chart")
        blocks += [Note(title), period.chart("line", title, *lines, digits=1)]
    return Panel(words("parkinson-tests"), [*blocks, Note(words("parkinson-tests-means"))])


def _result(words: Words, tremor: Tremor | None) -> str:
    if tremor is None or not tremor.grade:
        return words("parkinson-no-tremor") if tremor else UNKNOWN
    size = words("parkinson-size", cm=round(tremor.amplitude_cm, 1), hz=tremor.frequency_hz or 0)
    return words("parkinson-result", grade=tremor.grade, size=size, frequency_grade=tremor.frequency_grade)


def _percent(hours: Sequence[TremorHour]) -> float | None:
    rest_s = sum(hour.rest_s for hour in hours)
    return 100 * sum(hour.tremor_s for hour in hours) / rest_s if rest_s >= LEAST_REST_S else None


def _typical(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return median(known) if known else None


def _resting(period: Period, hours: list[TremorHour]) -> Panel:
    words = period.words
    doses_s = sorted(
        one.confirmed_epoch_s for one in period.entries(Reminded) if one.medication and one.confirmed_epoch_s
    )
    figures = [
        Figure(words("parkinson-resting-share"), words.number(_percent(hours), 0, "%")),
        Figure(words("parkinson-amplitude"), words.number(_typical(hour.amplitude_cm for hour in hours), 1, "cm")),
        Figure(words("parkinson-frequency"), words.number(_typical(hour.frequency_hz for hour in hours), 1, "Hz")),
    ]
    charts = [_by_time_of_day(period, hours, doses_s)]
    if period.unit != "hour":
        title = words("parkinson-resting-by-column")
        values = [_percent(column) for column in period.by_column(hours)]
        charts += [_after_doses(words, hours, doses_s)] if doses_s else []
        charts.append(period.chart("bars", title, Series("%", values), least_top=10))
    captioned = [block for chart in charts for block in (Note(chart.title), chart)]
    return Panel(words("parkinson-resting"), [Figures(figures), *captioned])


def _by_time_of_day(period: Period, hours: list[TremorHour], doses_s: list[float]) -> Chart:
    """Over several days, a dose is marked in each hour in which she took one on a third of the days."""
    words, by_hour = period.words, defaultdict(list)
    for hour in hours:
        by_hour[words.local(hour.epoch_s).hour].append(hour)
    taken = [words.local(dose_s) for dose_s in doses_s]
    marks, label = [at.hour + at.minute / 60 for at in taken], "parkinson-dose"
    if period.unit != "hour":
        days, counts = len({at.date() for at in taken}), Counter(at.hour for at in taken)
        usual = [hour for hour, count in counts.items() if 3 * count >= days]
        marks, label = [median(mark for mark in marks if int(mark) == hour) for hour in usual], "parkinson-usual-dose"
    labels = [f"{hour:02}:00" for hour in range(24)]
    return Chart(
        title=words("parkinson-resting-by-hour"),
        kind="bars",
        series=[Series("%", [_percent(by_hour[hour]) for hour in range(24)])],
        ticks=[label * (hour % 6 == 0) for hour, label in enumerate(labels)],
        labels=labels,
        marks=marks,
        marks_label=words(label),
        least_top=10,
    )


def _after_doses(words: Words, hours: list[TremorHour], doses_s: list[float]) -> Chart:
    since = defaultdict(list)
    for hour in hours:
        middle_s = hour.epoch_s + hour.duration_s / 2
        if before := bisect_right(doses_s, middle_s):
            since[int((middle_s - doses_s[before - 1]) // 3600)].append(hour)
    labels = [f"{count}–{count + 1}" for count in range(HOURS_AFTER_DOSE)]
    series = Series("%", [_percent(since[count]) for count in range(HOURS_AFTER_DOSE)])
    title = words("parkinson-resting-after-dose")
    return Chart(title=title, kind="bars", series=[series], ticks=labels, labels=labels, least_top=10)


def sheets(period: Period) -> list[Sheet]:
    words = period.words
    rows: list[list[Cell]] = [
        [
            words.local(test.epoch_s),
            words(f"parkinson-part-{name}"),
            words(f"parkinson-arm-{arm}"),
            *(getattr(tremor, key) for key in FIELDS),
        ]
        for test in period.entries(TremorTest)
        for name, part in (("rest", test.rest), ("posture", test.posture))
        for arm, tremor in part.items()
    ]
    return [
        Sheet("tremor_tests", headings(period, "time", "part", "arm", *FIELDS), rows),
        span_sheet(period, "tremor_hours", TremorHour, "rest_s", "tremor_s", "amplitude_cm", "frequency_hz"),
    ]
