"""Tells a garment that was thrown down from a person who fell.

Lying still proves nothing, since a person may be unconscious. It must also have moved as no trunk does.
"""

import numpy as np

from homebox.falls.impacts import BEFORE, Impact
from homebox.motion.frames import RATE_HZ
from homebox.motion.vectors import angles_deg, lengths
from homebox.samples import FREE_SITE, Floats

LIFELESS_G = 0.04
WEIGHTLESS_G, FLIGHT_FRAMES = 0.2, 5  # a falling body stays in touch with the floor, and so keeps some weight
TUMBLE_DEG, TUMBLE_SPAN_DEG = 300.0, 110.0  # the turns added up, and the widest of them
CRUMPLE_G = 0.5  # the change in how far two sensors disagree about the trunk's tilt
STAGE_FRAMES = RATE_HZ // 2


def was_thrown(impact: Impact, sites: tuple[str, ...]) -> bool:
    present = np.isfinite(impact.signal[BEFORE + 2 * RATE_HZ :]).all(axis=(0, 2))
    signal = impact.signal[:, present]
    if not present.any() or lengths(signal[BEFORE + 2 * RATE_HZ :].std(axis=0)).max() > LIFELESS_G:
        return False
    # The last second is left out: a fall turns the trunk too.
    stages = signal[: BEFORE - RATE_HZ].reshape(-1, STAGE_FRAMES, *signal.shape[1:]).mean(axis=1)
    along_trunk = np.array([site != FREE_SITE for site in sites])[present]
    return _most(_flew(signal)) or _most(_tumbled(stages)) or _crumpled(stages[:, along_trunk, 1])


def _most(votes: np.ndarray) -> bool:
    return bool(votes.mean() > 0.5)


def _flew(signal: Floats) -> np.ndarray:
    weight_g = lengths(signal[BEFORE - RATE_HZ : BEFORE])
    spells = np.lib.stride_tricks.sliding_window_view(weight_g, FLIGHT_FRAMES, axis=0)
    return np.asarray((spells.mean(axis=-1) < WEIGHTLESS_G).any(axis=0))


def _tumbled(stages: Floats) -> np.ndarray:
    path_deg = np.nansum(angles_deg(stages[1:], stages[:-1]), axis=0)
    span_deg = np.nan_to_num(angles_deg(stages[:, None], stages[None])).max(axis=(0, 1))
    return np.asarray((path_deg > TUMBLE_DEG) & (span_deg > TUMBLE_SPAN_DEG))


def _crumpled(tilts_g: Floats) -> bool:
    """Whether every pair of sensors went separate ways. One that has come loose does not make a pair of the rest."""
    tilts_g = tilts_g[np.isfinite(tilts_g).all(axis=1)]
    first, second = np.triu_indices(tilts_g.shape[1], 1)
    if len(first) < 2 or not len(tilts_g):
        return False
    return bool(np.ptp(tilts_g[:, first] - tilts_g[:, second], axis=0).min() > CRUMPLE_G)
