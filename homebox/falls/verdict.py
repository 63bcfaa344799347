"""Decides from all trunk sensors together whether an impact was a fall."""

from pathlib import Path

import numpy as np

from homebox.falls.events import Fall
from homebox.falls.features import features_of, views_of
from homebox.falls.impacts import Impact
from homebox.falls.model import CUT, WHOLE, FallModel

LEAST_LOG_ODDS = {WHOLE: 0.0, CUT: 2.0}


class Judge:
    def __init__(self, sites: tuple[str, ...], models: Path) -> None:
        self._sites = sites
        self._models = {kind: FallModel.load(models, kind) for kind in (WHOLE, CUT)}

    def fall_at(self, impact: Impact) -> Fall | None:
        views = views_of(impact, self._sites)
        if not views:
            return None
        whole = [view for view in views if view.whole]
        kind = WHOLE if whole else CUT
        if np.mean(self._models[kind].log_odds(features_of(whole or views))) < LEAST_LOG_ODDS[kind]:
            return None
        return Fall(impact.t, impact.known_t, impact.peak_g, link_lost=not whole and not impact.stream_ended)
