"""Leg movements in sleep: the latest night, and nights compared. A night belongs to the day on which it ends."""

import math
from dataclasses import replace

from homebox.diary.sheets import Sheet
from homebox.diary.totals import bounds_of
from homebox.entries.parkinson import NIGHT_SLOT_S, Night, without_overlaps
from homebox.parkinson.night import SEVERITY_OVER_PER_H
from homebox.web.blocks import Block, Figure, Figures, Note, Panel, Table
from homebox.web.chart import Chart, Series
from homebox.web.period import MOST_TICKS, Period, mean_of
from homebox.web.topics.parkinson_tables import headings, span_sheet
from homebox.web.words import Words

LISTED_NIGHTS = 7
FIELDS = ("in_bed_s", "movements", "periodic_movements", "series", "index_per_h", "severity", "turns", "times_up")


def panels(period: Period) -> list[Panel]:
    words = period.words
    start_s, end_s = bounds_of(period.first, period.last, words.zone)
    begun = without_overlaps(period.diary.entries(Night, start_s - 86400, end_s))
    nights = [night for night in begun if start_s <= night.epoch_s + night.duration_s < end_s]
    if not nights:
        return []
    blocks = _night(words, nights[-1]) + (_compared(period, nights) if len(nights) > 1 else [])
    return [Panel(words("parkinson-use-leg_movements"), [*blocks, Note(words("parkinson-nights-means"))])]


def _night(words: Words, night: Night) -> list[Block]:
    in_series = words("parkinson-in-series", count=night.periodic_movements, series=night.series)
    figures = [
        Figure(
            words("parkinson-index"), words.number(night.index_per_h, 1), words(f"parkinson-severity-{night.severity}")
        ),
        Figure(words("parkinson-movements"), words.number(night.movements), in_series),
        Figure(words("parkinson-in-bed"), words.duration(night.in_bed_s / 60)),
    ]
    labels = [words.time(night.epoch_s + slot * NIGHT_SLOT_S) for slot in range(len(night.slots))]
    every = math.ceil(len(labels) / MOST_TICKS)
    chart = Chart(
        title=words("parkinson-night-chart"),
        kind="bars",
        series=[
            Series(words("parkinson-periodic"), [some if lay_s else None for lay_s, _, some in night.slots]),
            Series(
                words("parkinson-single"),
                [all_ - some if lay_s else None for lay_s, all_, some in night.slots],
                "second",
            ),
        ],
        ticks=[label * (slot % every == 0) for slot, label in enumerate(labels)],
        labels=labels,
        least_top=5,
    )
    return [
        Note(words("parkinson-night-of", start=words.moment(night.epoch_s))),
        Figures(figures),
        Note(chart.title),
        chart,
    ]


def _compared(period: Period, nights: list[Night]) -> list[Block]:
    words = period.words
    rows = [
        [
            words.moment(night.epoch_s),
            words.duration(night.in_bed_s / 60),
            words.number(night.index_per_h, 1),
            words(f"parkinson-severity-{night.severity}"),
        ]
        for night in reversed(nights[-LISTED_NIGHTS:])
    ]
    table = Table(["", words("parkinson-in-bed"), *headings(period, "index_per_h", "severity")], rows)
    if period.unit == "hour":
        return [table]
    mornings = period.by_column(replace(night, epoch_s=night.epoch_s + night.duration_s) for night in nights)
    title = words("parkinson-nights-chart")
    series = Series(words("parkinson-index"), [mean_of(night.index_per_h for night in column) for column in mornings])
    goal = {"goal": SEVERITY_OVER_PER_H[0], "goal_label": words("parkinson-normal-up-to")}
    return [Note(title), period.chart("bars", title, series, digits=1, **goal), table]


def sheets(period: Period) -> list[Sheet]:
    return [span_sheet(period, "nights", Night, *FIELDS)]
