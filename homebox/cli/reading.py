"""What the commands that read recordings share."""

from collections.abc import Callable, Iterable
from typing import Any

import click

from homebox.errors import HomeboxError
from homebox.recordings.gravity import RANGES, TURNS, UNITS
from homebox.recordings.times import TIME_UNITS
from homebox.samples import SITES

files_argument = click.argument("files", nargs=-1, required=True, metavar="FILE...")

_READ_OPTIONS = (
    click.option(
        "--site",
        type=click.Choice(SITES, case_sensitive=False),
        metavar="SITE",
        help=f"Where a phone was worn: {', '.join(SITES)}. The chest, RSR, unless given.",
    ),
    click.option("--up", type=click.Choice(list(TURNS)), help="The phone's axis that points up in standing."),
    click.option("--unit", type=click.Choice(list(UNITS)), help="The unit of acceleration, where gravity cannot tell."),
    click.option("--range", "range_g", type=click.Choice(list(RANGES)), help="The garment's range in g, likewise."),
    click.option("--time-unit", type=click.Choice(list(TIME_UNITS)), help="The unit of the time column."),
    click.option("--year", type=click.IntRange(2000, 2099), help="The year of an SD card's first file."),
)


def read_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Adds an option for each field of `ReadOptions`."""
    for option in reversed(_READ_OPTIONS):
        function = option(function)
    return function


def for_each_file(files: Iterable[str], handle: Callable[[str], None]) -> None:
    """A bad file gets one line and the exit status 1, and stops no other."""
    failed = False
    for name in files:
        try:
            handle(name)
        except HomeboxError as error:
            click.echo(printable(f"Error: {error}"), err=True)
            failed = True
    if failed:
        raise SystemExit(1)


def print_notes(name: str, notes: Iterable[str]) -> None:
    for note in notes:
        click.echo(printable(f"Note: {name}: {note}"), err=True)


def printable(text: str) -> str:
    """Names and labels from files must not steer the terminal, or break the line."""
    return "".join(character if character.isprintable() else "?" for character in text)
