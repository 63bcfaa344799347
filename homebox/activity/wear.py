"""Tells a garment that lies about from one on a person who keeps still.

A sensor's noise is white, while breathing and sway are slow: on a body, the reading changes more from second to
second than its noise explains.
"""

import math
from enum import IntEnum

from homebox.activity.hops import HOP_S

LIFELESS_TRUNK_S = 60.0  # longer than all but the longest pauses of breath in sleep
LIFELESS_LIMB_S = 240.0  # a limb may show no breath; a garment falls asleep after 300 s
LIFELESS_CRUMPLED_S = 20.0
LEFT_BEHIND_HOPS = 3

# The sway, as a multiple of what noise would give, that shows life: less, the longer it has been watched.
LEAST_SWAY, SWAY_MARGIN = 1.3, 4.0
LONGEST_MEMORY_HOPS = 15
QUIETEST_NOISE = 4e-6  # g squared: one flicker of a steady reading is no breath


class Wear(IntEnum):
    """In the order in which one garment's state overrules another's."""

    SILENT = 0
    OFF = 1
    DOUBTFUL = 2  # no sign of life in this hop
    WORN = 3


class Garment:
    """The sensors that are put on and taken off together."""

    def __init__(self) -> None:
        self._sway = self._noise = self._lifeless_s = 0.0
        self._still_hops = self._left_behind = 0
        self._off = False

    def judge(self, moves: bool, sway: float, noise: float, limit_s: float, she_walks: bool) -> Wear:
        """`sway` and `noise` are NaN while it is silent. It is off once it has shown no life for `limit_s`."""
        if math.isnan(noise):
            return Wear.SILENT
        if moves:
            self._sway = self._noise = self._lifeless_s = 0.0
            self._still_hops = self._left_behind = 0
            self._off = False
            return Wear.WORN
        self._left_behind = self._left_behind + 1 if she_walks else 0
        if self._left_behind < LEFT_BEHIND_HOPS and self._breathes(sway, noise):
            self._lifeless_s, self._off = 0.0, False
            return Wear.WORN
        self._lifeless_s += HOP_S
        self._off |= self._lifeless_s >= limit_s or self._left_behind >= LEFT_BEHIND_HOPS
        return Wear.OFF if self._off else Wear.DOUBTFUL

    def _breathes(self, sway: float, noise: float) -> bool:
        self._still_hops += 1
        if self._still_hops == 1:  # its sway reaches back into the movement
            return False
        hops = min(self._still_hops - 1, LONGEST_MEMORY_HOPS)
        # One knock against the table must not outlast its hop.
        noise += QUIETEST_NOISE
        self._sway += (min(sway, 12 * noise) - self._sway) / hops
        self._noise += (noise - self._noise) / hops
        return self._sway > self._noise * (LEAST_SWAY + SWAY_MARGIN / math.sqrt(hops))
