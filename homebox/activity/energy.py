"""Energy from METs and the resting rate. An estimate: nothing here was compared with a calorimeter."""

from typing import TYPE_CHECKING

import numpy as np

from homebox.activity.events import Activity

if TYPE_CHECKING:
    from homebox.settings.model import Person

ASSUMED_AGE = 80
OLDER_FROM_AGE = 60

# Harris and Benedict (1919), kcal a day: the constant, and the factors of kg, cm and years.
_RESTING = {"female": (655.0955, 9.5634, 1.8496, -4.6756), "male": (66.473, 13.7516, 5.0033, -6.755)}

# At rest she spends a multiple of her own resting rate, which lies well below the standard MET.
_TIMES_RESTING = {Activity.LYING: 1.0, Activity.SITTING: 1.2, Activity.STANDING: 1.5}
# Work is paid by the kilogram: standard METs, of 1 kcal a kg and hour. Slow climbing and light pedalling.
_METS = {Activity.RUNNING: 8.0, Activity.STAIRS_UP: 5.0, Activity.STAIRS_DOWN: 3.5, Activity.CYCLING: 4.0}

_WALKING_MPS = (0.3, 0.65, 1.1, 1.35, 1.55)
_WALKING_METS = (2.0, 2.3, 3.0, 3.5, 4.3)
# The 2024 Older Adult Compendium counts in METs of 2.7 ml of oxygen a kg and minute, which are 0.81 kcal a kg and hour.
_OLDER_WALKING_METS = tuple(0.81 * met for met in (3.0, 4.0, 4.5, 5.3, 6.0))
_USUAL_SPEED_MPS = 0.8


class Energy:
    def __init__(self, person: "Person", year: int) -> None:
        age = ASSUMED_AGE if person.birth_year is None else year - person.birth_year
        constant, per_kg, per_cm, per_year = _RESTING[person.sex]
        self.resting_kcal_a_day = constant + per_kg * person.weight_kg + per_cm * person.height_cm + per_year * age
        self._weight_kg = person.weight_kg
        self._walking_mets = _OLDER_WALKING_METS if age >= OLDER_FROM_AGE else _WALKING_METS

    def kcal(self, activity: Activity, duration_s: float, speed_mps: float | None = None) -> float:
        """Gross energy, and none for time that the box did not see."""
        if activity in _TIMES_RESTING:
            return _TIMES_RESTING[activity] * self.resting_kcal_a_day * duration_s / 86_400
        if activity == Activity.WALKING:
            mets = float(np.interp(speed_mps or _USUAL_SPEED_MPS, _WALKING_MPS, self._walking_mets))
        else:
            mets = _METS.get(activity, 0.0)
        return mets * self._weight_kg * duration_s / 3600
