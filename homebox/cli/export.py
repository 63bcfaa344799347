"""`homebox export`"""

from datetime import date
from pathlib import Path

import click

from homebox.cli.diary_options import day_option, language_option, last_day_option, open_diary, save
from homebox.cli.options import config_option
from homebox.texts import Language
from homebox.web import documents


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@config_option
@day_option("--from", "first", "The first day.  [default: the diary's first]")
@last_day_option
@language_option
def command(folder: Path, config: Path, first: date | None, last: date | None, language: Language | None) -> None:
    """Write the diary as CSV files into FOLDER.

    Choose the language of the Excel that will open them: German has semicolons and decimal commas. For up to 31 days,
    there is also a file with every minute.
    """
    with open_diary(config) as (settings, diary):
        period = documents.period_of(diary, settings, language or settings.language, first, last)
        files = documents.export(period)
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        save(folder / name, content)
    click.echo(f"Wrote {', '.join(files)} to {folder}, for {period.first} to {period.last}.")
