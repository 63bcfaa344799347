"""Finds freezes of gait.

Every half second a small network for each part of the body says how much its movement looks like a freeze. One
patient's best walking looks worse than another's freeze, so the mean of these is judged against her own walking.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from homebox.motion.frames import PERIOD_S, Frames
from homebox.motion.models import SHIPPED_MODELS
from homebox.motion.network import Network
from homebox.parkinson.gait import HOP, Gait, Hops, Mask
from homebox.parkinson.spectrum import Singles
from homebox.samples import Floats

HOP_S = HOP * PERIOD_S
WEIGHTS = {"shank": 1.0, "thigh": 0.5, "belly": 0.5}
USUAL_SENSITIVITY = 3
BEGINS_OVER = 2.0  # log-odds above her walking
PER_SENSITIVITY = 0.2
CAUTION = np.array([np.inf, 0.4, 0.15, 0.0])  # by the number of body parts that have a say: a mean of few is noisy
LEAD = 0.3  # this share of a rise is counted once more, which wins time
# An episode lasts until its evidence is used up, so a doubtful one ends soon, and a sure one bridges a few steps.
FIRST_EVIDENCE, MOST_EVIDENCE = 2.0, 6.0
GAINS_FROM_LOWER_BY = 0.5
LOSES_AT_MOST, LOSES_WHEN_STILL = 1.5, 3.0  # in a hop
USUAL_HOPS = 120  # her last minute of walking
# Only firm steps are her usual walking, not the shuffle around a freeze. If she never takes any, her firmest are.
FIRM_SWING_G2, LEAST_SWING_G2 = 0.07, 0.025
SHARE_OF_FIRMEST, FIRMEST_OF_HOPS = 0.75, 240
PRIOR_HOPS, PRIOR_SCORE = 10, -0.6  # these stand in until she has walked
BEST_WALKING = -2.5  # log-odds. Otherwise any halt of a good walker would stand out as a freeze
ON_HER_FEET_FOR_S = 5.0


@dataclass(frozen=True)
class Episode:
    """The beat sounds from `reported_s` to `end_s`."""

    start_s: float
    end_s: float
    reported_s: float


def model_path(folder: Path, part: str) -> Path:
    return folder / f"parkinson-{part}.npz"


@cache
def _network(path: Path) -> Network:
    return Network.load(path)


class UsualWalk:
    """The mean score of her latest walking."""

    def __init__(self) -> None:
        self._latest: Floats = np.full(PRIOR_HOPS, PRIOR_SCORE)
        self._swings_g2: Singles = np.zeros(FIRMEST_OF_HOPS - 1, np.float32)

    def feed(self, scores: Floats, swings_g2: Singles) -> Floats:
        walking = self._firm(swings_g2) & np.isfinite(scores)
        walked = np.concatenate([self._latest, scores[walking]])
        ends = len(self._latest) + np.cumsum(walking)
        starts = np.maximum(ends - USUAL_HOPS, 0)
        sums = np.concatenate([[0.0], walked.cumsum()])
        self._latest = walked[-USUAL_HOPS:]
        return np.asarray(np.maximum((sums[ends] - sums[starts]) / (ends - starts), BEST_WALKING))

    def _firm(self, swings_g2: Singles) -> Mask:
        recent_g2 = np.concatenate([self._swings_g2, swings_g2])
        self._swings_g2 = recent_g2[len(swings_g2) :]
        firmest_g2 = sliding_window_view(recent_g2, FIRMEST_OF_HOPS).max(axis=1)
        return np.asarray(swings_g2 > np.clip(SHARE_OF_FIRMEST * firmest_g2, LEAST_SWING_G2, FIRM_SWING_G2))


class FreezeDetector:
    """An episode is returned when it is over. While it lasts, `frozen` is true. It may be fed again after `finish`."""

    def __init__(
        self, channels: Collection[str], sensitivity: int = USUAL_SENSITIVITY, models: Path = SHIPPED_MODELS
    ) -> None:
        self._channels = channels
        self._begins_over = BEGINS_OVER - PER_SENSITIVITY * (sensitivity - USUAL_SENSITIVITY)
        self._gait = Gait(channels)
        self._networks = [_network(model_path(models, part)) for part in self._gait.parts]
        self._weights = np.array([WEIGHTS[part] / self._gait.parts.count(part) for part in self._gait.parts])
        self._is_part = np.array([[part == name for name in WEIGHTS] for part in self._gait.parts])
        self._usual = UsualWalk()
        self._open: tuple[float, float] | None = None  # its start, and when it was reported
        self._evidence = 0.0
        self._last_excess = -math.inf
        self._now_s, self._astir_s = 0.0, -np.inf

    @property
    def frozen(self) -> bool:
        return self._open is not None

    @property
    def on_her_feet(self) -> bool:
        """Whether a freeze may be near."""
        return self._now_s - self._astir_s < ON_HER_FEET_FOR_S

    def feed(self, frames: Frames) -> list[Episode]:
        self._now_s = float(frames.t[-1])
        hops = self._gait.feed(frames)
        if hops is None:
            return []
        if not (self._open or hops.astir.any()):
            self._last_excess = -math.inf
            return []
        excess = np.full(len(hops.rows), -np.inf)
        if hops.astir.any():
            self._astir_s = float(frames.t[hops.rows[hops.astir][-1]])
            scores = self._scores(hops)
            excess[hops.astir] = scores - self._usual.feed(scores, hops.swing_g2) - self._caution(hops)
        episodes = []
        columns = (
            frames.t[hops.rows],
            frames.known_t[hops.rows],
            self._with_lead(excess) - self._begins_over,
            hops.down,
        )
        for at_s, known_s, over, down in zip(*(column.tolist() for column in columns), strict=True):
            if self._open is None:
                if over > 0:
                    self._open, self._evidence = (at_s - HOP_S, known_s), FIRST_EVIDENCE
                continue
            gain = max(over + GAINS_FROM_LOWER_BY, -LOSES_AT_MOST) if math.isfinite(over) else -LOSES_WHEN_STILL
            self._evidence = min(self._evidence + gain, MOST_EVIDENCE)
            if down or self._evidence <= 0:
                episodes += self._close(at_s)
        return episodes

    def finish(self) -> list[Episode]:
        self._gait, self._last_excess = Gait(self._channels), -math.inf
        return self._close(self._now_s)

    def _with_lead(self, excess: Floats) -> Floats:
        before, self._last_excess = np.append(self._last_excess, excess[:-1]), float(excess[-1])
        rise = np.subtract(excess, before, out=np.zeros(len(excess)), where=np.isfinite(before))
        return np.asarray(excess + LEAD * np.maximum(rise, 0))

    def _close(self, end_s: float) -> list[Episode]:
        began, self._open = self._open, None
        return [Episode(began[0], max(end_s, began[1]), began[1])] if began else []

    def _caution(self, hops: Hops) -> Floats:
        known = np.isfinite(hops.features).all(axis=2)
        return np.asarray(CAUTION[(known @ self._is_part).sum(axis=1)])

    def _scores(self, hops: Hops) -> Floats:
        """The weighted mean over the sensors that are known. No shank, no freeze."""
        scores = np.array([network.scores(hops.features[:, column]) for column, network in enumerate(self._networks)])
        known = ~np.isnan(scores)
        weights = self._weights[:, None] * known
        mean = np.nansum(weights * scores, axis=0) / np.maximum(weights.sum(axis=0), 1e-9)
        return np.where(known[: self._gait.shanks].any(axis=0), mean, -np.inf)
