"""Turns recordings into labelled views of impacts, as many different garments would have delivered them."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from homebox.falls.features import LEAD, View, features_of, views_of
from homebox.falls.impacts import AFTER, BEFORE, Impact, ImpactFinder, trunk_sites
from homebox.motion.frames import RATE_HZ, Frames
from homebox.motion.vectors import angles_deg
from homebox.samples import Block, Floats
from training.corpus import frames_of

SAME_FALL_S = 3.0  # other impacts this near a fall are part of it: neither example nor counter-example


@dataclass(frozen=True)
class Examples:
    features: Floats
    fell: np.ndarray
    whole: np.ndarray


def examples_of(block: Block, holds_fall: bool, variants: int, rng: np.random.Generator) -> Examples | None:
    """A recording that `holds_fall` holds exactly one."""
    sites = trunk_sites(block.channels)
    labelled: list[tuple[View, bool]] = []
    for _ in range(variants):
        frames = _as_some_garment(block, sites, rng)
        if not holds_fall and rng.random() < 0.5:
            _disturb(frames, rng)
        for impact, fell in _labelled(impacts_in(frames), holds_fall):
            labelled += [(view, fell) for view in views_of(impact, sites)]
            if fell or rng.random() < 0.3:
                labelled += [(view, fell) for view in views_of(_interrupted(impact, rng), sites)]
    if not labelled:
        return None
    views = [replace(view, along_trunk=False) if rng.random() < 0.2 else view for view, _ in labelled]
    return Examples(features_of(views), np.array([fell for _, fell in labelled]), np.array([v.whole for v in views]))


def impacts_in(frames: Frames) -> list[Impact]:
    finder = ImpactFinder(trunk_sites(frames.sites))
    return finder.feed(frames) + finder.finish()


def _labelled(impacts: list[Impact], holds_fall: bool) -> list[tuple[Impact, bool]]:
    """The data sets say only that a trial holds a fall: it is taken to be the hardest impact with the widest turn."""
    if not holds_fall or not impacts:
        return [(impact, False) for impact in impacts]
    fall = max(impacts, key=_severity)
    return [(impact, impact is fall) for impact in impacts if impact is fall or abs(impact.t - fall.t) > SAME_FALL_S]


def _severity(impact: Impact) -> float:
    before = np.nansum(impact.signal[BEFORE - LEAD : BEFORE - RATE_HZ], axis=0)
    after = np.nansum(impact.signal[BEFORE + RATE_HZ // 2 : BEFORE + 2 * RATE_HZ], axis=0)
    return impact.peak_g + float(angles_deg(before, after).mean()) / 30


def _as_some_garment(block: Block, sites: tuple[str, ...], rng: np.random.Generator) -> Frames:
    """Another pace and force, rate and range, and sensors that sit askew and are badly calibrated."""
    rate_hz, range_g = rng.choice([20, 10], p=[0.8, 0.2]), rng.choice([8, 4, 2], p=[0.6, 0.2, 0.2])
    pace, force = np.exp(rng.normal(0, [0.08, 0.12]))
    source_s = np.arange(block.t[0] + rng.uniform(0, 0.05), block.t[-1], pace / rate_hz)
    if np.median(np.diff(block.t)) > 0.04:  # between samples this far apart, interpolation would flatten the peaks
        source_s = block.t[:: RATE_HZ // rate_hz]
    channels = {}
    for site in sites:
        signal = np.column_stack([np.interp(source_s, block.t, axis) for axis in block.channels[site].T])
        gravity = gaussian_filter1d(signal, 0.4 * rate_hz, axis=0)
        signal = gravity + force * (signal - gravity)
        mounting = Rotation.from_euler("yxz", [rng.uniform(0, 360), *rng.normal(0, 7, 2)], degrees=True)
        signal = mounting.apply(signal) + rng.normal(0, 0.02, 3) + rng.normal(0, rng.uniform(0, 0.012), signal.shape)
        channels[site] = np.clip(np.round(signal * 512 / range_g), -512, 511) * range_g / 512
    arrived = rng.random(len(source_s)) > 0.02
    t = np.arange(len(source_s)) / rate_hz
    return frames_of(Block(t[arrived], {site: signal[arrived] for site, signal in channels.items()}))


def _disturb(frames: Frames, rng: np.random.Generator) -> None:
    """Add dropouts and corrupt samples."""
    for start in rng.integers(len(frames), size=1 + len(frames) // (15 * RATE_HZ)):
        corrupt, length = rng.random() < 0.3, rng.integers(RATE_HZ // 2, 8 * RATE_HZ)
        for signal in frames.channels.values():
            if corrupt:
                signal[start] = rng.uniform(-1, 1, 3) * rng.choice([2, 4, 8])
            else:
                signal[start : start + length] = np.nan


def _interrupted(impact: Impact, rng: np.random.Generator) -> Impact:
    """The link dies just after the impact, mostly for good."""
    signal = impact.signal.copy()
    start = BEFORE + 1 + int(rng.triangular(0, 0, 2 * RATE_HZ))
    signal[start : start + (AFTER if rng.random() < 0.8 else rng.integers(10, 50))] = np.nan
    return replace(impact, signal=signal)
