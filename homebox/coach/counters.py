"""Where the coach gets its exercise detectors."""

from homebox.coach.movements import MOVEMENTS
from homebox.coach.programme import Prescription
from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.events import ExerciseEvent, Repetition
from homebox.exercise.guided import GuidedCounter
from homebox.exercise.unprompted import UnpromptedCounter
from homebox.motion.frames import Detector, Frames
from homebox.samples import Floats

Counter = Detector[ExerciseEvent]


class Counters:
    def unprompted(self, sites: tuple[str, ...]) -> Counter:
        return UnpromptedCounter(sites)

    def guided(self, item: Prescription, sites: tuple[str, ...], upright: dict[str, Floats]) -> Counter:
        return GuidedCounter(item.exercise, sites, item.range_deg, item.period_s, upright or None)


def can_count(exercise: str, sites: tuple[str, ...]) -> bool:
    return exercise in EXERCISES and EXERCISES[exercise].countable_with(sites)


def can_feel(exercise: str, sites: tuple[str, ...]) -> bool:
    """Whether still sensors mean that she is not doing it."""
    return can_count(exercise, sites) or any(site in sites for site in MOVEMENTS[exercise].felt_at)


def repetitions(counter: Counter, frames: Frames | None) -> list[Repetition]:
    return [event for event in counter.feed(frames) if isinstance(event, Repetition)] if frames else []
