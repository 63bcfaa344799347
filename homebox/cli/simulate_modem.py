"""`homebox simulate modem`."""

import re
import signal
import sys
import threading
from contextlib import suppress
from dataclasses import fields
from pathlib import Path

import click

from homebox.simulator.modem import SimulatedModem
from homebox.simulator.modem_firmware import DIALECTS, ModemFaults

FAULTS = [field.name.replace("_", "-") for field in fields(ModemFaults) if field.type is bool]


@click.command("modem", short_help="A modem that prints the SMS and calls that it is given.")
@click.option("--link", type=click.Path(path_type=Path), metavar="PATH", help="A fixed name for the port.")
@click.option("--model", type=click.Choice(list(DIALECTS), case_sensitive=False), default="SIM7600")
@click.option("--pin", metavar="DIGITS", help="Lock the SIM with this PIN.")
@click.option("--reply", metavar="TEXT", help="Answer each alarm SMS with this, such as OK.")
@click.option("--key", type=click.Choice(list("0123456789*#")), metavar="KEY", help="Press this key in each call.")
@click.option("--fault", "faults", type=click.Choice(FAULTS), multiple=True, help="Start with this fault.")
def command(
    link: Path | None, model: str, pin: str | None, reply: str | None, key: str | None, faults: tuple[str, ...]
) -> None:
    """Stand in for a modem on a pseudo-terminal, and print each SMS and call. Nothing reaches a real phone.

    Give the port that it prints to [modem] port. While it runs, you can type:

    \b
      reply [NUMBER] TEXT   send the box an SMS, by default from the last one it wrote to
      key KEY               pick up the call and press a key
      hangup                end the call
      fault NAME            start one of the faults of --fault
      mend                  end them all
      reset, unplug, plug   do that to the modem
    """
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.signal(signal.SIGTTIN, signal.SIG_IGN)  # started with &, it must not be stopped for reading the terminal
    modem = SimulatedModem(link, model, click.echo, pin)
    modem.auto_reply, modem.auto_key = reply, key
    for fault in faults:
        obey(modem, f"fault {fault}")
    with suppress(KeyboardInterrupt), modem:
        click.echo(f"Simulated {model} on {modem.port}")
        with suppress(OSError):
            for line in sys.stdin:
                if line.strip() and not obey(modem, line.strip()):
                    click.echo(f"Not understood: {line.strip()} (see --help)", err=True)
        threading.Event().wait()


def obey(modem: SimulatedModem, line: str) -> bool:
    actions = {"hangup": modem.hang_up, "reset": modem.reset, "unplug": modem.unplug, "plug": modem.plug}
    match line.split(maxsplit=1):
        case ["reply", text] if numbered := re.fullmatch(r"(\+?[0-9]{4,20}) +(.+)", text):
            modem.reply(numbered[1], numbered[2])
        case ["reply", text] if modem.messages:
            modem.reply(modem.messages[-1].number, text)
        case ["key", key] if re.fullmatch(r"[0-9*#]", key):
            modem.press_key(key)
        case ["fault", name] if name in FAULTS:
            setattr(modem.faults, name.replace("-", "_"), True)
        case ["mend"]:
            vars(modem.faults).update(vars(ModemFaults()))
        case [action] if action in actions:
            actions[action]()
        case _:
            return False
    return True
