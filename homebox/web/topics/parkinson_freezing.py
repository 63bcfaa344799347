"""How often and how long she froze."""

from collections.abc import Callable

from homebox.diary.sheets import Sheet
from homebox.entries.parkinson import GaitHour
from homebox.web.blocks import Block, Figure, Figures, Note, Panel
from homebox.web.chart import Series
from homebox.web.period import Period, mean_of
from homebox.web.topics.parkinson_tables import span_sheet, spans


def panels(period: Period) -> list[Panel]:
    words, hours = period.words, spans(period, GaitHour)
    if not hours:
        return []
    count, frozen_s = sum(hour.freezes for hour in hours), sum(hour.frozen_s for hour in hours)
    figures = [
        Figure(words("parkinson-freezes"), words.number(count)),
        Figure(words("parkinson-mean-length"), words.number(frozen_s / count if count else None, 0, "s")),
        Figure(words("parkinson-longest"), words.number(max(hour.longest_s for hour in hours) or None, 0, "s")),
        Figure(words("parkinson-cadence"), words.number(mean_of(hour.cadence_per_min for hour in hours))),
    ]

    def chart(name: str, measure: Callable[[GaitHour], float], digits: int) -> list[Block]:
        """A week or a month shows the mean of the days on which she was seen to walk."""
        title = words(f"parkinson-{name}", unit=period.unit)
        values = [
            sum(map(measure, column)) / len({words.local(hour.epoch_s).date() for hour in column}) if column else None
            for column in period.by_column(hours)
        ]
        return [Note(title), period.chart("bars", title, Series(title, values), digits=digits)]

    charts = chart("freezes-chart", lambda hour: hour.freezes, 0) + chart(
        "frozen-chart", lambda hour: hour.frozen_s / 60, 1
    )
    return [Panel(words("parkinson-use-freezing"), [Figures(figures), *charts, Note(words("parkinson-freezes-means"))])]


def sheets(period: Period) -> list[Sheet]:
    return [
        span_sheet(period, "freezing", GaitHour, "freezes", "frozen_s", "longest_s", "walking_s", "cadence_per_min")
    ]
