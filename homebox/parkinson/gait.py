"""What the sensors of the trousers feel while she is on her feet, as features for the freezing models.

In a freeze the swing of the leg (under 3 Hz) collapses while a trembling (over 3 Hz) remains (Moore 2008, Bächlin
2010). Power is split only into along and across the limb, so a sensor's turn about `y` does not matter.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from homebox.motion.frames import RATE_HZ, Frames
from homebox.motion.windows import Windows
from homebox.parkinson.spectrum import Singles, frequencies_hz, power_g2
from homebox.samples import SHANKS, THIGHS, Floats

PARTS = {"shank": SHANKS, "thigh": THIGHS, "belly": ("UBS",)}
HOP = RATE_HZ // 2
SHORT, LONG = 2 * HOP, 4 * HOP
SHORT_BANDS_HZ = (0.5, 2.5, 10.5)  # swing and trembling
LONG_BANDS_HZ = (0.25, 1.25, 2.75, 4.75, 7.25, 10.5)
HISTORY = 20  # hops
NOISE_G2 = 1e-4  # so that stillness looks much the same from any sensor
STILL_G2 = 5e-4
LARGEST_G = 4.0
UPRIGHT_Y_G = -0.6
FAINTEST_LINE_G2 = 1e-5
STEPS_UNDER_HZ = 4.0

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Hops:
    """Only the `astir` hops have features, which are NaN where the sensor's window has a hole."""

    rows: NDArray[np.intp]  # the frames at which the hops end
    down: Mask  # she sits or lies
    astir: Mask  # on her feet, and a shank moves
    swing_g2: Singles  # of the livelier shank, kept up for 4 s; for each hop that is astir
    features: Singles  # (hops that are astir, sites, features)


def _bands(length: int, edges_hz: tuple[float, ...]) -> Singles:
    band = np.digitize(frequencies_hz(length), edges_hz)
    return np.array(band[:, None] == np.arange(1, len(edges_hz)), np.float32)


_SHORT_BANDS, _LONG_BANDS = _bands(SHORT, SHORT_BANDS_HZ), _bands(LONG, LONG_BANDS_HZ)
_TREMBLING = int(np.searchsorted(frequencies_hz(LONG), 3.0))
_LINES_HZ = frequencies_hz(LONG)[1:].astype(np.float32)
_STEPS = int(np.searchsorted(_LINES_HZ, STEPS_UNDER_HZ))


def _level(power: Singles) -> Singles:
    return np.asarray(np.log(power + np.float32(NOISE_G2)))


def _along_and_across(power: Singles) -> Singles:
    return np.concatenate([power[:, :, 1], power[:, :, 0] + power[:, :, 2]], axis=2)


class Gait:
    def __init__(self, channels: Collection[str]) -> None:
        self.sites = [site for sites in PARTS.values() for site in sites if site in channels]
        self.parts = [part for part, sites in PARTS.items() for site in sites if site in channels]
        self.shanks = self.parts.count("shank")  # they come first
        self._limbs = [np.isin(self.sites, part) for part in (SHANKS, THIGHS) if set(part) & set(self.sites)]
        self._windows = Windows(LONG, HOP)
        self._past = np.full((HISTORY - 1, len(self.sites), 2), np.log(NOISE_G2), np.float32)

    def feed(self, frames: Frames) -> Hops | None:
        """None while no hop has ended."""
        readings: Floats = np.stack([frames.channels[site] for site in self.sites], axis=1, dtype=np.float32)
        rows, windows = self._windows.feed(np.clip(readings, -LARGEST_G, LARGEST_G))
        if not len(rows):
            return None
        y_g = windows[:, :, 1, -SHORT:].mean(axis=2)
        down = np.any([np.fmin.reduce(y_g[:, limb], axis=1) > UPRIGHT_Y_G for limb in self._limbs], axis=0)
        astir = ~down
        shanks = windows[astir, : self.shanks, :, -SHORT:]
        astir[astir] = (power_g2(shanks, tapered=False).sum(axis=(2, 3)) > STILL_G2).any(axis=1)

        levels = np.concatenate([self._past, np.full((len(rows), *self._past.shape[1:]), np.log(NOISE_G2), np.float32)])
        self._past = levels[len(rows) :]
        if not astir.any():
            return Hops(rows, down, astir, np.empty(0, np.float32), np.empty((0, len(self.sites), 0), np.float32))
        present = _present(np.ascontiguousarray(windows[astir]))
        levels[HISTORY - 1 :][astir] = np.fmax(present[..., :2], np.log(NOISE_G2))
        past = sliding_window_view(levels, HISTORY, axis=0)[astir]
        before = [past[..., -3], past[..., -5], past[..., -8:].mean(axis=3), past.mean(axis=3), past.max(axis=3)]
        swing = past[:, : self.shanks, 0, -8:]
        swing_g2 = np.exp(np.minimum(swing[..., -1], swing.mean(axis=2)).max(axis=1))
        return Hops(rows, down, astir, swing_g2, np.concatenate([present, *before], axis=2))


def _present(windows: Singles) -> Singles:
    """From (hops, sites, 3, LONG) to levels, of which the first two are the last second's swing and trembling."""
    short = _along_and_across(power_g2(windows[..., -SHORT:], tapered=False) @ _SHORT_BANDS)
    spectra = power_g2(windows, tapered=False)
    trembling = spectra[..., _TREMBLING:].sum(axis=2)
    line = (trembling[..., 1:] + trembling[..., :-1]).max(axis=2, keepdims=True)
    # A step has a quiet stance, and a trembling leg has none: the jerk of the last six quarters of a second, ranked.
    jerk = np.square(np.diff(windows[..., -3 * HOP - 1 :])).sum(axis=2)
    quarters = np.sort(jerk.reshape(*jerk.shape[:2], 6, -1).mean(axis=3), axis=2)[..., [0, 2, 5]]
    latest = windows[..., -HOP:].var(axis=3).sum(axis=2, keepdims=True)
    powers = [short[..., :2] + short[..., 2:], short, _along_and_across(spectra @ _LONG_BANDS), quarters, latest]
    purity = _level(line) - _level(trembling.sum(axis=2, keepdims=True))
    return np.concatenate([_level(np.concatenate(powers, axis=2)), purity, _shape(spectra)], axis=2)


def _shape(spectra: Singles) -> Singles:
    """What does not depend on how hard she moves: the mean frequency of the steps and of all, and the entropy."""
    lines = spectra[..., 1:].sum(axis=2) + np.float32(FAINTEST_LINE_G2)
    shares = lines / lines.sum(axis=2, keepdims=True)
    steps = shares[..., :_STEPS]
    steps_hz = (steps * _LINES_HZ[:_STEPS]).sum(axis=2) / steps.sum(axis=2)
    return np.stack([steps_hz, (shares * _LINES_HZ).sum(axis=2), -(shares * np.log(shares)).sum(axis=2)], axis=2)
