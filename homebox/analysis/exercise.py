"""Repetitions, in `homebox analyze`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict

from homebox.analysis.topic import Findings, MotionTopic, Options, Topic
from homebox.exercise.catalogue import EXERCISES, UNPROMPTED, exercise_named
from homebox.exercise.events import ExerciseEvent, Repetition, SetEnded
from homebox.exercise.guided import GuidedCounter
from homebox.exercise.quality import verdict
from homebox.exercise.unprompted import UnpromptedCounter
from homebox.samples import SITES
from homebox.texts import Texts


def topics(channels: Sequence[str], options: Options) -> list[Topic]:
    asked = options.exercise
    wanted = [EXERCISES[name] for name in UNPROMPTED] if asked is None else [exercise_named(asked)]
    messages = [
        f"Counting {exercise.name} needs a sensor at one of {', '.join(exercise.needs)}."
        for exercise in wanted
        if not exercise.countable_with(channels)
    ]
    if len(messages) == len(wanted):
        if asked is None:
            messages = ["Counting exercises needs a sensor on an arm, the trunk or a thigh."]
        worth_saying = asked is not None or not set(channels).isdisjoint(SITES)
        return [MotionTopic(lambda: UnpromptedCounter(()), lambda _: {"messages": messages})] if worth_saying else []

    def new_counter() -> GuidedCounter | UnpromptedCounter:
        if asked is None:
            return UnpromptedCounter(channels, options.models)
        return GuidedCounter(asked, channels, models=options.models)

    return [MotionTopic(new_counter, lambda events: _report(events) | {"messages": messages})]


def describe(findings: Findings) -> list[str]:
    if "sets" not in findings:
        return []
    texts, reps = Texts("en"), iter(findings["reps"])
    lines = []
    for one in findings["sets"]:
        advice = Counter(next(reps).get("advice") for _ in range(one["reps"])).most_common(1)[0][0]
        lines.append(
            f"{texts('exercise-' + one['exercise'])}: {one['reps']} from {one['start']:.0f} s to {one['end']:.0f} s, "
            f"quality {one['quality']} ({verdict(one['quality'])})." + (f" {texts(advice)}" if advice else "")
        )
    return lines or ["No repetitions."]


def _report(events: list[ExerciseEvent]) -> Findings:
    return {
        "reps": [_repetition(event) for event in events if isinstance(event, Repetition)],
        "sets": [_set(event) for event in events if isinstance(event, SetEnded)],
    }


def _repetition(rep: Repetition) -> Findings:
    parts = {name: value for name, value in asdict(rep.quality).items() if value is not None}
    times = {"t": round(rep.end_s, 3), "reported": round(rep.reported_s, 3)}
    return {"exercise": rep.exercise, **times, "quality": parts.pop("score"), **parts}


def _set(ended: SetEnded) -> Findings:
    times = {"start": round(ended.start_s, 3), "end": round(ended.end_s, 3)}
    return {"exercise": ended.exercise, **times, "reps": ended.reps, "quality": ended.quality}
