"""Tells a press from a hold. The GPIO button and the space bar each have one of these."""

from enum import Enum

HOLD_S = 2.0
LET_GO_S = 0.15  # a shaking hand loses contact for a moment while it holds
TREMBLE_S = 0.5  # and hits twice where it means one press
STUCK_S = 60.0


class Gesture(Enum):
    PRESS = "press"
    HOLD = "hold"


class Button:
    """A press counts on release, so that a call for help never starts by saying "I'm OK"."""

    def __init__(self) -> None:
        self._down_s: float | None = None
        self._up_s: float | None = None
        self._held = False
        self._last_gesture_s = -TREMBLE_S

    def change(self, down: bool, now_s: float) -> Gesture | None:
        gesture = self.tick(now_s)
        if down:
            self._up_s = None
            self._down_s = now_s if self._down_s is None else self._down_s
        elif self._down_s is not None and self._up_s is None:
            self._up_s = now_s
        return gesture

    def tick(self, now_s: float) -> Gesture | None:
        if self._down_s is None:
            return None
        if not self._held and (now_s if self._up_s is None else self._up_s) - self._down_s >= HOLD_S:
            self._held = True
            return Gesture.HOLD
        if self._up_s is None or now_s - self._up_s < LET_GO_S:
            return None
        pressed = not self._held and self._down_s - self._last_gesture_s >= TREMBLE_S
        self._last_gesture_s = self._up_s if pressed or self._held else self._last_gesture_s
        self._down_s, self._up_s, self._held = None, None, False
        return Gesture.PRESS if pressed else None

    @property
    def busy(self) -> bool:
        """A gesture may be about to complete, so `tick` should be called often."""
        return self._down_s is not None and not (self._held and self._up_s is None)

    def stuck(self, now_s: float) -> bool:
        return self._down_s is not None and self._up_s is None and now_s - self._down_s > STUCK_S
