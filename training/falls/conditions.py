"""What can be done to a delivered recording to make the detector's work harder."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from homebox.falls.impacts import trunk_sites
from homebox.motion.vectors import lengths
from homebox.samples import Block, Floats

Condition = Callable[[Block, Generator], Block]


def changed(block: Block, change: Callable[[Floats], Floats]) -> Block:
    return Block(block.t, {site: change(block.channels[site]) for site in trunk_sites(block.channels)})


def only(block: Block, site: str) -> Block:
    return Block(block.t, {name: signal for name, signal in block.channels.items() if name == site})


def clipped(block: Block, range_g: float) -> Block:
    return changed(block, lambda signal: np.clip(signal, -range_g, range_g))


def silent(block: Block, start_s: float, end_s: float = np.inf) -> Block:
    return changed(block, lambda signal: np.where(((block.t > start_s) & (block.t < end_s))[:, None], np.nan, signal))


def _link_dies(block: Block, start_s: float) -> Block:
    """The time goes on for another 5 s, as it does live."""
    t = np.append(block.t, block.t[-1] + 5)
    longer = Block(t, changed(block, lambda signal: np.vstack([signal, signal[-1]])).channels)
    return silent(longer, min(start_s, block.t[-1]))


def _hardest_s(block: Block) -> float:
    sizes_g = [lengths(block.channels[site]) for site in trunk_sites(block.channels)]
    return float(block.t[np.max(sizes_g, axis=0).argmax()])


def _corrupt_sample(block: Block, rng: Generator) -> Block:
    corrupt = (np.arange(len(block)) == rng.integers(len(block)))[:, None]
    return changed(block, lambda signal: np.where(corrupt, rng.uniform(-8, 8, 3), signal))


CONDITIONS: dict[str, Condition] = {
    "as delivered": lambda block, rng: block,
    "chest alone": lambda block, rng: only(block, "RSR"),
    "waist alone": lambda block, rng: only(block, "UBS"),
    "neck alone": lambda block, rng: only(block, "SHV"),
    "clipped at 4 g": lambda block, rng: clipped(block, 4),
    "clipped at 2 g": lambda block, rng: clipped(block, 2),
    "10 Hz": lambda block, rng: block[::2],
    "one corrupt sample": _corrupt_sample,
    "link dies 0.3 s after the hardest jolt": lambda block, rng: _link_dies(block, _hardest_s(block) + 0.3),
    "link dies at a random time": lambda block, rng: _link_dies(block, rng.uniform(block.t[0], block.t[-1])),
}
