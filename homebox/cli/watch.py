"""`homebox watch`."""

import json
import os
import sys
import time
from contextlib import closing
from pathlib import Path
from typing import Any

import click
from pydantic import BaseModel, ValidationError

from homebox.cli.options import config_option
from homebox.errors import HomeboxError
from homebox.files import decode_text
from homebox.settings.care import Mqtt
from homebox.settings.toml import parse_toml, read_toml_text
from homebox.watch import table, terminal
from homebox.watch.acknowledging import Acknowledging, raised_alarm
from homebox.watch.fleet import Fleet
from homebox.watch.link import Link
from homebox.watch.session import Session

PASSWORD_VARIABLE = "HOMEBOX_MQTT_PASSWORD"
FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)


class BrokerFile(BaseModel):
    """Other sections are ignored, so that a box's own settings will do."""

    mqtt: Mqtt


@click.command()
@config_option
@click.option("--host", help="The broker, in place of the settings file.")
@click.option("--port", type=click.IntRange(1, 65535), help="By default 8883 with TLS and 1883 without.")
@click.option("--tls", is_flag=True, help="Encrypt the connection, and check the broker's certificate.")
@click.option("--ca-file", type=FILE, help="Trust this certificate in place of the system's. Implies --tls.")
@click.option("--username", help=f"The password is taken from {PASSWORD_VARIABLE}, or asked for.")
@click.option("--expect", type=FILE, help="Box ids, one a line. One that the broker does not know is shown as silent.")
@click.option("--once", is_flag=True, help="Print the list and end, as it does without a terminal.")
@click.option("--json", "as_json", is_flag=True, help="Print the list as JSON and end.")
@click.option("--acknowledge", metavar="ID", help="Take the alarm with this id, or this box's alarm, and end.")
@click.option("--who", default="", metavar="NAME", help="The box tells its person that NAME is coming.")
def command(
    config: Path, expect: Path | None, once: bool, as_json: bool, acknowledge: str | None, who: str, **address: Any
) -> None:
    """Show every box on a broker, with open alarms and silent boxes first, and acknowledge alarms.

    The broker is named by --host and the options after it, or else by [mqtt] in the settings file, which needs
    no other section. --acknowledge succeeds only when the box itself has confirmed.
    """
    if acknowledge is not None and as_json:
        raise click.UsageError("--json goes with the list, not with --acknowledge")
    fleet = Fleet(decode_text(expect.read_bytes()).split() if expect else ())
    broker = _with_password(_broker(config, {key: value for key, value in address.items() if value}))
    with closing(Link(broker, fleet)) as link:
        link.load()
        if acknowledge is not None:
            _acknowledge(link, fleet, acknowledge, who)
        elif once or as_json or not (sys.stdin.isatty() and sys.stdout.isatty()):
            _print(fleet, as_json)
        else:
            terminal.show(Session(broker, fleet, link, who))


def _broker(config: Path, address: dict[str, Any]) -> Mqtt:
    if not address:
        if not config.exists():
            raise HomeboxError(f"there is no {config}; name the broker with --host, or a file with --config")
        return parse_toml(read_toml_text(config), BrokerFile, config).mqtt
    # Never a mixture, which could send the file's password to another host.
    if click.get_current_context().get_parameter_source("config") is click.core.ParameterSource.COMMANDLINE:
        raise click.UsageError("name the broker either with --config or with --host and its options")
    try:
        return Mqtt.model_validate({"tls": "ca_file" in address} | address)
    except ValidationError as error:
        raise click.UsageError('--host should be a bare name such as "broker.example.org"') from error


def _with_password(broker: Mqtt) -> Mqtt:
    if broker.password or not broker.username:
        return broker
    password = os.environ.get(PASSWORD_VARIABLE)
    if password is None and sys.stdin.isatty():
        password = click.prompt(f"Password of {broker.username}", hide_input=True, err=True)
    return broker.model_copy(update={"password": password})


def _acknowledge(link: Link, fleet: Fleet, wanted: str, who: str) -> None:
    acknowledging = Acknowledging(link, *raised_alarm(fleet, wanted), who)
    while not (outcome := acknowledging.outcome()):
        link.turn(0.05)
    if not outcome.taken:
        raise HomeboxError(outcome.text)
    click.echo(outcome.text)


def _print(fleet: Fleet, as_json: bool) -> None:
    epoch_s = time.time()
    boxes = fleet.by_urgency(epoch_s)
    if not boxes:  # an empty list must not pass for "all is well"
        raise HomeboxError(table.NO_BOXES)
    if as_json:
        click.echo(json.dumps({"version": 1, "boxes": [table.as_json(box, epoch_s) for box in boxes]}, indent=2))
    else:
        click.echo("\n".join([table.headline(boxes, epoch_s), *table.lines(boxes, epoch_s)]))
