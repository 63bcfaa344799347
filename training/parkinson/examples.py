"""Hops with and without a freeze: patients at several paces and strengths, healthy people, and the simulator."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from homebox.body.movements import MOVEMENTS
from homebox.motion.frames import PERIOD_S
from homebox.parkinson.gait import Gait
from homebox.parkinson.needs import FREEZING
from homebox.samples import GARMENT_SITES, Block
from homebox.simulator.steps import Exercise, Freeze, Hold, Step, Walk
from homebox.simulator.wearer import simulate
from training.corpus import Record, delivered, frames_of, recorded, records, scorer

VARIANTS, PATIENTS_EVERY = 18, 3  # neighbouring hops are much alike, so many variants tell more than every hop
PACE_SPREAD, STRENGTH_SPREAD = 0.2, 0.2  # of the logarithms
SIMULATED_WEARERS = 20
HEALTHY_EVERY = 2  # hops; they would outnumber the patients'
HEALTHY_SETS = ("umafall", "mocap_cmu", "mocap_hdm05", "mocap_uiprmd")


@dataclass(frozen=True)
class Examples:
    part: str
    features: np.ndarray
    frozen: np.ndarray


def examples_of(chosen: Sequence[Record]) -> list[Examples]:
    paths = {record["path"] for record in chosen}
    real = [some for index, record in enumerate(records()) if record["path"] in paths for some in _recorded(index)]
    return real + _simulated()


@cache
def _recorded(index: int) -> list[Examples]:
    record, rng = records()[index], np.random.default_rng(index)
    if "freezes" in record:
        return [some for _ in range(VARIANTS) for some in _labelled(*_varied(record, rng), PATIENTS_EVERY)]
    if record["set"] in HEALTHY_SETS and FREEZING.sites(record["sites"]) and not record.get("falls"):
        return list(_labelled(delivered(record, 1), [], HEALTHY_EVERY))
    return []


def _varied(record: Record, rng: np.random.Generator) -> tuple[Block, list[Record]]:
    """Another patient: quicker or slower, and moving more or less."""
    block = recorded(record)
    stretch, strength = np.exp(rng.uniform(-PACE_SPREAD, PACE_SPREAD)), np.exp(rng.normal(0, STRENGTH_SPREAD))
    t = np.arange(rng.uniform(0, 0.5), block.t[-1] * stretch, PERIOD_S)
    channels = {}
    for site, readings in block.channels.items():
        sampled = np.column_stack([np.interp(t, block.t * stretch, axis) for axis in readings.T])
        gravity = np.median(sampled, axis=0)
        channels[site] = gravity + (sampled - gravity) * strength * np.exp(rng.normal(0, 0.75 * STRENGTH_SPREAD))
    return Block(t, channels), [{key: span[key] * stretch for key in ("start", "end")} for span in record["freezes"]]


@cache
def _simulated() -> list[Examples]:
    """What the recordings are short of: halts on purpose, rehab exercises, and freezes before the first step."""
    upright = [name for name, movement in MOVEMENTS.items() if movement.posture == "standing" and name != "walking"]
    found: list[Examples] = []
    for seed in range(SIMULATED_WEARERS):
        rng = np.random.default_rng(seed)
        steps: list[Step] = [Hold("standing", 3)]
        for between in (Freeze(4, rng.uniform(4, 8)), Hold("standing", 4), Hold("sitting", 3), Hold("standing", 2)):
            steps += [Walk(rng.uniform(4, 10), rng.uniform(70, 125), shuffling=rng.random() < 0.3), between]
        steps += [Hold("standing", 8), Freeze(4, rng.uniform(4, 8)), Walk(4)]
        steps += [Exercise(str(name), 3) for name in rng.choice(upright, 4)]
        block, truth = simulate(steps, GARMENT_SITES["trousers"], seed=1000 + seed)
        freezes = [{"start": start, "end": end} for step, start, end in truth.spans if isinstance(step, Freeze)]
        found += _labelled(block, freezes, fading_s=1.0)
    return found


def _labelled(block: Block, freezes: list[Record], every: int = 1, fading_s: float = 2.0) -> Iterator[Examples]:
    """Hops at the edges of a freeze are left out: their windows hold both."""
    frames, gait, covered = frames_of(block), Gait(block.channels), scorer().covered
    if (hops := gait.feed(frames)) is None or not hops.astir.any():
        return
    t = frames.t[hops.rows[hops.astir]]
    frozen = covered(freezes, t, before=-0.5)
    clear = (frozen | ~covered(freezes, t, before=0.5, after=fading_s)) & (np.arange(len(t)) % every == 0)
    for column, part in enumerate(gait.parts):
        kept = clear & ~np.isnan(hops.features[:, column]).any(axis=1)
        yield Examples(part, hops.features[kept, column], frozen[kept])
