"""A simulated person in a sensor garment: all at once for tests, or live and told what to do next."""

import threading
from bisect import bisect_right
from collections.abc import Sequence

import numpy as np

from homebox.samples import SITES, Block, Floats, joined_blocks
from homebox.simulator.accelerometers import Accelerometers, Traits
from homebox.simulator.choreography import Choreography, Piece, Truth
from homebox.simulator.steps import Script, steps_of

__all__ = ["Traits", "Wearer", "simulate"]

_ORDINARY = Traits()
_LIVE_RATE_HZ = 200
_LIVE_BATCH_S = 1.0  # a batch costs hardly more than one sample
_MOST_ROWS = 20_000  # bounds the memory that the body's matrices take


class Wearer:
    """Any thread may give her steps. When she has none left she keeps her pose, or with `loop` begins them again."""

    def __init__(self, script: Script = (), seed: int = 0, traits: Traits = _ORDINARY, loop: bool = False) -> None:
        self._dance = Choreography(traits.asymmetry)
        self._sensors = Accelerometers(traits, seed)
        self._lock = threading.RLock()
        self._now_s = 0.0
        self._batch: Block | None = None
        steps = steps_of(script)
        self.do(steps)
        self._looped = steps if loop and self.duration_s else []

    @property
    def truth(self) -> Truth:
        return self._dance.truth

    @property
    def duration_s(self) -> float:
        return self._dance.end_s

    @property
    def busy(self) -> bool:
        return self._now_s < self._dance.end_s

    def do(self, script: Script) -> float:
        """Queues steps, and returns the seconds until she will have done them."""
        steps = steps_of(script)
        with self._lock:
            self._dance.wait_until(self._now_s)
            for step in steps:
                self._dance.add(step)
            self._batch = None
            return self._dance.end_s - self._now_s

    def reading(self, time_s: float) -> dict[str, Floats]:
        """Each site's x, y, z in g. This is what moves her clock on."""
        with self._lock:
            while self._looped and self._dance.end_s < time_s + _LIVE_BATCH_S:
                self.do(self._looped)
            self._now_s = max(self._now_s, time_s)
            if self._batch is None or not self._batch.t[0] <= time_s <= self._batch.t[-1]:
                self._batch = self.block(time_s + np.arange(0, _LIVE_BATCH_S, 1 / _LIVE_RATE_HZ))
            row = round((time_s - self._batch.t[0]) * _LIVE_RATE_HZ)
            return {site: values[row] for site, values in self._batch.channels.items()}

    def block(self, t: Floats, sites: Sequence[str] = SITES) -> Block:
        """The readings at rising times."""
        with self._lock:
            last_pose = self._dance.pose
            pieces = [*self._dance.pieces, Piece(self._dance.end_s, np.inf, lambda _: last_pose)]
        blocks = []
        done = 0
        while done < len(t):
            index = max(0, bisect_right(pieces, t[done], key=lambda piece: piece.start_s) - 1)
            until = int(np.searchsorted(t, pieces[index + 1].start_s)) if index + 1 < len(pieces) else len(t)
            times = t[done : min(until, done + _MOST_ROWS)]
            blocks.append(Block(times, self._sensors.read(pieces[index], times, sites)))
            done += len(times)
        return joined_blocks(blocks)


def simulate(
    script: Script, sites: Sequence[str] = SITES, rate_hz: float = 20, seed: int = 0, traits: Traits = _ORDINARY
) -> tuple[Block, Truth]:
    """The whole signal of a script, not clipped to any range, and what happened when."""
    wearer = Wearer(script, seed, traits)
    return wearer.block(np.arange(int(wearer.duration_s * rate_hz) + 1) / rate_hz, sites), wearer.truth
