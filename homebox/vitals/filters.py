"""Filters without delay or state, for a stretch of signal. They spare the live box the memory that scipy takes."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from homebox.samples import Floats

OUTPUTS_AT_ONCE = 32


def low_pass(cutoff_hz: float, rate_hz: float, taps: int) -> Floats:
    kernel = np.sinc(2 * cutoff_hz / rate_hz * (np.arange(taps) - taps // 2)) * np.hamming(taps)
    return np.asarray(kernel / kernel.sum())


def band_pass(low_hz: float, high_hz: float, rate_hz: float, taps: int) -> Floats:
    return low_pass(high_hz, rate_hz, taps) - low_pass(low_hz, rate_hz, taps)


class Filter:
    """A symmetric kernel. The signal is taken to stay level beyond its ends."""

    def __init__(self, kernel: Floats) -> None:
        # Many outputs as one matrix product, which is several times as fast as `numpy.convolve`.
        self._half = len(kernel) // 2
        self._matrix = np.column_stack([np.pad(kernel, (i, OUTPUTS_AT_ONCE - 1 - i)) for i in range(OUTPUTS_AT_ONCE)])

    def __call__(self, signal: Floats) -> Floats:
        before, after = self._half, self._half + -len(signal) % OUTPUTS_AT_ONCE
        padded = np.concatenate([np.full(before, signal[0]), signal, np.full(after, signal[-1])])
        rows = np.ascontiguousarray(sliding_window_view(padded, len(self._matrix))[::OUTPUTS_AT_ONCE])
        return np.asarray(rows @ self._matrix).ravel()[: len(signal)]


def in_band(signals: Floats, low_hz: float, high_hz: float, rate_hz: float) -> Floats:
    """A fourth-order Butterworth response along the last axis, with the trend removed and the ends mirrored."""
    length = signals.shape[-1]
    ramp = np.arange(length) - (length - 1) / 2
    level = signals - signals.mean(axis=-1, keepdims=True) - (signals @ ramp / (ramp @ ramp))[..., None] * ramp
    hz = np.fft.rfftfreq(2 * length, 1 / rate_hz)
    gain = hz**4 / np.sqrt((hz**8 + low_hz**8) * (1 + (hz / high_hz) ** 8))
    return np.fft.irfft(np.fft.rfft(np.concatenate([level, level[..., ::-1]], axis=-1)) * gain)[..., :length]


def slope_skew(wave: Floats) -> float:
    """Above 0 if it rises faster than it falls. A pulse is lopsided, also an irregular one; noise is not."""
    slope = np.diff(wave)
    slope -= slope.mean()
    return float((slope * slope) @ slope / len(slope) / (slope.var() ** 1.5 or 1.0))


def running_max(signal: Floats, before: int, after: int) -> Floats:
    """Of a signal that is never negative."""
    peaks = np.concatenate([np.zeros(before, signal.dtype), signal, np.zeros(after, signal.dtype)])
    covered, width = 1, before + after + 1
    while covered < width:
        step = min(covered, width - covered)
        peaks, covered = np.maximum(peaks[step:], peaks[:-step]), covered + step
    return peaks
