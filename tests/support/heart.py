"""Made-up ECG, PPG and breathing, with the truth known."""

import numpy as np

from homebox.samples import Floats

# P, Q, R, S and T: seconds from R at 60 beats a minute, width in seconds, and height in mV.
_ECG_WAVES = ((-0.17, 0.025, 0.12), (-0.028, 0.008, -0.12), (0, 0.011, 1.1), (0.03, 0.01, -0.25), (0.28, 0.05, 0.3))
PULSE_DEPTH = 0.005  # of the infrared light


def beat_times(duration_s: float, bpm: float, sway_s: float = 0.0) -> Floats:
    """`sway_s` is how far breathing moves a beat."""
    even_s = np.arange(0.5, duration_s, 60 / bpm)
    return np.asarray(even_s + sway_s * np.sin(2 * np.pi * even_s / 4.3))


def ecg_mv(t: Floats, beats_s: Floats) -> Floats:
    signal, haste = np.zeros(len(t)), np.sqrt(np.median(np.diff(beats_s)))
    for delay_s, width_s, height_mv in _ECG_WAVES:
        scale = haste if abs(delay_s) > 0.1 else 1.0
        centres_s = beats_s + scale * delay_s
        nearest_s = centres_s[np.searchsorted((centres_s[1:] + centres_s[:-1]) / 2, t)]
        signal += height_mv * np.exp(-0.5 * np.minimum(((t - nearest_s) / (scale * width_s)) ** 2, 100))
    return signal


def ppg(t: Floats, beats_s: Floats) -> Floats:
    """A quick rise and a slow fall, about 2 from trough to crest."""
    edges_s = np.concatenate([[2 * beats_s[0] - beats_s[1]], beats_s, [2 * beats_s[-1] - beats_s[-2]]])
    phase = 2 * np.pi * np.interp(t, edges_s, np.arange(len(edges_s)))
    return np.asarray(0.8 * np.sin(phase) + 0.35 * np.sin(2 * phase) + 0.12 * np.sin(3 * phase))


def red_and_infrared(t: Floats, beats_s: Floats, ratio: float) -> dict[str, Floats]:
    absorbed = PULSE_DEPTH * ppg(t, beats_s)
    return {"ppg_red": 90_000 * np.exp(-ratio * absorbed), "ppg_ir": 70_000 * np.exp(-absorbed)}


def breathing(t: Floats, per_min: float) -> Floats:
    return np.asarray((1 - np.cos(2 * np.pi * t * per_min / 60)) ** 1.5)
