"""`homebox backup`"""

import io
from pathlib import Path

import click

from homebox.cli.diary_options import open_diary, save
from homebox.cli.options import config_option
from homebox.diary.backup import write_backup


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@config_option
def command(file: Path, config: Path) -> None:
    """Save the diary, the alarms' signals and the settings to FILE, a zip file.

    The box may run meanwhile. Keep the file safe: it holds health data, and any broker password and SIM PIN.
    """
    if file.suffix.lower() != ".zip":
        raise click.BadParameter("a backup is a zip file, so its name must end in .zip", param_hint="FILE")
    archive = io.BytesIO()
    with open_diary(config) as (_, diary):
        write_backup(config, diary, archive)
    save(file, archive.getvalue())
    click.echo(f"Wrote {file}.")
