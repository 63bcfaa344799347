"""The `homebox` command. A subcommand's module is imported only when it is called, so `--help` answers at once."""

import os
from importlib import import_module
from typing import Any

import click

from homebox import __version__
from homebox.errors import HomeboxError

# Before numpy loads. The matrices are small, so its extra threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Each is `command` in the module of that name. The summaries stand here so that listing them imports nothing.
COMMANDS = {
    "demo": "Tour the box with a simulated garment and modem.",
    "run": "Run the box.",
    "doctor": "Check each part, and say how to mend it.",
    "test-alarm": "Send an alarm marked as a test over the real channels.",
    "away": "Tell the box that its person is away, or back.",
    "analyze": "Find exercises, falls and more in recordings.",
    "import": "Add recordings to the diary.",
    "record": "Save a garment's signal as a recording.",
    "simulate": "Stand in for a garment, a modem or a sensor.",
    "scan": "List the Bluetooth sensors nearby.",
    "screens": "Save every TV screen as a picture.",
    "report": "Write the report for the doctor.",
    "export": "Write the diary as CSV files.",
    "backup": "Save the diary and settings to one file.",
    "restore": "Bring a backup back.",
    "erase": "Erase the person's data.",
    "password": "Set the password of the caregiver's page.",
    "watch": "Show every box on a broker, and acknowledge alarms.",
}


class LazyCommands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = "import_" if cmd_name == "import" else cmd_name.replace("-", "_")
        command: click.Command = import_module(f"homebox.cli.{module}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except HomeboxError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly
        except OSError as error:
            cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
            raise click.ClickException(cause) from error


@click.group(cls=LazyCommands, context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(__version__, prog_name="homebox", message="%(prog)s %(version)s")
def main() -> None:
    """An exercise coach and fall alarm for a person who lives alone."""
