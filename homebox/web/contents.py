"""The topics of the diary pages, the doctor's report and the export. A new topic is a module and a line here."""

from typing import Protocol

from homebox.diary.sheets import Sheet
from homebox.web.blocks import Panel
from homebox.web.period import Period
from homebox.web.topics import alarms, fitness, movement, parkinson, reminders, training, vitals


class Topic(Protocol):
    def panels(self, period: Period) -> list[Panel]:
        """Nothing where there is nothing to say. Over long periods, read `period.days` or rare entries only."""

    def sheets(self, period: Period) -> list[Sheet]: ...


TOPICS: tuple[Topic, ...] = (
    movement,
    alarms,  # early: a doctor asks about falls first
    training,
    fitness,
    parkinson,
    vitals,
    reminders,
)


def panels(period: Period) -> list[Panel]:
    return [panel for topic in TOPICS for panel in topic.panels(period)]


def sheets(period: Period) -> list[Sheet]:
    return [sheet for topic in TOPICS for sheet in topic.sheets(period)]
