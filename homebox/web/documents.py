"""The doctor's report and the export. The page and the command line both make them here."""

from datetime import date, datetime
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from homebox import __version__
from homebox.diary.sheets import to_csv
from homebox.diary.store import Diary
from homebox.errors import HomeboxError
from homebox.settings.model import Settings
from homebox.texts import Language
from homebox.web import contents
from homebox.web.period import Period
from homebox.web.words import Words

FOLDER = Path(__file__).parent
EARLIEST = date(2000, 1, 1)
REPORT_DAYS = 90

templates = Environment(
    loader=FileSystemLoader(FOLDER / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)


def period_of(diary: Diary, settings: Settings, language: Language, first: date | None, last: date | None) -> Period:
    """By default from the diary's first day until today. Days outside those are left out."""
    today = datetime.now(settings.zone).date()
    last = max(min(last or today, today), EARLIEST)
    if first and first > last:
        raise HomeboxError(f"the first day, {first}, is after the last, {last}")
    start = min(max(first or EARLIEST, diary.first_day() or last, EARLIEST), last)
    return Period(start, last, today, diary, settings, Words(language, settings.zone))


def report(period: Period, *, served: bool = False) -> str:
    """One HTML file that needs no other. As `served` by the box, it has a button that prints it."""
    return templates.get_template("report.html").render(
        t=period.words,
        period=period,
        person=period.settings.person,
        panels=contents.panels(period),
        version=__version__,
        served=served,
        css="" if served else "".join((FOLDER / "static" / name).read_text() for name in ("panels.css", "report.css")),
    )


def export(period: Period) -> dict[str, bytes]:
    """The content of each file, by its name."""
    return {f"{sheet.name}.csv": to_csv(sheet, period.words.language) for sheet in contents.sheets(period)}
