"""Heartbeats beside sleepecg and neurokit2, on the same recordings in one run.

Run it in an environment of its own: `pip install sleepecg neurokit2`, then `python -m benchmarks.beats`.
"""

import time
from collections.abc import Callable
from importlib import import_module
from importlib.metadata import version

import numpy as np

from homebox.motion.models import SHIPPED_MODELS
from homebox.samples import Block, Floats
from homebox.vitals.events import Beat
from homebox.vitals.monitor import Monitor
from training.corpus import Record, recorded, records
from training.held_out import models_without

SETS = ("mitdb", "nstdb")
TOLERANCES_S = (0.075, 0.15)  # the scorer's, and that of ANSI/AAMI EC57
REPEATS = 5

Finder = Callable[[Record, Block], Floats]


def homebox(record: Record, block: Block) -> Floats:
    """With a model that has not seen this person. The rates and the variability are worked out too."""
    models = models_without(record["fold"])
    if not any(models.glob("vitals-*")):
        raise SystemExit(f"Run `python -m training score vitals` first: those in {SHIPPED_MODELS} saw these people")
    monitor = Monitor(block.channels, models)
    return np.array([event.t_s for event in monitor.feed(block) + monitor.finish() if isinstance(event, Beat)])


def sleepecg(record: Record, block: Block) -> Floats:
    return np.asarray(block.t[import_module("sleepecg").detect_heartbeats(block.channels["ecg"], record["rate_hz"])])


def neurokit2(record: Record, block: Block) -> Floats:
    """Cleaning and peak finding with the defaults, as its manual shows them, and none of `ecg_process`'s extras."""
    library, rate_hz = import_module("neurokit2"), record["rate_hz"]
    cleaned = library.ecg_clean(block.channels["ecg"], sampling_rate=rate_hz)
    return np.asarray(block.t[library.ecg_findpeaks(cleaned, sampling_rate=rate_hz)["ECG_R_Peaks"]])


def f1(pairs: list[tuple[Floats, Floats]], tolerance_s: float) -> float:
    hits = sum((np.abs(said[:, None] - true).min(axis=0, initial=np.inf) <= tolerance_s).sum() for said, true in pairs)
    return float(2 * hits / sum(len(said) + len(true) for said, true in pairs))


def main() -> None:
    finders: list[Finder] = [homebox, sleepecg, neurokit2]
    found: dict[tuple[Finder, str], list[tuple[Floats, Floats]]] = {(f, name): [] for f in finders for name in SETS}
    cpu_s, hours = dict.fromkeys(finders, 0.0), 0.0
    for record in (record for record in records() if record["set"] in SETS):
        block = recorded(record)
        block = Block(block.t.copy(), {"ecg": block.channels["ecg"].copy()})  # contiguous, which sleepecg's C wants
        hours += (block.t[-1] - block.t[0]) / 3600
        for finder in finders:
            times_s = []
            for _ in range(REPEATS):
                began_s = time.process_time()
                beats_s = finder(record, block)
                times_s.append(time.process_time() - began_s)
            cpu_s[finder] += min(times_s)
            found[finder, record["set"]].append((beats_s, np.array(record["beats"])))

    print(f"sleepecg {version('sleepecg')}, neurokit2 {version('neurokit2')}, {hours:.2f} h of ECG")
    headings = [f"F1 {name} {1000 * tolerance_s:.0f} ms" for tolerance_s in TOLERANCES_S for name in SETS]
    print(f"{'':10}", *(f"{heading:>16}" for heading in [*headings, "CPU ms an hour"]))
    for finder in finders:
        scores = [f"{f1(found[finder, name], tolerance_s):16.4f}" for tolerance_s in TOLERANCES_S for name in SETS]
        print(f"{finder.__name__:10}", *scores, f"{1000 * cpu_s[finder] / hours:16.0f}")


if __name__ == "__main__":
    main()
