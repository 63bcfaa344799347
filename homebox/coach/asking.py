"""The ways to put a card before her and wait, all of which work with the one button."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from homebox.cards import Card, ChoiceCard, ExerciseCard, Key, Timer
from homebox.coach.actions import Hush
from homebox.coach.scene import Script
from homebox.coach.stage import Stage

MARK_STAYS_S = 4.0
REACTION_S = 0.4  # a press sooner than this after the mark moved was meant for the option before
SPOKEN_ROUNDS = 2
ANSWERS = (Key.OK, Key.BACK)


def timer(total_s: float, elapsed_s: float) -> Timer:
    return Timer(max(ceil(total_s - elapsed_s), 0), ceil(total_s))


def with_facts(stage: Stage, card: ExerciseCard) -> ExerciseCard:
    return replace(card, facts=tuple(stage.live_facts.values())) if stage.live_facts else card


def with_live_facts(stage: Stage, body: str) -> str:
    """For a card that has no place of its own for her pulse."""
    facts = " · ".join(f"{fact.value} {fact.label}".strip() for fact in stage.live_facts.values())
    return f"{body}\n{facts}".strip()


def show(stage: Stage, card: Card, seconds: float, *, unless_quiet: bool = False) -> Script[Key | None]:
    """For so long, and until the voice has finished. OK or BACK ends it early, and is returned."""
    while (seconds > 0 or stage.still_talking) and not (unless_quiet and stage.quiet_hours):
        cue = yield card
        seconds -= cue.elapsed_s
        if cue.key in ANSWERS:
            stage.do(Hush())
            return cue.key
    return None


def choose(stage: Stage, question: str, options: Sequence[str], patience_s: float) -> Script[int | None]:
    """The mark moves on by itself, unless she moves it with the remote. None: BACK, or no answer."""
    card = ChoiceCard(title=question, options=tuple(options), marked=0, hint=stage.texts("coach-choice-hint"))
    stage.say(question, card.hint, options[0])
    marked_s, moves, by_hand = 0.0, 0, False
    while patience_s > 0:
        cue = yield card
        patience_s -= cue.elapsed_s
        marked_s += cue.elapsed_s
        if cue.key in ANSWERS:
            stage.do(Hush())
            late = moves > 0 and not by_hand and marked_s < REACTION_S
            return (card.marked - late) % len(options) if cue.key == Key.OK else None
        if cue.key is not None:
            by_hand = True
            stage.do(Hush())
        elif stage.still_talking and moves == 0:
            marked_s = 0.0
        if cue.key is not None or (not by_hand and marked_s >= MARK_STAYS_S):
            card = replace(card, marked=(card.marked + (-1 if cue.key == Key.LEFT else 1)) % len(options))
            marked_s, moves = 0.0, moves + 1
            if by_hand or moves < SPOKEN_ROUNDS * len(options):
                stage.say(options[card.marked])
    return None
