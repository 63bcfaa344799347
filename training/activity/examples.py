"""Labelled windows from the recordings, as they are and as a slower, frailer person would have made them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from homebox.activity.evidence import DOWN, OTHER, PLACES, UP, WALKING
from homebox.activity.hops import HOP, STIRRING_G, HopCutter, Hops, Indices, Singles, silence
from homebox.activity.models import RISES
from homebox.activity.rhythm import Place
from homebox.activity.rises import candidates
from homebox.motion.frames import PERIOD_S, Frames, joined
from homebox.samples import Block, Floats
from training.activity.labels import UNUSED, gait_labels, shift_labels
from training.corpus import Record, frames_of, recorded

COUNTS_PER_G = 64
MOST_WINDOWS = 48  # of one class, sensor and variant in a recording
NOISE_G = 0.008
IDLE = 0.4  # of the usual movement in a walking trial: she stands before and after it
SHORT_BOUTS = 0.2  # the share of windows in which the walk is made to start or stop
SITES_USED = ("UBS", "RSR", "SHV", "ROS", "LOS", "RUS", "LUS", "RUA", "LUA", "ROA")


@dataclass(frozen=True)
class Examples:
    model: str  # a `Place`, or RISES
    counts: np.ndarray  # windows, in the garment's counts
    labels: np.ndarray


@dataclass(frozen=True)
class Variant:
    pace: float
    vigour: float
    walking_only: bool = False  # stairs and running done that faintly would be another movement


def examples_of(record: Record) -> list[Examples]:
    block = record["block"] if "block" in record else recorded(record)
    frames = frames_of(block)
    labels = gait_labels(record, frames)
    rng = np.random.default_rng(list(f"{record['set']}/{record['file']}".encode()))
    variants = [
        Variant(rng.uniform(0.97, 1.12), rng.uniform(0.95, 1.2)),
        Variant(rng.uniform(0.85, 1.03), rng.uniform(0.8, 1.05)),
        Variant(rng.uniform(0.65, 1.0), rng.uniform(0.25, 0.7), walking_only=True),
    ]
    sites = [site for site in SITES_USED if site in block.channels]
    if np.isin(labels, (UP, DOWN)).any():  # stairs are scarce
        variants += [Variant(pace, rng.uniform(0.8, 1.2)) for pace in (0.85, 0.93, 1.0, 1.07)]
    elif not (labels == WALKING).any():
        variants = variants[::2]
    found: list[Examples] = []
    for variant in variants:
        times_s = np.arange(rng.uniform(0, 1), block.t[-1], PERIOD_S * variant.pace)
        if len(times_s) < HOP or not sites:
            continue
        hops = _hops(block, sites, times_s, variant.vigour, rng)
        middles = np.searchsorted(frames.t, times_s[HOP // 2 :: HOP]).clip(max=len(frames) - 1)
        by_hop = np.full(len(hops), UNUSED)
        by_hop[: len(middles)] = labels[middles]
        if variant.walking_only:
            by_hop[(by_hop != WALKING) & (by_hop != OTHER)] = UNUSED
        for column, site in enumerate(sites):
            rows = np.flatnonzero(hops.movement_g[:, column] > STIRRING_G)
            found += _gait_examples(hops, rows[by_hop[rows] != UNUSED], column, PLACES[site], by_hop, rng)
            if PLACES[site] == Place.TRUNK and len(rows):
                found += _shift_examples(record, hops, rows, column, times_s, rng)
    return found


def _hops(block: Block, sites: list[str], times_s: Floats, vigour: float, rng: np.random.Generator) -> Hops:
    channels = {}
    for site in sites:
        signal = np.column_stack([np.interp(times_s, block.t, axis) for axis in block.channels[site].T])
        padded = np.pad(signal, ((12, 12), (0, 0)), "edge")
        lean = np.column_stack([np.convolve(axis, np.hanning(25), "valid") for axis in padded.T])
        lean /= np.linalg.norm(lean, axis=1, keepdims=True) + 1e-9
        noisy = lean + vigour * (signal - lean) + rng.normal(0, rng.uniform(0, NOISE_G), signal.shape)
        channels[site] = np.round(noisy * COUNTS_PER_G) / COUNTS_PER_G
    t = np.arange(len(times_s), dtype=np.float64) * PERIOD_S
    frames = Frames(t, t, channels)
    hops = HopCutter(sites).feed(joined([frames, silence(frames, t[-1] + PERIOD_S, 2 * HOP - 1)]))
    assert hops is not None
    return hops


def _gait_examples(
    hops: Hops, rows: Indices, column: int, place: Place, by_hop: np.ndarray, rng: np.random.Generator
) -> Iterator[Examples]:
    chosen = []
    for label in np.unique(by_hop[rows]):
        own = rows[by_hop[rows] == label]
        if label != OTHER:
            own = own[hops.movement_g[own, column] > IDLE * np.quantile(hops.movement_g[own, column], 0.75)]
        chosen += list(rng.permutation(own)[:MOST_WINDOWS])
    if chosen:
        windows = hops.windows(np.array(chosen), np.full(len(chosen), column))
        for window in (w for w, row in zip(windows, chosen, strict=True) if by_hop[row] >= WALKING):
            if rng.random() < SHORT_BOUTS:
                halt = rng.integers(HOP // 2, HOP + HOP // 3)
                (window if rng.random() < 0.5 else window[:, ::-1])[:, :halt] = window.mean(axis=1, keepdims=True)
        yield Examples(place, _counts(windows), by_hop[chosen])


def _shift_examples(
    record: Record, hops: Hops, rows: Indices, column: int, times_s: Floats, rng: np.random.Generator
) -> Iterator[Examples]:
    windows = hops.windows(rows, np.full(len(rows), column))
    peaked, frames, speed_mps = candidates(windows)
    labels = shift_labels(record, times_s.take(rows[peaked] * HOP + frames, mode="clip"), speed_mps)
    others = rng.permutation(np.flatnonzero(labels == 0))[: MOST_WINDOWS // 6]
    if len(kept := np.concatenate([np.flatnonzero(labels > 0), others])):
        yield Examples(RISES, _counts(windows[peaked[kept]]), labels[kept])


def _counts(windows: Singles) -> np.ndarray:
    return np.asarray(np.rint(windows * COUNTS_PER_G), np.int16)
