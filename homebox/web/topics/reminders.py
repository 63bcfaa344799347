"""Which reminders were confirmed."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta

from homebox.diary.sheets import Sheet
from homebox.entries.training import Reminded
from homebox.web.blocks import Note, Panel, Table
from homebox.web.period import Period

MOST_DAYS = 366  # there are thousands in a longer report, and their texts change over the years


def panels(period: Period) -> list[Panel]:
    words, title = period.words, period.words("report-reminders")
    if period.length_days > MOST_DAYS:
        period = replace(period, first=period.last - timedelta(days=MOST_DAYS - 1))
        title = f"{title}, {period.title}"
    reminded = period.entries(Reminded)
    if not reminded:
        return []
    if period.unit == "hour":
        header = period.headings("time", "reminder", "confirmed")
        rows = [
            [
                words.time(one.epoch_s),
                one.text,
                words.time(one.confirmed_epoch_s) if one.confirmed_epoch_s else words("report-no"),
            ]
            for one in reminded
        ]
    else:
        header = period.headings("reminder", "confirmed")
        confirmed = Counter(one.text for one in reminded if one.confirmed_epoch_s)
        rows = [
            [text, words("report-some-of", some=confirmed[text], all=count)]
            for text, count in Counter(one.text for one in reminded).items()
        ]
    return [Panel(title, [Table(header, rows), Note(words("report-confirmed-means"))])]


def sheets(period: Period) -> list[Sheet]:
    return [
        period.sheet(
            "reminders",
            Reminded,
            "medication",
            reminder=lambda one: one.text,
            confirmed=lambda one: period.words.local(one.confirmed_epoch_s) if one.confirmed_epoch_s else None,
        )
    ]
