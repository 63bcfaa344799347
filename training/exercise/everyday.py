"""Studies on the recordings of people who were not asked to exercise."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from homebox.exercise.events import Repetition
from homebox.exercise.guided import GuidedCounter
from homebox.exercise.tape import USED_SITES
from homebox.exercise.unprompted import UnpromptedCounter
from homebox.motion.frames import Frames
from homebox.samples import FOREARMS
from training.corpus import Record, delivered, frames_of, records
from training.held_out import models_without

SPORT = r"basketball|rowing|jump|hopping|table tennis|boxing|punch|squat|jack|exercise"
SIT_AND_RISE = r"sit in a .* chair"


def false_repetitions() -> Iterator[str]:
    """Unprompted: with every sensor of a recording, and with each of its wrist sensors alone."""
    hours: dict[str, float] = defaultdict(float)
    false: Counter[str] = Counter()
    for record in filter(_is_everyday, records()):
        frames = frames_of(delivered(record, seed=0, drop="ecg ppg pressure"))
        subsets = [("all sensors", frames.sites), *(("one wrist", (s,)) for s in FOREARMS if s in frames.sites)]
        for worn, sites in subsets:
            count = _count(UnpromptedCounter(sites, models_without(record["fold"])), frames)
            hours[worn] += (frames.t[-1] - frames.t[0]) / 3600
            false[worn] += count
            if count:
                yield f"{count} in {record['set']}/{record['file']} ({record.get('note', '')}), {worn}"
    for worn in hours:
        yield f"{worn}: {false[worn]} in {hours[worn]:.1f} h"


def rises() -> Iterator[str]:
    """Guided, with one sensor on the belt: people over 60 sit down, wait, and rise once."""
    trials = [r for r in records() if r.get("age", 0) >= 60 and re.search(SIT_AND_RISE, r.get("note", ""))]
    takes = (frames_of(delivered(record, seed=0)) for record in trials)
    counts = Counter(_count(GuidedCounter("sit_to_stand", frames.sites), frames) for frames in takes)
    for count, times in sorted(counts.items()):
        yield f"counted as {count}: {times / len(trials):.0%} of {len(trials)}"


def _is_everyday(record: Record) -> bool:
    names = [span["exercise"] for span in record.get("sets", [])]
    names += [span["activity"] for span in record.get("activities", [])]
    return (
        not record["sites"].isdisjoint(USED_SITES)
        and all(span["exercise"] == "sit_to_stand" and span["reps"] == 1 for span in record.get("sets", []))
        and not re.search(SPORT, " ".join([record.get("note", ""), *names]), re.I)
    )


def _count(counter: GuidedCounter | UnpromptedCounter, frames: Frames) -> int:
    return sum(isinstance(event, Repetition) for event in counter.feed(frames) + counter.finish())
