"""What tells one gait from another: the rate, strength and regularity of the steps, and the shape of the mean step.

Climbing pushes off softly, and going down lands hard. Forward is found from the motion, never from a sensor's axes.
"""

import numpy as np

from homebox.activity.hops import HOP, Singles
from homebox.activity.rhythm import FREQUENCIES_HZ, PADDED, WEIGHTS, Complexes, Place, Rhythm, analytic
from homebox.motion.frames import RATE_HZ

FLOOR_G = 0.01  # about the noise
_BAND_STARTS = np.searchsorted(FREQUENCIES_HZ, (0, 0.55, 1.2, 2.4, 4.0, 6.5))
_STEP_OVERTONES, _STRIDE_OVERTONES = 4, 6


def gait_features(rhythm: Rhythm, place: Place) -> Singles:
    axes = _forward_and_sideways(rhythm, place)
    signals = np.concatenate([rhythm.signals[:, :1], axes @ rhythm.signals[:, 1:]], axis=1)
    level = (axes @ rhythm.spectra[:, 1:].view(np.float32)).view(np.complex64)
    power = np.concatenate([rhythm.power[:, :1], level.real**2 + level.imag**2], axis=1)
    squares = signals * signals
    size_g = np.sqrt(_mean(squares) + FLOOR_G**2)
    by_hop = np.einsum("nahf->nah", squares.reshape(len(signals), 3, 3, HOP)) / HOP + FLOOR_G**2
    bands = np.add.reduceat(power, _BAND_STARTS, axis=2)
    shapes = signals[:, :2] / size_g[:, :2, None]
    rate_hz = np.clip(rhythm.rate_hz, 0.5, 4.0)
    parts = [
        np.log(rate_hz),
        np.log(size_g),
        np.log(rhythm.bounce_g + FLOOR_G),
        np.log(by_hop[:, 0]) - 2 * np.log(size_g[:, :1]),
        np.log(by_hop[:, 1:].sum(axis=1) / np.square(size_g[:, 1:]).sum(axis=1, keepdims=True)),
        np.sqrt(bands / (bands.sum(axis=2, keepdims=True) + 1e-6)),
        _moments(shapes),
        _moments(np.diff(shapes, prepend=shapes[..., :1])),
        _regularity(power, rate_hz),
    ]
    if place == Place.TRUNK:
        parts.append(_mean_cycle(shapes, rhythm.bounce, _STEP_OVERTONES))
    else:
        swing = analytic(level[:, 0], (rhythm.step_bin + 1) // 2)
        parts += [_mean_cycle(shapes, swing, _STRIDE_OVERTONES), np.abs(rhythm.up[:, 1])]
    return np.concatenate([part.reshape(len(signals), -1) for part in parts], axis=1, dtype=np.float32)


def _mean(values: Singles) -> Singles:
    return np.asarray(np.einsum("...f,f->...", values, WEIGHTS))


def _forward_and_sideways(rhythm: Rhythm, place: Place) -> Singles:
    level = rhythm.signals[:, 1:]
    if place == Place.TRUNK:
        # The body vaults over the leg: its forward acceleration is a quarter of a step out of phase with the bounce.
        along = np.einsum("naf,nf->na", level, rhythm.bounce.imag)
        angle = np.arctan2(along[:, 1], along[:, 0])
    else:
        # A limb swings in one plane. Of its two directions, take that of the sharper jolts.
        spread = (level * WEIGHTS) @ level.transpose(0, 2, 1)
        angle = np.arctan2(2 * spread[:, 0, 1], spread[:, 0, 0] - spread[:, 1, 1]) / 2
        swing = np.cos(angle)[:, None] * level[:, 0] + np.sin(angle)[:, None] * level[:, 1]
        angle += np.float32(np.pi) * (_mean(swing * swing * swing) < 0)
    cos, sin = np.cos(angle), np.sin(angle)
    return np.stack([cos, sin, -sin, cos], axis=1).reshape(-1, 2, 2)


def _moments(signals: Singles) -> Singles:
    """Spread, skewness and peakedness."""
    squares = signals * signals
    variance = _mean(squares) + 1e-4
    skewness = _mean(squares * signals) / variance**1.5
    return np.stack([np.log(variance), np.arcsinh(skewness), np.log1p(_mean(squares * squares) / variance**2)], axis=1)


def _regularity(power: Singles, rate_hz: Singles) -> Singles:
    """Each signal's correlation with itself one step and one stride later."""
    lags = np.rint(RATE_HZ / rate_hz[:, None] * (1, 2)).astype(int)
    return np.asarray(power @ _COSINES[lags].transpose(0, 2, 1) / (power.sum(axis=2, keepdims=True) + 1e-6))


_COSINES = np.cos(2 * np.pi * np.arange(PADDED)[:, None] * FREQUENCIES_HZ / RATE_HZ).astype(np.float32)


def _mean_cycle(shapes: Singles, beat: Complexes, overtones: int) -> Singles:
    """The Fourier coefficients of the mean cycle, on the phase of the beat: an uneven pace does not blur them."""
    unit = beat / (np.abs(beat) + 1e-9)
    waves = np.empty((*unit.shape, overtones), np.complex64)
    wave = unit * WEIGHTS
    for overtone in range(overtones):
        waves[..., overtone] = wave
        wave = wave * unit
    return shapes @ waves.view(np.float32)
