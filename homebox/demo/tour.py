"""The story. It only moves the wearer and plays the daughter: all that the box does is its own doing."""

import time
from collections.abc import Callable
from pathlib import Path

from homebox.cards import AlarmCard, Card, ChoiceCard, ExerciseCard, FittingCard, HomeCard, SummaryCard
from homebox.demo.stage import PHONE, DemoStage
from homebox.errors import HomeboxError
from homebox.panel.button import Gesture

PATIENCE_S = 60.0
POLL_S = 0.05


class WindowClosed(Exception):
    pass


class Tour:
    def __init__(self, stage: DemoStage, pictures: Path | None, tell: Callable[[str], None]) -> None:
        self._stage, self._pictures, self._tell = stage, pictures, tell
        self._box = stage.service.box
        self._picture_count = 0

    def begin(self) -> None:
        self._tell(
            "Erika wears a shirt with eight sensors. She, the shirt and the modem are simulated; the box is real."
        )
        self._until("see the shirt", lambda: self._box.status().watching and self._box.room.card is not None)
        self._look("home", 2)

    def exercise(self) -> None:
        self._tell("She does eight squats, unasked. The box recognises them and counts the first ones too.")
        self._stage.wearer.do("standing 1; squat 8 period_s=2.2; standing 1")
        self._until_shown("count squats", lambda card: isinstance(card, ExerciseCard) and (card.count or 0) >= 6)
        self._look("squats", 0.8)
        self._until_shown("end the set", lambda card: not isinstance(card, ExerciseCard))
        self._look("set-done", 2)

    def session(self) -> None:
        self._tell("Time for her rehab session, here cut down to one exercise. First, does the shirt fit?")
        self._stage.wearer.do("sitting 2")
        self._until("let her sit down", lambda: not self._stage.wearer.busy)
        assert self._box.companion
        self._box.companion.start_session()
        self._until_shown("check the fitting", lambda card: isinstance(card, FittingCard))
        self._look("fitting", 1)
        self._until_shown("begin the set", lambda card: isinstance(card, ExerciseCard) and card.count == 0)
        self._stage.wearer.do("seated_arm_raise 4 period_s=3; sitting 1")
        self._until_shown("count arm raises", lambda card: isinstance(card, ExerciseCard) and (card.count or 0) >= 2)
        self._look("session", 1.5)
        self._until_shown("ask how it was", lambda card: isinstance(card, ChoiceCard) and card.marked == 1)
        self._look("effort", 1)
        self._tell("She presses the button while the middle answer is marked.")
        self._box.guard.gesture(Gesture.PRESS)
        self._until_shown("sum up", lambda card: isinstance(card, SummaryCard))
        self._look("summary", 4)
        self._box.guard.gesture(Gesture.PRESS)
        self._until_shown("go to rest", lambda card: isinstance(card, HomeCard))

    def fall(self) -> None:
        modem = self._stage.modem
        self._tell("She walks across the room and falls.")
        self._stage.wearer.do("walk 3; fall sideways")
        self._until_shown("notice the fall", lambda card: isinstance(card, AlarmCard))
        self._tell("The countdown is 10 s here and 30 s at home. She does not answer. (The space bar would, for her.)")
        self._look("countdown", 3)
        self._until(
            "send the SMS", lambda: self._alarm_state() is None or any("ALARM" in m.text for m in modem.messages)
        )
        if self._alarm_state() is None:
            self._tell("The button was pressed, so nobody is called.")
            return
        self._look("told", 4)
        self._tell('Her daughter Anna answers "OK".')
        modem.reply(PHONE, "OK")
        self._until("take Anna's answer", lambda: self._alarm_state() in ("acknowledged", None))
        self._look("coming", 4)
        self._tell('Anna has helped her up, and answers "DONE".')
        self._stage.wearer.do("get_up")
        modem.reply(PHONE, "DONE")
        self._until("end the alarm", lambda: self._alarm_state() is None)
        self._look("all-clear", 2)

    def _alarm_state(self) -> str | None:
        alarm = self._box.care.status().alarm
        return alarm.state if alarm else None

    def _until_shown(self, what: str, wanted: Callable[[Card | None], bool]) -> None:
        self._until(what, lambda: wanted(self._box.room.card))

    def _until(self, what: str, done: Callable[[], bool]) -> None:
        deadline_s = time.monotonic() + PATIENCE_S
        while not done():
            if not self._stage.running():
                raise WindowClosed
            if time.monotonic() > deadline_s:
                raise HomeboxError(f"the tour stopped: the box did not {what} within {PATIENCE_S:.0f} s")
            time.sleep(POLL_S)

    def _look(self, name: str, seconds: float) -> None:
        time.sleep(seconds)
        if self._pictures:
            self._picture_count += 1
            path = self._pictures / f"{self._picture_count:02}-{name}.png"
            saved = self._box.room.screen.save_picture(path)
            self._until(f"save {path}", saved.done)
            if not saved.result() and self._stage.running():
                raise HomeboxError(f"{path}: the picture could not be saved")
