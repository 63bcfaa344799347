"""Motion on the even grid that every motion detector works on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np

from homebox.samples import SITES, Floats

RATE_HZ = 20
PERIOD_S = 1 / RATE_HZ

Event_co = TypeVar("Event_co", covariant=True)


@dataclass(frozen=True)
class Frames:
    """Consecutive frames at `RATE_HZ`. Channels are as in a `Block`; a dropout is NaN, never a missing frame.

    `known_t` is when each frame could first be computed: later than `t` where a lost sample was bridged. An
    event's `reported_s` is the `known_t` of the last frame that it needed.
    """

    t: Floats
    known_t: Floats
    channels: dict[str, Floats]

    def __len__(self) -> int:
        return len(self.t)

    def __getitem__(self, rows: slice) -> "Frames":
        return Frames(self.t[rows], self.known_t[rows], {name: values[rows] for name, values in self.channels.items()})

    @property
    def sites(self) -> tuple[str, ...]:
        return tuple(name for name in self.channels if name in SITES)


def joined(parts: Sequence[Frames]) -> Frames:
    """Consecutive runs of the same channels, as one."""
    if len(parts) == 1:
        return parts[0]
    return Frames(
        np.concatenate([part.t for part in parts]),
        np.concatenate([part.known_t for part in parts]),
        {name: np.concatenate([part.channels[name] for part in parts]) for name in parts[0].channels},
    )


def motion_channels(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(name for name in names if name in SITES or name == "pressure")


class Detector(Protocol[Event_co]):
    """Never looks ahead, keeps bounded state, and gives the same events however the frames are cut into runs."""

    def feed(self, frames: Frames) -> Sequence[Event_co]:
        """Take the next run: at least one frame, and the same channels every time."""

    def finish(self) -> Sequence[Event_co]:
        """The stream has ended: close what is open."""
