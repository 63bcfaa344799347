"""The screens about her pulse and oxygen, from rehearsals of the real scene."""

from collections.abc import Iterator

import numpy as np

from homebox.cards import Card, ExerciseCard
from homebox.coach.rehearsal import Rehearsal
from homebox.coach.vitals.watch import Watch
from homebox.samples import Block
from homebox.settings.vitals import Vitals

LIMITS = Vitals(pulse_limit_bpm=120, oxygen_limit_percent=90)


class WithOximeter(Rehearsal):
    """She wears an oximeter that reads `pulse_bpm` and `spo2_percent`."""

    pulse_bpm, spo2_percent = 96.0, 97.0

    def power_up(self) -> None:
        super().power_up()
        self.watch = Watch(self.coach, ("pulse_bpm", "spo2_percent"))

    def step(self, seconds: float = 1.0) -> None:
        readings = {"pulse_bpm": np.array([self.pulse_bpm]), "spo2_percent": np.array([self.spo2_percent])}
        self.watch.signs.take("oximeter", Block(np.array([self.now.monotonic_s]), readings))
        self.take(self.watch.tick(self.now))
        super().step(seconds)

    def until_counting(self) -> Card:
        return self.until(lambda card: isinstance(card, ExerciseCard) and card.count)


def vitals_screens(usual: Rehearsal) -> Iterator[tuple[str, Card]]:
    """`usual` lends its settings, programme and time."""
    programme = usual.programme.model_copy(update={"warm_up": (), "checks": ()})
    for ending in ("settled", "unmeasured", "told", "cut-off"):
        play = WithOximeter(usual.settings.model_copy(update={"vitals": LIMITS}), programme, usual.now.local)
        play.coach.stage.senses.cut_off = ending == "cut-off"
        play.take(play.coach.start_session(play.now))
        yield "set-pulse", play.until_counting()
        sign = "oxygen" if ending == "unmeasured" else "pulse"
        play.pulse_bpm, play.spo2_percent = (np.nan, 86) if sign == "oxygen" else (131, 97)
        if sign == "oxygen":
            yield "set-pulse-poor", play.until(lambda card: "\N{EN DASH}" in _first_fact(card))
        yield f"vitals-stop-{sign}", play.until_title("vitals-stop")
        yield "vitals-feel", play.until_title("vitals-feel")
        play.pick("vitals-feel-unwell" if ending in ("told", "cut-off") else "vitals-feel-well")
        if play.card.title == play.texts("vitals-rest"):
            yield f"vitals-rest-{sign}", play.card
        play.pulse_bpm, play.spo2_percent = 90, np.nan
        yield f"vitals-{ending}", play.until_title(f"vitals-{ending}")


def _first_fact(card: Card) -> str:
    return card.facts[0].value if isinstance(card, ExerciseCard) and card.facts else ""
