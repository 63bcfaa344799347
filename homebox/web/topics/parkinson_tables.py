"""What the Parkinson topics' tables share."""

from homebox.diary.sheets import Sheet
from homebox.entries.parkinson import AnySpan, without_overlaps
from homebox.web.period import Period


def headings(period: Period, *keys: str) -> list[str]:
    return [period.words(f"parkinson-column-{key}") for key in keys]


def spans(period: Period, cls: type[AnySpan]) -> list[AnySpan]:
    return without_overlaps(period.entries(cls))


def span_sheet(period: Period, name: str, cls: type[AnySpan], *fields: str) -> Sheet:
    rows = [[period.words.local(one.epoch_s), *(getattr(one, key) for key in fields)] for one in spans(period, cls)]
    return Sheet(name, headings(period, "time", *fields), rows)
