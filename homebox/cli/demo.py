"""`homebox demo`."""

import logging
from contextlib import suppress
from pathlib import Path

import click

from homebox.overlay.desktop import has_display
from homebox.texts import LANGUAGES, Language

PARTS = ("exercise", "session", "fall")


class _Echo(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        click.echo(f'    Box: "{record.getMessage()}"')


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--language", type=click.Choice(LANGUAGES), default="en", help="The language of the box.")
@click.option("--headless", is_flag=True, help="Open no window and make no sound, as where there is no display.")
@click.option(
    "--pictures",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Save the screens here. With no display, they go to ./demo-screens.",
)
def command(parts: tuple[str, ...], language: Language, headless: bool, pictures: Path | None) -> None:
    """Tour the box for about two minutes, or only the parts named.

    A simulated garment and modem talk to the real drivers. It needs no hardware, broker or settings, uses scratch
    data, and can reach no real contact.
    """
    from homebox.demo.stage import staged
    from homebox.demo.tour import Tour, WindowClosed

    headless = headless or not has_display()
    pictures = pictures or (Path("demo-screens") if headless else None)
    if pictures:
        pictures.mkdir(parents=True, exist_ok=True)
    said = logging.getLogger("homebox.said")
    said.setLevel(logging.INFO)
    said.addHandler(_Echo())
    logging.getLogger("homebox.appliance.guard").setLevel(logging.ERROR)  # the story tells of the fall
    with staged(language, headless, lambda event: click.echo(f"    Modem: {event}")) as stage, suppress(WindowClosed):
        tour = Tour(stage, pictures, lambda line: click.secho(f"\n{line}", bold=True))
        tour.begin()
        for part in PARTS:
            if part in parts or not parts:
                getattr(tour, part)()
    click.echo("\nThat was the tour." + (f" Its screens are in {pictures}/." if pictures else ""))
