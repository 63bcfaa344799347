"""The stretch of days that a page, report or export is about, cut into the columns of its charts."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import groupby
from statistics import fmean
from typing import Any, Literal

from homebox.diary.codec import AnyEntry
from homebox.diary.sheets import Cell, Sheet
from homebox.diary.store import Diary
from homebox.diary.totals import bounds_of
from homebox.entries.day import DayTotals
from homebox.settings.model import Settings
from homebox.web.chart import Chart, Series
from homebox.web.words import Words

MOST_WEEKDAY_TICKS, MOST_TICKS = 7, 4  # fit on a phone
MOST_DAILY_COLUMNS = 45
MOST_DAYS_BY_WEEK = 200
_COLUMN_OF: dict[str, Callable[[date], int]] = {
    "day": date.toordinal,
    "week": lambda day: day.isocalendar().week,
    "month": lambda day: day.month,
}


@dataclass(frozen=True)
class Column:
    label: str
    tick: str
    start_s: float
    days: Sequence[DayTotals] = ()  # none for an hour
    whole_days: Sequence[DayTotals] = ()


def mean_of(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None


@dataclass(frozen=True)
class Period:
    first: date
    last: date
    today: date
    diary: Diary
    settings: Settings
    words: Words

    @property
    def length_days(self) -> int:
        return (self.last - self.first).days + 1

    @cached_property
    def unit(self) -> Literal["hour", "day", "week", "month"]:
        if self.length_days <= MOST_DAILY_COLUMNS:
            return "hour" if self.length_days == 1 else "day"
        return "week" if self.length_days <= MOST_DAYS_BY_WEEK else "month"

    @property
    def shows_weekdays(self) -> bool:
        return 1 < self.length_days <= MOST_WEEKDAY_TICKS

    @property
    def title(self) -> str:
        if self.unit == "hour":
            return self.words.date(self.first, "long")
        start = self.words.date(self.first, "day" if self.first.year == self.last.year else "date")
        return f"{start} – {self.words.date(self.last)}"

    @cached_property
    def days(self) -> list[DayTotals]:
        return self.diary.days(self.first, self.last)

    def entries(self, cls: type[AnyEntry]) -> list[AnyEntry]:
        return self.diary.entries(cls, *bounds_of(self.first, self.last, self.words.zone))

    def is_whole(self, day: DayTotals) -> bool:
        """Only these go into an average: a day that is hardly worn or not yet over would look like a lazy one."""
        return day.well_worn and day.date < self.today

    @cached_property
    def whole_days(self) -> list[DayTotals]:
        return [day for day in self.days if self.is_whole(day)]

    def average(self, measure: Callable[[DayTotals], float | None]) -> float | None:
        """Over the whole days. A single day stands for itself."""
        return mean_of(map(measure, self.days if self.unit == "hour" else self.whole_days))

    def per_column(self, measure: Callable[[DayTotals], float | None]) -> list[float | None]:
        if self.unit == "day":
            return [measure(day) for day in self.days]
        return [mean_of(map(measure, column.whole_days)) for column in self.columns]

    def by_column(self, entries: Iterable[AnyEntry]) -> list[list[AnyEntry]]:
        starts_s = [column.start_s for column in self.columns]
        groups: list[list[AnyEntry]] = [[] for _ in starts_s]
        for entry in entries:
            groups[bisect_right(starts_s, entry.epoch_s) - 1].append(entry)
        return groups

    def chart(self, kind: Literal["bars", "line"], title: str, *series: Series, **options: Any) -> Chart:
        """Each series has one value for each of `columns`."""
        every = math.ceil(len(self.columns) / (MOST_WEEKDAY_TICKS if self.shows_weekdays else MOST_TICKS))
        ticks = [column.tick if index % every == 0 else "" for index, column in enumerate(self.columns)]
        labels = [column.label for column in self.columns]
        return Chart(kind=kind, title=title, series=series, ticks=ticks, labels=labels, **options)

    def headings(self, *keys: str) -> list[str]:
        return [self.words.optional(f"report-column-{key}") or self.words(f"report-{key}") for key in keys]

    def sheet(self, name: str, cls: type[AnyEntry], *fields: str, **made: Callable[[AnyEntry], Cell]) -> Sheet:
        """A row for each entry: its time, the cells that are `made` from it, and its `fields` as they are."""
        rows = (
            [
                self.words.local(entry.epoch_s),
                *(make(entry) for make in made.values()),
                *(getattr(entry, field) for field in fields),
            ]
            for entry in self.entries(cls)
        )
        return Sheet(name, self.headings("time", *made, *fields), rows)

    @cached_property
    def columns(self) -> list[Column]:
        words = self.words
        if self.unit == "hour":
            midnight_s, next_midnight_s = bounds_of(self.first, self.last, words.zone)
            hours_s = range(int(midnight_s), int(next_midnight_s), 3600)
            return [Column(words.time(start_s), words.time(start_s), start_s) for start_s in hours_s]
        return [self._column(list(days)) for _, days in groupby(self.days, lambda day: _COLUMN_OF[self.unit](day.date))]

    def _column(self, days: list[DayTotals]) -> Column:
        first, words = days[0].date, self.words
        start_s, _ = bounds_of(first, first, words.zone)
        whole = [day for day in days if self.is_whole(day)]
        if self.unit == "month":
            return Column(words.date(first, "month"), words.date(first, "month-short"), start_s, days, whole)
        tick = words.date(first, "weekday" if self.shows_weekdays else "day")
        label = words("report-week-from", date=tick) if self.unit == "week" else words.date(first, "weekday-day")
        return Column(label, tick, start_s, days, whole)
