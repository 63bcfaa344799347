"""`homebox restore`"""

from contextlib import closing
from pathlib import Path

import click

from homebox.cli.diary_options import yes_option
from homebox.cli.options import config_option
from homebox.diary.backup import BadBackup, restore
from homebox.diary.store import Diary
from homebox.errors import HomeboxError
from homebox.settings.file import load_settings, parse_settings
from homebox.settings.web import PLACEHOLDER_NAME


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@config_option
@yes_option
def command(file: Path, config: Path, yes: bool) -> None:
    """Replace the diary and the settings with those in the backup FILE.

    The backup is checked first, and what it replaces is kept. The page's password stays as it is, and no old alarm
    comes back. Where there is no settings file yet, one is made.
    """
    settings = (
        load_settings(config) if config.exists() else parse_settings(f'person.name = "{PLACEHOLDER_NAME}"', config)
    )
    if not yes:
        click.confirm(f"Replace {config} and the diary in {settings.data_dir}?", abort=True)
    with closing(Diary(settings.data_dir, settings.zone)) as diary, file.open("rb") as archive:
        try:
            replaced = restore(config, diary, archive)
        except BadBackup as error:
            raise HomeboxError(f"{file}: {error}. Nothing was changed.") from error
    click.echo("Restored. If the box is running, restart it.")
    if replaced:
        click.echo(f"What was there before is in {replaced}.")
