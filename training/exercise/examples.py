"""Labelled swings. The data sets say how many repetitions a set holds, not where: the most typical swings are taken."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from homebox.exercise.catalogue import EXERCISES, UNPROMPTED
from homebox.exercise.definition import ARMS, TORSO, Exercise
from homebox.exercise.features import describe
from homebox.exercise.search import Search
from homebox.exercise.swings import Swing
from homebox.exercise.tape import Tape
from homebox.samples import FOREARMS, GARMENT_SITES, UPPER_ARMS
from training.corpus import Record, scorer
from training.exercise.puppets import FEEBLE_STYLES, STYLES, puppet
from training.exercise.variations import Span, Take

# What a swing is. A fumble lies in or beside a set; other is another activity; a feeble one counts only if asked for.
REPETITION, FUMBLE, IDLE, OTHER, UNSURE, FEEBLE = range(6)
BESIDE_S = 6.0
EDGE_S = 0.4
EVERYDAY_SETS = ("dsads", "umafall", "fallalld", "oxford_steps", "hapt", "daphnet", "troika", "pd_tremor")
LONGEST_EVERYDAY_S = 200
PUPPETS = {
    **dict.fromkeys(UNPROMPTED, 170),
    "boxing": 260,
    **dict.fromkeys(("running", "chore", "bending", *FEEBLE_STYLES), 70),
}
PUPPETS_OF_A_NEAR_MISS = 20
PUNCH_LIKE = r"boxing|run|jog|clap|aplaus"
QUIET = r"sitting|standing|lying"


@dataclass(frozen=True)
class Examples:
    """One row for each swing and kind of sensor, as the judges see them."""

    features: np.ndarray
    labels: np.ndarray


Found = dict[str, list[Examples]]  # by exercise


def is_useful(record: Record) -> bool:
    return "sets" in record or (record["set"] in EVERYDAY_SETS and not record.get("falls"))


def of_record(record: Record) -> Found:
    rng = np.random.default_rng(list(f"{record['set']}/{record['file']}".encode()))
    return _gathered(_varied(record, rng), rng)


def of_puppets() -> Found:
    rng = np.random.default_rng(0)
    names = [n for n in STYLES for _ in range(PUPPETS.get(n, PUPPETS_OF_A_NEAR_MISS))]
    takes = (_some_sites(puppet(name, rng), rng, name).worn_otherwise(rng) for name in names)
    return _gathered(((take, UNPROMPTED) for take in takes), rng)


def _varied(record: Record, rng: np.random.Generator) -> Iterator[tuple[Take, tuple[str, ...]]]:
    """Takes, and the exercises to look for in each."""
    take = Take.of(record)
    if not take.block.channels:
        return
    if "sets" not in record:
        take = take.around({"start": 0, "end": LONGEST_EVERYDAY_S})
    yield take, UNPROMPTED
    many_sites = len(take.block.channels) > 2
    if many_sites:
        for site in rng.permutation([site for site in ARMS if site in take.block.channels])[:2]:
            yield take.only([site]), UNPROMPTED
    unlabelled = "running" if record["set"] == "troika" else ""  # on a treadmill, after half a minute of rest
    pieces: list[Span] = [{"exercise": unlabelled, "start": s, "end": s + 30, "reps": None} for s in (0, 60, 120)]
    for span in take.spans or pieces:
        name = span["exercise"]
        counted = name in UNPROMPTED and span["reps"]
        if counted:
            part, copies = take.around(span, 8, 6), 1 if span["reps"] > 60 else (8 if many_sites else 5)
        else:
            part, copies = take.around(span, 2, 2, longest_s=30), int(rng.random() < 0.5)
        for _ in range(copies if len(part.block) > 40 else 0):
            factor = rng.choice([rng.uniform(0.85, 1.3), rng.uniform(1.3, 2.4), rng.uniform(2.4, 4.2)])
            slowed = _some_sites(part, rng, name).slowed(
                factor, rng.uniform(0.6, 2.5), factor > 1.3 and rng.random() < 0.6
            )
            yield slowed.worn_otherwise(rng), (name,) if counted and rng.random() < 0.7 else UNPROMPTED
        if (
            re.search(PUNCH_LIKE, name, re.I)
            and set(FOREARMS) & set(part.block.channels)
            and len(part.block) > 40
            and (counted or name != "boxing")
        ):
            # Few people box in the recordings. A punch from another angle is much like a sensor at another angle.
            for _ in range(2 if (span["reps"] or 0) > 60 else 6):
                thrown = part.only(ARMS if rng.random() < 0.5 else FOREARMS).slowed(rng.uniform(0.85, 1.3), 1, False)
                gain = rng.uniform(0.5, 1.2) if counted else rng.uniform(0.9, 2.2)  # force must not tell them apart
                yield thrown.with_vigour(gain).worn_otherwise(rng, crooked_deg=16), ("boxing",)


def _some_sites(take: Take, rng: np.random.Generator, name: str) -> Take:
    sites = list(take.block.channels)
    choices = (
        sites,
        GARMENT_SITES["shirt"],
        GARMENT_SITES["shirt"],
        ARMS,
        FOREARMS[:1],
        UPPER_ARMS[1:],
        (*FOREARMS, TORSO[0]),
        TORSO[2:],
    )
    chosen = {*choices[rng.integers(len(choices))], *(FOREARMS if name.endswith("boxing") else ())}
    return take.only(site for site in sites if site in chosen) if chosen & set(sites) else take


def _gathered(takes: Iterator[tuple[Take, tuple[str, ...]]], rng: np.random.Generator) -> Found:
    found: Found = {name: [] for name in UNPROMPTED}
    for take, names in takes:
        if not take.block.channels:
            continue
        tape = Tape(take.block.channels)
        tape.append(take.delivered(rng))
        for exercise in map(EXERCISES.__getitem__, names):
            if swings := Search(exercise, tape).advance():
                rows = describe(tape, swings, exercise.sides != "together")
                found[exercise.name].append(
                    Examples(rows.features, _labels(exercise, tape, swings, take.spans)[rows.swing])
                )
    return found


def _labels(exercise: Exercise, tape: Tape, swings: list[Swing], spans: list[Span]) -> np.ndarray:
    times = tape.t[[swing.apex - tape.origin for swing in swings]]
    views = np.array([swing.view for swing in swings])
    labels = np.full(len(swings), IDLE if len(spans) else OTHER)

    def within(span: Span, margin_s: float) -> np.ndarray:
        return np.asarray((times > span["start"] - margin_s) & (times < span["end"] + margin_s))

    own = [span for span in spans if span["exercise"] == exercise.name]
    for span in own:
        labels[within(span, BESIDE_S)] = FUMBLE
    for span in spans:
        if re.search(scorer().KIN[exercise.name], span["exercise"], re.I) or span in own:
            labels[within(span, EDGE_S)] = UNSURE
        else:
            labels[within(span, 0)] = IDLE if re.fullmatch(QUIET, span["exercise"]) else OTHER
    for span in own:
        if not span["reps"] or span["end"] > tape.t[-1] + 1 or span["start"] < tape.t[-tape.origin] - 1:
            continue
        for view in set(views):
            inside = np.flatnonzero(within(span, EDGE_S) & (views == view))
            labels[inside] = _sorted_out(exercise, tape, [swings[i] for i in inside], span["reps"])
    if any(span.get("feeble") for span in own):
        labels[labels == REPETITION] = FEEBLE
    return labels


def _sorted_out(exercise: Exercise, tape: Tape, swings: list[Swing], reps: int) -> np.ndarray:
    """Labels for the swings that one view found within one set."""
    if len(swings) < 0.6 * reps:
        return np.full(len(swings), UNSURE)
    if swings[0].view and len(swings) > 1.6 * reps:
        return np.full(len(swings), FUMBLE)  # this view sees each repetition twice
    sizes = np.array([swing.size for swing in swings])
    if exercise.sides == "alternate":
        oddness = np.median(np.sort(sizes)[-reps:]) / sizes / 2.5
    else:
        columns = np.array([np.interp(range(9), [0, 4, 8], [s.start, s.apex, s.end]) for s in swings]).astype(int)
        shapes = np.nan_to_num(tape.smooth[:, :, columns - tape.origin]).reshape(-1, *columns.shape).swapaxes(0, 1)
        extents = np.linalg.norm(shapes - shapes.mean(axis=2, keepdims=True), axis=(1, 2)) + 0.05
        apart = np.linalg.norm(shapes[:, None] - shapes, axis=(2, 3)) / np.minimum(extents[:, None], extents)
        oddness = np.sort(apart, axis=1)[:, : max(2, reps // 2)].mean(axis=1)
        oddness = oddness / max(3 * np.median(np.sort(oddness)[:reps]), 1)
    chosen = np.argsort(np.argsort(oddness)) < reps
    return np.where(chosen, np.where(oddness < 1, REPETITION, UNSURE), FUMBLE)
