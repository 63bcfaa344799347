"""What each moment of a recording is an example of."""

import re

import numpy as np

from homebox.activity.evidence import CLASSES, DOWN, OTHER, UP, WALKING
from homebox.activity.rises import Shift
from homebox.motion.frames import RATE_HZ, Frames
from homebox.samples import TRUNK, Floats
from training.corpus import Record

UNUSED = -1

# Movements with steps in them, or with something that nobody could tell from steps.
_MIXED = re.compile(
    r"walk|run|jog|stair|step|climb|sneak|elevator|lift |cross trainer|basketball|stumbl|turning$|car$|door|bus"
    r"|mop|dance|tennis|lunge|sword|pushed|knee ?raise|march",
    re.IGNORECASE,
)
# Trials that sit down once, rise once, or both.
_SITS_AND_RISES = re.compile(r"sit in a|Sitting_GettingUp")
_SHIFTS = {
    "other:STAND_TO_SIT": Shift.SIT_DOWN,
    "other:sitting down": Shift.SIT_DOWN,
    "other:SIT_TO_STAND": Shift.RISE,
    "other:standing up": Shift.RISE,
}
_NO_SHIFT = re.compile(
    r"^(?!other)|bending|lying (slowly|quickly)|one's back|turning in bed|jump|hop|rowing|hands|call", re.IGNORECASE
)
SHORT_FLIGHTS = ("umafall", "sisfall")  # their stairs are a small and unmarked part of the trial
SWINGING_SHANK_G = 0.3


def gait_labels(record: Record, frames: Frames) -> np.ndarray:
    """An index of `CLASSES` for each frame, or UNUSED."""
    labels = np.full(len(frames), UNUSED)
    spans = [(one["exercise"], one) for one in record.get("sets", [])]
    for name, span in spans + [(one["activity"], one) for one in record.get("activities", [])]:
        label = CLASSES.index(name) if name in CLASSES else UNUSED if _MIXED.search(name) else OTHER
        labels[(frames.t >= span["start"]) & (frames.t < span["end"])] = label
    if record["set"] == "daphnet":
        labels[_parkinsonian_walk(record, frames)] = WALKING
    elif record["set"] in SHORT_FLIGHTS and "stairs" in record["activities"][0]["activity"]:
        # Where a trial goes both ways, either label teaches that she is on her feet, and together they teach no way.
        either = np.random.default_rng(len(frames)).choice((UP, DOWN), len(frames))
        labels = np.where(_bouncing(frames), np.where(labels == UNUSED, either, labels), UNUSED)
    return labels


def _bouncing(frames: Frames) -> np.ndarray:
    """The liveliest part of a trial."""
    site = next((site for site in TRUNK if site in frames.sites), frames.sites[0])
    length_g = np.linalg.norm(frames.channels[site], axis=1)
    bounce_g = _running_mean(np.nan_to_num(np.abs(length_g - np.nanmedian(length_g))), 2 * RATE_HZ)
    return np.asarray(bounce_g > 0.6 * bounce_g.max())


def _parkinsonian_walk(record: Record, frames: Frames) -> np.ndarray:
    """This set marks only freezing. Outside that, a shank that swings for seconds on end walks."""
    change_g = np.nan_to_num(np.linalg.norm(frames.channels["LUS"][4:] - frames.channels["LUS"][:-4], axis=1))
    swings = _running_mean(np.pad(change_g, 2), RATE_HZ) > SWINGING_SHANK_G
    for freeze in record["freezes"]:
        swings[(frames.t >= freeze["start"]) & (frames.t < freeze["end"])] = False
    return _running_mean(swings.astype(float), 3 * RATE_HZ) > 0.99


def _running_mean(values: Floats, count: int) -> Floats:
    return np.convolve(values, np.full(count, 1 / count), "same")


def shift_labels(record: Record, times_s: Floats, speed_mps: np.ndarray) -> np.ndarray:
    """A `Shift` for each peak of vertical speed, or UNUSED. Within a marked span, it is the fastest one in its way."""
    labels = np.full(len(times_s), UNUSED)
    for span in record.get("activities", []):
        name = span["activity"]
        inside = np.flatnonzero((times_s >= span["start"]) & (times_s < span["end"]))
        shifts = [Shift.SIT_DOWN, Shift.RISE] if _SITS_AND_RISES.search(name) else [_SHIFTS.get(name, Shift.NONE)]
        if not len(inside) or not (shifts[0] or _NO_SHIFT.search(name)):
            continue
        labels[inside] = Shift.NONE
        for shift in filter(None, shifts):
            towards_mps = speed_mps[inside] * (1 if shift == Shift.RISE else -1)
            labels[inside[towards_mps > 0.6 * towards_mps.max()]] = UNUSED
            if towards_mps.max() > 0:
                labels[inside[towards_mps.argmax()]] = shift
    return labels
