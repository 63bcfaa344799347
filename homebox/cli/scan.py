"""`homebox scan`."""

import asyncio

import click

from homebox.appliance.sources import bluetooth_adapter
from homebox.cli.garment_options import Number
from homebox.radio.bluetooth_profiles import kind_of


@click.command()
@click.option("--seconds", type=Number(0, 600, min_open=True), default=8.0, help="How long to listen.")
@click.option("--all", "everything", is_flag=True, help="Also list devices that the box cannot use.")
def command(seconds: float, everything: bool) -> None:
    """List the Bluetooth sensors nearby, the nearest first, with the kind and address for [[bluetooth]].

    Switch them on first: a strap wakes when it is worn, and an oximeter on a finger. A sensor that is connected to
    a phone, or to the running box, does not show.
    """
    near = asyncio.run(bluetooth_adapter().scan(seconds))
    lines = []
    for address, (device, advertised) in sorted(near.items(), key=lambda item: -item[1][1].rssi):
        name = "".join(filter(str.isprintable, advertised.local_name or device.name or ""))  # anyone may choose it
        if (kind := kind_of(name, advertised.service_uuids)) or everything:
            lines.append(f"{kind or '-':<14} {address}  {advertised.rssi:>4} dBm  {name}".rstrip())
    if lines:
        click.echo("\n".join([f"{'kind':<14} {'address':<17}  {'signal':>8}  name", *lines]))
    else:
        others = f" --all lists the {len(near)} other device(s)." if near else ""
        click.echo(f"No sensor was found. Is it switched on, and not connected to a phone or the box?{others}")
