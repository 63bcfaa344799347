"""Measures the fall detector beyond the scorer: by site, with poorer garments, and on a data set that it never saw."""

from collections.abc import Callable
from pathlib import Path

import click
import numpy as np

from homebox.falls.detector import FallDetector, can_detect_falls
from homebox.falls.events import Fall
from homebox.samples import Block
from training.corpus import Record, delivered, frames_of, records
from training.falls import fit
from training.falls.conditions import CONDITIONS, Condition
from training.held_out import HELD_OUT_MODELS, models_without

FALL_SETS = ("fallalld", "sisfall", "umafall")


def falls_in(block: Block, models: Path) -> int:
    detector = FallDetector(block.channels, models)
    return sum(isinstance(event, Fall) for event in detector.feed(frames_of(block)) + detector.finish())


def report(
    name: str, trials: list[tuple[Record, Block]], condition: Condition, models: Callable[[Record], Path]
) -> None:
    rng = np.random.default_rng(0)
    right: dict[str, list[bool]] = {}
    repeated = 0
    for record, block in trials:
        if can_detect_falls((block := condition(block, rng)).channels):
            count = falls_in(block, models(record))
            kind = "got up" if "with recovery" in record["note"] else "found" if record["falls"] else "quiet"
            right.setdefault(f"{kind} {record['set']}", []).append(bool(count) == bool(record["falls"]))
            repeated += count > 1
    figures = ", ".join(f"{group} {sum(hits)}/{len(hits)}" for group, hits in sorted(right.items()))
    click.echo(f"{name}: {figures}; reported twice {repeated}")


@click.command()
@click.option("--unseen-sets", is_flag=True, help="Fit without each data set in turn, and measure on that set.")
def main(unseen_sets: bool) -> None:
    """Without an option, takes the held-out models that `python -m training score falls` left."""
    trials = [(r, delivered(r, 0)) for r in records() if r["set"] in FALL_SETS and can_detect_falls(r["sites"])]
    if unseen_sets:
        for name in FALL_SETS:
            fit([record for record in records() if record["set"] != name], HELD_OUT_MODELS / f"without-{name}")
        report("unseen set", trials, CONDITIONS["as delivered"], lambda r: HELD_OUT_MODELS / f"without-{r['set']}")
    else:
        for name, condition in CONDITIONS.items():
            report(name, trials, condition, lambda record: models_without(record["fold"]))


if __name__ == "__main__":
    main()
