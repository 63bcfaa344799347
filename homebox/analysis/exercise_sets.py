"""The sets of exercise in a recording, as entries for the diary."""

from collections.abc import Sequence

from homebox.analysis.topic import EntryTopic, MotionEntries
from homebox.entries.training import ExerciseSet
from homebox.exercise.calories import kcal
from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.events import ExerciseEvent, SetEnded
from homebox.exercise.unprompted import UnpromptedCounter
from homebox.samples import SITES
from homebox.settings.model import Settings


def diary_topics(channels: Sequence[str], settings: Settings, start_epoch_s: float) -> list[EntryTopic]:
    sites = [name for name in channels if name in SITES]
    person = settings.person

    def entry(ended: SetEnded) -> ExerciseSet:
        duration_s = ended.end_s - ended.start_s
        return ExerciseSet(
            epoch_s=start_epoch_s + ended.start_s,
            exercise=ended.exercise,
            reps=ended.reps,
            quality=ended.quality,
            duration_s=round(duration_s, 2),
            kcal=round(kcal(EXERCISES[ended.exercise].met, person.weight_kg, duration_s, person.sex), 2),
        )

    def entries(events: list[ExerciseEvent], _ended: bool) -> list[ExerciseSet]:
        return [entry(event) for event in events if isinstance(event, SetEnded)]

    return [MotionEntries(lambda: UnpromptedCounter(sites), entries)] if sites else []
