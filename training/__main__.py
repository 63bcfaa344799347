"""`python -m training fit` rebuilds the shipped models; `python -m training score` measures the method.

A family with learned parameters has a module `training.<family>` with `fit(records, folder)`.
"""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import click

from homebox.motion.models import SHIPPED_MODELS
from training.corpus import FOLDS, records
from training.held_out import held_out_figures, models_without

TASKS = {
    "exercise": ("exercises", "guided"),
    "falls": ("falls",),
    "activity": ("activity",),
    "parkinson": ("freezing", "tremor"),
    "vitals": ("vitals",),
}
families_argument = click.argument("families", nargs=-1, type=click.Choice(list(TASKS)))


def fit_family(family: str, without_fold: int | None, folder: Path) -> None:
    if find_spec(f"training.{family}"):
        folder.mkdir(parents=True, exist_ok=True)
        import_module(f"training.{family}").fit([r for r in records() if r["fold"] != without_fold], folder)


@click.group()
def main() -> None:
    """Fit and measure the detectors. Without a family, all of them."""


@main.command()
@families_argument
def fit(families: tuple[str, ...]) -> None:
    """Rebuild homebox/models from everybody's recordings."""
    for family in families or TASKS:
        fit_family(family, None, SHIPPED_MODELS)


@main.command()
@families_argument
@click.option("--refit/--no-refit", default=True, help="Fit the held-out models first, or take those of the last run.")
@click.option("--task", help="Only this task of the scorer.")
@click.option("--fold", type=click.IntRange(0, 2), help="Only the people of this fold.")
@click.option("--turn", default=0, help="Seed of the sensors' turn and the lost rows.")
@click.option("--misses", is_flag=True, help="Name the recordings that went wrong.")
def score(families: tuple[str, ...], refit: bool, task: str | None, fold: int | None, turn: int, misses: bool) -> None:
    """Fit on two folds and score on the third, for each fold, and print the pooled figures."""
    for family in families or TASKS:
        if refit:
            for held_out in FOLDS if fold is None else (fold,):
                fit_family(family, held_out, models_without(held_out))
        for figure in held_out_figures(family, [t for t in TASKS[family] if task in (None, t)], turn, fold, misses):
            verdict, bound = "ok" if figure.holds else "SHORT", f"{'≤' if figure.at_most else '≥'} {figure.target}"
            click.echo(f"{verdict:<5} {figure.name:<44} {figure.value:7.3f}  {bound:<8} {figure.basis}")


if __name__ == "__main__":
    main()
