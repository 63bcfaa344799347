"""`homebox import`."""

import sys
import time
from collections import Counter
from contextlib import closing
from datetime import datetime, timedelta, tzinfo
from pathlib import Path
from typing import Any

import click

from homebox.analysis.entries import entries_of
from homebox.cli.options import config_option
from homebox.cli.reading import files_argument, for_each_file, print_notes, printable, read_options
from homebox.diary.store import Diary
from homebox.entries import Entry
from homebox.errors import HomeboxError
from homebox.recordings.card_names import CLOCK_AHEAD
from homebox.recordings.open import open_recording
from homebox.recordings.recording import ReadOptions, Recording
from homebox.settings.file import load_settings
from homebox.settings.model import Settings

BATCH_ENTRIES = 1440  # a day of minutes; each batch waits for the disk
BAR_STEPS = 1000
START_FORMATS = ("%Y-%m-%d %H:%M", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M:%S%z")


@click.command()
@files_argument
@config_option
@click.option(
    "--start",
    type=click.DateTime(START_FORMATS),
    metavar="TIME",
    help="When the recording began, as '2026-03-14 09:30' in the box's time zone. Needed where the file does not say.",
)
@read_options
def command(files: tuple[str, ...], config: Path, start: datetime | None, **answers: Any) -> None:
    """Add recordings to the diary.

    FILE is anything that `homebox analyze` reads, such as the folder of a garment's SD card. What the diary already
    holds is not added again. Nobody is alarmed or notified.
    """
    if start and len(files) > 1:
        raise click.UsageError("--start belongs to one recording; import them one by one")
    settings = load_settings(config)
    with closing(Diary(settings.data_dir, settings.zone)) as diary:

        def import_file(name: str) -> None:
            recording = open_recording(Path(name), ReadOptions(**answers))
            origin = _origin(name, recording, start, settings.zone)
            click.echo(f"{printable(name)}: {_add(name, recording, origin, settings, diary)}")

        for_each_file(files, import_file)


def _origin(name: str, recording: Recording, start: datetime | None, zone: tzinfo) -> datetime:
    """The wall clock at t = 0, which need not be the first sample."""
    first = timedelta(seconds=float(next(recording.blocks()).t[0]))
    origin = (start if start.tzinfo else start.replace(tzinfo=zone)) - first if start else recording.start
    if origin is None:
        raise HomeboxError(f"{name}: does not say when it was recorded; give --start")
    if (origin + first).timestamp() > time.time() + CLOCK_AHEAD.total_seconds():
        raise HomeboxError(f"{name}: begins in the future, on {origin + first:%Y-%m-%d}; check --start or --year")
    return origin


def _add(name: str, recording: Recording, origin: datetime, settings: Settings, diary: Diary) -> str:
    """Returns what was added, in words."""
    found: Counter[str] = Counter()
    days: set[str] = set()
    batch: list[Entry] = []
    new = 0
    label = printable(Path(name).name)
    with click.progressbar(length=BAR_STEPS, label=label, file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        for entries in entries_of(recording, origin, settings):
            found.update(entry.KIND.replace("_", " ") for entry in entries)
            days.update(f"{datetime.fromtimestamp(entry.epoch_s, settings.zone):%Y-%m-%d}" for entry in entries)
            batch += entries
            if len(batch) >= BATCH_ENTRIES:
                new += diary.add(batch, imported=True)
                batch = []
            bar.update(max(0, round(recording.progress * BAR_STEPS) - bar.pos))
        new += diary.add(batch, imported=True)
    print_notes(name, recording.notes)
    if not found:
        return "holds nothing for the diary"
    kinds = ", ".join(f"{count} {kind}{'s' * (count != 1)}" for kind, count in sorted(found.items()))
    when = f"on {min(days)}" if len(days) == 1 else f"from {min(days)} to {max(days)}"
    return f"{kinds} {when}; {new} new to the diary"
