"""Scenes, and the one rule that decides which of them has the screen, the voice and the button.

A scene's script is a generator: `cue = yield card` shows a card until the next tick, key or run of frames.

The rule: a scene that is due begins if it outranks the one that is playing, and otherwise waits. The outranked one
stands still, and goes on afterwards. An alarm or a shutdown closes every script, so what has to be noted whatever
happens belongs in a `finally`. A script that raises `Stop` ends the one beneath it too.
"""

from collections.abc import Generator
from contextlib import ExitStack
from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol, TypeVar

from homebox.cards import Card, Key
from homebox.coach.actions import Hush
from homebox.coach.stage import Stage
from homebox.motion.frames import Frames

LONGEST_STEP_S = 2.0  # a stall of the box does not use up her time to answer
SWITCH_S = 0.9  # a press so soon after one card pushed another aside was meant for the other
BREATHER_S = 3.0  # a press that was meant for the last card must not answer the next


class Rank(IntEnum):
    NUDGE = 1
    SUMMARY = 2
    INVITATION = 3
    REMINDER = 4
    ASKED = 5  # from here on she is busy by her own choice, and the frames come without delay
    COUNTING = 6
    SESSION = 7  # from here on, exercise is not counted unprompted
    CONCERN = 8
    URGENT = 9


@dataclass(frozen=True)
class Cue:
    elapsed_s: float = 0.0  # since this script's last cue
    key: Key | None = None
    frames: Frames | None = None
    resumed: bool = False  # it was interrupted, and has missed frames


Result = TypeVar("Result")
Script = Generator[Card, Cue, Result]


class Stop(Exception):
    """Exercise is over for now."""


class Scene(Protocol):
    @property
    def rank(self) -> Rank: ...

    def due(self) -> Script[None] | None:
        """The script to play, if it is time. What is returned is played."""


@dataclass
class _Playing:
    rank: Rank
    script: Script[None]
    card: Card


class Director:
    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._scenes: list[Scene] = []
        self._stack: list[_Playing] = []
        self._cued_s = self._next_look_s = self._interrupted_s = -float("inf")

    def add(self, scene: Scene) -> None:
        self._scenes = sorted([*self._scenes, scene], key=lambda scene: -scene.rank)

    @property
    def card(self) -> Card | None:
        return self._stack[-1].card if self._stack else None

    @property
    def rank(self) -> int:
        return self._stack[-1].rank if self._stack else 0

    def is_playing(self, rank: Rank) -> bool:
        return any(playing.rank == rank for playing in self._stack)

    def cue(self, key: Key | None = None, frames: Frames | None = None) -> None:
        """Let the scene on top take a step."""
        now_s = self._stage.now.monotonic_s
        elapsed_s, self._cued_s = min(max(now_s - self._cued_s, 0.0), LONGEST_STEP_S), now_s
        self._step(Cue(elapsed_s, key if now_s - self._interrupted_s >= SWITCH_S else None, frames))

    def begin_what_is_due(self) -> None:
        """The scenes that go by the calendar are asked only once a second."""
        now_s = self._stage.now.monotonic_s
        lowest = Rank.ASKED
        if now_s >= self._next_look_s:
            lowest, self._next_look_s = Rank.NUDGE, now_s + 1
        for scene in self._scenes:
            if scene.rank >= lowest and scene.rank > self.rank and (script := scene.due()):
                self.begin(scene.rank, script)

    def begin(self, rank: Rank, script: Script[None]) -> None:
        if self._stack:
            self._stage.do(Hush())
            self._interrupted_s = self._stage.now.monotonic_s
        if (card := next(script, None)) is not None:
            self._stack.append(_Playing(rank, script, card))

    def break_off(self) -> None:
        with ExitStack() as closing:
            for playing in self._stack:
                closing.callback(playing.script.close)
            self._stack = []

    def hold_back(self, seconds: float) -> None:
        """Keep the scenes that go by the calendar waiting."""
        self._next_look_s = max(self._next_look_s, self._stage.now.monotonic_s + seconds)

    def _step(self, cue: Cue | Stop) -> None:
        while self._stack:
            # Off the stack while it runs, so that a script that crashes is gone.
            top = self._stack.pop()
            try:
                top.card = top.script.throw(cue) if isinstance(cue, Stop) else top.script.send(cue)
            except StopIteration:
                cue = Cue(resumed=True)
            except Stop as stop:
                cue = stop
            else:
                self._stack.append(top)
                return
            self.hold_back(BREATHER_S)
