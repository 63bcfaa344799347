"""Energy from the heart rate, after Keytel and others (2005), as printed in Christ (2015), formulas 6.2 and 6.3."""

from homebox.activity.energy import ASSUMED_AGE
from homebox.settings.model import Person

KJ_PER_KCAL = 4.184
RANGE_BPM = (90, 150)  # below it the line runs into nonsense, and above it little was measured

# kJ a minute: the constant, and the factors of the pulse, kg and years. A woman's weight does count against.
_KEYTEL = {"female": (-20.4022, 0.4472, -0.1263, 0.074), "male": (-55.0969, 0.6309, 0.1988, 0.2017)}


def kcal_a_minute(pulse_bpm: float, person: Person, year: int) -> float | None:
    """During an effort, with the resting energy included. None outside the formula's range."""
    age = ASSUMED_AGE if person.birth_year is None else year - person.birth_year
    constant, per_beat, per_kg, per_year = _KEYTEL[person.sex]
    kcal = (constant + per_beat * pulse_bpm + per_kg * person.weight_kg + per_year * age) / KJ_PER_KCAL
    # A very heavy woman would come out below one MET.
    return kcal if RANGE_BPM[0] <= pulse_bpm <= RANGE_BPM[1] and kcal >= person.weight_kg / 60 else None
