"""`python -m training.vitals`: the studies of vital signs."""

import click

from training.vitals import oxygen, robustness


@click.group()
def main() -> None:
    """Studies of vital signs."""


@main.command()
def calibration() -> None:
    """Fit the default curve from the ratio to SpO2, and print its error."""
    click.echo("\n".join(oxygen.calibration()))


@main.command()
@click.option("--seed", default=1, help="Of the artefacts.")
def motion(seed: int) -> None:
    """Mix artefacts into real pulses, and print RSCD's error beside the plain ratio's."""
    click.echo("\n".join(oxygen.motion(seed)))


@main.command("robustness")
def other_signals() -> None:
    """Score the rates on other data sets and altered signals, and count the numbers that noise gives."""
    click.echo("\n".join([*robustness.other_signals(), *robustness.noise_alone()]))


if __name__ == "__main__":
    main()
