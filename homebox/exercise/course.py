"""Turns what an exercise watches into the course of one point, in units of the smallest repetition."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from homebox.exercise.definition import Measure, Watch
from homebox.exercise.tape import KEPT_FRAMES, Singles, Tape, elevation_deg
from homebox.motion.frames import PERIOD_S, RATE_HZ
from homebox.samples import STANDARD_GRAVITY_MPS2, Floats

STIRRING_G, STIRRING_FRAMES = 0.03, 8
CREEP_MPS = 0.02


class _Integral:
    """Of an acceleration in g, once or twice. It forgets with age, and takes the recent mean for the offset."""

    def __init__(self, times: int, memory_s: float) -> None:
        age_s = (np.arange(round(8 * memory_s * RATE_HZ)) + 0.5) * PERIOD_S
        self._fading = age_s ** (times - 1) * np.exp(-age_s / memory_s) * PERIOD_S * STANDARD_GRAVITY_MPS2
        self._averaging = self._fading * age_s
        self._taps = self._fading - self._averaging * self._fading.sum() / self._averaging.sum()
        self._recent = np.full(len(age_s) - 1, np.nan)

    def feed(self, values_g: Singles) -> Floats:
        """Unknown values add nothing."""
        values = np.concatenate([self._recent, values_g])
        self._recent = values[len(values_g) :].copy()
        known = np.isfinite(values)
        if known.all():
            return np.convolve(values, self._taps, "valid")
        (total, weight), (mean_total, mean_weight) = (
            [np.convolve(signal, taps, "valid") for signal in (np.nan_to_num(values), known)]
            for taps in (self._fading, self._averaging)
        )
        integral: Floats = total - weight * mean_total / np.where(mean_weight > 0, mean_weight, np.inf)
        return integral


INTEGRALS = {Measure.BOB: (2, 0.8), Measure.DROP: (1, 2.5)}  # how often, and the memory in seconds


@dataclass
class _Part:
    watch: Watch
    rows: list[int]  # one site; for a height, all that share it
    integral: _Integral | None = None

    @property
    def trust(self) -> float:
        return self.watch.trust * len(self.rows)

    @property
    def outward(self) -> list[float]:
        share = self.watch.outward * self.trust**0.5
        return [0.0, share, 0.0] if self.watch.measure in (Measure.TILT, Measure.FORCE) else [share]


class Course:
    """Each watched site adds its coordinates. Their weights make a distance the trusted mean of the sites' swings."""

    def __init__(self, watches: Sequence[Watch], tape: Tape, sites: Sequence[str]) -> None:
        self._tape = tape
        self._parts: list[_Part] = []
        for watch in watches:
            rows = tape.rows(site for site in watch.sites if site in sites)
            shared = watch.measure in (Measure.BOB, Measure.DROP)
            self._parts += [_Part(watch, group) for group in ([rows] if shared and rows else [[row] for row in rows])]
        self.outward = [share for part in self._parts for share in part.outward]
        self._drop_m = 0.0

    def advance(self) -> tuple[Singles, Floats]:
        """For the tape's newest run: the coordinates, and the smallest repetition that the live sensors can show."""
        points = np.concatenate([self._blurred(p) * np.float32(p.trust**0.5 / p.watch.least) for p in self._parts])
        live = self._tape.live[:, KEPT_FRAMES:]
        if live.all():
            return points, np.full(live.shape[1], np.sqrt(sum(part.trust for part in self._parts)))
        return points, np.sqrt(sum(part.trust * live[part.rows].any(axis=0) for part in self._parts))

    def _blurred(self, part: _Part) -> Singles:
        blur = max(1, round(part.watch.blur_s * RATE_HZ))
        values = self._sharp(part, slice(KEPT_FRAMES - blur + 1, None))
        if blur == 1:
            return values
        count = values.shape[1] - blur + 1
        newest = values[:, -count:]
        delayed = [values[:, i : i + count] for i in range(blur)]
        if np.isnan(values[0, 0]):
            delayed = [np.where(np.isnan(older), newest, older) for older in delayed]
        return sum(delayed[1:], delayed[0]) / np.float32(blur)

    def _sharp(self, part: _Part, new: slice) -> Singles:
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
                return -self._integrated(part)[None].astype(np.float32)
            case Measure.DROP:
                return self._drop(self._integrated(part), part.rows)

    def _integrated(self, part: _Part) -> Floats:
        """Whatever the tilt, the length of the acceleration less 1 g is very nearly its vertical part."""
        part.integral = part.integral or _Integral(*INTEGRALS[part.watch.measure])
        return part.integral.feed(self._tape.mean_of_live(self._tape.magnitude, part.rows) - 1)

    def _drop(self, speed_mps: Floats, rows: list[int]) -> Singles:
        """Sums the speed only while the sensors stir: at rest, all that is left of it is the filter's echo."""
        smooth = self._tape.smooth[rows]
        change = np.linalg.norm(
            smooth[..., KEPT_FRAMES:] - smooth[..., KEPT_FRAMES - STIRRING_FRAMES : -STIRRING_FRAMES], axis=1
        )
        stirring = np.nan_to_num(change).max(axis=0) > STIRRING_G
        steps_m = np.where(stirring, np.clip(speed_mps, -CREEP_MPS, CREEP_MPS) - speed_mps, 0) * PERIOD_S
        drop_m = np.cumsum(np.concatenate([[self._drop_m], steps_m]))[1:]
        self._drop_m = float(drop_m[-1])
        return drop_m[None].astype(np.float32)
