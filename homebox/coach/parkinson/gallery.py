"""The screens of the tremor test and the beat, from rehearsals of the real scenes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from homebox.cards import Card, ExerciseCard, NoticeCard
from homebox.coach.parkinson.beat import Beat
from homebox.coach.parkinson.tremor_test import GuidedTremorTest
from homebox.coach.rehearsal import Rehearsal, StandIn
from homebox.motion.frames import Frames
from homebox.parkinson.needs import TREMOR
from homebox.parkinson.postures import UPPER_ARM_OF


@dataclass
class _Seated(StandIn):
    """Her right hand shakes. While she is `moving`, she waves her arms about."""

    moving: bool = False
    arms_forward: bool = False

    def frames(self, start_s: float, seconds: float) -> Frames:
        frames = super().frames(start_s, seconds)
        for site in (*UPPER_ARM_OF, *(UPPER_ARM_OF.values() if self.arms_forward else ())):
            frames.channels[site] = frames.channels[site][:, [0, 2, 1]]  # level
        frames.channels["RUA"] += np.outer(np.sin(2 * np.pi * 4.8 * frames.t), [0.8, 0.0, 0.0])
        return frames


def parkinson_screens(play: Rehearsal) -> Iterator[tuple[str, Card]]:
    person = play.person = _Seated()
    lacks: list[str | None] = [None, TREMOR.lack(play.texts, (), None)]
    test, beat = GuidedTremorTest(play.coach.stage, lacks.pop, lambda: person.sites), Beat(play.coach.stage)
    play.coach.add(test)
    play.coach.add(beat)
    test.start()
    yield "tremor-no-sensor", play.until(lambda card: isinstance(card, NoticeCard))
    play.press()
    test.start()
    yield "tremor-welcome", play.until_title("parkinson-test")
    yield "tremor-rest", play.until(lambda card: isinstance(card, ExerciseCard))
    yield "tremor-measuring", play.until(_is_measuring)
    person.moving = True
    yield "tremor-again", play.until(lambda card: not _is_measuring(card))
    person.moving = False
    posture = play.texts("parkinson-test-posture")
    yield "tremor-posture", play.until(lambda card: isinstance(card, ExerciseCard) and card.subtitle == posture)
    person.arms_forward = True
    yield "tremor-result", play.until_title("parkinson-test-done")
    beat.follow(96)
    yield "freeze-beat", play.until_title("parkinson-beat")


def _is_measuring(card: Card) -> bool:
    return isinstance(card, ExerciseCard) and card.timer is not None
