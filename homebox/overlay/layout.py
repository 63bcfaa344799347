"""Places a card on a screen of any size, inside the safe area."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from homebox.cards import AlarmCard, Card, HomeCard, NoticeCard
from homebox.overlay import theme
from homebox.overlay.designs import Designs
from homebox.overlay.marks import Box, Layer, Mark, Plate, Size

NARROWEST = 1350  # units across a 5:4 screen
WIDEST = 1728  # of the content, however wide the screen
SMALL_WIDTH = 1180
EASES = (1.0, 0.92, 0.84, 0.76, 0.68, 0.6, 0.5)


@dataclass(frozen=True)
class Layout:
    size: Size
    words: Mapping[str, str]
    drift: tuple[float, float] = (0, 0)  # each from -1 to 1

    @property
    def scale(self) -> float:
        return min(self.size[0] / NARROWEST, self.size[1] / 1080)

    @property
    def area(self) -> Box:
        """The safe area, less the room to drift in."""
        reach = math.ceil(theme.DRIFT * self.scale)
        width, height = (int(side * (1 - 2 * theme.SAFE_MARGIN)) - 2 * reach - 2 for side in self.size)
        width = min(width, round(WIDEST * self.scale))
        right, down = (round(share * reach) for share in self.drift)
        return Box((self.size[0] - width) // 2 + right, (self.size[1] - height) // 2 + down, width, height)

    def card(self, card: Card | None, over_programme: bool) -> list[Mark]:
        if over_programme and not isinstance(card, AlarmCard):
            return [] if card is None or isinstance(card, HomeCard) else self._band(card)
        colour = theme.ALARM_BACKGROUNDS[card.tone] if isinstance(card, AlarmCard) else theme.BACKGROUND
        return [Plate(box=Box(0, 0, *self.size), colour=colour), *(self._page(card) if card else [])]

    def note(self, text: str) -> list[Mark]:
        """A few words in the top corner, such as the channel's name."""
        design, area = next(self._designs(over=True)), self.area
        words = design.text(text, 52)(area.w - 2 * design.px(36))
        box = Box(area.x, area.y, words.width + 2 * design.px(36), words.height + 2 * design.px(20))
        plate = Plate(box=box, colour=theme.TILE, radius_px=design.px(28))
        marks = [plate, *words.at(area.x + design.px(36), area.y + design.px(20))]
        return [replace(mark, layer=Layer.NOTE) for mark in marks]

    def _designs(self, over: bool) -> Iterator[Designs]:
        """From generous to tight. Beyond that the type shrinks after all, which is better than cutting words off."""
        narrow = self.size[0] / self.scale < 1700
        tile = theme.TILE_ON_GLASS if over else theme.TILE
        for ease in EASES:
            yield Designs(self.scale, ease, tile, self.words, over, narrow)
        for step in range(1, 16):
            yield Designs(self.scale * 0.9**step, EASES[-1], tile, self.words, over, narrow)

    def _page(self, card: Card) -> list[Mark]:
        area = self.area
        for design in self._designs(over=False):
            body, foot = design.card(card)(area.w), design.column(design.foot(card))(area.w)
            spare = area.h - body.height - foot.height - (design.px(24) if foot.height else 0)
            if spare >= 0:
                break
        return body.at(area.x, area.y + spare // 2) + foot.at(area.x, area.y + area.h - foot.height)

    def _band(self, card: Card) -> list[Mark]:
        """At the bottom. It is tightened a little to leave more of the programme free, and further only to fit."""
        area = self.area
        small = isinstance(card, NoticeCard) and card.small
        for design in self._designs(over=True):
            band = design.padded(design.column(design.card(card), design.foot(card), gap=20), 44, 30, theme.GLASS)
            laid = band(min(area.w, round(SMALL_WIDTH * self.scale)) if small else area.w)
            if small and laid.height > area.h / 3:
                laid = band(area.w)
            most = 0.33 if small else 0.6 if design.ease > 0.9 else 0.72
            if laid.height <= area.h * (most if design.ease > 0.8 else 1):
                break
        glass, *content = laid.marks
        if small:  # no wider than its words
            width = max((mark.box.x + mark.box.w for mark in content), default=0) + design.px(44)
            laid.marks[0] = replace(glass, box=glass.box._replace(w=width))
        return laid.at(area.x, area.y + area.h - laid.height)
