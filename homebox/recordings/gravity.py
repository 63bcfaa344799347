"""What gravity tells about a sensor: its unit, and which way up it was worn."""

from collections.abc import Iterable, Mapping

import numpy as np

from homebox.recordings.recording import ReadOptions
from homebox.samples import STANDARD_GRAVITY_MPS2, Floats

# What each reads for 1 g.
UNITS = {"g": 1.0, "m/s2": STANDARD_GRAVITY_MPS2, "mg": 1000.0}
RANGES = {2: 256.0, 4: 128.0, 8: 64.0}
COUNTS = {f"counts at ±{range_g} g": counts for range_g, counts in RANGES.items()}

TOLERANCE = 1.3  # ranges differ by 2, so some readings fit none
WINDOW_S = 2.0
HIGHEST_G = 200.0  # beyond it a value is damage, not an impact
GRAVITY_GAP_S, PRESSURE_GAP_S = 1.0, 10.0  # the longest that a phone's other sensors are bridged

# For each axis that may point up, the rotation after which a standing person reads y = -1.
TURNS = {
    "y": ((-1, 0, 0), (0, -1, 0), (0, 0, 1)),
    "-y": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "x": ((0, 1, 0), (-1, 0, 0), (0, 0, 1)),
    "-x": ((0, -1, 0), (1, 0, 0), (0, 0, 1)),
    "z": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "-z": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
}


def given_scale(options: ReadOptions) -> float | None:
    return RANGES[options.range_g] if options.range_g else UNITS.get(options.unit or "")


def measured_gravity(t: Floats, sensors: Iterable[Floats]) -> float | None:
    """The size of gravity in the sensors' own unit, or None if they read nothing.

    Over a few seconds a body's own acceleration cancels, so the mean is gravity, if the sensor did not turn much.
    """
    means, spreads = (np.concatenate(parts) for parts in zip(*(_windows(t, xyz) for xyz in sensors), strict=True))
    sizes = np.linalg.norm(means, axis=1)
    alive = sizes > 0
    if not alive.any():
        return None
    calmest = np.argsort(spreads[alive])[: alive.sum() // 2 + 1]
    return float(np.median(sizes[alive][calmest]))


def fitting_unit(gravity: float, units: Mapping[str, float]) -> str | None:
    return next((name for name, scale in units.items() if 1 / TOLERANCE < gravity / scale < TOLERANCE), None)


def without_damage(values: Floats, highest: float) -> Floats:
    damaged = np.abs(values) > highest
    return np.where(damaged, np.nan, values) if damaged.any() else values


def up_axis(t: Floats, xyz_g: Floats) -> str | None:
    """A key of `TURNS`, or None if the phone only lay flat or on its side.

    Nobody stays head down, so the long axis points up the way that it mostly does. The short axis is up only where
    she moves about like that, for she may just as well be lying on her side.
    """
    means, spreads = _windows(t, xyz_g)
    along = means[np.abs(means[:, 1]) > 0.7, 1]
    across = means[(np.abs(means[:, 0]) > 0.7) & (spreads > 0.15), 0]
    axis, readings = ("x", across) if len(across) > 3 + 4 * len(along) else ("y", along)
    if not len(readings):
        return None
    return axis if np.median(readings) > 0 else f"-{axis}"


def turned(xyz: Floats, up: str) -> Floats:
    return np.asarray(xyz @ np.transpose(TURNS[up]))


def _windows(t: Floats, xyz: Floats) -> tuple[Floats, Floats]:
    """The mean vector of each window, and the spread about it."""
    known = np.isfinite(xyz).all(axis=1)
    t, xyz = t[known], np.clip(xyz[known], -1e9, 1e9)
    if not len(t):
        return xyz, t
    starts = np.flatnonzero(np.diff((t - t[0]) // WINDOW_S, prepend=-1))
    counts = np.diff(starts, append=len(t))[:, None]
    means = np.add.reduceat(xyz, starts) / counts
    variances = np.add.reduceat(xyz**2, starts) / counts - means**2
    return means, np.sqrt(np.maximum(variances.sum(axis=1), 0))
