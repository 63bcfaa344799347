"""`homebox simulate`."""

import click

from homebox.cli import simulate_garment, simulate_modem, simulate_sensors


@click.group(
    commands=[simulate_garment.command, simulate_modem.command, simulate_sensors.phone, simulate_sensors.bluetooth]
)
def command() -> None:
    """Stand in for a garment, a modem, a phone or Bluetooth sensors, which the box uses like the real devices."""
