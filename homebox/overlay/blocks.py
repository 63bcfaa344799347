"""A small layout engine. A block is given a width, and answers with its height and its marks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from homebox.overlay import theme
from homebox.overlay.lettering import font, paragraphs, width_px, wrap
from homebox.overlay.marks import Box, Layer, Line, Mark, Plate, Room
from homebox.overlay.theme import Colour

LEFT = TOP = 0.0
CENTRE = 0.5
RIGHT = BOTTOM = 1.0


class Laid(NamedTuple):
    height: int
    marks: list[Mark]

    def at(self, x: int, y: int) -> list[Mark]:
        return [mark.moved(x, y) for mark in self.marks]

    @property
    def width(self) -> int:
        return max((mark.box.x + mark.box.w for mark in self.marks), default=0)


Block = Callable[[int], Laid]


class Fixed(NamedTuple):
    """A cell of a row with a width of its own. The others share what is left."""

    block: Block
    width_px: int


def on_layer(layer: Layer, block: Block) -> Block:
    def lay(width: int) -> Laid:
        laid = block(width)
        room = Room(box=Box(0, 0, width, laid.height))
        return Laid(laid.height, [replace(mark, layer=layer) for mark in (room, *laid.marks)])

    return lay


def aligned(block: Block, align: float) -> Block:
    """Moves a left-aligned block as a whole."""

    def lay(width: int) -> Laid:
        laid = block(width)
        return Laid(laid.height, laid.at(int((width - laid.width) * align), 0))

    return lay


@dataclass(frozen=True)
class Blocks:
    """Makes blocks for one screen. `ease` below 1 tightens them, but takes no text below the smallest size."""

    scale: float  # pixels a unit
    ease: float = 1.0
    tile: Colour = theme.TILE

    def px(self, units: float) -> int:
        return math.ceil(units * self.scale * self.ease)

    @property
    def smallest_px(self) -> int:
        return math.ceil(theme.SMALLEST_TEXT * self.scale)

    def widest_word_px(self, text: str) -> int:
        """How much room the text needs if no word is to be broken."""
        return max((width_px(word, self.smallest_px, False) for line in paragraphs(text) for word in line), default=0)

    def text(
        self, text: str, size: int = theme.BODY, colour: Colour = theme.TEXT, *, bold: bool = False, align: float = LEFT
    ) -> Block:
        def lay(width: int) -> Laid:
            smallest_px = self.smallest_px
            size_px = max(smallest_px, self.px(size))
            # Smaller type reads better than a broken word.
            words = [word for paragraph in paragraphs(text) for word in paragraph]
            while size_px > smallest_px and any(width_px(word, size_px, bold) > width for word in words):
                size_px = max(smallest_px, int(size_px * 0.9))
            height = font(size_px, bold).get_height()
            pitch = round(height * 1.06)
            marks: list[Mark] = []
            for number, line in enumerate(wrap(text, size_px, bold, width)):
                wide = width_px(line, size_px, bold)
                box = Box(int((width - wide) * align), number * pitch, wide, height)
                marks.append(Line(box=box, text=line, size_px=size_px, bold=bold, colour=colour))
            return Laid(marks[-1].box.y + height if marks else 0, marks)

        return lay

    def picture(self, make: Callable[[Box], Mark], height: int, aspect: float = 1.0) -> Block:
        """Centred, and as large as `height` and the width allow."""

        def lay(width: int) -> Laid:
            wide = min(width, round(self.px(height) * aspect))
            high = min(self.px(height), round(wide / aspect))
            return Laid(high, [make(Box((width - wide) // 2, 0, wide, high))])

        return lay

    def column(self, *blocks: Block | None, gap: int = 24) -> Block:
        def lay(width: int) -> Laid:
            y, marks = 0, []
            for laid in (block(width) for block in blocks if block):
                if laid.height:
                    y += self.px(gap) if y else 0
                    marks += laid.at(0, y)
                    y += laid.height
            return Laid(y, marks)

        return lay

    def row(self, *cells: Block | Fixed | None, gap: int = 32, align: float = CENTRE, tiles: bool = False) -> Block:
        def lay(width: int) -> Laid:
            present = [cell for cell in cells if cell]
            widths = _widths(present, width - self.px(gap) * (len(present) - 1))
            blocks = [cell.block if isinstance(cell, Fixed) else cell for cell in present]
            laids = [block(wide) for block, wide in zip(blocks, widths, strict=True)]
            height = max((laid.height for laid in laids), default=0)
            x = 0
            marks: list[Mark] = []
            for laid, wide in zip(laids, widths, strict=True):
                if tiles:
                    marks.append(Plate(box=Box(x, 0, wide, height), colour=self.tile, radius_px=self.px(28)))
                marks += laid.at(x, int((height - laid.height) * align))
                x += wide + self.px(gap)
            return Laid(height, marks)

        return lay

    def at_least(self, height: int, block: Block | None, align: float = TOP) -> Block:
        """Keeps room for what comes and goes, so that nothing else jumps."""

        def lay(width: int) -> Laid:
            laid = block(width) if block else Laid(0, [])
            high = max(laid.height, round(height * self.scale))
            return Laid(high, laid.at(0, int((high - laid.height) * align)))

        return lay

    def padded(self, block: Block, sides: int, ends: int, colour: Colour | None = None) -> Block:
        def lay(width: int) -> Laid:
            laid = block(width - 2 * self.px(sides))
            height = laid.height + 2 * self.px(ends)
            plate = [Plate(box=Box(0, 0, width, height), colour=colour, radius_px=self.px(32))] if colour else []
            return Laid(height, [*plate, *laid.at(self.px(sides), self.px(ends))])

        return lay

    def beside(self, make: Callable[[Box], Mark], size: int, block: Block) -> Block:
        """A symbol, and the words that go with it. The symbol is not tightened below the smallest text."""
        side = max(self.px(size), self.smallest_px)
        return self.row(Fixed(lambda _: Laid(side, [make(Box(0, 0, side, side))]), side), block, gap=24)


def _widths(cells: Sequence[Block | Fixed], room: int) -> list[int]:
    fixed = [cell.width_px for cell in cells if isinstance(cell, Fixed)]
    share = (room - sum(fixed)) // max(1, len(cells) - len(fixed))
    return [cell.width_px if isinstance(cell, Fixed) else share for cell in cells]
