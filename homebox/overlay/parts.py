"""The parts that several cards share: remarks, hints, facts, timers and the week's bars."""

from collections.abc import Sequence
from dataclasses import dataclass

from homebox.cards import Bar, Fact, Remark, Timer, Tone
from homebox.overlay import theme
from homebox.overlay.blocks import BOTTOM, CENTRE, LEFT, TOP, Block, Blocks, Fixed, Laid, aligned, on_layer
from homebox.overlay.marks import Box, Button, Layer, Mark, Plate, Ring, Symbol
from homebox.overlay.theme import SMALLEST_TEXT, SOFT, Colour


@dataclass(frozen=True)
class Parts(Blocks):
    def symbol(self, tone: Tone, size: int) -> Block:
        return self.picture(lambda box: Symbol(box=box, tone=tone), size)

    def toned(self, tone: Tone, size: int, words: Block) -> Block:
        return self.beside(lambda box: Symbol(box=box, tone=tone), size, words)

    def remark(self, remark: Remark | None, size: int = theme.BODY, align: float = LEFT) -> Block | None:
        if not remark or not remark.text:
            return None
        if remark.tone is Tone.NEUTRAL:
            return self.text(remark.text, size, align=align)
        words = self.text(remark.text, size, theme.TONES[remark.tone])
        return aligned(self.toned(remark.tone, round(size * 1.15), words), align)

    def hint(self, text: str, size: int, align: float) -> Block | None:
        words = self.text(text, size, SOFT if size < theme.BODY else theme.TEXT)
        return aligned(self.beside(lambda box: Button(box=box), round(size * 1.15), words), align) if text else None

    def facts(self, facts: Sequence[Fact], size: int) -> Block:
        def tile(fact: Fact) -> Block:
            value = self.text(fact.value, size, theme.ACCENT, bold=True, align=CENTRE)
            label = self.text(fact.label, SMALLEST_TEXT, SOFT, align=CENTRE)
            return self.padded(self.column(value, label, gap=2), 16, size // 4)

        def lay(width: int) -> Laid:
            cells: list[Block | Fixed] = []
            for fact in facts:
                needed = min(self.widest_word_px(fact.label) + 2 * self.px(16), width // 2)
                is_tight = needed > width / len(facts) - self.px(24)
                cells.append(Fixed(tile(fact), needed) if is_tight and Fixed not in map(type, cells) else tile(fact))
            return self.row(*cells, gap=24, align=TOP, tiles=True)(width)

        return self.padded(lay, 300, 0) if len(facts) == 1 else lay

    def facts_in_words(self, facts: Sequence[Fact], size: int = SMALLEST_TEXT, colour: Colour = SOFT) -> Block:
        """On one line, or else side by side, so that a figure stays with its label."""
        phrases = [f"{fact.value} {fact.label}" for fact in facts]

        def lay(width: int) -> Laid:
            line = self.text("\u2002·\u2002".join(phrases), size, colour, align=CENTRE)(width)
            cells = (self.text(phrase, size, colour, align=CENTRE) for phrase in phrases)
            return line if len(line.marks) < 2 else self.row(*cells, align=TOP)(width)

        return lay

    def timer(
        self, timer: Timer | None, size: int, colour: Colour = theme.ACCENT, track: Colour = theme.TRACK
    ) -> Fixed | None:
        """A ring that empties, around the time left."""
        if timer is None:
            return None
        left_s = max(0, timer.left_s)
        # The whole timer decides the form and the size, so that neither jumps while it runs.
        longest_s = max(timer.total_s, left_s)
        digits = f"{left_s // 60}:{left_s % 60:02}" if longest_s > 120 else str(left_s)
        type_share = 0.42 if longest_s < 100 else 0.27 if longest_s < 600 else 0.21
        wanted = max(self.px(size), round(self.smallest_px / type_share))

        def lay(width: int) -> Laid:
            side = min(wanted, width)
            box = Box((width - side) // 2, 0, side, side)
            ring = Ring(box=box, share=left_s / max(1, longest_s), colour=colour, track=track)
            laid = self.text(digits, round(size * type_share * side / wanted), bold=True, align=CENTRE)(side)
            return Laid(side, [ring, *laid.at(box.x, (side - laid.height) // 2)])

        return Fixed(on_layer(Layer.TIMER, lay), wanted)

    def week(self, bars: Sequence[Bar], goal: float | None, goal_caption: str, height: int) -> Block | None:
        """Today is told by bold type as well as colour, and a day without the garment by a dash for a bar."""
        if not bars:
            return None
        px_per_value = self.px(height) / (max(goal or 0, *(bar.value or 0 for bar in bars)) or 1)

        def stem(bar: Bar) -> Block:
            def lay(width: int) -> Laid:
                high, wide = max(self.px(8), round((bar.value or 0) * px_per_value)), width // 2
                colour = theme.WARM if bar.today else theme.ACCENT
                box = Box((width - wide) // 2, 0, wide, high)
                return Laid(high, [Plate(box=box, colour=colour, radius_px=self.px(12))])

            caption = self.text("–" if bar.value is None else bar.caption, SMALLEST_TEXT, SOFT, align=CENTRE)
            return self.column(caption, None if bar.value is None else lay, gap=4)

        def chart(width: int) -> Laid:
            stems = self.row(*map(stem, bars), gap=8, align=BOTTOM)(width)
            high = max(stems.height, self.px(height))
            marks = stems.at(0, high - stems.height)
            dashes = self._dashes(width, high - round(goal * px_per_value), marks) if goal else []
            return Laid(high, [*dashes, *marks])

        def label(bar: Bar) -> Block:
            return self.text(bar.label, SMALLEST_TEXT, theme.WARM if bar.today else SOFT, bold=bar.today, align=CENTRE)

        keys = [f"╌╌ {goal_caption}"] if goal and goal_caption else []
        keys += dict.fromkeys(f"– {bar.caption}" for bar in bars if bar.value is None and bar.caption)
        legend = "\u2003\u2003".join(keys)
        labels = self.row(*map(label, bars), gap=8, align=TOP)
        return self.column(chart, labels, self.text(legend, SMALLEST_TEXT, SOFT, align=CENTRE), gap=10)

    def _dashes(self, width: int, y: int, keep_clear: Sequence[Mark]) -> list[Mark]:
        long, thick = self.px(20), self.px(4)
        boxes = [Box(x, y, long, thick) for x in range(0, width - long, 2 * long)]
        return [Plate(box=box, colour=SOFT) for box in boxes if not any(box.touches(mark.box) for mark in keep_clear)]
