"""What a layout is made of: things to draw, each in its box. They are values, so a change shows by comparison."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple, Self

from homebox.cards import Tone
from homebox.overlay.posing import Pose
from homebox.overlay.theme import Colour

Size = tuple[int, int]


class Box(NamedTuple):
    x: int
    y: int
    w: int
    h: int

    def touches(self, other: "Box") -> bool:
        return -self.w < self.x - other.x < other.w and -self.h < self.y - other.y < other.h


class Layer(IntEnum):
    """From back to front. What changes often has a layer of its own, so that the rest need not be drawn again."""

    CARD = 0
    COUNT = 1
    TIMER = 2
    DEMONSTRATION = 3
    LIVE = 4
    BEAT = 5
    NOTE = 6


@dataclass(frozen=True, kw_only=True)
class Mark:
    box: Box
    layer: Layer = Layer.CARD

    def moved(self, right: int, down: int) -> Self:
        x, y, w, h = self.box
        return replace(self, box=Box(x + right, y + down, w, h)) if right or down else self


@dataclass(frozen=True, kw_only=True)
class Room(Mark):
    """Draws nothing. It keeps a layer's size the same while its content changes."""


@dataclass(frozen=True, kw_only=True)
class Line(Mark):
    text: str
    size_px: int
    bold: bool
    colour: Colour


@dataclass(frozen=True, kw_only=True)
class Plate(Mark):
    colour: Colour
    radius_px: int = 0


@dataclass(frozen=True, kw_only=True)
class Symbol(Mark):
    tone: Tone


@dataclass(frozen=True, kw_only=True)
class Button(Mark):
    """A picture of her button."""


@dataclass(frozen=True, kw_only=True)
class Ring(Mark):
    share: float
    colour: Colour
    track: Colour


@dataclass(frozen=True, kw_only=True)
class Figure(Mark):
    """Hers on the layer LIVE, the one that shows the exercise on the layer DEMONSTRATION."""

    pose: Pose | None = None  # filled in for each frame
    sensors: tuple[tuple[str, bool], ...] | None = None  # to be marked on it, in the fitting check


@dataclass(frozen=True, kw_only=True)
class Footsteps(Mark):
    left: bool = True  # which foot is down
