"""A guided session, from the fitting check to the summary."""

from contextlib import suppress
from dataclasses import replace
from math import ceil
from statistics import fmean
from typing import get_args

from homebox.cards import ExerciseCard, Fact, NoticeCard, Remark, SummaryCard, Tone
from homebox.coach.actions import Hush, TellCaregiver
from homebox.coach.asking import choose, show, timer, with_live_facts
from homebox.coach.checks import offer_checks
from homebox.coach.fitting import check_fitting
from homebox.coach.guide import STILL_S, Guide, NoAnswer, Postpone, Skip
from homebox.coach.movements import MOVEMENTS, demonstration, exercise_name, explanation
from homebox.coach.programme import Prescription, Programme
from homebox.coach.progression import amount_next_time, amount_today
from homebox.coach.scene import Script, Stop
from homebox.coach.sets import GuidedSet
from homebox.coach.stage import Stage
from homebox.coach.words import programme_name, quality_in_words
from homebox.entries.training import Effort, Prompted, Session
from homebox.samples import Floats

EFFORTS: tuple[Effort, ...] = get_args(Effort)
EXPLANATION_S = 15.0  # as planned; the voice decides
SHORTEST_EXPLANATION_S = 6.0
EFFORT_PATIENCE_S = 60.0
SUMMARY_SHOWN_S = 20.0
WAIT_FOR_ANSWER_S = 900.0
PROGRESS_KEPT_DAYS = 120


def planned_minutes(programme: Programme) -> int:
    seconds = sum(
        EXPLANATION_S + item.sets * item.start * (item.period_s if item.reps else 1)
        for item in (*programme.warm_up, *programme.exercises)
    )
    return ceil((seconds + programme.rest_s * sum(item.sets for item in programme.exercises)) / 60)


class GuidedSession:
    def __init__(self, stage: Stage, programme: Programme, slot: str) -> None:
        self._stage, self._programme, self._slot = stage, programme, slot
        self._guide = Guide(stage, can_postpone=bool(slot))
        self._began = stage.now
        earlier = stage.journal.entries(Session, stage.now, PROGRESS_KEPT_DAYS)
        self._earlier = [session for session in earlier if session.programme == programme.name and session.amounts]
        self._amounts = {item.key: amount_today(item, self._earlier, stage.now.epoch_s) for item in programme.exercises}
        self._upright: dict[str, Floats] = {}
        self._sets: list[GuidedSet] = []  # without the warm-up
        self._under_way = self._reached_the_end = self._postponed = False
        self._ended_s: float | None = None
        self._effort: Effort | None = None

    def play(self) -> Script[None]:
        stage = self._stage
        try:
            try:
                yield from self._exercise_and_ask()
            except NoAnswer:
                self._reached_the_end = False  # the clock ran on, but she may not have
                raise
            finally:
                entry = self._note()
        except NoAnswer:
            yield from self._wait_for_an_answer()
            return
        card = self._farewell() if self._postponed or not self._sets else self._summary(entry)
        stage.say(card.title, card.body)
        yield from show(stage, card, SUMMARY_SHOWN_S if isinstance(card, SummaryCard) else SHORTEST_EXPLANATION_S)

    def _exercise_and_ask(self) -> Script[None]:
        stage = self._stage
        try:
            yield from self._exercise()
        except NoAnswer:
            raise
        except Stop as stop:
            self._postponed = isinstance(stop, Postpone)
        self._ended_s = stage.now.monotonic_s
        if self._sets and not self._postponed:
            options = [stage.texts(f"session-effort-{effort}") for effort in EFFORTS]
            chosen = yield from choose(stage, stage.texts("session-effort"), options, EFFORT_PATIENCE_S)
            if chosen is not None:
                self._effort = EFFORTS[chosen]
            else:
                yield from self._guide.make_sure_she_is_well()

    def _exercise(self) -> Script[None]:
        stage, programme = self._stage, self._programme
        with suppress(Skip):
            self._upright = yield from check_fitting(stage, self._guide, programme.seated)
        self._guide.begin_to_watch()
        self._under_way = True
        stage.note(Prompted(epoch_s=self._began.epoch_s, topic="session", slot=self._slot, subject=programme.name))
        with suppress(Skip):
            card = NoticeCard(
                title=programme_name(stage.texts, programme.name),
                body=stage.texts("session-welcome"),
                hint=stage.texts("session-pause-hint"),
            )
            stage.say(card.body, card.hint)
            yield from self._guide.listen(card)
        for item in programme.warm_up:
            with suppress(Skip):
                yield from self._lead(item, item.start, warm_up=True)
        yield from offer_checks(stage, self._guide, programme, self._upright)
        for index, item in enumerate(programme.exercises):
            if index and self._sets and self._sets[-1].finished:
                yield from self._rest(exercise_name(stage.texts, item.exercise))
            with suppress(Skip):
                # The same exercise may stand twice, with other limits.
                yield from self._lead(item, item.within_limits(self._amounts[item.key]))
        self._reached_the_end = True

    def _lead(self, item: Prescription, amount: int, warm_up: bool = False) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        card = ExerciseCard(
            title=exercise_name(texts, item.exercise),
            subtitle=texts("session-warm-up") if warm_up else "",
            demonstration=demonstration(item.exercise, item.period_s, self._programme.seated),
            demonstration_caption=texts("session-like-this"),
            figure_caption=texts("coach-you"),
            hint=texts("session-pause-hint"),
        )
        self._guide.turn_to(item.exercise)
        how = item.instruction or explanation(texts, item.exercise)
        stage.say(card.subtitle, card.title, how)
        yield from self._guide.listen(replace(card, remark=Remark(how)), SHORTEST_EXPLANATION_S)
        for number in range(1, item.sets + 1):
            subtitle = texts("session-set", number=number, sets=item.sets)
            if number > 1:
                yield from self._rest(f"{card.title}, {subtitle}")
                if MOVEMENTS[item.exercise].one_sided:
                    stage.say(other_side := texts("session-other-side"))
                    yield from self._guide.listen(replace(card, remark=Remark(other_side)), SHORTEST_EXPLANATION_S)
            guided = GuidedSet(stage, self._guide, item, amount, self._upright)
            if not warm_up:
                self._sets.append(guided)
            yield from guided.play(replace(card, subtitle=subtitle) if item.sets > 1 else card)

    def _rest(self, coming: str) -> Script[None]:
        stage, texts, rest_s = self._stage, self._stage.texts, self._programme.rest_s
        card = NoticeCard(
            title=texts("session-rest"), body=texts("session-next", what=coming), hint=texts("session-pause-hint")
        )
        stage.say(texts("session-rest-spoken"))
        rested_s = 0.0
        with suppress(Skip):
            while rested_s < rest_s:
                shown = replace(card, body=with_live_facts(stage, card.body), timer=timer(rest_s, rested_s))
                rested_s += (yield from self._guide.step(shown, max(STILL_S, rest_s + 10))).elapsed_s

    def _note(self) -> Session:
        stage, programme = self._stage, self._programme
        scores = [score for guided in self._sets for score in guided.scores]
        last = self._earlier[-1] if self._earlier else None
        sets_done = sum(guided.attempt.done for guided in self._sets)
        completed = self._reached_the_end and any(guided.finished for guided in self._sets)
        entry = Session(
            epoch_s=self._began.epoch_s,
            programme=programme.name,
            outcome="completed" if completed else "broken_off",
            duration_s=round((self._ended_s or stage.now.monotonic_s) - self._began.monotonic_s, 1),
            sets_done=sets_done,
            sets_planned=sum(item.sets for item in programme.exercises),
            reps=len(scores),
            quality=round(fmean(scores)) if scores else None,
            effort=self._effort,
            slot="" if self._postponed else self._slot,
            amounts=self._amounts,
            next_amounts={
                item.key: amount_next_time(
                    item,
                    self._amounts[item.key],
                    [guided.attempt for guided in self._sets if guided.prescription is item],
                    self._effort,
                    last,
                )
                for item in programme.exercises
            },
        )
        if self._under_way or not self._postponed:
            stage.note(entry)
        if self._postponed and self._slot:
            stage.note(Prompted(epoch_s=stage.now.epoch_s, topic="postponed", slot=self._slot, subject=programme.name))
        return entry

    def _summary(self, entry: Session) -> SummaryCard:
        texts = self._stage.texts
        minutes = max(round(entry.duration_s / 60), 1)
        facts = [Fact(str(minutes), texts("session-minutes", count=minutes))]
        if entry.reps:
            facts.append(Fact(str(entry.reps), texts("coach-reps", count=entry.reps)))
        if entry.quality is not None and (quality := quality_in_words(texts, entry.quality)).tone == Tone.GOOD:
            facts.append(Fact(quality.text, texts("session-quality")))
        change = sum(entry.next_amounts.values()) - sum(entry.amounts.values())
        outlook = "" if not change else texts("session-more-next-time" if change > 0 else "session-less-next-time")
        done = texts("session-sets-done", done=entry.sets_done, planned=entry.sets_planned)
        if entry.sets_done == entry.sets_planned:
            done = texts("session-all-done")
        return SummaryCard(
            title=texts(f"session-{entry.outcome}"),
            body=f"{done} {outlook}".strip(),
            facts=tuple(facts),
            hint=texts("coach-close-hint"),
        )

    def _farewell(self) -> NoticeCard:
        title = "session-postponed" if self._postponed and self._slot else "session-another-time"
        return NoticeCard(title=self._stage.texts(title), body=self._stage.texts("session-any-time"), small=True)

    def _wait_for_an_answer(self) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        card = NoticeCard(
            title=texts("session-all-well"),
            body=texts("session-telling"),
            hint=texts("session-all-well-hint"),
            tone=Tone.CAUTION,
        )
        stage.do(Hush())
        stage.say(card.body, card.hint)
        if (yield from show(stage, card, WAIT_FOR_ANSWER_S)):
            text = texts("session-tell-answered", name=stage.settings.person.name)
            stage.do(TellCaregiver(f"answered {stage.now.epoch_s:.0f}", text, urgent=True))
            stage.say(texts("coach-thank-you"))
