"""Sums the sensors up, hop by hop, into how each garment lies and whether it stirs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from homebox.activity.evidence import ARMS, OTHER
from homebox.activity.hops import MOVING_G, Hops
from homebox.activity.wear import LIFELESS_CRUMPLED_S, LIFELESS_LONGEST_S, LIFELESS_TRUNK_S
from homebox.samples import FREE_SITE, SHANKS, THIGHS, TRUNK, Floats

# Shirt and trousers both have a belly sensor, and the stream does not say whose it is.
GARMENTS = (("RSR", "RSL", "SHV", *ARMS), ("UBS",), (*THIGHS, *SHANKS))
TILT_GARMENTS = (0, 1, 2, 2)  # whose each of a body's tilts is
CRUMPLED_G = 0.9  # between the two sides' readings along the trunk: no body bends like that
LIMB_WEIGHT = 0.3  # breath shows best on the trunk
STEADY_WALK = 0.9


class Body(NamedTuple):
    """Plain lists, as this is made for every hop."""

    start_s: float
    moves: bool
    garments: list[list[float]]  # what `Garment.judge` takes, for each of `GARMENTS`
    tilts: list[float]  # the cosine of the angle to the vertical of chest, belly, thigh and shank, or NaN


class BodyReader:
    def __init__(self, sites: Sequence[str]) -> None:
        self._sites = sites
        members = np.array([[site in garment for garment in GARMENTS] for site in sites])
        self._members = np.where(members, 1.0, np.nan)
        self._weights = members * np.array([[1.0 if site in TRUNK else LIMB_WEIGHT] for site in sites])
        self._neck_up = np.full(3, np.nan)

    def read(self, hops: Hops, evidence: Floats) -> list[Body]:
        cosines = -hops.gravity[:, :, 1] / (np.linalg.norm(hops.gravity, axis=2) + 1e-9)
        sides = self._of(cosines, ("RSR", "RSL"))
        chest = (np.fmax.reduce(sides, axis=1) + np.fmin.reduce(sides, axis=1)) / 2
        if FREE_SITE in self._sites:
            belly = self._of(cosines, ("UBS",))[:, 0]
            chest = np.where(np.isnan(chest) & np.isnan(belly), self._neck(hops, evidence), chest)
        # A phone goes into a pocket either way up. She stands while one leg does.
        legs = [np.fmax.reduce(np.abs(self._of(cosines, pair)), axis=1) for pair in (THIGHS, SHANKS)]
        tilts = np.column_stack([chest, self._of(cosines, ("UBS",)), *legs]).tolist()
        stirrings = self._stirrings(hops, np.abs(sides[:, 0] - sides[:, 1]) > CRUMPLED_G)
        moves = np.fmax.reduce(hops.movement_g, axis=1) > MOVING_G
        return list(map(Body, hops.start_s.tolist(), moves.tolist(), stirrings.tolist(), tilts))

    def _of(self, values: Floats, sites: Sequence[str]) -> Floats:
        absent = np.full(len(values), np.nan)
        return np.column_stack([values[:, self._sites.index(s)] if s in self._sites else absent for s in sites])

    def _neck(self, hops: Hops, evidence: Floats) -> Floats:
        """This sensor may sit any way round: upright is how it sat when she last walked."""
        gravity = hops.gravity[:, self._sites.index(FREE_SITE)]
        directions = np.vstack([self._neck_up, gravity / (np.linalg.norm(gravity, axis=1, keepdims=True) + 1e-9)])
        walks = (evidence[:, OTHER] < 1 - STEADY_WALK) & ~np.isnan(gravity[:, 0])
        ups = directions[np.maximum.accumulate(np.where(walks, np.arange(1, len(hops) + 1), 0))]
        self._neck_up = ups[-1]
        cosines = np.einsum("na,na->n", directions[1:], ups)
        return np.where(np.isnan(ups[:, 0]) & ~np.isnan(gravity[:, 0]), 1.0, cosines)

    def _stirrings(self, hops: Hops, crumpled: np.ndarray) -> Floats:
        answers = ~np.isnan(hops.noise)
        sway, noise = (np.where(answers, values, 0.0) @ self._weights for values in (hops.sway, hops.noise))
        movement_g = np.fmax.reduce(hops.movement_g[:, :, None] * self._members, axis=1)
        limits_s = np.where(answers @ (self._weights == 1), LIFELESS_TRUNK_S, LIFELESS_LONGEST_S)
        limits_s[crumpled] = LIFELESS_CRUMPLED_S
        return np.stack([movement_g, sway, noise, limits_s], axis=2)
