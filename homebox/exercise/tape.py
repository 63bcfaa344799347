"""The last minute of every sensor, so that a repetition can be looked at once it is over."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from homebox.motion.frames import RATE_HZ, Frames
from homebox.samples import FOREARMS, THIGHS, TRUNK, UPPER_ARMS, Floats

Singles = NDArray[np.float32]
Value = TypeVar("Value", bound=np.generic)
Upright = Mapping[str, Sequence[float] | Floats]

USED_SITES = (*FOREARMS, *UPPER_ARMS, *TRUNK, *THIGHS)
KEPT_FRAMES = 60 * RATE_HZ
SMOOTH_LAG_FRAMES = 3
DOWN = np.array([0.0, -1.0, 0.0])
FULL_SCALE_G = 8.0
FLUNG_G = 2.0  # from here on, a reading tells nothing of the pose


class Tape:
    """Rows are sites, and the last axis is time: the kept frames, then the newest run from column `KEPT_FRAMES` on.

    A lost sensor keeps its last value, so that it stops adding to a movement without making one. `live` tells.
    Before its first value, it is taken to have had that value.
    """

    def __init__(self, sites: Iterable[str], upright: Upright | None = None) -> None:
        worn = set(sites)
        self.sites = tuple(site for site in USED_SITES if site in worn)
        self._levellers = {site: _leveller(np.asarray(g)) for site, g in (upright or {}).items() if site in TRUNK}
        self.origin = -KEPT_FRAMES  # the number in the stream of the frame in column 0
        self.t = self.known_t = np.zeros(KEPT_FRAMES)
        self.raw: Singles = np.full((len(self.sites), 3, KEPT_FRAMES), np.nan, np.float32)
        self.live = np.zeros((len(self.sites), KEPT_FRAMES), bool)
        self.brisk = self.smooth = self.direction = self.raw
        self.magnitude: Singles = self.raw[:, 0]

    def rows(self, sites: Iterable[str]) -> list[int]:
        return [self.sites.index(site) for site in sites if site in self.sites]

    def mean_of_live(self, values: Singles, rows: list[int]) -> Singles:
        """Of one value a site and frame: the mean over these rows in the newest run. NaN where none is live."""
        live, new = self.live[rows, KEPT_FRAMES:], values[rows, KEPT_FRAMES:]
        total = (new if live.all() else np.where(live, new, 0)).sum(axis=0)
        count = live.sum(axis=0, dtype=np.float32)
        mean: Singles = total / np.where(count, count, np.float32(np.nan))
        return mean

    def append(self, frames: Frames) -> None:
        self.origin += len(self.t) - KEPT_FRAMES
        self.t = np.concatenate([self.t[-KEPT_FRAMES:], frames.t])
        self.known_t = np.concatenate([self.known_t[-KEPT_FRAMES:], frames.known_t])
        new = np.full((len(self.sites), 3, len(frames)), np.nan, np.float32)
        for row, site in enumerate(self.sites):
            if (values := frames.channels.get(site)) is not None:
                new[row] = (values @ self._levellers[site] if site in self._levellers else values).T
        live = np.isfinite(new.sum(axis=1))
        self.raw = _extended(self.raw, np.clip(new, -FULL_SCALE_G, FULL_SCALE_G))
        self.live = _extended(self.live, live)
        for row in np.flatnonzero(~live.all(axis=1)).tolist():
            newest = np.maximum.accumulate(np.where(live[row], np.arange(len(frames)), -1))
            self.raw[row, :, KEPT_FRAMES:] = self.raw[row][:, KEPT_FRAMES + newest]
        self._smooth_newest(len(frames))

    def _smooth_newest(self, count: int) -> None:
        """Means over 4 frames and again over 4: they cancel a tremor of 4 to 6 Hz."""
        recent = self.raw[..., KEPT_FRAMES - 2 * SMOOTH_LAG_FRAMES :]
        if np.isnan(recent[:, 0, 0]).any():
            first = np.isfinite(recent[:, :1]).argmax(axis=2, keepdims=True)
            recent = np.where(np.isnan(recent), np.take_along_axis(recent, first, axis=2), recent)
        brisk = _mean_of_four(recent)
        smooth = _mean_of_four(brisk)
        unheard = np.isnan(self.raw[..., KEPT_FRAMES:])
        brisk = brisk[..., -count:]
        if unheard[..., 0].any():
            brisk[unheard] = smooth[unheard] = np.nan
        magnitude = np.sqrt(np.square(smooth).sum(axis=1))
        self.brisk = _extended(self.brisk, brisk)
        self.smooth = _extended(self.smooth, smooth)
        self.magnitude = _extended(self.magnitude, magnitude)
        # Near free fall, the direction says nothing: let it shrink.
        self.direction = _extended(self.direction, smooth / np.maximum(magnitude, 0.5)[:, None])


def elevation_deg(vectors: Singles) -> Singles:
    """Of vectors with x, y, z on the second axis."""
    elevation: Singles = np.degrees(np.arctan2(np.sqrt(vectors[:, 0] ** 2 + vectors[:, 2] ** 2), -vectors[:, 1]))
    return elevation


def _extended(old: NDArray[Value], new: NDArray[Value]) -> NDArray[Value]:
    return np.concatenate([old[..., -KEPT_FRAMES:], new], axis=-1)


def _mean_of_four(values: Singles) -> Singles:
    pairs = values[..., 1:] + values[..., :-1]
    return (pairs[..., 2:] + pairs[..., :-2]) * np.float32(0.25)


def _leveller(gravity: Floats) -> Floats:
    """The smallest rotation (of row vectors) that makes this reading point straight down `y`."""
    length = np.linalg.norm(gravity)
    if not 0.5 < length < 1.5 or gravity @ DOWN < -0.9 * length:
        return np.eye(3)
    unit = gravity / length
    turn = np.outer(unit, DOWN) - np.outer(DOWN, unit)
    rotation: Floats = np.eye(3) + turn + turn @ turn / (1 + unit @ DOWN)
    return rotation
