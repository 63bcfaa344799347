"""Movements that no recording holds, from the simulator: rehab exercises, and a shuffle seen at every site."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from homebox.body.movements import MOVEMENTS
from homebox.simulator.steps import Exercise, Hold, Step, Walk
from homebox.simulator.wearer import simulate
from training.corpus import Record

WEARERS = 3
_NO_EXERCISES = ("walking", "marching", "standing", "sitting", "lying")


@cache
def simulated_records() -> list[Record]:
    return [record for seed in range(WEARERS) for record in _records(seed)]


def _records(seed: int) -> Iterator[Record]:
    rng = np.random.default_rng(seed)
    for name, movement in MOVEMENTS.items():
        if name not in _NO_EXERCISES:
            period_s = movement.period_s * rng.uniform(0.8, 1.4)
            exercise = Exercise(name, max(2, round(10 / period_s)), period_s, rng.uniform(0.6, 1.0))
            yield _record([exercise], "other:exercise", f"{name}-{seed}", rng)
    for index in range(12):
        walk = Walk(12, rng.uniform(60, 130), shuffling=index % 2 == 1)
        yield _record([walk], "walking", f"walk-{index}-{seed}", rng)
    for index in range(4):
        steps: list[Step] = [Hold("standing", 2), Hold("sitting", rng.uniform(1, 4)), Hold("standing", 2)]
        yield _record(steps, "other:sit in a chair", f"chair-{index}-{seed}", rng)


def _record(steps: list[Step], activity: str, name: str, rng: np.random.Generator) -> Record:
    block, _ = simulate(steps, seed=int(rng.integers(1000, 2000)))
    span = {"activity": activity, "start": 0.0, "end": float(block.t[-1])}
    return {"set": "simulated", "file": name, "block": block, "activities": [span]}
