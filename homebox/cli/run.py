"""`homebox run`."""

import logging
from pathlib import Path

import click

from homebox.cli.options import config_option


@click.command()
@config_option
@click.option("--headless", is_flag=True, help="Open no window and leave the TV alone.")
@click.option(
    "--replay",
    type=click.Path(path_type=Path),
    metavar="RECORDING",
    help="Play this recording in the place of the sensors. A fall in it alerts the real contacts.",
)
@click.option(
    "--speed",
    type=click.FloatRange(0.1, 1000),
    default=1.0,
    help="How fast the replay runs. An alarm's countdown keeps its length.",
)
@click.option(
    "--last-good",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Keep a copy of the settings here, and start with it if they have a mistake. The caregiver is told.",
)
def command(config: Path, headless: bool, replay: Path | None, speed: float, last_good: Path | None) -> None:
    """Run the box until it is stopped by Ctrl-C or SIGTERM.

    The space bar is the button: a press says "I'm OK", and holding it for 2 s calls for help. SIGUSR1 is a press and
    SIGUSR2 a hold. SIGHUP reads the settings again.
    """
    if speed != 1 and replay is None:
        raise click.UsageError("--speed needs --replay")
    from homebox.appliance.service import Service

    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(name)s: %(message)s", datefmt="%X")
    service = Service(config, headless, replay, speed, last_good)
    service.handle_signals()
    service.run()
