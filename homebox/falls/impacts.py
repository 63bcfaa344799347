"""Finds the jolts in a stream that deserve a closer look, and cuts out the seconds around them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from homebox.motion.frames import RATE_HZ, Frames
from homebox.motion.vectors import angles_deg, lengths
from homebox.samples import TRUNK, Floats

BEFORE = 8 * RATE_HZ  # frames kept before an impact
AFTER = 4 * RATE_HZ  # frames awaited after it
APART = 15  # an impact is the highest peak within this many frames on either side
LEAST_PEAK_G = 1.2
LEAST_TURN_DEG = 20.0
LEAST_UPRIGHT_PEAK_G = 1.5  # without a turn, it takes this peak and a calm after it
CALM_SHARE = 0.4
GLITCH_G, STILL_G = 1.5, 0.15  # one sample leaps so far, and the two on either side stay so close


@dataclass(frozen=True)
class Impact:
    t: float
    known_t: float  # of the last frame in `signal`
    frame: int  # counted from the start of the stream
    peak_g: float
    signal: Floats  # (BEFORE + 1 + AFTER, sensors, 3)
    stream_ended: bool  # so NaN at the end of `signal` says nothing about the link


def trunk_sites(sites: Iterable[str]) -> tuple[str, ...]:
    present = set(sites)
    return tuple(site for site in TRUNK if site in present)


def trunk_signal(frames: Frames, sites: tuple[str, ...]) -> Floats:
    """Of shape (n, sensors, 3)."""
    return np.stack([frames.channels[site] for site in sites], axis=1)


class ImpactFinder:
    """Hands over each impact `AFTER` frames after it happened."""

    def __init__(self, sites: tuple[str, ...]) -> None:
        self._sites = sites
        self._signal = np.full((BEFORE + AFTER, len(sites), 3), np.nan)
        self._peak_g = np.zeros(BEFORE + AFTER)  # the highest of the sensors; 0 is unknown
        self._t = np.full(BEFORE + AFTER, np.nan)
        self._known_t = np.nan
        self._seen = 0

    def feed(self, frames: Frames) -> list[Impact]:
        self._known_t = float(frames.known_t[-1])
        return self._advance(trunk_signal(frames, self._sites), frames.t, frames.known_t, stream_ended=False)

    def finish(self) -> list[Impact]:
        nothing = np.full((AFTER, len(self._sites), 3), np.nan)
        return self._advance(nothing, np.full(AFTER, np.nan), np.full(AFTER, self._known_t), stream_ended=True)

    def _advance(self, new: Floats, new_t: Floats, known_t: Floats, stream_ended: bool) -> list[Impact]:
        count, first_frame = len(new), self._seen - BEFORE - AFTER
        signal = np.concatenate([self._signal, new])
        peak_g = np.concatenate([self._peak_g, _highest_g(signal[-count - 1 :])])
        t = np.concatenate([self._t, new_t])
        self._signal, self._peak_g, self._t = signal[count:].copy(), peak_g[count:].copy(), t[count:].copy()
        self._seen += count

        rows = _peaks(peak_g, BEFORE + np.flatnonzero(peak_g[BEFORE:-AFTER] >= LEAST_PEAK_G))
        if not len(rows):
            return []
        return [
            Impact(
                float(t[row]),
                float(known_t[row - BEFORE]),
                first_frame + int(row),
                float(peak_g[row]),
                _without_glitches(signal[row - BEFORE : row + AFTER + 1]),
                stream_ended,
            )
            for row in rows[_turned(signal, rows) | _calmed(peak_g, rows)]
        ]


def _highest_g(signal: Floats) -> Floats:
    """For all frames but the first. Repeated values are left out, or a stuck sensor could hide the others."""
    size_g = lengths(signal)
    fresh_g = size_g[1:] * (size_g[1:] != size_g[:-1])
    highest_g = np.zeros(len(fresh_g))
    for sensor_g in fresh_g.T:
        np.fmax(highest_g, sensor_g, out=highest_g)
    return highest_g


def _without_glitches(signal: Floats) -> Floats:
    """A copy. A body takes a run-up to a blow and rebounds from it, so a lone leap is a corrupt sample."""
    neighbours = np.stack([signal[:-4], signal[1:-3], signal[3:-1], signal[4:]])
    expected = neighbours.mean(axis=0)
    mended = signal.copy()
    glitch = lengths(signal[2:-2] - expected) > GLITCH_G
    if glitch.any():
        glitch &= lengths(neighbours - expected).max(axis=0) < STILL_G
        mended[2:-2][glitch] = expected[glitch]
    return mended


def _peaks(peak_g: Floats, rows: NDArray[np.intp]) -> NDArray[np.intp]:
    for distance in range(1, APART + 1):
        if not len(rows):
            break
        height_g = peak_g[rows]
        rows = rows[(height_g > peak_g[rows - distance]) & (height_g >= peak_g[rows + distance])]
    return rows


def _turned(signal: Floats, rows: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Whether a sensor points another way than before, as far as both are known."""
    before, after = (np.nansum(signal[rows[:, None] + span], axis=1) for span in (np.r_[-50:-25:3], np.r_[15:40:3]))
    known = (lengths(before) > 0) & (lengths(after) > 0)
    return np.asarray((known & (angles_deg(before, after) >= LEAST_TURN_DEG)).any(axis=1))


def _calmed(peak_g: Floats, rows: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Whether a hard jolt was the last of its kind, unlike a step or a jump in a series."""
    later_g = peak_g[rows[:, None] + np.r_[20:45]].max(axis=1)
    return np.asarray((peak_g[rows] >= LEAST_UPRIGHT_PEAK_G) & (later_g - 1 < CALM_SHARE * (peak_g[rows] - 1)))
