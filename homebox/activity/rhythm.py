"""The beat of the steps in a window of one sensor, whichever way that is turned.

Steps are counted as turns of the phase of the body's bounce, in a band about its own rate. That needs no peak of a
certain height, so a shuffle counts like a stride.
"""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from homebox.activity.hops import HOP, WINDOW, Indices, Singles
from homebox.motion.frames import RATE_HZ

Complexes = NDArray[np.complex64]

PADDED = 160
FREQUENCIES_HZ = np.fft.rfftfreq(PADDED, 1 / RATE_HZ).astype(np.float32)
TAPER = np.sin(np.pi * (np.arange(WINDOW) + 0.5) / WINDOW).astype(np.float32)
WEIGHTS = TAPER**2 / np.sum(TAPER**2)
MIDDLE = slice(HOP, 2 * HOP)
FAINTEST_BOUNCE_G = 0.008
FADED = 0.35  # of the window's strongest bounce: the walk has ended, and only the filter still rings
LEG_OVERTONES = 0.3  # the weight of the second and third overtone of a leg's swing, which is no sine

_STEP_BINS = np.flatnonzero((FREQUENCIES_HZ >= 0.75) & (FREQUENCIES_HZ <= 3.7))
# Row i passes a band about bin i, narrow enough to shut out its half and its one-and-a-half.
_BANDS = np.exp(-(((FREQUENCIES_HZ - FREQUENCIES_HZ[:, None]) / (0.1 + 0.22 * FREQUENCIES_HZ[:, None])) ** 4))


class Place(StrEnum):
    TRUNK = "trunk"
    THIGH = "thigh"
    SHANK = "shank"
    ARM = "arm"


@dataclass(frozen=True)
class Rhythm:
    """Every array has a row for each window."""

    up: Singles  # (n, 3): the direction of gravity
    signals: Singles  # (n, 3, WINDOW): the length of the reading, and two level components; without their means
    spectra: Complexes  # of those, tapered
    power: Singles
    step_bin: Indices
    bounce: Complexes  # (n, WINDOW): the analytic signal of the length at the step rate, tapered

    @property
    def rate_hz(self) -> Singles:
        """In the middle hop, and finer than a bin."""
        return np.asarray(np.angle(self._turns().sum(axis=1)) * (RATE_HZ / (2 * np.pi)))

    @property
    def bounce_g(self) -> Singles:
        return np.asarray((np.abs(self.bounce[:, MIDDLE]) / TAPER[MIDDLE]).mean(axis=1))

    @property
    def steps(self) -> Singles:
        """In the middle hop, with their fractions."""
        strength_g = np.abs(self.bounce)
        least_g = np.maximum(FADED * strength_g.max(axis=1, keepdims=True), FAINTEST_BOUNCE_G)
        turned = np.angle(self._turns()) * (strength_g[:, MIDDLE] > least_g * TAPER[MIDDLE])
        return np.asarray(np.maximum(turned.sum(axis=1), 0) / (2 * np.pi))

    def _turns(self) -> Complexes:
        return self.bounce[:, HOP + 1 : 2 * HOP + 1] * self.bounce[:, MIDDLE].conj()


def rhythm_of(windows: Singles, place: Place) -> Rhythm:
    gravity = np.einsum("naf,f->na", windows, WEIGHTS)
    up = gravity / np.maximum(np.linalg.norm(gravity, axis=1, keepdims=True), 1e-6)
    signals = np.empty_like(windows)
    signals[:, 0] = np.sqrt(np.einsum("naf,naf->nf", windows, windows))
    signals[:, 1:] = _level_axes(up) @ windows
    signals -= np.einsum("naf,f->na", signals, WEIGHTS)[..., None]
    spectra = np.asarray(np.fft.rfft(signals * TAPER, PADDED), np.complex64)
    power = np.square(spectra.real) + np.square(spectra.imag)
    step_bin = _step_bin(power, place)
    return Rhythm(up, signals, spectra, power, step_bin, analytic(spectra[:, 0], step_bin))


def analytic(spectrum: Complexes, bins: Indices) -> Complexes:
    return np.asarray(np.fft.ifft(2 * spectrum * _BANDS[bins], PADDED)[:, :WINDOW])


def _level_axes(up: Singles) -> Singles:
    helper = np.eye(3, dtype=np.float32)[np.abs(up).argmin(axis=1)]
    first = np.cross(up, helper)
    first /= np.maximum(np.linalg.norm(first, axis=1, keepdims=True), 1e-6)
    return np.stack([first, np.cross(up, first)], axis=1)


def _step_bin(power: Singles, place: Place) -> Indices:
    """Dividing by the frequency favours the step over the overtones of the heel's strike."""
    score = power[:, 0, _STEP_BINS] / FREQUENCIES_HZ[_STEP_BINS] ** 2
    if place != Place.TRUNK:
        # A limb swings once in two steps, and may feel that more than the step itself.
        total = power.sum(axis=1)
        swing = (total[:, _STEP_BINS // 2] + total[:, (_STEP_BINS + 1) // 2]) / 2
        if place != Place.ARM:
            score += LEG_OVERTONES * total[:, _STEP_BINS] / FREQUENCIES_HZ[_STEP_BINS] ** 2
            swing += LEG_OVERTONES * total[:, _STEP_BINS * 3 // 2]
        score *= swing
    return np.asarray(_STEP_BINS[score.argmax(axis=1)])
