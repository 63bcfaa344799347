"""What is on the screen at a given time, as layers. A layer is painted again only when it has changed."""

import math
from collections.abc import Mapping
from dataclasses import replace

from homebox.cards import AlarmCard, BeatCard, Card, ExerciseCard, HomeCard
from homebox.overlay import theme
from homebox.overlay.layout import Layout
from homebox.overlay.marks import Figure, Footsteps, Layer, Mark, Size
from homebox.overlay.painter import Sprite, paint
from homebox.overlay.posing import Film, Mirror, Vector

FRAME_S = 1 / 30
SHORTEST_PERIOD_S = 0.4
NOTE_S = 4.0
POSE_KEEPS_S = 2.0
DRIFT_EVERY_S = 120.0
DIM_AFTER_S = 600.0
MOST_FLASHES_PER_MIN = 180


class Picture:
    def __init__(self, words: Mapping[str, str]) -> None:
        self._words = words
        self._card: Card | None = None
        self._film: Film | None = None
        self._shown_s = self._demonstrated_s = 0.0
        self._note, self._note_until_s = "", -math.inf
        self._mirror, self._felt_s = Mirror(), -math.inf
        self.upright: Mapping[str, Vector] = {}
        self.stalled = False  # the home card then says why it is there instead of her programme
        self._laid_for: object = None
        self._marks: dict[Layer, list[Mark]] = {}
        self._painted: dict[Layer, tuple[object, Sprite]] = {}
        self.due_s = math.inf  # when it next changes by itself, beyond what a look each second would catch

    @property
    def at_rest(self) -> bool:
        return self._card is None or isinstance(self._card, HomeCard)

    def show(self, card: Card | None, film: Film | None, now_s: float) -> None:
        before, self._card, self._film = self._card, card, film
        # The home card's clock moving on is no sign that anyone is looking.
        if not (isinstance(card, HomeCard) and isinstance(before, HomeCard)):
            self._shown_s = now_s
        if getattr(card, "demonstration", None) != getattr(before, "demonstration", None):
            self._demonstrated_s = now_s

    def feel(self, accelerations: Mapping[str, Vector], now_s: float) -> None:
        self._mirror.feel(accelerations, self.upright, now_s - self._felt_s)
        self._felt_s = now_s

    def note(self, text: str, now_s: float) -> None:
        self._note, self._note_until_s = text, now_s + NOTE_S

    def sprites(self, size: Size, over_programme: bool, now_s: float) -> dict[Layer, Sprite]:
        is_alarm = isinstance(self._card, AlarmCard)
        note = self._note if now_s < self._note_until_s and not is_alarm else ""
        layout = Layout(size, self._words, drift(now_s))
        card = self._card
        if self.stalled and isinstance(card, HomeCard):
            card = replace(card, title=self._words["tv-no-picture"])
        if self._laid_for != (wanted := (layout, card, over_programme, note)):
            self._laid_for, self._marks = wanted, {}
            for mark in layout.card(card, over_programme) + (layout.note(note) if note else []):
                self._marks.setdefault(mark.layer, []).append(mark)
        brightness = theme.DIMMED if now_s - self._shown_s > DIM_AFTER_S and not (is_alarm or over_programme) else 1
        self.due_s = math.inf
        painted = {}
        for layer, marks in self._marks.items():
            moved = marks if layer is Layer.CARD else [self._animated(mark, now_s) for mark in marks]
            old = self._painted.get(layer)
            look = (moved, brightness)
            painted[layer] = old if old and old[0] == look else (look, paint(moved, brightness))
        self._painted = painted
        return {layer: sprite for layer, (_, sprite) in painted.items()}

    def _animated(self, mark: Mark, now_s: float) -> Mark:
        card = self._card
        if isinstance(mark, Footsteps) and isinstance(card, BeatCard) and card.steps_per_min > 0:
            # A beat that is too fast to flash is shown at every second step.
            step_s = 60 / card.steps_per_min * math.ceil(card.steps_per_min / MOST_FLASHES_PER_MIN)
            return replace(mark, left=self._count(card.since_monotonic_s, step_s, now_s) % 2 == 0)
        if not (isinstance(mark, Figure) and self._film):
            return mark
        if not isinstance(card, ExerciseCard):
            return replace(mark, pose=self._film.pose(0))
        if mark.layer is Layer.DEMONSTRATION and card.demonstration:
            elapsed_s = self._count(self._demonstrated_s, FRAME_S, now_s) * FRAME_S
            return replace(mark, pose=self._film.pose(elapsed_s / max(card.demonstration.period_s, SHORTEST_PERIOD_S)))
        if now_s - self._felt_s > POSE_KEEPS_S:
            self._mirror = Mirror()
        return replace(mark, pose=self._mirror.pose(self._film))

    def _count(self, since_s: float, every_s: float, now_s: float) -> int:
        count = math.floor((now_s - since_s) / every_s)
        self.due_s = min(self.due_s, since_s + (count + 1) * every_s)
        return count


def drift(now_s: float) -> tuple[float, float]:
    """Against burn-in, all content wanders by a few pixels at a time, on a path that fills its square."""
    step = now_s // DRIFT_EVERY_S
    return math.sin(0.31 * step), math.sin(0.23 * step)
