"""Watches a person who has fallen until she is upright again."""

import numpy as np

from homebox.falls.impacts import BEFORE, Impact
from homebox.motion.frames import RATE_HZ
from homebox.motion.vectors import angles_deg, lengths
from homebox.motion.windows import Windows
from homebox.samples import FREE_SITE, Floats

UPRIGHT_DEG = 35.0
UPRIGHT_FRAMES = 2 * RATE_HZ
HOP_FRAMES = RATE_HZ // 2
LEAST_SWAY_G = 0.06  # one who is slumped against a wall is upright too, but does not move
SETTLING_FRAMES = RATE_HZ


class RiseWatch:
    """Upright is along `y`, either way up. For the sensor of any orientation it is where that pointed before."""

    def __init__(self, impact: Impact, sites: tuple[str, ...]) -> None:
        self._along_trunk = np.array([site != FREE_SITE for site in sites])
        self._upright = np.nansum(impact.signal[: BEFORE - 2 * RATE_HZ], axis=0)
        self._upright[self._along_trunk] = (0, -1, 0)
        self._windows = Windows(UPRIGHT_FRAMES, HOP_FRAMES)
        self._windows.feed(impact.signal[BEFORE + SETTLING_FRAMES :])

    def feed(self, signal: Floats) -> int | None:
        """The first row of `signal`, of shape (n, sensors, 3), by which she has been up and moving for a while."""
        ends, windows = self._windows.feed(signal)
        if not len(ends):
            return None
        halves = windows.reshape(*windows.shape[:3], 2, -1).mean(axis=-1).swapaxes(2, 3)
        tilt_deg = angles_deg(halves, self._upright[:, None])
        tilt_deg = np.where(self._along_trunk[:, None], np.minimum(tilt_deg, 180 - tilt_deg), tilt_deg).max(axis=2)
        up = (tilt_deg < UPRIGHT_DEG) & (lengths(windows.std(axis=-1)) > LEAST_SWAY_G)
        most_are_up = 2 * up.sum(axis=1) > np.isfinite(tilt_deg).sum(axis=1)
        return int(ends[most_are_up.argmax()]) if most_are_up.any() else None
