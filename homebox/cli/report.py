"""`homebox report`"""

from datetime import date, datetime, timedelta
from pathlib import Path

import click

from homebox.cli.diary_options import day_option, language_option, last_day_option, open_diary, save
from homebox.cli.options import config_option
from homebox.texts import Language
from homebox.web import documents


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@config_option
@day_option("--from", "first", f"The first day.  [default: the last {documents.REPORT_DAYS} days]")
@last_day_option
@language_option
def command(file: Path, config: Path, first: date | None, last: date | None, language: Language | None) -> None:
    """Write the report for the doctor to FILE.

    It is one HTML file: open it in a browser, and print it or save it as a PDF.
    """
    if file.suffix.lower() not in (".html", ".htm"):
        raise click.BadParameter("the report is an HTML file, so its name must end in .html", param_hint="FILE")
    with open_diary(config) as (settings, diary):
        end = max(last or datetime.now(settings.zone).date(), documents.EARLIEST)
        first = first or end - timedelta(days=documents.REPORT_DAYS - 1)
        period = documents.period_of(diary, settings, language or settings.language, first, last)
        save(file, documents.report(period).encode())
    click.echo(f"Wrote {file}, for {period.first} to {period.last}.")
