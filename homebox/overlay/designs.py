"""How each card is arranged: once for the whole screen, and once as a band over a programme."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from homebox import cards
from homebox.cards import Tone
from homebox.overlay import theme
from homebox.overlay.blocks import CENTRE, LEFT, TOP, Block, Fixed, on_layer
from homebox.overlay.marks import Figure, Footsteps, Layer
from homebox.overlay.parts import Parts
from homebox.overlay.theme import BODY, HEADING, SMALLEST_TEXT, SOFT, TITLE


@dataclass(frozen=True)
class Designs(Parts):
    words: Mapping[str, str] = field(default_factory=dict)
    over: bool = False  # a programme
    narrow: bool = False  # a 4:3 or 5:4 screen

    def card(self, card: cards.Card) -> Block:
        match card:
            case cards.HomeCard():
                return self._home(card)
            case cards.NoticeCard():
                return self._notice_band(card) if self.over else self._notice(card)
            case cards.ExerciseCard():
                return self._exercise_band(card) if self.over else self._exercise(card)
            case cards.ChoiceCard():
                return self._choice(card)
            case cards.FittingCard():
                return self._fitting(card)
            case cards.SummaryCard():
                return self._summary(card)
            case cards.BeatCard():
                return self._beat(card)
            case cards.AlarmCard():
                return self._alarm(card)

    def foot(self, card: cards.Card) -> Block | None:
        if isinstance(card, cards.AlarmCard):
            return self.hint(card.hint, 68, CENTRE)
        if self.over and isinstance(card, cards.NoticeCard):
            return None  # it stands with the words
        return self.hint(card.hint, SMALLEST_TEXT if self.over else 52, CENTRE)

    def _title(self, card: cards.Card, align: float = CENTRE) -> Block:
        return self.text(card.title, 64 if self.over else HEADING, bold=True, align=align)

    def _home(self, card: cards.HomeCard) -> Block:
        clock = self.column(
            self.text(card.title, 68, theme.WARM, align=CENTRE),
            self.text(card.time, 230, align=CENTRE),
            self.text(card.date, BODY, align=CENTRE),
            gap=1,
        )
        status = self.column(*(self.remark(remark, SMALLEST_TEXT, CENTRE) for remark in card.status), gap=12)
        return self.column(clock, self.facts(card.facts, HEADING), status, gap=44)

    def _notice(self, card: cards.NoticeCard) -> Block:
        timer = self.timer(card.timer, 340)
        return self.column(
            None if timer and card.tone is Tone.NEUTRAL else self.symbol(card.tone, 110 if timer else 160),
            self.text(card.title, TITLE, bold=True, align=CENTRE),
            self.text(card.body, 68, align=CENTRE),
            timer and timer.block,
            gap=44,
        )

    def _notice_band(self, card: cards.NoticeCard) -> Block:
        title = self.text(card.title, 56 if card.small else 68, bold=len(card.title) < 60)
        body = self.text(card.body, SMALLEST_TEXT if card.small else 56)
        words = self.column(title, body, self.hint(card.hint, SMALLEST_TEXT, LEFT), gap=14)
        timer = self.timer(card.timer, 170 if card.small else 230)
        return self.row(timer or Fixed(self.symbol(card.tone, 120), self.px(120)), words, gap=40)

    def _figures(self, card: cards.ExerciseCard, height: int, width: int) -> list[Fixed]:
        def stage(layer: Layer, caption: str) -> Fixed:
            figure = self.picture(lambda box: Figure(box=box, layer=layer), height, width / height)
            words = self.text(caption, SMALLEST_TEXT, SOFT, align=CENTRE)
            return Fixed(self.column(figure, words, gap=4), max(self.px(width), round(280 * self.scale)))

        demonstration = [stage(Layer.DEMONSTRATION, card.demonstration_caption)] if card.demonstration else []
        return [*demonstration, stage(Layer.LIVE, card.figure_caption)]

    def _score(self, card: cards.ExerciseCard, size: int) -> Block:
        """The count or the timer; with both, the timer is the smaller."""
        timer = self.timer(card.timer, round(size * (1.35 if card.count is None else 0.6)))
        caption = self.text(card.count_caption, size // 5, SOFT, align=CENTRE)
        if card.count is None:
            return self.column(timer and timer.block, caption, gap=8)
        digits = self.text(str(card.count), round(size * (0.75 if timer else 1)), theme.WARM, bold=True, align=CENTRE)
        return self.column(on_layer(Layer.COUNT, digits), caption, timer and timer.block, gap=1)

    def _exercise(self, card: cards.ExerciseCard) -> Block:
        scored = card.count is not None or card.timer is not None
        subtitle = self.text(card.subtitle, 52, SOFT, align=CENTRE)
        stages = self._figures(
            card, 490 if scored else 580, (360 if self.narrow else 500) if card.demonstration else 640
        )
        figures = [Fixed(self.padded(block, 8, 14, theme.TILE), wide) for block, wide in stages]
        if scored:
            beside = self.column(subtitle, self._score(card, 320), gap=12)
            below = self.at_least(128, self.remark(card.remark, 52, CENTRE), CENTRE)
        else:
            beside, below = self.padded(self.column(subtitle, self.remark(card.remark, 56, CENTRE)), 12, 0), None
        middle = self.row(*figures, beside, gap=28)
        return self.column(self._title(card), middle, below, self.facts_in_words(card.facts), gap=22)

    def _exercise_band(self, card: cards.ExerciseCard) -> Block:
        heading = self.column(self._title(card, LEFT), self.text(card.subtitle, SMALLEST_TEXT, SOFT), gap=2)
        stages = self._figures(card, 330, 290)
        figures = Fixed(self.row(*stages, gap=8, align=TOP), sum(stage.width_px + self.px(8) for stage in stages))
        remark, facts = self.remark(card.remark, 52), self.facts_in_words(card.facts)
        if card.count is None and card.timer is None:
            return self.column(self.row(figures, self.column(heading, remark, gap=20)), facts, gap=14)
        if self.narrow and card.demonstration:
            below = self.at_least(120, self.remark(card.remark, 52, CENTRE), CENTRE)
            beside = self.column(self.text(card.subtitle, SMALLEST_TEXT, SOFT, align=CENTRE), self._score(card, 200))
            return self.column(self._title(card), self.row(figures, beside), below, facts, gap=8)
        words = self.column(heading, self.at_least(190, remark), gap=20)
        score = Fixed(self._score(card, 200), max(round(290 * self.scale), self.widest_word_px(card.count_caption)))
        return self.column(self.row(figures, words, score), facts, gap=14)

    def _choice(self, card: cards.ChoiceCard) -> Block:
        def option(number: int, text: str) -> Block:
            size, ends = (48, 20) if self.over else (72, 30)
            if number != card.marked:
                return self.padded(self.text(text, size, align=CENTRE), 24 + size, ends, self.tile)
            # Light on dark turns to dark on light, and gains a pointer.
            pointer = Fixed(self.text("▶", size, theme.BACKGROUND), self.px(size))
            words = self.text(text, size, theme.BACKGROUND, align=CENTRE)
            balance = Fixed(self.text(""), self.px(size))
            return self.padded(self.row(pointer, words, balance, gap=0), 24, ends, theme.WARM)

        options = [option(number, text) for number, text in enumerate(card.options)]
        if not self.over:
            return self.column(
                self._title(card), self.padded(self.column(*options), 60 if self.narrow else 200, 0), gap=56
            )
        short = max(map(len, card.options), default=0) < 16
        abreast = 1 if self.narrow else 2 if len(options) != 3 else 3 if short else 1
        rows = [self.row(*options[at : at + abreast], gap=16) for at in range(0, len(options), abreast)]
        return self.column(self._title(card), self.column(*rows, gap=16))

    def _fitting(self, card: cards.FittingCard) -> Block:
        height = 440 if self.over else 580 if self.narrow else 760
        figure = self.picture(lambda box: Figure(box=box, layer=Layer.LIVE, sensors=card.sensors), height, 0.7)
        meanings = ((True, Tone.GOOD, "tv-sensor-answers"), (False, Tone.CAUTION, "tv-sensor-silent"))
        legend = [
            self.toned(tone, SMALLEST_TEXT, self.text(self.words[word], SMALLEST_TEXT, SOFT))
            for state, tone, word in meanings
            if any(answers == state for _, answers in card.sensors)
        ]
        size = 52 if self.over else BODY
        key = self.row(*legend) if self.over and not self.narrow else self.column(*legend, gap=8)
        words = self.column(
            self._title(card, LEFT),
            self.row(self.text(card.body, size), self.timer(card.timer, 200)),
            self.remark(card.remark, size),
            None if card.remark and card.remark.tone is Tone.GOOD else key,
            gap=16 if self.over else 36,
        )
        return self.row(Fixed(figure, self.px(height * 0.7)), words, gap=56)

    def _summary(self, card: cards.SummaryCard) -> Block:
        plain = not card.bars and not self.over
        return self.column(
            self.text(card.title, TITLE, theme.WARM, bold=True, align=CENTRE) if plain else self._title(card),
            self.text(card.body, BODY if plain else 52, align=CENTRE),
            self.facts_in_words(card.facts, 52, theme.ACCENT)
            if card.bars
            else self.facts(card.facts, 64 if self.over else 88),
            self.week(card.bars, card.goal, card.goal_caption, 150 if self.over else 260),
            gap=56 if plain else 20,
        )

    def _beat(self, card: cards.BeatCard) -> Block:
        feet = self.picture(lambda box: Footsteps(box=box, layer=Layer.BEAT), 280 if self.over else 560, 1.3)
        if self.over:
            return self.row(Fixed(feet, self.px(364)), self.text(card.title, HEADING, bold=True, align=CENTRE))
        return self.column(self.text(card.title, TITLE, bold=True, align=CENTRE), feet, gap=48)

    def _alarm(self, card: cards.AlarmCard) -> Block:
        track = theme.shaded(theme.ALARM_BACKGROUNDS[card.tone], 0.55)
        timer = self.timer(card.timer, 420, theme.TEXT, track)
        return self.column(
            None if timer else self.symbol(card.tone, 190),
            self.text(card.title, 116, bold=True, align=CENTRE),
            timer and timer.block,
            self.text(card.body, 68, align=CENTRE),
            gap=40,
        )
