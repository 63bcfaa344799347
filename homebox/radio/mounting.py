"""Turns the axes of a sensor that may be worn any way up into the box's. No I/O.

Which way is up is learnt from the fitting check, from walking, and from the fact that nobody stays head down. That
may lag behind how it is worn today, and it changes in jumps. So the fall detector always gets the sensor's own
axes, under the one site that it takes to be turned any way. The turned axes, which tell it that she is already on the
floor or in bed, it gets only while they were confirmed lately, and never across a jump.
"""

import math
from dataclasses import dataclass

import numpy as np

from homebox.motion.vectors import angles_deg
from homebox.recordings.gravity import up_axis
from homebox.samples import FREE_SITE, SHANKS, THIGHS, TRUNK, Block, Floats, joined_blocks, unknown

DOWN = np.array([0.0, -1.0, 0.0])  # what an upright sensor reads
ANDROID_UPRIGHT = (0.0, 1.0, 0.0)
WINDOW_S, LOOK_EVERY_S = 6.0, 2.0
FITTING_S, FITTING_STEADY_G = 2.0, 0.15
MISPLACED_DEG = 25.0  # less may be the stoop that she walks with, and the fitting check knows better
TRUSTED_FOR_S = 1800.0  # a session, or getting into bed
JUDGED_S = 13.0  # all that the fall detector looks at around an impact
STEP_HZ = (1.2, 2.8)
LEAST_BOUNCE_G, LEAST_STEP_SHARE = 0.04, 0.5
STRIDE_S = (0.8, 1.7)
LEAST_LEG_BOUNCE_G, LEAST_STRIDE_LIKENESS = 0.12, 0.5
MOST_WALKING_SWAY_DEG = 15.0
_SPECTRUM_HZ = 25


@dataclass(frozen=True)
class TurnedBlock(Block):
    for_falls: Block
    late_for_falls: Block | None


def for_falls(block: Block) -> Block:
    return block.for_falls if isinstance(block, TurnedBlock) else block


def late_for_falls(block: Block) -> Block | None:
    return block.late_for_falls if isinstance(block, TurnedBlock) else None


class Mounting:
    def __init__(self, site: str, up: Floats | None = None) -> None:
        """`up` is what the sensor read in its own axes when she was last known to be upright."""
        self._site = site
        self._upright_when_walking = site in (*TRUNK, *THIGHS, *SHANKS)  # a hand may be on a rollator, or raised
        self._recent: list[Block] = []
        self._looked_s = self._newest_s = self._confirmed_s = -math.inf
        self._set(np.array(ANDROID_UPRIGHT) if up is None else up)

    def turn(self, block: Block, late: Block | None = None) -> TurnedBlock:
        first, self._newest_s = not self._recent, float(block.t[-1])
        self._recent.append(Block(block.t, {self._site: block.channels[self._site]}))
        if block.t[-1] - self._looked_s >= LOOK_EVERY_S:
            self._looked_s = float(block.t[-1])
            self._recent = [self._latest(WINDOW_S)]
            if self._upright_when_walking:
                self._learn(self._recent[0], first)
        channels = block.channels | {self._site: block.channels[self._site] @ self._turn.T}
        return TurnedBlock(block.t, channels, self._for_falls(block), self._for_falls(late) if late else None)

    def _for_falls(self, block: Block) -> Block:
        raw = block.channels[self._site]
        trusted = self._changed_s + JUDGED_S < block.t[0] < self._confirmed_s + TRUSTED_FOR_S
        turned = raw @ self._turn.T if trusted else unknown(self._site, len(block))
        return Block(block.t, block.channels | {self._site: turned} | {FREE_SITE: raw})

    def take_upright(self) -> None:
        """She has just held herself upright."""
        xyz = self._latest(FITTING_S).channels[self._site] if self._recent else np.empty((0, 3))
        xyz = xyz[np.isfinite(xyz).all(axis=1)]
        if len(xyz) and np.linalg.norm(xyz.std(axis=0)) < FITTING_STEADY_G and np.linalg.norm(xyz.mean(axis=0)) > 0.5:
            self._set(xyz.mean(axis=0))
            self._confirmed_s = self._newest_s

    def _set(self, up: Floats) -> None:
        self.up = up / np.linalg.norm(up)
        self._turn = _turn_to_down(self.up)
        self._changed_s = self._newest_s

    def _latest(self, seconds: float) -> Block:
        recent = joined_blocks(self._recent)
        return recent[int(recent.t.searchsorted(recent.t[-1] - seconds)) :]

    def _learn(self, window: Block, first: bool) -> None:
        known = np.isfinite(window.channels[self._site]).all(axis=1)
        t, xyz = window.t[known], window.channels[self._site][known]
        whole = len(t) > 1 and t[-1] - t[0] > 0.9 * WINDOW_S and np.diff(t).max() < 0.5
        if whole and _walks(t, xyz, on_leg=self._site not in TRUNK):
            self._confirmed_s = self._newest_s
            if angles_deg(xyz.mean(axis=0), self.up) > MISPLACED_DEG:
                self._set(xyz.mean(axis=0))
        elif (whole or first) and len(t) and (xyz @ self.up).mean() < -0.7 and up_axis(t, xyz @ self._turn.T) == "y":
            self._set(-self.up)  # upside down, or an iPhone with its opposite signs


def _walks(t: Floats, xyz: Floats, on_leg: bool) -> bool:
    """Whether it bounces along gravity at the pace of steps, and keeps its direction all the while."""
    along_g = xyz @ xyz.mean(axis=0)
    if along_g.std() < (LEAST_LEG_BOUNCE_G if on_leg else LEAST_BOUNCE_G):
        return False
    for part, bounce_g in zip(np.array_split(xyz, 3), np.array_split(along_g, 3), strict=True):
        if (
            angles_deg(part.mean(axis=0), xyz.mean(axis=0)) > MOST_WALKING_SWAY_DEG
            or bounce_g.std() < along_g.std() / 2
        ):
            return False
    even_g = np.interp(np.arange(t[0], t[-1], 1 / _SPECTRUM_HZ), t, along_g)
    even_g -= even_g.mean()
    return _repeats_each_stride(even_g) if on_leg else _swings_each_step(even_g)


def _repeats_each_stride(even_g: Floats) -> bool:
    """A leg's signal is full of overtones, so it has no one frequency."""
    lags = range(round(STRIDE_S[0] * _SPECTRUM_HZ), round(STRIDE_S[1] * _SPECTRUM_HZ))
    return bool(max((even_g[lag:] * even_g[:-lag]).mean() for lag in lags) > LEAST_STRIDE_LIKENESS * even_g.var())


def _swings_each_step(even_g: Floats) -> bool:
    power = np.abs(np.fft.rfft(even_g * np.hanning(len(even_g)))) ** 2
    hz = np.fft.rfftfreq(len(even_g), 1 / _SPECTRUM_HZ)
    pace_hz = hz[power.argmax()]
    share = power[np.abs(hz - pace_hz) < 0.35].sum() / power[hz < STEP_HZ[1] + 0.35].sum()
    return bool(STEP_HZ[0] <= pace_hz <= STEP_HZ[1] and share >= LEAST_STEP_SHARE)


def _turn_to_down(up: Floats) -> Floats:
    """The smallest rotation that does it."""
    axis = np.cross(up, DOWN)
    x, y, z = axis / size if (size := np.linalg.norm(axis)) > 1e-9 else (0.0, 0.0, 1.0)
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    angle = math.atan2(size, up @ DOWN)
    return np.asarray(np.eye(3) + math.sin(angle) * cross + (1 - math.cos(angle)) * cross @ cross)
