"""Steps and walking beside scikit-digital-health: `python -m benchmarks.steps`.

Both get the same arrays from one trunk sensor at 20 Hz, and are timed in CPU seconds after a first call. homebox uses
the models fitted without each person, which `python -m training score activity` leaves behind.
"""

import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from skdh.context import PredictGaitLumbarLgbm
from skdh.gait import GaitLumbar

from homebox.activity.detector import ActivityDetector
from homebox.activity.events import Activity
from homebox.motion.frames import RATE_HZ, Frames
from homebox.samples import Floats
from training.activity.checks import held_out, of, older_walks, peaks_counted
from training.corpus import Record, frames_of, recorded

HEIGHT_M = 1.7
EPOCH_S = 1.7e9
RESTING = (Activity.LYING, Activity.SITTING, Activity.STANDING)

Result = tuple[int, list[tuple[float, float]]]  # steps, and the spans of walking
Method = Callable[[Record, Frames], Result]


@dataclass(frozen=True)
class Trial:
    record: Record
    frames: Frames
    steps: int | None = None


def by_homebox(record: Record, frames: Frames) -> Result:
    detector = ActivityDetector(frames.sites, 100 * HEIGHT_M, held_out(record))
    stretches = detector.feed(frames) + detector.finish()
    return sum(s.steps for s in stretches), [(s.start_s, s.end_s) for s in stretches if s.activity == Activity.WALKING]


def by_skdh(record: Record, frames: Frames, events: str, fill_in: bool = False) -> Result:
    signal = {"time": EPOCH_S + frames.t, "accel": frames.channels[frames.sites[0]], "fs": float(RATE_HZ)}
    bouts = PredictGaitLumbarLgbm().predict(**signal)
    rows = np.column_stack([bouts["Gait Bout Start Index"], bouts["Gait Bout Stop Index"]])
    if not len(rows):
        return 0, []
    # Its filter must lie below half the rate. It is spared its gait measures, and short bouts count too.
    gait = GaitLumbar(gait_event_method=events, filter_cutoff=9.0, min_bout_time=3.0)
    gait._params = []
    contacts_s = gait.predict(**signal, height=HEIGHT_M, gait_bouts=rows)["IC Timestamp"]
    spans = [(frames.t[start], frames.t[stop]) for start, stop in rows]
    if not fill_in or len(contacts_s) < 2:
        return len(contacts_s), spans
    # It drops contacts that fail its quality check, so its step time over its bouts may be the better count.
    return round(sum(end - start for start, end in spans) / np.median(np.diff(contacts_s))), spans


def trial(record: Record, steps: int | None = None) -> Trial:
    """The axes stay as recorded: scikit-digital-health expects one of them to point forward."""
    frames = frames_of(recorded(record))
    site = next(site for site in ("UBS", "RSR", "SHV") if site in frames.sites)
    return Trial(record, Frames(frames.t, frames.t, {site: np.round(frames.channels[site] * 64) / 64}), steps)


def walking_f1(trials: list[Trial], results: list[Result]) -> float:
    """Level walking against rest, second by second. Stairs are left out, as its classifier is not meant for them."""
    hits = total = 0
    for one, (_, spans) in zip(trials, results, strict=True):
        for label in one.record["activities"]:
            if label["activity"] in (Activity.WALKING, *RESTING):
                times_s: Floats = np.arange(label["start"] + 1, label["end"] - 1)
                said = sum(any(start <= t < end for start, end in spans) for t in times_s)
                true = len(times_s) * (label["activity"] == Activity.WALKING)
                hits, total = hits + min(said, true), total + said + true
    return 2 * hits / total


def main() -> None:
    counted = {
        "oxford_steps, neck": [trial(r, r["steps"]) for r in of("oxford_steps") if "SHV" in r["sites"]],
        "sisfall, over 60, slowly": [trial(r, peaks_counted(r)) for r in older_walks("Walking slowly")],
    }
    labelled = [trial(record) for record in of("hapt")]
    methods: dict[str, Method] = {
        "homebox": by_homebox,
        "skdh, AP CWT": partial(by_skdh, events="AP CWT"),
        "skdh, vertical CWT": partial(by_skdh, events="vertical CWT"),
        "skdh, vertical CWT, filled in": partial(by_skdh, events="vertical CWT", fill_in=True),
    }
    hours = sum(len(one.frames) for trials in (*counted.values(), labelled) for one in trials) / RATE_HZ / 3600
    print(f"{hours:.1f} h of recordings")
    for name, method in methods.items():
        method(labelled[0].record, labelled[0].frames)
        started_s = time.process_time()
        steps = {group: [method(one.record, one.frames)[0] for one in trials] for group, trials in counted.items()}
        results = [method(one.record, one.frames) for one in labelled]
        print(f"{name}: {time.process_time() - started_s:.2f} s; hapt, walking F1 {walking_f1(labelled, results):.3f}")
        for group, trials in counted.items():
            errors = np.array(steps[group]) / [one.steps for one in trials] - 1
            print(f"    {group}: step error {np.abs(errors).mean():.1%}")


if __name__ == "__main__":
    warnings.filterwarnings("ignore", "Frequency .* is less than 50Hz")  # at every call
    main()
