"""Options that several commands share."""

from pathlib import Path

import click

config_option = click.option(
    "--config",
    type=click.Path(path_type=Path),
    envvar="HOMEBOX_CONFIG",
    default="homebox.toml",
    metavar="FILE",
    help="The settings file. HOMEBOX_CONFIG names it too.",
)
