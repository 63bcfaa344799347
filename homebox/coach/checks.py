"""The fitness checks of CDC's STEADI: the 30-second chair stand, and Timed Up and Go.

They are offered after the warm-up, only where the programme prescribes them, and silence means no.
"""

from contextlib import suppress
from dataclasses import replace

from homebox.cards import ExerciseCard, Fact, NoticeCard, Remark, SummaryCard, Tone
from homebox.coach.actions import Chime, Hush
from homebox.coach.asking import choose, timer
from homebox.coach.counters import can_count, repetitions
from homebox.coach.guide import STILL_WHILE_COUNTED_S, Guide, Skip
from homebox.coach.movements import demonstration
from homebox.coach.programme import Check, Prescription, Programme
from homebox.coach.scene import Script
from homebox.coach.stage import Stage
from homebox.coach.up_and_go import can_time, time_up_and_go
from homebox.coach.words import number
from homebox.entries.training import CheckName, FitnessCheck, Prompted
from homebox.motion.frames import Frames, joined
from homebox.samples import Floats
from homebox.settings.model import Person

# Fewer stands than this is below average, at 60–64, 65–69, ... 90–94.
CHAIR_STAND_NORMS = {"male": (14, 12, 12, 11, 10, 8, 7), "female": (12, 11, 10, 10, 9, 8, 4)}
CHAIR_STAND_S = 30.0
LAST_STAND_REPORTED_S = 4.0
UP_AND_GO_NORM_S = 12.0  # this long or longer: at risk of falling
LONGEST_UP_AND_GO_S = 90.0
OFFER_AGAIN_DAYS = 6
OFFER_PATIENCE_S = 40.0
COUNTDOWN_S = 3.0
RESULT_SHOWN_S = 15.0
RECOVERY_S = 45.0


def chair_stand_norm(person: Person, year: int) -> int | None:
    """None where her age is unknown, or outside the table."""
    norms = CHAIR_STAND_NORMS[person.sex]
    band = -1 if person.birth_year is None else (year - person.birth_year - 60) // 5
    return norms[band] if 0 <= band < len(norms) else None


def offer_checks(stage: Stage, guide: Guide, programme: Programme, upright: dict[str, Floats]) -> Script[None]:
    """One check a session at the most."""
    texts = stage.texts
    sites = () if guide.unseen else stage.senses.answering(stage.now.monotonic_s)
    possible = {"chair_stand": can_count("sit_to_stand", sites), "timed_up_and_go": can_time(sites)}
    name = next((check.check for check in programme.checks if possible[check.check] and _is_due(stage, check)), None)
    if name is None:
        return
    stage.note(Prompted(epoch_s=stage.now.epoch_s, topic="check", subject=name))
    options = [texts("session-check-no"), texts("session-check-yes")]
    if (yield from choose(stage, texts(f"session-offer-{name}"), options, OFFER_PATIENCE_S)) != 1:
        return
    guide.blind = False  # a check is offered only where the sensors can measure it
    card = ExerciseCard(
        title=texts(f"session-check-{name}"),
        remark=Remark(how := texts(f"session-check-{name}-how")),
        demonstration=demonstration("sit_to_stand", 3.0) if name == "chair_stand" else None,
        demonstration_caption=texts("session-like-this") if name == "chair_stand" else "",
        movement="sit_to_stand" if name == "chair_stand" else "walking",
        figure_caption=texts("coach-you"),
        hint=texts("session-pause-hint"),
    )
    with suppress(Skip):
        stage.say(safety := texts(f"session-check-{name}-safety"))
        yield from guide.listen(NoticeCard(title=card.title, body=safety, hint=card.hint, tone=Tone.CAUTION))
        stage.say(how, texts("session-check-sit"))
        yield from guide.listen(card, 10.0)
        value = yield from (
            _chair_stand(stage, guide, card, upright) if name == "chair_stand" else _up_and_go(stage, guide, card)
        )
        result = conclude_check(stage, name, value)
        yield from guide.listen(result, RECOVERY_S if name == "chair_stand" else RESULT_SHOWN_S)


def _is_due(stage: Stage, check: Check) -> bool:
    done = stage.journal.entries(FitnessCheck, stage.now, check.every_days - 1)
    offered = stage.journal.prompts("check", stage.now, OFFER_AGAIN_DAYS)
    return check.check not in [*(entry.check for entry in done), *(prompt.subject for prompt in offered)]


def _count_down(stage: Stage, guide: Guide, card: ExerciseCard) -> Script[list[Frames]]:
    """Returns the frames of her sitting ready."""
    stage.do(Hush())
    stage.say(ready := stage.texts("session-check-ready"))
    runs, waited_s = [], 0.0
    while waited_s < COUNTDOWN_S:
        cue = yield from guide.step(replace(card, remark=Remark(ready), timer=timer(COUNTDOWN_S, waited_s)))
        waited_s += cue.elapsed_s
        runs += [cue.frames] if cue.frames else []
        if cue.resumed:
            return (yield from _count_down(stage, guide, card))
    stage.say(stage.texts("session-check-go"))
    guide.expect_movement()
    return runs


def _chair_stand(stage: Stage, guide: Guide, card: ExerciseCard, upright: dict[str, Floats]) -> Script[float | None]:
    """None if it was interrupted or nothing was seen: a count that is too low would be taken for decline."""
    seated = yield from _count_down(stage, guide, card)
    sites, go_s = stage.senses.answering(stage.now.monotonic_s), stage.now.monotonic_s
    if not can_count("sit_to_stand", sites):
        return None
    counter = stage.counters.guided(Prescription(exercise="sit_to_stand", reps=1, pace_s=2.5), sites, upright)
    for frames in seated:
        counter.feed(frames)
    stands, elapsed_s = 0, 0.0
    card = replace(card, remark=Remark(stage.texts("session-check-go")), demonstration=None, demonstration_caption="")
    for until_s in (CHAIR_STAND_S, CHAIR_STAND_S + LAST_STAND_REPORTED_S):
        while elapsed_s < until_s:
            shown = replace(card, count=stands, timer=timer(CHAIR_STAND_S, elapsed_s))
            cue = yield from guide.step(shown, STILL_WHILE_COUNTED_S)
            if cue.resumed or not can_count("sit_to_stand", stage.senses.answering(stage.now.monotonic_s)):
                return None
            elapsed_s = stage.now.monotonic_s - go_s
            for stand in repetitions(counter, cue.frames):
                # A last rise counts if she was halfway up when the time ran out.
                if stand.end_s > go_s and (stand.start_s + stand.end_s) / 2 <= go_s + CHAIR_STAND_S:
                    stands += 1
                    stage.say_count(stands)
        if until_s == CHAIR_STAND_S:
            stage.do(Chime())
            stage.say(stop := stage.texts("session-check-stop"))
            card = replace(card, remark=Remark(stop))
    return stands or None


def _up_and_go(stage: Stage, guide: Guide, card: ExerciseCard) -> Script[float | None]:
    runs = yield from _count_down(stage, guide, card)
    go_s = looked_s = stage.now.monotonic_s
    card = replace(card, remark=Remark(stage.texts("session-check-walk")))
    while stage.now.monotonic_s - go_s < LONGEST_UP_AND_GO_S:
        cue = yield from guide.step(card, STILL_WHILE_COUNTED_S)
        if cue.resumed:
            return None
        if cue.frames:
            runs = [*(run for run in runs if run.sites == cue.frames.sites), cue.frames]
        if runs and stage.now.monotonic_s - looked_s >= 1:
            runs, looked_s = [joined(runs)], stage.now.monotonic_s
            if span := time_up_and_go(runs[0], go_s):
                return round(span[1] - span[0], 1)
    return None


def conclude_check(stage: Stage, name: CheckName, value: float | None) -> SummaryCard | NoticeCard:
    """Notes the result and says it."""
    texts = stage.texts
    card = SummaryCard(title=texts(f"session-check-{name}"), hint=texts("session-pause-hint"))
    if value is None:
        stage.say(body := texts("session-check-unmeasured"))
        return NoticeCard(title=card.title, body=body, hint=card.hint)
    norm: float | None
    if name == "chair_stand":
        norm = chair_stand_norm(stage.settings.person, stage.now.local.year)
        meets_norm = None if norm is None else value >= norm
    else:
        norm, meets_norm = UP_AND_GO_NORM_S, value < UP_AND_GO_NORM_S
    earlier = [entry for entry in stage.journal.entries(FitnessCheck, stage.now, 400) if entry.check == name]
    stage.note(FitnessCheck(epoch_s=stage.now.epoch_s, check=name, value=value, norm=norm, meets_norm=meets_norm))
    facts = [Fact(number(texts, value), texts(f"session-check-{name}-unit", count=value))]
    if earlier:
        facts.append(Fact(number(texts, earlier[-1].value), texts("session-check-last-time")))
    verdict = {True: "good", False: "low", None: "noted"}[meets_norm]
    card = replace(card, body=texts(f"session-check-{verdict}"), facts=tuple(facts))
    stage.say(*(f"{fact.value} {fact.label}" for fact in facts), card.body)
    return card
