"""Everything that a programme can ask for: the exercises that can be counted, and those that are only timed."""

from dataclasses import dataclass

from homebox.body.movements import MOVEMENTS as ANIMATED
from homebox.cards import Demonstration
from homebox.exercise.calories import kcal
from homebox.exercise.catalogue import EXERCISES
from homebox.samples import SHANKS, THIGHS
from homebox.settings.model import Person
from homebox.texts import Texts


@dataclass(frozen=True)
class Movement:
    met: float
    pace_s: float  # one repetition
    felt_at: tuple[str, ...] = ()  # where a sensor is sure to move during a timed one
    one_sided: bool = False  # she changes sides from set to set


# Light effort, as our own estimate. The slow paces are Otago's: up in 2 to 3 s, down in 4 to 5 s.
TIMED = {
    "seated_marching": Movement(2.0, 1.2, THIGHS),
    "shoulder_roll": Movement(1.5, 4.0),
    "trunk_turn": Movement(1.8, 6.0),
    "knee_extension": Movement(2.3, 6.0, SHANKS),
    "knee_flexion": Movement(2.5, 6.0, SHANKS),
    "hip_abduction": Movement(2.5, 6.0, THIGHS + SHANKS),
    "calf_raise": Movement(2.5, 6.0),
    "toe_raise": Movement(2.3, 6.0),
    "ankle_pump": Movement(1.5, 3.0),
    "tandem_stand": Movement(2.0, 4.0, one_sided=True),
    "one_leg_stand": Movement(2.0, 4.0, one_sided=True),
}
MOVEMENTS = TIMED | {name: Movement(exercise.met, exercise.pace_s) for name, exercise in EXERCISES.items()}


def _text_id(name: str) -> str:
    return f"{'exercise' if name in EXERCISES else 'movement'}-{name}"


def exercise_name(texts: Texts, name: str) -> str:
    """A name that this version does not know, from somebody's diary, is shown as it is."""
    return texts(_text_id(name)) if name in MOVEMENTS else name


def explanation(texts: Texts, name: str) -> str:
    return texts(f"{_text_id(name)}-how")


def demonstration(name: str, period_s: float, seated: bool = False) -> Demonstration:
    return Demonstration(f"seated_{name}" if seated and f"seated_{name}" in ANIMATED else name, period_s)


def energy_kcal(name: str, duration_s: float, person: Person) -> float:
    return round(kcal(MOVEMENTS[name].met, person.weight_kg, duration_s, person.sex), 2)
