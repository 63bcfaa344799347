"""Decides from all trunk sensors together whether an impact was a fall."""

from pathlib import Path

import numpy as np

from homebox.falls.events import Fall
from homebox.falls.features import features_of, views_of
from homebox.falls.impacts import BEFORE, FREE_SITE, Impact
from homebox.falls.model import CUT, WHOLE, FallModel
from homebox.falls.unworn import was_thrown
from homebox.motion.frames import RATE_HZ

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

    def fall_at(self, impact: Impact) -> Fall | None:
        views = views_of(impact, self._sites)
        if not views:
            return None
        whole = [view for view in views if view.whole]
        kind = WHOLE if whole else CUT
        log_odds = self._models[kind].log_odds(features_of(whole or views)).mean()
        needed = LEAST_LOG_ODDS[kind] + LEVEL_DOUBT * self._was_level(impact)
        if impact.stream_ended and max(view.seen_s for view in views) < FULLY_SEEN_S:
            needed += EARLY_END_DOUBT
        if log_odds < needed or was_thrown(impact, self._sites):
            return None
        return Fall(impact.t, impact.known_t, impact.peak_g, link_lost=not whole and not impact.stream_ended)

    def _was_level(self, impact: Impact) -> bool:
        """Whether all sensors that can tell lay level for a moment, before any fall could have begun."""
        y_g = impact.signal[: BEFORE - 2 * RATE_HZ, self._along_trunk, 1]
        if not y_g.size:
            return False
        steepest_g = np.fmax.reduce(np.abs(y_g), axis=1)
        return bool(np.count_nonzero(steepest_g < LEVEL_Y_G) >= RATE_HZ // 2)
