"""One set of a guided exercise: counted where the sensors can, and timed where they cannot."""

from dataclasses import dataclass, field, replace
from math import inf
from statistics import fmean

from homebox.cards import ExerciseCard, Remark
from homebox.coach.actions import Chime
from homebox.coach.asking import timer, with_facts
from homebox.coach.counters import can_count, repetitions
from homebox.coach.guide import STILL_S, STILL_WHILE_COUNTED_S, Guide
from homebox.coach.movements import energy_kcal
from homebox.coach.programme import Prescription
from homebox.coach.progression import Attempt
from homebox.coach.scene import Script
from homebox.coach.stage import Stage
from homebox.coach.words import quality_in_words
from homebox.entries.training import ExerciseSet
from homebox.exercise.events import Repetition
from homebox.samples import Floats

ADVICE_EVERY = 3  # repetitions, at the most
ADVICE_APART_S = 12.0  # at a quick pace, every third repetition would be nagging
NEARLY_ALL = 0.8  # the counter may have missed one or two
SHORTEST_NOTED_S = 5.0


@dataclass
class GuidedSet:
    stage: Stage
    guide: Guide
    prescription: Prescription
    amount: int
    upright: dict[str, Floats]
    scores: list[int] = field(default_factory=list)
    elapsed_s: float = 0.0
    finished: bool = False
    _advised_at: int = 0
    _timed: bool = False

    @property
    def planned_s(self) -> float:
        return self.amount * self.prescription.period_s if self.prescription.reps else self.amount

    @property
    def attempt(self) -> Attempt:
        if not self.scores:  # if the sensors were counting and saw none, the set is over but not done
            return Attempt(min(self.elapsed_s / self.planned_s, 1.0), self.finished and self._timed)
        share = len(self.scores) / self.amount
        return Attempt(share, self.finished and share >= NEARLY_ALL, round(fmean(self.scores)))

    def play(self, card: ExerciseCard) -> Script[None]:
        """However it ends, what she did is noted."""
        stage, began_epoch_s = self.stage, self.stage.now.epoch_s
        try:
            if self.prescription.reps and not self.guide.unseen:
                yield from self._count(card)
            if not self.finished:
                yield from self._time(card)
        finally:
            if self.scores or self.finished or self.elapsed_s >= SHORTEST_NOTED_S:
                name = self.prescription.exercise
                stage.note(
                    ExerciseSet(
                        epoch_s=began_epoch_s,
                        exercise=name,
                        reps=len(self.scores) or None,
                        quality=self.attempt.quality,
                        duration_s=round(self.elapsed_s, 1),
                        kcal=energy_kcal(name, self.elapsed_s, stage.settings.person),
                        guided=True,
                    )
                )

    def _count(self, card: ExerciseCard) -> Script[None]:
        """Leaves the set unfinished if the sensors that it needs do not answer, or stop answering."""
        stage, texts = self.stage, self.stage.texts
        card = replace(card, count=0, count_caption=texts("session-of", amount=self.amount))
        counter, lull_s = None, 0.0
        while not self.finished:
            sites = stage.senses.answering(stage.now.monotonic_s)
            if not can_count(self.prescription.exercise, sites):
                return
            counter = counter or stage.counters.guided(self.prescription, sites, self.upright)
            if card.remark is None:
                card = self._announce(card, texts("session-go-counted", amount=self.amount))
                self.guide.expect_movement()
            cue = yield from self.guide.step(with_facts(stage, card), STILL_WHILE_COUNTED_S)
            self.elapsed_s += cue.elapsed_s
            lull_s += cue.elapsed_s
            for repetition in repetitions(counter, cue.frames):
                if len(self.scores) < self.amount:
                    card, lull_s = self._counted(card, repetition), 0.0
            if cue.resumed:
                counter, lull_s = None, 0.0
            self.finished = self._is_over(lull_s)

    def _announce(self, card: ExerciseCard, call: str) -> ExerciseCard:
        self.stage.say(call)
        return replace(card, remark=Remark(call))

    def _is_over(self, lull_s: float) -> bool:
        """She can always finish a set, even where the counter misses what she does."""
        missing_s = max(10.0, 2.5 * self.prescription.period_s)
        if len(self.scores) >= NEARLY_ALL * self.amount:
            return len(self.scores) >= self.amount or lull_s >= missing_s
        return lull_s >= max(STILL_WHILE_COUNTED_S, self.planned_s - self.elapsed_s + lull_s) + missing_s

    def _counted(self, card: ExerciseCard, repetition: Repetition) -> ExerciseCard:
        stage, quality = self.stage, repetition.quality
        self.scores.append(quality.score)
        count = len(self.scores)
        stage.say_count(count)
        every = max(ADVICE_EVERY, ADVICE_APART_S / self.prescription.period_s if self._advised_at else 0)
        if quality.advice and count - self._advised_at >= every and count < self.amount:
            self._advised_at = count
            stage.say(advice := stage.texts(quality.advice))
            return replace(card, count=count, remark=Remark(advice))
        if self._advised_at and count == self._advised_at + 1 and quality.advice:
            return replace(card, count=count)  # time to read it
        return replace(card, count=count, remark=quality_in_words(stage.texts, round(fmean(self.scores[-3:]))))

    def _time(self, card: ExerciseCard) -> Script[None]:
        stage, texts = self.stage, self.stage.texts
        self._timed = True
        if self.elapsed_s:
            total_s = (self.amount - len(self.scores)) * self.prescription.period_s
            card = self._announce(card, texts("session-lost-count"))
        else:
            total_s = self.planned_s
            stage.say(texts("session-go-timed", seconds=round(total_s)))
            card = replace(card, remark=Remark(texts("session-follow")))
        card, timed_s = replace(card, count_caption=texts("session-timed")), 0.0
        # Where stillness says nothing the question waits for the rest: she may be standing on one leg.
        still_s = inf if self.guide.blind else STILL_S
        while timed_s < total_s:
            shown = with_facts(stage, replace(card, timer=timer(total_s, timed_s)))
            cue = yield from self.guide.step(shown, still_s)
            timed_s += cue.elapsed_s
            self.elapsed_s += cue.elapsed_s
        self.finished = True
        stage.do(Chime())
