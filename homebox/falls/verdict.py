"""Decides from all trunk sensors together whether an impact was a fall."""

from pathlib import Path

import numpy as np

from homebox.falls.events import Fall
from homebox.falls.features import View, features_of, views_of
from homebox.falls.impacts import BEFORE, Impact
from homebox.falls.model import CUT, WHOLE, FallModel
from homebox.falls.unworn import was_thrown
from homebox.motion.frames import RATE_HZ
from homebox.samples import FREE_SITE

LEAST_LOG_ODDS = {WHOLE: 0.25, CUT: 2.0}
# Turning in bed and floor exercises jolt a level trunk all the time, far more often than the trials of a data set do.
LEVEL_DOUBT = 1.75
LEVEL_Y_G = 0.5
EARLY_END_DOUBT, FULLY_SEEN_S = 0.75, 3.0  # what a recording leaves out is filled with rest, which speaks for a fall


class Judge:
    def __init__(self, sites: tuple[str, ...], models: Path) -> None:
        self._sites = sites
        self._along_trunk = np.array([site != FREE_SITE for site in sites])
        self._models = {kind: FallModel.load(models, kind) for kind in (WHOLE, CUT)}

    def falls_among(self, impacts: list[Impact]) -> list[Fall | None]:
        """One answer each. They are scored together, since that costs little more than one."""
        witnesses = [_best(views_of(impact, self._sites)) for impact in impacts]
        log_odds = np.full(len(impacts), -np.inf)
        for kind, model in self._models.items():
            chosen = [i for i, views in enumerate(witnesses) if views and _kind(views) == kind]
            if chosen:
                counts = np.array([len(witnesses[i]) for i in chosen])
                scores = model.log_odds(features_of([view for i in chosen for view in witnesses[i]]))
                log_odds[chosen] = np.add.reduceat(scores, np.cumsum(counts) - counts) / counts
        return [self._fall_at(*case) for case in zip(impacts, witnesses, log_odds, strict=True)]

    def _fall_at(self, impact: Impact, views: list[View], log_odds: float) -> Fall | None:
        if not views or (margin := log_odds - LEAST_LOG_ODDS[_kind(views)]) < 0:
            return None
        ended_early = impact.stream_ended and max(view.seen_s for view in views) < FULLY_SEEN_S
        doubt = LEVEL_DOUBT * self._was_level(impact) + EARLY_END_DOUBT * ended_early
        if margin < doubt or was_thrown(impact, self._sites):
            return None
        return Fall(impact.t, impact.known_t, impact.peak_g, link_lost=_kind(views) == CUT and not impact.stream_ended)

    def _was_level(self, impact: Impact) -> bool:
        """Whether all sensors that can tell lay level for a moment, before any fall could have begun."""
        y_g = impact.signal[: BEFORE - 2 * RATE_HZ, self._along_trunk, 1]
        if not y_g.size:
            return False
        steepest_g = np.fmax.reduce(np.abs(y_g), axis=1)
        return bool(np.count_nonzero(steepest_g < LEVEL_Y_G) >= RATE_HZ // 2)


def _best(views: list[View]) -> list[View]:
    """Those that show what followed the impact, if any does."""
    return [view for view in views if view.whole] or views


def _kind(views: list[View]) -> str:
    return WHOLE if views[0].whole else CUT
