"""Volmer's Robust Saturation by Convolutive Demixing (2010, section 6.9.4).

Red and infrared are taken as two filtered mixtures of the pulse and an artefact. SOBI parts them in each band of a
short-time Fourier transform, and the ratio follows from how strongly the pulse is mixed into each colour.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from homebox.samples import Floats

FRAME, FRAME_HOP, LAGS = 32, 8, 50
ENTROPY_BINS = 16
_TAPER = np.hanning(FRAME + 1)[:-1]

Complexes = NDArray[np.complex128]


@dataclass(frozen=True)
class Part:
    """One of the two sources."""

    ratio: float
    wave: Floats  # its share of the infrared

    @property
    def entropy(self) -> float:
        counts = np.histogram(self.wave, ENTROPY_BINS)[0]
        shares = counts[counts > 0] / len(self.wave)
        return float(-shares @ np.log2(shares))


def demix(light: Floats) -> list[Part]:
    """`light` is red and infrared as AC over DC, of shape (2, samples)."""
    frames = sliding_window_view(light, FRAME, axis=1)[:, ::FRAME_HOP]
    bands = np.fft.rfft(frames * _TAPER).transpose(2, 0, 1)  # band, colour, frame
    mixing, sources = _sobi(bands)
    _align(mixing, sources)
    red, infrared = np.linalg.norm(mixing, axis=0)
    return [Part(float(red[i] / infrared[i]), _wave(mixing[:, 1, i, None] * sources[:, i])) for i in range(2)]


def _sobi(bands: Complexes) -> tuple[Complexes, Complexes]:
    """The mixing matrices (band, colour, source), and the sources with unit variance (band, source, frame)."""
    count = bands.shape[-1]
    variances, axes = np.linalg.eigh(bands @ _adjoint(bands) / count)
    spreads = np.sqrt(np.maximum(variances, 1e-12 * variances.max()))
    white = _adjoint(axes) @ bands / spreads[:, :, None]
    lagged = np.stack([white[..., lag:] @ _adjoint(white[..., :-lag]) for lag in range(1, min(LAGS, count - 1) + 1)])
    # For two sources, one rotation diagonalises all the matrices jointly (Cardoso and Souloumiac, 1996).
    a, b, c, d = lagged[..., 0, 0], lagged[..., 0, 1], lagged[..., 1, 0], lagged[..., 1, 1]
    terms = np.stack([a - d, b + c, 1j * (c - b)]).transpose(2, 0, 1)
    direction = np.linalg.eigh((terms @ _adjoint(terms)).real)[1][..., -1]
    x, y, z = (direction * np.where(direction[:, :1] < 0, -1, 1)).T
    cosine = np.sqrt((1 + x) / 2)
    sine = (y - 1j * z) / (2 * cosine)
    rotation = np.array([[cosine, -sine.conj()], [sine, cosine]]).transpose(2, 0, 1)
    return axes * spreads[:, None, :] @ rotation, _adjoint(rotation) @ white


def _align(mixing: Complexes, sources: Complexes) -> None:
    """Swap the sources of a band where their envelopes correlate better with the stronger bands' that way round."""
    envelopes = np.abs(sources) - np.abs(sources).mean(axis=-1, keepdims=True)
    strengths = np.linalg.norm(mixing, axis=(1, 2))
    reference = np.zeros(envelopes.shape[-1])
    for band in np.argsort(-strengths):
        contrast = envelopes[band, 0] - envelopes[band, 1]
        if contrast @ reference < 0:
            mixing[band], sources[band], contrast = mixing[band, :, ::-1], sources[band, ::-1], -contrast
        reference += strengths[band] * contrast


def _wave(bands: Complexes) -> Floats:
    frames = np.fft.irfft(bands.T)
    positions = FRAME_HOP * np.arange(len(frames))[:, None] + np.arange(FRAME)
    return np.asarray(np.bincount(positions.ravel(), frames.ravel()) * FRAME_HOP / _TAPER.sum())


def _adjoint(matrices: Complexes) -> Complexes:
    return matrices.conj().swapaxes(-1, -2)
