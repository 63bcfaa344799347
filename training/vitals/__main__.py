"""`python -m training.vitals`: the studies of oxygen saturation."""

import click

from training.vitals import oxygen


@click.group()
def main() -> None:
    """Studies of oxygen saturation."""


@main.command()
def calibration() -> None:
    """Fit the default curve from the ratio to SpO2, and print its error."""
    click.echo("\n".join(oxygen.calibration()))


@main.command()
@click.option("--seed", default=1, help="Of the artefacts.")
def motion(seed: int) -> None:
    """Mix artefacts into real pulses, and print RSCD's error beside the plain ratio's."""
    click.echo("\n".join(oxygen.motion(seed)))


if __name__ == "__main__":
    main()
