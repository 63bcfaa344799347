"""Exercise that she begins by herself: counted on screen and aloud, and noted set by set."""

from dataclasses import replace
from statistics import fmean

from homebox.cards import ExerciseCard, Remark, Tone
from homebox.coach.actions import Hush
from homebox.coach.asking import ANSWERS, with_facts
from homebox.coach.counters import Counter
from homebox.coach.home import todays_totals
from homebox.coach.movements import energy_kcal, exercise_name
from homebox.coach.scene import Rank, Script
from homebox.coach.stage import Stage
from homebox.coach.words import quality_in_words
from homebox.entries.training import ExerciseSet
from homebox.exercise.events import ExerciseEvent, Repetition
from homebox.motion.frames import Frames

RESULT_SHOWN_S = 6.0
SILENT_END_S = 20.0  # the detector ends a set after 10 s, but only while frames come


class Counting:
    rank = Rank.COUNTING

    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._counter: Counter | None = None
        self._sites: tuple[str, ...] = ()
        self._repetitions: list[Repetition] = []  # of the open set; each set has a list of its own
        self._shown: list[Repetition] | None = None

    def feed(self, frames: Frames) -> None:
        if frames.sites != self._sites:
            self.finish()
        if self._counter is None and frames.sites:
            self._counter, self._sites = self._stage.counters.unprompted(frames.sites), frames.sites
        for event in self._counter.feed(frames) if self._counter else ():
            self._take(event)

    def finish(self) -> None:
        """The frames end here, or go elsewhere for a while."""
        counter, self._counter = self._counter, None
        for event in counter.finish() if counter else ():
            self._take(event)

    def due(self) -> Script[None] | None:
        if not self._repetitions or self._repetitions is self._shown:
            return None
        self._shown = self._repetitions
        return self._play(self._repetitions)

    def _take(self, event: ExerciseEvent) -> None:
        stage = self._stage
        if isinstance(event, Repetition):
            if self._repetitions and self._repetitions[0].exercise != event.exercise:
                self._repetitions = []
            self._repetitions.append(event)
            return
        if self._repetitions and self._repetitions[0].exercise == event.exercise:
            self._repetitions = []
        duration_s = event.end_s - event.start_s
        stage.note(
            ExerciseSet(
                epoch_s=stage.now.epoch_s - (stage.now.monotonic_s - event.start_s),
                exercise=event.exercise,
                reps=event.reps,
                quality=event.quality,
                duration_s=round(duration_s, 1),
                kcal=energy_kcal(event.exercise, duration_s, stage.settings.person),
            )
        )

    def _play(self, repetitions: list[Repetition]) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        exercise = repetitions[0].exercise
        name = exercise_name(texts, exercise)
        card = ExerciseCard(
            title=name, movement=exercise, figure_caption=texts("coach-you"), hint=texts("coach-close-hint")
        )
        lull_s = 0.0
        while repetitions is self._repetitions:
            if (count := len(repetitions)) != card.count:
                stage.say_count(count)
                lull_s = 0.0
                card = replace(
                    card,
                    count=count,
                    count_caption=texts("coach-reps", count=count),
                    remark=quality_in_words(texts, round(fmean(done.quality.score for done in repetitions[-3:]))),
                    facts=todays_totals(stage, reps_so_far=count),
                )
            cue = yield with_facts(stage, card)
            lull_s += cue.elapsed_s
            if cue.key in ANSWERS:
                stage.do(Hush())
                return
            if lull_s > SILENT_END_S:
                self.finish()
                return
        count = len(repetitions)
        stage.say(texts("coach-set-over-spoken", exercise=name, count=count))
        praise = Remark(texts("coach-set-over"), Tone.GOOD)
        card = replace(card, count=count, remark=praise, facts=todays_totals(stage))
        shown_s = 0.0
        while shown_s < RESULT_SHOWN_S and not self._repetitions:
            cue = yield card
            shown_s += RESULT_SHOWN_S if cue.key in ANSWERS else cue.elapsed_s
