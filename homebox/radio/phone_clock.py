"""Maps a phone's clock, which may be wrong, drift or jump, onto the box's. No I/O."""

from collections import deque

import numpy as np

from homebox.motion.resample import LONGEST_BRIDGE_S
from homebox.samples import Floats

USUAL_STEP_S = 0.02
MOST_SQUEEZE, MOST_STRETCH = 0.05, 0.005
WATCH_S = 8.0
STEADY_WITHIN_S, BEHIND_S = 0.5, 0.7
SHORTEST_HOLE_S = 0.08
FILLED_WITHIN_S = 300.0


class PhoneClock:
    """Only the steps between samples are taken from the phone. The quickest batches tell where they belong.

    Times always increase, and motion is never squeezed by more than a twentieth: a backlog keeps its own pace.
    """

    def __init__(self) -> None:
        self._phone_s = 0.0
        self._mapped_s: float | None = None
        self._lags: deque[tuple[float, float]] = deque(maxlen=1000)  # arrival, and lag before any correction
        self._shift_s = 0.0  # all corrections so far
        self._holes: deque[tuple[Floats, Floats]] = deque(maxlen=500)  # the ends of each, on either clock

    def map(self, phone_s: Floats, arrived_s: float) -> Floats:
        steps_s = np.diff(phone_s, prepend=self._phone_s)
        steps_s[steps_s <= 0] = USUAL_STEP_S  # the clock was set back
        steps_s = np.maximum(steps_s, 1e-4)
        if self._mapped_s is None:
            steps_s[0] = 0.0
            self._mapped_s = arrived_s - np.minimum(steps_s, 3600).sum()
            before_s = np.array([-FILLED_WITHIN_S, 0])
            self._holes.append((phone_s[0] + before_s, self._mapped_s + before_s))
        lag_s = arrived_s - self._mapped_s - steps_s.sum()
        self._lags.append((arrived_s, lag_s + self._shift_s))
        corrected_s = _sooner(steps_s, -lag_s) if lag_s < 0 else self._later(steps_s, arrived_s)
        self._shift_s += corrected_s.sum() - steps_s.sum()
        if lag_s < -WATCH_S:
            self._lags.clear()
        mapped_s = self._mapped_s + np.cumsum(corrected_s)
        theirs_s, ours_s = np.append(self._phone_s, phone_s), np.append(self._mapped_s, mapped_s)
        for row in np.flatnonzero(steps_s > SHORTEST_HOLE_S):
            self._holes.append((theirs_s[row : row + 2].copy(), ours_s[row : row + 2].copy()))
        self._phone_s, self._mapped_s = float(phone_s[-1]), float(mapped_s[-1])
        return np.asarray(mapped_s)

    def place(self, phone_s: Floats) -> Floats:
        """For samples that come after later ones. NaN where they fill no hole of the last minutes."""
        mapped_s = np.full(len(phone_s), np.nan)
        for theirs_s, ours_s in self._holes:
            inside = (theirs_s[0] < phone_s) & (phone_s < theirs_s[1])
            mapped_s[inside] = np.interp(phone_s[inside], theirs_s, ours_s)
        return np.where(mapped_s >= (self._mapped_s or 0.0) - FILLED_WITHIN_S, mapped_s, np.nan)

    def _later(self, steps_s: Floats, now_s: float) -> Floats:
        """A backlog's lag shrinks. One that stays is the clock's."""
        while len(self._lags) > 1 and now_s - self._lags[1][0] >= WATCH_S:
            self._lags.popleft()
        lags_s = np.array([lag_s for _, lag_s in self._lags]) - self._shift_s
        least_s = max(lags_s.min(), 0.0)
        watched = len(lags_s) > 3 and now_s - self._lags[0][0] >= WATCH_S
        if watched and least_s > BEHIND_S and np.median(lags_s) - least_s < STEADY_WITHIN_S:
            return np.concatenate([steps_s[:1] + least_s, steps_s[1:]])
        return steps_s * (1 + min(MOST_STRETCH, least_s / max(steps_s.sum(), USUAL_STEP_S)))


def _sooner(steps_s: Floats, ahead_s: float) -> Floats:
    """A hole gives way first, as it may be the clock that was set forward."""
    steps_s = steps_s.copy()
    for hole in np.flatnonzero(steps_s > LONGEST_BRIDGE_S):
        closed_s = min(ahead_s, steps_s[hole] - USUAL_STEP_S)
        steps_s[hole] -= closed_s
        ahead_s -= closed_s
    return steps_s * (1 - min(MOST_SQUEEZE, ahead_s / max(steps_s.sum(), USUAL_STEP_S)))
