"""`python -m training.parkinson` checks each patient left out, fewer sensors, healthy people and tremor."""

from collections.abc import Sequence
from pathlib import Path
from types import SimpleNamespace

import click

from homebox.analysis.topic import Findings
from homebox.parkinson.freezing import USUAL_SENSITIVITY, FreezeDetector
from homebox.parkinson.needs import FREEZING
from training import held_out
from training.corpus import FOLDS, Record, delivered, frames_of, records, scorer
from training.parkinson.fitting import fit
from training.parkinson.threshold import held_out_tremor

WITHOUT = {"shank and thigh": "UBS", "shank alone": "UBS LOS ROS"}


def models_without(patient: str) -> Path:
    return held_out.HELD_OUT_MODELS / f"without-patient-{patient}"


def freezes_in(record: Record, models: Path, sensitivity: int = USUAL_SENSITIVITY, drop: str = "") -> Findings:
    frames = frames_of(delivered(record, 0, drop))
    detector = FreezeDetector(frames.sites, sensitivity, models)
    episodes = [*detector.feed(frames), *detector.finish()]
    freezes = [{"start": one.start_s, "end": one.end_s, "reported": one.reported_s} for one in episodes]
    return {"duration_s": frames.t[-1], "freezes": freezes}


def figures(runs: Sequence[tuple[Record, Findings]]) -> list[float]:
    """The scorer's sensitivity, specificity and share cued within 2 s."""
    return [figure.value for figure in scorer().freezing(SimpleNamespace(of=lambda *_: [], run=lambda _: runs))]


def _print(name: str, chosen: Sequence[Record], sensitivity: int = USUAL_SENSITIVITY, drop: str = "") -> None:
    runs = [(record, freezes_in(record, models_without(record["subject"]), sensitivity, drop)) for record in chosen]
    cues = [(record["freezes"], cue) for record, found in runs for cue in found["freezes"]]
    needless = sum(not any(t["start"] < cue["end"] and cue["start"] < t["end"] for t in true) for true, cue in cues)
    hours = sum(found["duration_s"] for _, found in runs) / 3600
    click.echo(f"{name:<18}{''.join(f'{value:13.3f}' for value in figures(runs))}{needless / hours:18.0f}")


def _print_healthy() -> None:
    healthy = [r for r in records() if FREEZING.sites(r["sites"]) and "freezes" not in r and not r.get("falls")]
    for name in sorted({r["set"] for r in healthy if not FREEZING.too_slow(r["rate_hz"])}):
        runs = [freezes_in(r, held_out.models_without(r["fold"])) for r in healthy if r["set"] == name]
        beats, minutes = sum(len(run["freezes"]) for run in runs), sum(run["duration_s"] for run in runs) / 60
        click.echo(f"{name:<18}{beats:3} beats in {minutes:3.0f} min")


@click.command()
@click.option("--refit/--no-refit", default=True, help="Fit the models first, or take those of the last run.")
def main(refit: bool) -> None:
    """Score each patient with models that were fitted without them."""
    patients = [record for record in records() if "freezes" in record]
    names = sorted({record["subject"] for record in patients})
    for name in names if refit else ():
        models_without(name).mkdir(parents=True, exist_ok=True)
        fit([r for r in records() if not ("freezes" in r and r["subject"] == name)], models_without(name))
    for fold in FOLDS if refit else ():
        held_out.models_without(fold).mkdir(exist_ok=True)
        fit([r for r in records() if r["fold"] != fold], held_out.models_without(fold))
    click.echo(f"{'':<18}  sensitivity  specificity   within 2 s  needless an hour")
    for name in names:
        _print(name, [record for record in patients if record["subject"] == name])
    for sensitivity in range(1, 6):
        _print(f"all, setting {sensitivity}", patients, sensitivity)
    for name, drop in WITHOUT.items():
        _print(name, patients, drop=drop)
    _print_healthy()
    for name, (found, quiet) in held_out_tremor().items():
        click.echo(f"tremor, {name}: sensitivity {found:.3f}, specificity {quiet:.3f}")


if __name__ == "__main__":
    main()
