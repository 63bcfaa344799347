"""What the scorer does not ask, such as slow movement and few sensors: `python -m training.exercise.studies`.

It uses the held-out models that `python -m training score exercise` has left behind.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import click
import numpy as np

from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.events import Repetition
from homebox.exercise.guided import GuidedCounter
from homebox.motion.frames import Frames
from homebox.samples import GARMENT_SITES
from training.corpus import Record, records, scorer
from training.exercise import everyday
from training.exercise.variations import Span, Take
from training.held_out import models_without

SHIRT = GARMENT_SITES["shirt"]
LONGEST_SET_S = 120


@dataclass(frozen=True)
class Case:
    """One labelled set, with a few seconds around it."""

    record: Record
    span: Span
    take: Take

    def frames(self, take: Take) -> Frames:
        return take.delivered(np.random.default_rng(list(self.record["file"].encode())))

    def is_counted_right(self, frames: Frames, slowed_by: float = 1) -> bool:
        name = self.span["exercise"]
        counter = GuidedCounter(name, frames.sites, models=models_without(self.record["fold"]))
        events = counter.feed(frames) + counter.finish()
        reps = [{"exercise": name, "t": e.end_s / slowed_by} for e in events if isinstance(e, Repetition)]
        return bool(
            scorer().near(self.span["reps"], len(scorer().reps_in({"reps": reps}, name, self.span, self.record)))
        )


Outcomes = Iterator[tuple[str, Case, bool]]  # a table's column, the case, and whether it was counted within ±1


def cases() -> Iterator[Case]:
    for record in records():
        for span in record.get("sets", []):
            if (
                span["exercise"] in EXERCISES
                and (span["reps"] or 0) >= 3
                and span["end"] - span["start"] < LONGEST_SET_S
            ):
                yield Case(record, span, Take.of(record).only(SHIRT).around(span))


def slowed() -> Outcomes:
    for case in cases():
        yield "as recorded", case, case.is_counted_right(case.frames(case.take))
        for column, factor in (("half speed", 2), ("quarter speed", 4)):
            yield column, case, case.is_counted_right(case.frames(case.take.slowed(factor)), factor)


def sensors() -> Outcomes:
    """Only the motion capture has the whole shirt."""
    for case in (case for case in cases() if set(SHIRT) <= case.record["sites"]):
        exercise, middle_s = EXERCISES[case.span["exercise"]], (case.span["start"] + case.span["end"]) / 2
        whole = case.frames(case.take)
        yield "all eight", case, case.is_counted_right(whole)
        for site in SHIRT:
            if exercise.countable_with([site]):
                yield "any one alone", case, case.is_counted_right(case.frames(case.take.only([site])))
            lost = np.where(whole.t[:, None] < middle_s, whole.channels[site], np.nan)
            yield (
                "any one lost mid-set",
                case,
                case.is_counted_right(Frames(whole.t, whole.known_t, whole.channels | {site: lost})),
            )


def table(outcomes: Outcomes) -> Iterator[str]:
    """The share of guided sets that are counted within ±1 (or 10 %)."""
    rows: dict[tuple[str, str], dict[str, list[bool]]] = defaultdict(lambda: defaultdict(list))
    for column, case, right in outcomes:
        rows[case.span["exercise"], case.record["set"].split("_")[0]][column].append(right)
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    yield f"| exercise | data | sets | {' | '.join(columns)} |"
    yield "|---" * (3 + len(columns)) + "|"
    for (exercise, data), row in sorted(rows.items()):
        shares = " | ".join(f"{100 * np.mean(row[column]):.0f} %" for column in columns)
        yield f"| {exercise} | {data} | {len(row[columns[0]])} | {shares} |"


STUDIES: dict[str, Callable[[], Iterator[str]]] = {
    "slowed": lambda: table(slowed()),
    "sensors": lambda: table(sensors()),
    "false": everyday.false_repetitions,
    "rises": everyday.rises,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(STUDIES)))
def main(names: tuple[str, ...]) -> None:
    """Print the named studies, or all of them."""
    if not any(models_without(0).glob("exercise-*")):
        raise click.ClickException("run `python -m training score exercise` first: it fits the held-out models")
    for name in names or STUDIES:
        click.echo("\n".join([f"# {name}", *STUDIES[name](), ""]))


if __name__ == "__main__":
    main()
