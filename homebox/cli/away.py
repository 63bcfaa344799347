"""`homebox away`."""

from pathlib import Path

import click

from homebox.care.stand_in import controls_of
from homebox.care.wearing import LONGEST_AWAY_DAYS
from homebox.cli.options import config_option
from homebox.settings.file import load_settings


@click.command()
@config_option
@click.argument("switch", type=click.Choice(["on", "off"]), required=False)
@click.option("--days", type=click.IntRange(1, LONGEST_AWAY_DAYS), default=14, help="With 'on': end after this long.")
@click.pass_context
def command(context: click.Context, config: Path, switch: str | None, days: int) -> None:
    """Switch away mode on or off, or show it. The box need not be running.

    While it is on, a garment that is silent or not worn is no fault. Alarms and all other faults go out as ever.
    It ends by itself after --days, or when the garment is worn again.
    """
    if switch != "on" and context.get_parameter_source("days") is not click.core.ParameterSource.DEFAULT:
        raise click.UsageError("--days goes with 'on'")
    with controls_of(load_settings(config)) as box:
        if switch:
            box.set_away(days if switch == "on" else None)
        days_left = box.status().away_days_left
    if days_left:
        click.echo(f"Away mode is on for {days_left:.1f} more days, or until the garment is worn again.")
    else:
        click.echo("Away mode is off.")
