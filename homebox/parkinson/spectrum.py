"""Power spectra of short windows."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from homebox.motion.frames import RATE_HZ

Singles = NDArray[np.float32]


def frequencies_hz(length: int) -> NDArray[np.floating[Any]]:
    return np.fft.rfftfreq(length, 1 / RATE_HZ)


@cache
def _transform(length: int, tapered: bool) -> Singles:
    """For windows this short, one product of matrices is several times as fast as an FFT."""
    taper = np.hanning(length + 2)[1:-1] if tapered else np.ones(length)
    without_mean = np.eye(length) - taper[:, None] / taper.sum()
    spectra = np.fft.rfft(without_mean * taper) * np.sqrt(2 / length / (taper**2).sum())
    return np.hstack([spectra.real, spectra.imag]).astype(np.float32)


def power_g2(windows: NDArray[np.floating[Any]], tapered: bool = True) -> Singles:
    """The variance at each of `frequencies_hz`, along the last axis."""
    length = windows.shape[-1]
    parts = np.ascontiguousarray(windows, np.float32).reshape(-1, length) @ _transform(length, tapered)
    parts *= parts
    bins = length // 2 + 1
    return (parts[:, :bins] + parts[:, bins:]).reshape(*windows.shape[:-1], bins)
