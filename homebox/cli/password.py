"""`homebox password`"""

import socket
from pathlib import Path

import click

from homebox.cli.options import config_option
from homebox.settings.file import load_settings
from homebox.web import password


@click.command()
@config_option
@click.option("--generate", is_flag=True, help="Make one up and print it, instead of asking.")
def command(config: Path, generate: bool) -> None:
    """Set the password of the caregiver's page, which opens the page to the home network.

    A running box takes it up at once, and everyone has to log in again.
    """
    web = load_settings(config).web
    chosen = password.generate() if generate else click.prompt("Password", hide_input=True, confirmation_prompt=True)
    if len(chosen) < password.SHORTEST:
        raise click.ClickException(f"the password needs at least {password.SHORTEST} characters")
    password.save(config, chosen)
    host = f"{socket.gethostname().partition('.')[0]}.local" if web.host.is_unspecified else web.host
    click.echo(f"The page is at http://{host}:{web.port}" + (f" with the password {chosen}" if generate else ""))
