"""Runs the scorer so that each person is judged by a model that was fitted without their fold."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Findings, Options
from training.corpus import SHARED, Record, read_plain, scorer

HELD_OUT_MODELS = Path(__file__).resolve().parent.parent / "build" / "held-out"


def models_without(fold: int) -> Path:
    return HELD_OUT_MODELS / f"without-fold-{fold}"


def held_out_figures(family: str, tasks: Sequence[str], turn: int, fold: int | None, misses: bool) -> list[Any]:
    corpus = scorer().Corpus(SHARED / "data", "", misses, turn, fold)
    done: dict[tuple[Path, tuple[str, ...]], Findings] = {}

    def analyze(record: Record, flags: tuple[str, ...], drop: str) -> Findings:
        path = corpus.delivered(record, frozenset(drop.split()))
        if (path, flags) not in done:
            exercise = flags[flags.index("--exercise") + 1] if "--exercise" in flags else None
            options = Options(exercise=exercise, tremor="--tremor" in flags, models=models_without(record["fold"]))
            block = read_plain(path)
            done[path, flags] = analyze_blocks(tuple(block.channels), [block], options, [family])
        return done[path, flags]

    corpus.run = lambda records, *flags, drop="": [(record, analyze(record, flags, drop)) for record in records]
    return [figure for task in tasks for figure in scorer().TASKS[task](corpus)]
