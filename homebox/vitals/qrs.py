"""Which bursts in an ECG are heartbeats.

Candidates are the peaks of the energy in the QRS band, as in Pan and Tompkins (1985). In the place of their thresholds,
one small network judges a candidate's shape, and a second how it fits among its neighbours. Neither sees the lead's
polarity or gain. A verdict depends on the signal from `BEHIND` samples before it to `AHEAD` after, and on nothing else.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from homebox.motion.network import Network
from homebox.samples import Floats
from homebox.vitals.filters import Filter, band_pass, running_max

RATE_HZ = 120
BEHIND, AHEAD = 15 * RATE_HZ, 3 * RATE_HZ
SHAPE_MODEL, RHYTHM_MODEL = "vitals-shape.npz", "vitals-rhythm.npz"
FAINTEST_MV = 0.005
REFRACTORY = 24

# Moving electrodes fill the low frequencies, so each step looks as high as it can.
_WAVE = Filter(band_pass(2.5, 32, RATE_HZ, 61))
_QRS = Filter(band_pass(10, 32, RATE_HZ, 31))
_SMOOTH = Filter(np.hanning(11)[1:-1] / 5)
_APART = 7  # the least distance of candidates
_SHAPE_TAPS = np.array([-30, -24, -19, -15, -12, *range(-10, 11, 2), 12, 15, 19, 24, 30, 36])
_CORE_TAPS, _SHARP_TAPS = np.arange(-12, 13, 2), np.arange(-7, 8)
_SURROUNDING_TAPS = np.array([-60, -45, -30, -15, 15, 30, 45, 60])
_LEVEL_SPAN = 180  # holds a beat at 40 a minute
_LEVEL_ENDS = 120 - _LEVEL_SPAN * np.arange(5)
_NEIGHBOURS = np.array([*range(-16, 0), 1, 2, 3, 4])
_NEAR_BEHIND, _NEAR_AHEAD = 6 * RATE_HZ, 140
_NEAR_TAPS = np.array([-96, -78, -62, -48, -36, -25, -14, 14, 25, 36, 48, 62, 78, 96])
_PERIODS = np.arange(36, 136, 3)
_HOPELESS = 0.02

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Candidates:
    at: Indices
    exact_at: Floats  # between the samples
    energy: Floats
    core: Floats  # the complex itself, of unit length
    features: Floats

    def __getitem__(self, rows: NDArray[np.bool_]) -> "Candidates":
        return Candidates(*(column[rows] for column in vars(self).values()))


def find_candidates(ecg_mv: Floats) -> Candidates:
    wave, qrs = _WAVE(ecg_mv), _QRS(ecg_mv)
    energy = np.sqrt(_SMOOTH(qrs * qrs))
    nearby = running_max(energy, _APART, _APART)
    at = np.flatnonzero((energy == nearby) & (energy > FAINTEST_MV))
    level_ends = np.maximum(at[:, None] + _LEVEL_ENDS, _LEVEL_SPAN)
    levels = np.sort(running_max(energy, _LEVEL_SPAN, 0).take(level_ends, mode="clip"))
    tall = energy[at] > 0.08 * levels[:, 1]
    at, levels = at[tall], levels[tall]

    def around(signal: Floats, taps: Indices) -> Floats:
        return np.asarray(signal.take(at[:, None] + taps, mode="clip"))

    own = energy[at]
    before, after = around(energy, np.array([-1, 1])).T
    exact_at = at + (after - before) / np.maximum(2 * (2 * own - before - after), 1e-12)
    core = around(wave, _CORE_TAPS)
    core -= core.mean(axis=1, keepdims=True)
    size = np.sqrt(np.einsum("ij,ij->i", core, core))[:, None] + 1e-9
    upright = np.where(core.max(axis=1) > -core.min(axis=1), 1, -1)[:, None]
    heights = np.hstack([size, levels, around(nearby, _SURROUNDING_TAPS), around(energy, np.array([-12, -6, 6, 12]))])
    sharp = around(qrs, _SHARP_TAPS)
    sharp /= np.linalg.norm(sharp, axis=1, keepdims=True)
    shapes = np.hstack([around(wave, _SHAPE_TAPS) / size, sharp]) * upright
    features = np.hstack([shapes, np.log(heights / own[:, None] + 0.02)])
    return Candidates(at, exact_at, own, np.hstack([core / size, sharp]) / np.sqrt(2), features)


def among_neighbours(found: Candidates, shape: Network) -> tuple[Candidates, Floats]:
    """The candidates whose shape gives them a chance, and the features of their place in the rhythm."""
    odds = shape.scores(found.features)
    hopeful = _chance(odds) > _HOPELESS
    found, odds = found[hopeful], odds[hopeful]
    at, chance = found.at, _chance(odds)

    wanted = np.arange(len(at))[:, None] + _NEIGHBOURS
    others = np.clip(wanted, 0, len(at) - 1)
    distance = at[others] - at[:, None]
    weight = np.where((others == wanted) & (distance >= -_NEAR_BEHIND) & (distance <= _NEAR_AHEAD), chance[others], 0)
    likeness = np.einsum("ij,ikj->ik", found.core, found.core[others])
    unequal = np.log(found.energy[others] / found.energy[:, None])
    twins = weight * np.exp(8 * (likeness - 1) - 3 * np.abs(unequal))
    total = weight.sum(axis=1) + 0.1

    track = np.zeros(at.max(initial=0) + _NEAR_AHEAD + 2)
    track[at + 1] = chance  # its ends stay empty, for taps beyond them
    track = running_max(track, 4, 4)
    track[0] = 0

    def chance_at(taps: Indices) -> Floats:
        return track.take(at[:, None] + 1 + taps, mode="clip")

    last, second, third, following = (chance_at(count * _PERIODS) for count in (-1, -2, -3, 1))
    columns = [
        odds,
        total,
        (weight * weight).sum(axis=1) / total,
        (weight * likeness).sum(axis=1) / total,
        (weight * unequal).sum(axis=1) / total,
        twins.max(axis=1),
        twins.sum(axis=1),
        (weight * np.abs(unequal)).sum(axis=1) / total,
        (last * second).max(axis=1),
        (last * following).max(axis=1),
        (last + second + third + following).max(axis=1),
        (second + third + chance_at(-4 * _PERIODS) + 2 * last * following).max(axis=1),
        (chance_at(-_PERIODS // 2) * chance_at(_PERIODS // 2) * chance_at(-3 * _PERIODS // 2)).max(axis=1),
    ]
    return found, np.column_stack([*columns, chance_at(_NEAR_TAPS)])


class BeatJudge:
    def __init__(self, models: Path) -> None:
        self._shape, self._rhythm = Network.load(models / SHAPE_MODEL), Network.load(models / RHYTHM_MODEL)

    def __call__(self, ecg_mv: Floats) -> tuple[Floats, Floats]:
        """Where the candidates are, in samples, and the chance that each is a beat."""
        found, features = among_neighbours(find_candidates(ecg_mv), self._shape)
        odds = self._rhythm.scores(features)
        beaten = np.zeros(len(odds), bool)
        for step in (1, 2):
            close = found.at[step:] - found.at[:-step] < REFRACTORY
            beaten[step:] |= close & (odds[step:] <= odds[:-step])
            beaten[:-step] |= close & (odds[step:] > odds[:-step])
        return found.exact_at[~beaten], _chance(odds[~beaten])


def _chance(odds: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(odds / 2)
