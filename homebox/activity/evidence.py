"""What each hop says by itself. The trunk and each leg judge alone, so that any of them may be missing."""

from collections.abc import Sequence

import numpy as np

from homebox.activity.events import Activity
from homebox.activity.features import gait_features
from homebox.activity.hops import STIRRING_G, Hops, Indices
from homebox.activity.models import Models
from homebox.activity.rhythm import Place, Rhythm, rhythm_of
from homebox.activity.rises import shift_chances
from homebox.activity.speed import speed_mps
from homebox.motion.network import softmax
from homebox.samples import FOREARMS, HAND, SHANKS, THIGHS, TRUNK, UPPER_ARMS, Floats

# The networks' classes. None is any other movement.
CLASSES = (None, Activity.CYCLING, Activity.WALKING, Activity.RUNNING, Activity.STAIRS_UP, Activity.STAIRS_DOWN)
OTHER, CYCLING, WALKING, RUNNING, UP, DOWN = range(len(CLASSES))

ARMS = (*UPPER_ARMS, *FOREARMS, *HAND)
PLACES = {
    site: place
    for place, sites in ((Place.TRUNK, TRUNK), (Place.THIGH, THIGHS), (Place.SHANK, SHANKS), (Place.ARM, ARMS))
    for site in sites
}
# Of each part, the first sensor that moves is heard. Steps come from the first part.
PARTS = (("UBS", "RSR", "RSL", "SHV"), ("ROS", "RUS"), ("LOS", "LUS"))
SURELY_WALKING = 0.95

# A column of the evidence for each class's chance, and then these.
STEPS, SPEED, RISE, SIT_DOWN, CLIMB = range(len(CLASSES), len(CLASSES) + 5)


class Witnesses:
    def __init__(self, sites: Sequence[str], height_cm: float, models: Models) -> None:
        def columns(wanted: Sequence[str]) -> Indices:
            return np.array([sites.index(site) for site in wanted if site in sites], np.intp)

        self._trunk, *self._legs = map(columns, PARTS)
        self._arms = columns(ARMS)
        self._body = np.concatenate([self._trunk, *self._legs])
        self._is_at = {place: np.array([PLACES[site] == place for site in sites]) for place in Place}
        self._height_m, self._models = height_cm / 100, models

    def evidence(self, hops: Hops) -> Floats:
        evidence = np.zeros((len(hops), CLIMB + 1))
        evidence[:, OTHER], evidence[:, CLIMB] = 1.0, hops.climb_pa_per_s
        moves = hops.movement_g > STIRRING_G
        if not moves.any():
            return evidence
        # Arms do too much else: they are heard only where no other sensor answers.
        moves[:, self._arms] &= np.isnan(hops.movement_g[:, self._body]).all(axis=1, keepdims=True)
        logits, voices = np.zeros((len(hops), len(CLASSES))), np.zeros(len(hops))
        for part in (self._arms, *self._legs[::-1], self._trunk):
            rows, sites = _first(moves, part)
            for place, is_at in self._is_at.items():
                if (here := is_at[sites]).any():
                    at = rows[here]
                    rhythm = rhythm_of(hops.windows(at, sites[here]), place)
                    logits[at] += self._logits(rhythm, place)
                    voices[at] += 1
                    evidence[at, STEPS], evidence[at, SPEED] = rhythm.steps, speed_mps(rhythm, place, self._height_m)
        heard = voices > 0
        evidence[heard, :STEPS] = softmax(logits[heard] / np.sqrt(voices[heard, None]))  # they are not independent
        # A trunk that sways may be on a bicycle or in a rocking chair.
        legs_rest = ~moves[:, np.concatenate(self._legs)].any(axis=1)
        evidence[legs_rest, OTHER] += evidence[legs_rest, CYCLING]
        evidence[legs_rest, CYCLING] = 0.0

        rows, sites = _first(moves & (evidence[:, WALKING:STEPS].sum(axis=1) < SURELY_WALKING)[:, None], self._trunk)
        if len(rows):
            evidence[rows, RISE : SIT_DOWN + 1] = shift_chances(hops.windows(rows, sites), self._models.rises)[:, 1:]
        return evidence

    def _logits(self, rhythm: Rhythm, place: Place) -> Floats:
        return self._models.gait[place].scores(gait_features(rhythm, place))


def _first(moves: np.ndarray, part: Indices) -> tuple[Indices, Indices]:
    """The hops in which one of the part's sensors moves, and the first one that does."""
    rows = np.flatnonzero(moves[:, part].any(axis=1))
    return rows, part[moves[rows][:, part].argmax(axis=1)] if len(rows) else rows
