"""`homebox analyze`."""

import json
from pathlib import Path

import click

from homebox.analysis.pipeline import analyze_blocks, describe
from homebox.analysis.topic import Options
from homebox.errors import HomeboxError
from homebox.recordings.open import open_recording


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON a file.")
@click.option("--exercise", metavar="NAME", help="Count this exercise alone, as in a guided session.")
@click.option("--tremor", is_flag=True, help="Treat each file as one tremor test.")
@click.option("--night", is_flag=True, help="Treat each file as a night in bed.")
def command(files: tuple[str, ...], as_json: bool, exercise: str | None, tremor: bool, night: bool) -> None:
    """Find exercises, falls and more in recordings."""
    failed = False
    for name in files:
        try:
            recording = open_recording(Path(name))
            findings = analyze_blocks(recording.channels, recording.blocks(), Options(exercise, tremor, night))
        except (HomeboxError, OSError) as error:
            click.echo(f"Error: {error}", err=True)
            failed = True
            continue
        click.echo(json.dumps({"file": name} | findings) if as_json else "\n  ".join([name, *describe(findings)]))
    if failed:
        raise SystemExit(1)
