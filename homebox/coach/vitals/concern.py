"""Stops the exercise when her pulse or oxygen passes its limit, and stays with her until it is clear how she is."""

from dataclasses import dataclass
from math import inf
from statistics import median

from homebox.cards import ExerciseCard, NoticeCard, Tone
from homebox.coach.actions import Chime, Hush, TellCaregiver
from homebox.coach.asking import choose, show, with_live_facts
from homebox.coach.coach import Coach
from homebox.coach.guide import NoAnswer
from homebox.coach.scene import Rank, Script, Stop
from homebox.entries.vitals import LimitPassed, Outcome, Sign
from homebox.vitals.signs import Signs, Track

BEYOND_FOR_S = 10.0
WATCHED_AFTER_S = 60.0  # an exercise, so that the rests between sets are covered
STOP_SHOWN_S = 8.0
ASKED_S, ASKINGS = 30.0, 2
REST_S = 120.0
SIGNAL_AWAITED_S = 60.0
VERDICT_SHOWN_S = 20.0
TOLD_SHOWN_S = 600.0


@dataclass(frozen=True)
class _Limit:
    sign: Sign
    track: Track
    value: int

    def passed_by(self, reading: float) -> bool:
        return round(reading) > self.value if self.sign == "pulse" else round(reading) < self.value

    def passed(self, now_s: float) -> int | None:
        """The reading, if every one of the last seconds was good and beyond the limit."""
        readings = self.track.lately(now_s, BEYOND_FOR_S)
        return round(median(readings)) if readings and all(map(self.passed_by, readings)) else None


class Concern:
    rank = Rank.CONCERN

    def __init__(self, coach: Coach, signs: Signs) -> None:
        self._coach, self._stage = coach, coach.stage
        limits = coach.stage.settings.vitals
        prescribed: list[tuple[Sign, Track, int | None]] = [
            ("oxygen", signs.oxygen, limits.oxygen_limit_percent),
            ("pulse", signs.pulse, limits.pulse_limit_bpm),
        ]
        self._limits = [_Limit(sign, track, value) for sign, track, value in prescribed if value is not None]
        self._exercised_s = -inf

    def due(self) -> Script[None] | None:
        now_s = self._stage.now.monotonic_s
        if not self._limits or not self._coach.live:
            return None
        if isinstance(self._coach.card, ExerciseCard):
            self._exercised_s = now_s
        if now_s - self._exercised_s <= WATCHED_AFTER_S:
            for limit in self._limits:
                if reading := limit.passed(now_s):
                    self._exercised_s = -inf
                    return self._play(limit, reading)
        return None

    def _play(self, limit: _Limit, reading: int) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        began_s, in_session = stage.now.epoch_s, self._coach.in_session
        outcome: Outcome = "interrupted"
        try:
            card = NoticeCard(
                title=texts("vitals-stop"),
                body=texts(f"vitals-stop-{limit.sign}"),
                hint=texts("vitals-stop-hint"),
                tone=Tone.CAUTION,
            )
            stage.do(Chime())
            stage.say(card.title, card.body)
            with stage.worried():
                yield from show(stage, card, STOP_SHOWN_S)
                outcome = (yield from self._ask()) or (yield from self._rest(limit))
            if outcome in ("unwell", "no_answer"):
                self._tell(outcome, limit, reading)
        finally:
            stage.note(LimitPassed(epoch_s=began_s, sign=limit.sign, value=reading, limit=limit.value, outcome=outcome))
        if outcome == "no_answer" and in_session:
            raise NoAnswer  # the session waits for her, and reports a late answer
        yield from self._conclude(outcome)
        raise Stop

    def _ask(self) -> Script[Outcome | None]:
        """None: she feels well."""
        stage, texts = self._stage, self._stage.texts
        options = [texts("vitals-feel-well"), texts("vitals-feel-unwell")]
        unanswered = 0
        while unanswered < ASKINGS:
            chosen = yield from choose(stage, texts("vitals-feel"), options, ASKED_S)
            if chosen is not None:
                return "unwell" if chosen else None
            if stage.senses.pressed_s < stage.now.monotonic_s:  # after BACK she is simply asked again
                unanswered += 1
                stage.do(Chime())
        return "no_answer"

    def _rest(self, limit: _Limit) -> Script[Outcome]:
        stage, texts = self._stage, self._stage.texts
        title, hint = texts("vitals-rest"), texts("vitals-rest-hint")
        stage.say(title, texts("vitals-rest-spoken"), hint)
        rested_s = 0.0
        while rested_s < REST_S + SIGNAL_AWAITED_S:
            now_s = stage.now.monotonic_s
            if rested_s >= REST_S:
                for other in self._limits:
                    if still := other.passed(now_s):
                        self._tell("persisted", other, still)
                        return "persisted"
                readings = limit.track.lately(now_s, BEYOND_FOR_S)
                if readings and not any(map(limit.passed_by, readings)):
                    return "settled"
            # No countdown: she would take it for her pulse.
            cue = yield NoticeCard(title=title, body=with_live_facts(stage, texts("vitals-rest-body")), hint=hint)
            rested_s += cue.elapsed_s
            if cue.key is not None:
                stage.do(Hush())
                if outcome := (yield from self._ask()):
                    return outcome
        # It wavers about the limit, or the signal is gone.
        now_s = stage.now.monotonic_s
        usual = limit.track.typical(now_s - SIGNAL_AWAITED_S, now_s)
        if usual is not None and limit.passed_by(usual):
            self._tell("persisted", limit, round(usual))
            return "persisted"
        return "unmeasured" if usual is None else "settled"

    def _tell(self, outcome: Outcome, limit: _Limit, reading: int) -> None:
        stage, person = self._stage, self._stage.settings.person
        finding = stage.texts(f"vitals-finding-{limit.sign}", value=reading, limit=limit.value)
        text = stage.texts(f"vitals-tell-{outcome}", name=person.name, finding=finding)
        stage.do(TellCaregiver(f"vitals {stage.now.epoch_s:.0f}", f"{text} {person.address}".strip(), urgent=True))

    def _conclude(self, outcome: Outcome) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        told = outcome not in ("settled", "unmeasured")
        ending = outcome if not told else "cut-off" if stage.senses.cut_off else "told"
        card = NoticeCard(
            title=texts(f"vitals-{ending}"),
            body=texts(f"vitals-{ending}-body"),
            hint=texts("coach-close-hint"),
            tone=Tone.GOOD if outcome == "settled" else Tone.CAUTION,
        )
        stage.do(Hush())
        stage.say(card.title, card.body)
        yield from show(stage, card, TOLD_SHOWN_S if told else VERDICT_SHOWN_S)
