"""Stays with her through every moment of a session: she can always pause, and stillness is noticed."""

from homebox.cards import Card, NoticeCard, Tone
from homebox.coach.actions import Chime, Hush, TellCaregiver
from homebox.coach.asking import choose, timer
from homebox.coach.counters import can_feel
from homebox.coach.scene import Cue, Script, Stop
from homebox.coach.stage import Stage

# So long without a movement or a press, and the box asks whether all is well.
STILL_WHILE_COUNTED_S = 25.0
STILL_S = 150.0  # resting or listening
STILL_BLIND_S = 300.0  # no sensor would feel her exercise
ASKED_S = 30.0
ASKINGS = 2
ASKINGS_BLIND = 4  # stillness says little then, and she may have to let go and fetch the button
LONGEST_PAUSE_S = 300.0


class Skip(Exception):
    """She wants to leave out this part."""


class Postpone(Stop):
    """She wants to be invited again later."""


class NoAnswer(Stop):
    """She neither moves nor answers, and the caregiver has been told."""


class Guide:
    def __init__(self, stage: Stage, can_postpone: bool) -> None:
        self._stage = stage
        self._can_postpone = can_postpone
        self.unseen = False  # she chose to exercise without the garment
        self.blind = False  # to the exercise at hand, and through the rest after it
        self._watching = False
        self._idle_s = 0.0
        self._sign_of_life_s = -float("inf")

    def begin_to_watch(self) -> None:
        """Until she exercises, walking off or sitting still is nothing to tell the caregiver."""
        self._watching = True
        self.unseen = self.blind = not self._stage.senses.worn(self._stage.now.monotonic_s)

    def turn_to(self, exercise: str) -> None:
        """A garment that has stopped sending is no excuse for stillness: she may be lying on it."""
        sites = self._stage.senses.answering(self._stage.now.monotonic_s)
        was_blind, self.blind = self.blind, self.unseen or (bool(sites) and not can_feel(exercise, sites))
        if was_blind and not self.blind:
            self.expect_movement()

    def step(self, card: Card, still_s: float = STILL_S) -> Script[Cue]:
        """Show the card for one cue. After a pause or a question, the cue says `resumed`."""
        if self.blind:
            still_s = max(still_s, STILL_BLIND_S)
        cue = yield card
        if cue.key is not None or cue.resumed:
            yield from self._pause()
        elif self._watching and self._idle_for(cue.elapsed_s) >= still_s:
            yield from self._ask_if_well()
        else:
            return cue
        self._idle_s = 0.0
        return Cue(resumed=True)

    def listen(self, card: Card, seconds: float = 0.0) -> Script[None]:
        """For so long, and until the voice has finished."""
        while seconds > 0 or self._stage.still_talking:
            seconds -= (yield from self.step(card)).elapsed_s

    def expect_movement(self) -> None:
        """Something that the sensors can feel begins: the stillness before it is not held against her."""
        self._idle_s = 0.0

    def make_sure_she_is_well(self) -> Script[None]:
        """After a question that she left unanswered."""
        senses = self._stage.senses
        still_s = self._stage.now.monotonic_s - max(senses.moved_s, senses.pressed_s)
        if self._watching and still_s >= 2 * STILL_WHILE_COUNTED_S:
            yield from self._ask_if_well()

    def _idle_for(self, elapsed_s: float) -> float:
        latest_s = max(self._stage.senses.moved_s, self._stage.senses.pressed_s)
        self._idle_s = 0.0 if latest_s > self._sign_of_life_s else self._idle_s + elapsed_s
        self._sign_of_life_s = latest_s
        return self._idle_s

    def _pause(self) -> Script[None]:
        stage = self._stage
        stage.do(Hush())
        choices = ["go-on", "skip", *(["later"] if self._can_postpone else []), "stop"]
        options = [stage.texts(f"session-pause-{choice}") for choice in choices]
        paused_s = stage.now.monotonic_s
        chosen = yield from choose(stage, stage.texts("session-pause"), options, LONGEST_PAUSE_S)
        if chosen is None:
            if stage.now.monotonic_s - paused_s < LONGEST_PAUSE_S:
                return
            yield from self.make_sure_she_is_well()
        choice = "stop" if chosen is None else choices[chosen]
        if choice != "go-on":
            raise {"skip": Skip, "later": Postpone, "stop": Stop}[choice]

    def _ask_if_well(self) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        title, hint = texts("session-all-well"), texts("session-all-well-hint")
        body = texts("session-all-well-blind" if self.blind else "session-all-well-body")
        patience_s = ASKED_S * (ASKINGS_BLIND if self.blind else ASKINGS)
        waited_s, askings = 0.0, 0
        stage.do(Hush())
        while waited_s < patience_s:
            if waited_s >= askings * ASKED_S:
                askings += 1
                stage.do(Chime())
                stage.say(title, hint)
            left = timer(patience_s, waited_s)
            with stage.worried():
                cue = yield NoticeCard(title=title, body=body, hint=hint, tone=Tone.CAUTION, timer=left)
            waited_s += cue.elapsed_s
            if cue.key is not None:
                stage.do(Hush())
                return
        # One twitch is no answer. Somebody who is moving about now is not in need of help.
        if stage.now.monotonic_s - stage.senses.moved_s < STILL_WHILE_COUNTED_S:
            return
        person = stage.settings.person
        seen = "still" if stage.senses.answering(stage.now.monotonic_s) else "unseen"
        seen = "without" if self.unseen else seen
        text = texts(f"session-tell-{seen}", name=person.name)
        stage.do(TellCaregiver(f"no answer {stage.now.epoch_s:.0f}", f"{text} {person.address}".strip(), urgent=True))
        raise NoAnswer
