"""`homebox simulate`."""

import click

from homebox.cli import simulate_garment, simulate_modem


@click.group(commands=[simulate_garment.command, simulate_modem.command])
def command() -> None:
    """Stand in for a garment or a modem on a pseudo-terminal, which the box opens like the real device."""
