"""Simulated movements that the data sets lack or hold too seldom, from a trunk that only tilts and drops.

Falls and their everyday neighbours come from the same model, so that its smoothness tells the fit nothing.
"""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.random import Generator
from scipy.ndimage import gaussian_filter1d
from scipy.spatial.transform import Rotation

from homebox.samples import STANDARD_GRAVITY_MPS2, TRUNK, Block, Floats

FINE_HZ = 200

Angle = float | None  # None keeps it


class Scene:
    """Tilts are degrees backwards from upright; a roll is about the trunk's own axis."""

    def __init__(self, tilt_deg: float = 0.0) -> None:
        self._tilt_deg, self._roll_deg, self._weight_g = [tilt_deg], [0.0], [1.0]

    def rest(self, seconds: float) -> Self:
        return self.move(seconds)

    def move(self, seconds: float, tilt_deg: Angle = None, roll_deg: Angle = None, rise_m: float = 0.0) -> Self:
        """Smoothly, from rest to rest."""
        phase = np.linspace(0, np.pi, round(seconds * FINE_HZ))
        rise_mps2 = rise_m / 2 * (np.pi / seconds) ** 2 * np.cos(phase)
        return self._add((1 - np.cos(phase)) / 2, tilt_deg, roll_deg, 1 + rise_mps2 / STANDARD_GRAVITY_MPS2)

    def drop(
        self, depth_m: float, seconds: float, stop_s: float, tilt_deg: Angle = None, roll_deg: Angle = None
    ) -> Self:
        """Gathers speed for `seconds`, is stopped within `stop_s`, and rebounds a little."""
        speed_gs = 2 * depth_m / seconds / STANDARD_GRAVITY_MPS2
        share = np.linspace(0, 1, round(seconds * FINE_HZ)) ** 2
        self._add(share, tilt_deg, roll_deg, np.full(len(share), 1 - speed_gs / seconds))
        t = np.arange(round(4 * stop_s * FINE_HZ)) / FINE_HZ
        shock = np.sin(np.pi * t / stop_s) * 0.25 ** (t // stop_s)
        return self._add(np.ones(len(t)), None, None, 1 + shock * speed_gs * FINE_HZ / shock.sum())

    def block(self, sites: Sequence[str] = TRUNK, seed: int = 0) -> Block:
        rng = np.random.default_rng(seed)
        trunk = Rotation.from_euler("XY", np.column_stack([self._tilt_deg, self._roll_deg]), degrees=True)
        felt_g = gaussian_filter1d(trunk.inv().apply(np.outer(self._weight_g, (0, -1, 0))), 3, axis=0)[:: FINE_HZ // 20]
        turns = Rotation.from_euler("y", rng.uniform(0, 360, (len(sites), 1)), degrees=True)
        channels = {site: turns[i].apply(felt_g) + rng.normal(0, 0.008, felt_g.shape) for i, site in enumerate(sites)}
        return Block(np.arange(len(felt_g)) / 20, channels)

    def _add(self, share: Floats, tilt_deg: Angle, roll_deg: Angle, weight_g: Floats) -> Self:
        for angles, end in ((self._tilt_deg, tilt_deg), (self._roll_deg, roll_deg)):
            angles += list(angles[-1] + share * (0 if end is None else end - angles[-1]))
        self._weight_g += list(weight_g)
        return self


def slow_collapse(rng: Generator) -> Scene:
    """The knees give way, and she sinks until the floor stops her."""
    between = rng.uniform
    scene = Scene().rest(5).move(between(0.8, 2.5), between(-25, 10), rise_m=-between(0.1, 0.4))
    return scene.drop(between(0.55, 0.8), between(1.0, 2.2), between(0.1, 0.16), rng.choice([-1, 1]) * between(70, 95))


def slide_off_chair(rng: Generator) -> Scene:
    """She slips forward, lands on the floor, and ends leaning against the chair or on her back."""
    between = rng.uniform
    scene = Scene(between(0, 15)).rest(5).move(between(1, 3), between(20, 35), rise_m=-0.05)
    return scene.drop(between(0.33, 0.45), between(0.4, 0.9), between(0.1, 0.18), between(45, 90))


def drop_into_chair(rng: Generator) -> Scene:
    between = rng.uniform
    scene = Scene().rest(5).move(between(0.5, 1.2), between(-35, 0), rise_m=-0.1)
    scene.drop(between(0.2, 0.35), between(0.35, 0.7), between(0.13, 0.25), between(-10, 25))
    return scene.move(0.7, between(5, 30))


def flop_onto_bed(rng: Generator) -> Scene:
    """A mattress takes longer to stop her than a floor."""
    between = rng.uniform
    scene = Scene().rest(5).drop(between(0.2, 0.4), between(0.8, 1.5), between(0.25, 0.45), between(70, 90))
    return scene.move(between(0.7, 2), 88, between(-60, 60))


def turn_in_bed(rng: Generator) -> Scene:
    between = rng.uniform
    scene = Scene(between(75, 95)).rest(5).move(between(0.5, 1), roll_deg=between(0, 40), rise_m=0.05)
    return scene.drop(between(0.04, 0.1), between(0.25, 0.5), between(0.12, 0.2), roll_deg=between(60, 130))


def push_ups(rng: Generator) -> Scene:
    between = rng.uniform
    scene = Scene().rest(5).move(between(0.7, 1.5), -50, rise_m=-0.5)
    scene.drop(between(0.1, 0.25), between(0.4, 0.7), between(0.15, 0.25), -75).rest(between(0.1, 1))
    half_s = between(0.5, 1.1)
    for _ in range(4):
        scene.move(half_s, -88, rise_m=-0.25).move(half_s, -75, rise_m=0.25)
    return scene


def burpees(rng: Generator) -> Scene:
    between = rng.uniform
    scene = Scene().rest(5)
    for _ in range(2):
        scene.move(between(0.6, 1), -60, rise_m=-0.5).drop(between(0.15, 0.3), 0.45, 0.2, -85)
        scene.move(0.5, -88, rise_m=-0.2).move(0.5, -75, rise_m=0.2).move(between(0.8, 1.4), 0, rise_m=0.8)
        scene.move(0.3, rise_m=0.15).drop(between(0.1, 0.25), 0.25, 0.15).rest(between(0.2, 1))
    return scene


FALLS = (slow_collapse, slide_off_chair)
EVERYDAY = (drop_into_chair, flop_onto_bed, turn_in_bed, push_ups, burpees)
