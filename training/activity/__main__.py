"""`python -m training.activity`: further figures, after `python -m training score activity` has fitted the folds."""

import tempfile
from pathlib import Path

import click

from homebox.activity.events import Activity
from training.activity.checks import CHECKS, always, held_out, of, recalls, verdicts
from training.activity.fitting import fit
from training.corpus import records


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(CHECKS)))
@click.option("--without", multiple=True, help="Instead, fit without this whole data set and judge it.")
def main(names: tuple[str, ...], without: tuple[str, ...]) -> None:
    """Print the named checks, or all."""
    for data_set in without:
        with tempfile.TemporaryDirectory() as name:
            fit([record for record in records() if record["set"] != data_set], Path(name))
            seconds = verdicts(of(data_set), always(Path(name)))
        click.echo(f"{data_set}, left out of the fit: {recalls(seconds, Activity)}")
    for name in names or ([] if without else CHECKS):
        for line in CHECKS[name](held_out):
            click.echo(line)


if __name__ == "__main__":
    main()
