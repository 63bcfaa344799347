"""`homebox erase`"""

from pathlib import Path

import click

from homebox.care.control import is_running
from homebox.cli.diary_options import open_diary, yes_option
from homebox.cli.options import config_option
from homebox.diary.backup import erase
from homebox.errors import HomeboxError


@click.command()
@config_option
@click.option("--keep-settings", is_flag=True, help="Keep name, address, contacts, reminders and programme.")
@yes_option
def command(config: Path, keep_settings: bool, yes: bool) -> None:
    """Erase the person's data for good: diary, alarms, name, address, contacts and reminders.

    Without contacts, the box can call nobody until it is set up again. Backups and exports elsewhere are not touched.
    """
    with open_diary(config) as (settings, diary):
        if is_running(settings.data_dir):
            raise HomeboxError("the box is running; erase on its page, or first run 'sudo systemctl stop homebox'")
        if not yes:
            what = "the diary and alarms" if keep_settings else "the diary, alarms, details and contacts"
            click.confirm(f"Erase {what} of {settings.person.name} for good?", abort=True)
        erase(config, diary, keep_settings=keep_settings)
    click.echo("Erased. Start the box again: until then it raises no alarm.")
