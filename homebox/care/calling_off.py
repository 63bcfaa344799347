"""How she calls off an alarm that is already out, with the one button that also calls for help.

Someone who lies on the floor presses that button again and again, and that must never end the alarm. So it takes a
press, a pause, a second press, and then a while with none. No steady rhythm, fast or slow, fits that pattern.
"""

from enum import Enum, auto

PAUSE_S = 5.0  # a press this soon after the alarm, or after another press, is taken for haste
ANSWER_S = 20.0  # for the second press, counted from the first
GRACE_S = ANSWER_S + 1  # longer, so that whoever keeps the rhythm of the first two presses lands in it


class Stage(Enum):
    IDLE = auto()
    ASKING = auto()
    ENDING = auto()
    ENDED = auto()


class CallingOff:
    def __init__(self, now_s: float) -> None:
        self._stage = Stage.IDLE
        self.pressed_s = now_s

    def stage(self, now_s: float) -> Stage:
        quiet_s = now_s - self.pressed_s
        if self._stage is Stage.ASKING and quiet_s > ANSWER_S:
            return Stage.IDLE
        if self._stage is Stage.ENDING and quiet_s > GRACE_S:
            return Stage.ENDED
        return self._stage

    def press(self, now_s: float) -> None:
        onward = {Stage.IDLE: Stage.ASKING, Stage.ASKING: Stage.ENDING}
        hasty = now_s - self.pressed_s < PAUSE_S
        self._stage = Stage.IDLE if hasty else onward.get(self.stage(now_s), Stage.IDLE)
        self.pressed_s = now_s
