"""What the commands that work on the diary share."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

from homebox.diary.store import Diary
from homebox.errors import HomeboxError
from homebox.files import write_durably
from homebox.settings.file import load_settings
from homebox.settings.model import Settings
from homebox.texts import LANGUAGES


def day_option(flag: str, name: str, help_text: str) -> Callable[[Any], Any]:
    def to_date(_context: click.Context, _parameter: click.Parameter, moment: datetime | None) -> date | None:
        return moment and moment.date()

    formats = click.DateTime(["%Y-%m-%d", "%d.%m.%Y"])
    return click.option(flag, name, type=formats, callback=to_date, metavar="YYYY-MM-DD", help=help_text)


last_day_option = day_option("--to", "last", "The last day.  [default: today]")
language_option = click.option(
    "--language", type=click.Choice(LANGUAGES, case_sensitive=False), help="[default: the box's language]"
)
yes_option = click.option("--yes", is_flag=True, help="Do not ask.")


@contextmanager
def open_diary(config: Path) -> Iterator[tuple[Settings, Diary]]:
    settings = load_settings(config)
    with closing(Diary(settings.data_dir, settings.zone)) as diary:
        yield settings, diary
        if diary.set_aside:
            click.echo(f"The diary was damaged. It is kept as {diary.set_aside}, and a new one was begun.", err=True)


def save(path: Path, content: bytes) -> None:
    """Private, and whole or not at all."""
    try:
        write_durably(path, content)
    except OSError as error:
        raise HomeboxError(f"{path}: {error.strerror}") from error
