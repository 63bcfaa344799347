"""Tells a garment that lies about from one on a person who keeps still.

A sensor's noise is white, while breathing and sway are slow: on a body, the reading changes more from second to
second than its noise explains. At 64 counts a g that can fail for a minute or two, so it matters how the stillness
began: no garment comes off without being handled.
"""

import math
from collections.abc import Sequence
from enum import IntEnum

from homebox.activity.hops import HOP_S, MOVING_G, STIRRING_G

HANDLED_G = 0.12
LIFELESS_CRUMPLED_S = 20.0
LIFELESS_TRUNK_S = 150.0
LIFELESS_LONGEST_S = 270.0  # a garment falls asleep after 300 s
SURELY_ALIVE_HOPS = 15  # cloth that settles or swings has come to rest by then
LEFT_BEHIND_HOPS = 3

# The sway, as a multiple of what noise would give, that shows life: less, the longer it has been watched.
LEAST_SWAY, SWAY_MARGIN = 1.15, 3.2
MOST_SWAY = 12.0  # one knock against the table must not count for long
FEWEST_SWAYING_HOPS = 4  # in a row: noise passes the mark now and then
LONGEST_MEMORY_HOPS = 30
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
        self._still_hops = self._swaying_hops = self._alive_hops = self._left_behind = 0
        self._off = False

    def judge(self, stirring: Sequence[float], she_walks: bool) -> Wear:
        """`stirring` is a hop's movement (NaN if silent), sway and noise, and how long it may show no life."""
        movement_g, sway, noise, limit_s = stirring
        if math.isnan(movement_g):
            return Wear.SILENT
        if movement_g > (STIRRING_G if she_walks else MOVING_G):
            self._still_hops = self._swaying_hops = self._left_behind = 0
            if movement_g > HANDLED_G:
                self._alive_hops = 0
            return self._alive()
        self._left_behind = self._left_behind + 1 if she_walks else 0
        if self._left_behind < LEFT_BEHIND_HOPS and self._breathes(sway, noise):
            return self._alive()
        self._lifeless_s += HOP_S
        seen_alive = self._alive_hops >= SURELY_ALIVE_HOPS
        if self._lifeless_s >= (LIFELESS_LONGEST_S if seen_alive else limit_s) or self._left_behind >= LEFT_BEHIND_HOPS:
            self._off, self._alive_hops = True, 0
        return Wear.OFF if self._off else Wear.WORN if seen_alive else Wear.DOUBTFUL

    def _alive(self) -> Wear:
        self._lifeless_s, self._off = 0.0, False
        self._alive_hops += 1
        return Wear.WORN

    def _breathes(self, sway: float, noise: float) -> bool:
        self._still_hops += 1
        if self._still_hops == 1:  # its sway reaches back into the movement
            return False
        hops = min(self._still_hops - 1, LONGEST_MEMORY_HOPS)
        noise += QUIETEST_NOISE
        self._sway += (min(sway, MOST_SWAY * noise) - self._sway) / hops
        self._noise += (noise - self._noise) / hops
        sways = self._sway > self._noise * (LEAST_SWAY + SWAY_MARGIN / math.sqrt(hops))
        self._swaying_hops = self._swaying_hops + 1 if sways else 0
        return self._swaying_hops >= FEWEST_SWAYING_HOPS
