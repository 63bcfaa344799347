"""Turns what an exercise watches into the course of one point, in units of the smallest repetition."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from homebox.exercise.definition import Measure, Watch
from homebox.exercise.tape import KEPT_FRAMES, Singles, Tape, elevation_deg
from homebox.motion.frames import PERIOD_S, RATE_HZ
from homebox.samples import STANDARD_GRAVITY_MPS2, Floats

LARGEST_OFFSET_G = 0.06  # of a sensor's calibration


def _forgetful_integral(times: int, memory_s: float) -> Floats:
    """Filter taps that integrate an acceleration in g, forget at this rate, and ignore a constant offset."""
    age_s = (np.arange(round(8 * memory_s * RATE_HZ)) + 0.5) * PERIOD_S
    fading = age_s ** (times - 1) * np.exp(-age_s / memory_s)
    offset = fading * age_s
    taps: Floats = (fading - offset * fading.sum() / offset.sum()) * PERIOD_S * STANDARD_GRAVITY_MPS2
    return taps


HEIGHT_TAPS = _forgetful_integral(2, 0.8)
SPEED_TAPS = _forgetful_integral(1, 3.0)
STIRRING_G = 0.03
CREEP_MPS = 0.03


@dataclass(frozen=True)
class _Part:
    watch: Watch
    rows: list[int]  # one site; for a height, all that share it
    scale: float


class Course:
    """Each watched site adds its coordinates. Their weights make a distance the trusted mean of the sites' swings."""

    def __init__(self, watches: Sequence[Watch], tape: Tape, without: Sequence[str] = ()) -> None:
        self._tape = tape
        self._parts: list[_Part] = []
        trusts: list[float] = []
        for watch in watches:
            rows = tape.rows(site for site in watch.sites if site not in without)
            shared = watch.measure in (Measure.BOB, Measure.DROP)
            for group in [rows] if shared and rows else [[row] for row in rows]:
                trusts.append(watch.trust * len(group))
                self._parts.append(_Part(watch, group, trusts[-1] ** 0.5 / watch.least))
        self._trusts = np.array(trusts)
        self.outward: list[float] = [share for part in self._parts for share in _outward(part)]
        self.points: Singles = np.full((len(self.outward), KEPT_FRAMES), np.nan, np.float32)
        self._excess_g = {i: np.full(KEPT_FRAMES, np.nan) for i, part in enumerate(self._parts)}
        self._drop_m = 0.0

    def __bool__(self) -> bool:
        return bool(self._parts)

    def advance(self) -> Floats:
        """Extend `points` to the tape's end. Returns the smallest repetition at each new frame: 0 without sensors."""
        new = np.concatenate([self._measure(i, part) * np.float32(part.scale) for i, part in enumerate(self._parts)])
        self.points = np.concatenate([self.points[:, -KEPT_FRAMES:], new], axis=1, dtype=np.float32)
        live = self._tape.live[:, KEPT_FRAMES:]
        if live.all():
            return np.full(live.shape[1], np.sqrt(sum(self._trusts)))
        return np.sqrt(
            sum(trust * live[p.rows].any(axis=0) for trust, p in zip(self._trusts, self._parts, strict=True))
        )

    def _measure(self, index: int, part: _Part) -> Singles:
        blur = max(1, round(part.watch.blur_s * RATE_HZ))
        values = self._sharp(index, part, slice(KEPT_FRAMES - blur + 1, None))
        if blur == 1:
            return values
        count = values.shape[1] - blur + 1
        newest = values[:, -count:]
        delayed = [values[:, i : i + count] for i in range(blur)]
        if np.isnan(values[0, 0]):
            delayed = [np.where(np.isnan(older), newest, older) for older in delayed]
        return sum(delayed[1:], delayed[0]) / np.float32(blur)

    def _sharp(self, index: int, part: _Part, new: slice) -> Singles:
        tape, row = self._tape, part.rows[0]
        match part.watch.measure:
            case Measure.TILT:
                return tape.direction[row, :, new] * np.float32(180 / np.pi)
            case Measure.ELEVATION:
                return elevation_deg(tape.smooth[row : row + 1, :, new])
            case Measure.FORCE:
                return tape.smooth[row, :, new]
            case Measure.THRUST:
                return -tape.brisk[row, 1:2, new]
            case Measure.BOB:
                return -self._integrated(index, part.rows, HEIGHT_TAPS)[None].astype(np.float32)
            case Measure.DROP:
                return self._drop(self._integrated(index, part.rows, SPEED_TAPS), part.rows)

    def _integrated(self, index: int, rows: list[int], taps: Floats) -> Floats:
        """Whatever the tilt, the length of the acceleration less 1 g is very nearly its vertical part."""
        new = _mean_where(self._tape.magnitude[rows, KEPT_FRAMES:] - 1, self._tape.live[rows, KEPT_FRAMES:])
        excess = np.concatenate([self._excess_g[index][-len(taps) + 1 :], new])
        unknown = np.isnan(excess)
        if unknown.any() and not unknown.all():
            known = np.flatnonzero(~unknown)
            before = known[np.maximum(np.searchsorted(known, np.flatnonzero(unknown)) - 1, 0)]
            excess[unknown] = np.clip(excess[before], -LARGEST_OFFSET_G, LARGEST_OFFSET_G)
        self._excess_g[index] = excess
        return np.nan_to_num(np.convolve(excess, taps, "valid"))

    def _drop(self, speed_mps: Floats, rows: list[int]) -> Singles:
        """Sums the speed only while the sensors stir: at rest, all that is left of it is the filter's echo."""
        smooth = self._tape.smooth[rows]
        change = np.linalg.norm(smooth[..., KEPT_FRAMES:] - smooth[..., KEPT_FRAMES - 8 : -8], axis=1)
        stirring = _mean_where(change, self._tape.live[rows, KEPT_FRAMES:]) > STIRRING_G
        steps_m = np.where(stirring, np.clip(speed_mps, -CREEP_MPS, CREEP_MPS) - speed_mps, 0) * PERIOD_S
        drop_m = np.cumsum(np.concatenate([[self._drop_m], steps_m]))[1:]
        self._drop_m = float(drop_m[-1])
        return drop_m[None].astype(np.float32)


def _outward(part: _Part) -> list[float]:
    share = part.watch.outward * part.scale * part.watch.least
    return [0.0, share, 0.0] if part.watch.measure in (Measure.TILT, Measure.FORCE) else [share]


def _mean_where(values: Singles, live: NDArray[np.bool_]) -> Singles:
    with np.errstate(invalid="ignore"):
        mean: Singles = np.where(live, values, 0).sum(axis=0) / live.sum(axis=0, dtype=np.float32)
    return mean
