"""The geometry of a chart. Widths are in percent and heights in pixels, so that text keeps its size on any screen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import ClassVar, Literal, NamedTuple

Colour = Literal["main", "second", "warn", "lying", "sitting", "standing", "off"]
MOST_DOTS = 70
MOST_STEPS = 5


@dataclass(frozen=True)
class Series:
    label: str
    values: Sequence[float | None]  # None is unknown, and is never drawn as zero
    colour: Colour = "main"


class Bar(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    css: str


@dataclass(frozen=True, kw_only=True)
class Chart:
    MACRO: ClassVar = "chart"
    HEIGHT: ClassVar = 140

    title: str  # for a screen reader
    kind: Literal["bars", "line"]  # bars are stacked
    series: Sequence[Series]
    ticks: Sequence[str]  # one for each value; most may be empty
    labels: Sequence[str] = ()  # one for each value, for the table of numbers; none: no table
    goal: float | None = None
    goal_label: str = ""
    faint: Sequence[bool] = ()
    faint_label: str = ""
    marks: Sequence[float] = ()  # moments, as upright lines; the first column spans 0 to 1
    marks_label: str = ""
    digits: int = 0
    least_top: float = 1  # so that a tiny value does not fill the chart

    @cached_property
    def grid(self) -> list[float]:
        """Round values from zero to the top."""
        combine = sum if self.kind == "bars" else max
        peaks = (combine(value or 0.0 for value in column) for column in self.columns)
        highest = max(self.least_top, self.goal or 0, *peaks) * 0.99  # a hair over the top needs no more room
        power = 10.0 ** max(math.floor(math.log10(highest / MOST_STEPS)), -self.digits)
        step = next(factor * power for factor in (1, 2, 5, 10) if MOST_STEPS * factor * power >= highest)
        return [number * step for number in range(math.ceil(highest / step) + 1)]

    @property
    def grid_digits(self) -> int:
        return max(0, -math.floor(math.log10(self.grid[1]) + 1e-9))

    @cached_property
    def columns(self) -> list[tuple[float | None, ...]]:
        return list(zip(*(series.values for series in self.series), strict=True))

    @property
    def unknown(self) -> list[int]:
        return [index for index, column in enumerate(self.columns) if all(value is None for value in column)]

    def x(self, index: float) -> float:
        return round(100 * (index + 0.5) / len(self.ticks), 2)

    def y(self, value: float) -> float:
        return round(self.HEIGHT * (1 - value / self.grid[-1]), 1)

    def bars(self) -> list[Bar]:
        width = min(72 / len(self.ticks), 10)
        bars = []
        for index, column in enumerate(self.columns):
            below = 0.0
            for series, value in zip(self.series, column, strict=True):
                if value:
                    top, bottom = self.y(below + value), self.y(below)
                    css = f"{series.colour} faint" if self.faint and self.faint[index] else series.colour
                    bars.append(Bar(round(self.x(index) - width / 2, 2), top, width, round(bottom - top, 1), css))
                    below += value
        return bars

    def dots(self, series: Series) -> list[tuple[float, float]]:
        return self._points(series) if len(self.ticks) <= MOST_DOTS else []

    def lines(self, series: Series) -> list[str]:
        """Dots show what was measured, so their line may bridge a gap. A line without dots breaks there."""
        if dots := self.dots(series):
            runs = [dots]
        else:
            groups = groupby(enumerate(series.values), key=lambda item: item[1] is not None)
            runs = [[(self.x(index), self.y(value or 0)) for index, value in run] for known, run in groups if known]
        return [" ".join(f"{x},{y}" for x, y in run) for run in runs]

    def _points(self, series: Series) -> list[tuple[float, float]]:
        return [(self.x(index), self.y(value)) for index, value in enumerate(series.values) if value is not None]
