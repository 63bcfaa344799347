"""Figures that the scorer does not give. Each person is judged by the models that were fitted without their fold."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy import signal

from homebox.activity.detector import ActivityDetector
from homebox.activity.events import Activity, Stretch
from homebox.motion.frames import Frames
from homebox.samples import SITES
from training.corpus import Record, delivered, frames_of, recorded, records
from training.held_out import models_without

ModelsFor = Callable[[Record], Path]
Seconds = defaultdict[tuple[str, str], float]
GAITS = (Activity.WALKING, Activity.RUNNING, Activity.STAIRS_UP, Activity.STAIRS_DOWN)
TREADMILL_MPS = 4 / 3.6


def held_out(record: Record) -> Path:
    return models_without(record["fold"])


def always(folder: Path) -> ModelsFor:
    return lambda record: folder


def of(data_set: str, *notes: str) -> list[Record]:
    chosen = [r for r in records() if r["set"] == data_set and not r.get("falls")]
    return [r for r in chosen if not notes or any(note in r["note"] for note in notes)]


def frames_with(record: Record, only: Sequence[str]) -> Frames:
    drop = " ".join(name for name in (*SITES, "pressure") if only and name not in only)
    return frames_of(delivered(record, 0, drop))


def stretches_of(record: Record, models: ModelsFor, only: Sequence[str] = ()) -> list[Stretch]:
    frames = frames_with(record, only)
    detector = ActivityDetector(frames.sites, 170, models(record))
    return detector.feed(frames) + detector.finish()


def verdicts(chosen: Iterable[Record], models: ModelsFor, only: Sequence[str] = ()) -> Seconds:
    """Seconds by label and verdict, without the first and last second of each label."""
    seconds: Seconds = defaultdict(float)
    for record in chosen:
        stretches = stretches_of(record, models, only)
        for span in record["activities"]:
            for stretch in stretches:
                shared_s = min(span["end"] - 1, stretch.end_s) - max(span["start"] + 1, stretch.start_s)
                if shared_s > 0:
                    seconds[span["activity"], stretch.activity] += shared_s
    return seconds


def recall(seconds: Seconds, label: str) -> float:
    return seconds[label, label] / sum(count for (true, _), count in seconds.items() if true == label)


def recalls(seconds: Seconds, labels: Iterable[str]) -> str:
    seen = {true for true, _ in seconds}
    return ", ".join(f"{label} {recall(seconds, label):.1%}" for label in labels if label in seen)


def peaks_counted(record: Record) -> int:
    """A second opinion that shares nothing with the detector: peaks of the upright axis, at 50 Hz and unrounded."""
    rate_hz = record["rate_hz"]
    band = signal.butter(4, (0.7, 2.6), "bandpass", fs=rate_hz, output="sos")
    bounce_g = signal.sosfiltfilt(band, -recorded(record).channels["UBS"][:, 1])
    # A slow step has two peaks, so they must lie most of a step apart: the first lag at which the signal repeats.
    likeness = signal.correlate(bounce_g, bounce_g)[len(bounce_g) - 1 :][: round(1.5 * rate_hz)]
    lags, found = signal.find_peaks(likeness, height=0)
    step = lags[found["peak_heights"] > 0.6 * found["peak_heights"].max()][0]
    return len(signal.find_peaks(bounce_g, prominence=0.7 * bounce_g.std(), distance=0.65 * step)[0])


def older_walks(note: str) -> list[Record]:
    return [record for record in of("sisfall", note) if record["age"] >= 60]


def step_errors(walks: Sequence[Record], models: ModelsFor) -> np.ndarray:
    return np.array([sum(s.steps for s in stretches_of(r, models)) / peaks_counted(r) - 1 for r in walks])


def older_people(models: ModelsFor) -> Iterator[str]:
    for note in ("Walking slowly", "Walking quickly"):
        walks = older_walks(note)
        errors = np.abs(step_errors(walks, models))
        yield (
            f"sisfall over 60, {note.lower()}: {len(walks)} walks, steps differ from a count of peaks by "
            f"{errors.mean():.1%}, at most {errors.max():.1%}; {recalls(verdicts(walks, models), GAITS)}"
        )


def chairs(models: ModelsFor) -> Iterator[str]:
    postures = (Activity.SITTING, Activity.STANDING)
    yield f"hapt, belly alone: {recalls(verdicts(of('hapt'), models), postures)}"
    later = [record | {"activities": record["activities"][1:]} for record in of("hapt")]
    yield f"hapt, without the standing with which each run begins: {recalls(verdicts(later, models), postures)}"
    for name, chosen, only in (
        ("sisfall over 60, sitting down and rising", [r for r in of("sisfall", "sit in a") if r["age"] >= 60], "UBS"),
        ("sisfall over 60, bending", [r for r in of("sisfall", "bending") if r["age"] >= 60], "UBS"),
        ("umafall chest, sitting down and rising", [r for r in of("umafall", "Sitting") if "RSR" in r["sites"]], "RSR"),
    ):
        rises = Counter(min(2, sum(s.chair_rises for s in stretches_of(r, models, [only]))) for r in chosen)
        yield f"{name}: {len(chosen)} trials, {rises[0]} with no rise, {rises[1]} with one, {rises[2]} with more"


def barometer(models: ModelsFor) -> Iterator[str]:
    chosen = [r for r in of("fallalld") if "UBS" in r["sites"] and r["activities"][0]["activity"] in GAITS]
    for only in (["UBS"], ["UBS", "pressure"]):
        yield f"fallalld, {' and '.join(only)}: {recalls(verdicts(chosen, models, only), GAITS)}"


def single_sensors(models: ModelsFor) -> Iterator[str]:
    walks = [r for r in of("dsads") if r["activities"][0]["activity"] in GAITS]
    by_chest = np.array([sum(s.steps for s in stretches_of(r, models, ["RSR"])) for r in walks])
    for site in ("ROS", "RUA"):
        steps = np.array([sum(s.steps for s in stretches_of(r, models, [site])) for r in walks])
        yield f"dsads, {site} alone: steps differ from the chest's by {np.abs(steps / by_chest - 1).mean():.1%}"
    for data_set, chosen in (
        ("physio", of("physio")),
        ("ulift", of("ulift")[::4]),
        ("punchbuddy", of("punchbuddy")),
        ("dsads, cycling", [r for r in of("dsads") if r["activities"][0]["activity"] == Activity.CYCLING]),
    ):
        stretches = [
            stretch
            for record in chosen
            for stretch in stretches_of(record, models)
            for span in record.get("sets") or record["activities"]
            if span["start"] <= stretch.start_s and stretch.end_s <= span["end"]
        ]
        minutes = sum(stretch.end_s - stretch.start_s for stretch in stretches) / 60
        yield f"{data_set}: {sum(stretch.steps for stretch in stretches)} steps in {minutes:.0f} min"


def treadmill(models: ModelsFor) -> Iterator[str]:
    for site in ("RSR", "ROS"):
        walks = [stretches_of(r, models, [site]) for r in of("dsads") if r["file"].endswith("a10.csv.gz")]
        speeds = [np.median([s.speed_mps for s in stretches if s.speed_mps]) for stretches in walks]
        yield f"dsads at {TREADMILL_MPS:.2f} m/s, {site}: {', '.join(f'{speed:.2f}' for speed in speeds)}"


def stillness(models: ModelsFor) -> Iterator[str]:
    resting = (Activity.LYING, Activity.SITTING, Activity.STANDING)
    chosen = [r for r in of("dsads") if r["activities"][0]["activity"] in resting]
    # They are shorter than the detector's patience, so what counts is whether it ever saw life in them.
    for sites in (["RSR"], ["RSR", "RUA", "LUA"], []):
        unseen = 0
        for record in chosen:
            frames = frames_with(record, sites)
            unseen += not ActivityDetector(frames.sites, models=models(record)).feed(frames)
        yield f"dsads at rest, {' '.join(sites) or 'all'}: no sign of life in {unseen} of {len(chosen)} recordings"


CHECKS = {check.__name__: check for check in (older_people, chairs, barometer, single_sensors, treadmill, stillness)}
