"""`homebox doctor`."""

import logging
from pathlib import Path

import click

from homebox.cli.options import config_option
from homebox.settings.file import load_settings

MARKS = {True: ("ok", "green"), False: ("FAULT", "red"), None: ("-", None)}


@click.command()
@config_option
@click.option("--settings-only", is_flag=True, help="Check no more than that the settings file is valid.")
def command(config: Path, settings_only: bool) -> None:
    """Check each part, and say how to mend it. It sends nothing; `homebox test-alarm` does.

    The exit status is 1 if a part has a fault.
    """
    settings = load_settings(config)
    if settings_only:
        click.echo(f"{config} is valid.")
        return
    from homebox.appliance.checkup import check_all
    from homebox.care.control import ask_status

    logging.disable(logging.WARNING)  # the drivers would say everything a second time
    faults = 0
    for check in check_all(settings, config, ask_status(settings)):
        mark, colour = MARKS[check.ok]
        click.echo(f"{click.style(f'{mark:<6}', fg=colour)}{check.part:<14}{check.finding}")
        if check.remedy:
            click.echo(f"{'':<20}{check.remedy}")
        faults += check.ok is False
    click.echo(f"{faults} to mend." if faults else "No fault was found.")
    if faults:
        raise SystemExit(1)
