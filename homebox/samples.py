"""Sample blocks: what every source delivers, and the sites on the body that they come from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

FOREARMS = ("RUA", "LUA")
UPPER_ARMS = ("ROA", "LOA")
TRUNK = ("RSR", "RSL", "UBS", "SHV")
FREE_SITE = "SHV"  # the trunk sensor that may be turned any way
THIGHS = ("ROS", "LOS")
SHANKS = ("RUS", "LUS")
HAND = ("FGS", "MFS")
SITES = (*FOREARMS, *UPPER_ARMS, *TRUNK, *THIGHS, *SHANKS, *HAND)

# In the order of the sensors' numbers.
GARMENT_SITES = {
    "shirt": ("RUA", "ROA", "RSR", "UBS", "LUA", "LOA", "RSL", "SHV"),
    "trousers": ("RUS", "ROS", "UBS", "LUS", "LOS"),
    "glove": ("FGS", "MFS"),
}

VITAL_CHANNELS = ("ecg", "ppg", "ppg_red", "ppg_ir", "resp")
SCALAR_CHANNELS = ("pressure", *VITAL_CHANNELS)
READING_CHANNELS = ("pulse_bpm", "rr_s", "spo2_percent")  # what straps and oximeters work out themselves; live only
STANDARD_GRAVITY_MPS2 = 9.80665


@dataclass(frozen=True)
class Block:
    """One or more samples of one source, at its own rate.

    `t` is in seconds and increases, also from block to block. A site's channel has the shape (n, 3): x, y, z in g
    with gravity, `y` along the limb, and -1 when it hangs. A scalar channel has the shape (n,). NaN is unknown.
    """

    t: Floats
    channels: dict[str, Floats]

    def __len__(self) -> int:
        return len(self.t)

    def __getitem__(self, rows: slice) -> "Block":
        return Block(self.t[rows], {name: values[rows] for name, values in self.channels.items()})


def unknown(name: str, count: int) -> Floats:
    return np.full((count, 3) if name in SITES else count, np.nan)


def joined_blocks(blocks: Sequence[Block]) -> Block:
    """Consecutive blocks of one source, as one. A channel is unknown in the blocks that lack it."""
    if len(blocks) == 1:
        return blocks[0]
    names = dict.fromkeys(name for block in blocks for name in block.channels)
    return Block(
        np.concatenate([block.t for block in blocks]),
        {
            name: np.concatenate([b.channels[name] if name in b.channels else unknown(name, len(b)) for b in blocks])
            for name in names
        },
    )
