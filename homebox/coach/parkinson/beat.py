"""A beat to step to, for as long as a freeze lasts."""

from homebox.cards import BeatCard
from homebox.coach.actions import Metronome
from homebox.coach.asking import ANSWERS
from homebox.coach.scene import Rank, Script
from homebox.coach.stage import Stage

LONGEST_BEAT_S = 60.0  # a freeze is seldom half as long, and she must not be left with a beat that never ends


class Beat:
    """Nothing is said first: the beat must not wait."""

    rank = Rank.URGENT

    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._steps_per_min: float | None = None
        self._played = False

    def follow(self, steps_per_min: float | None) -> None:
        """Her cadence while she is frozen, and otherwise None."""
        self._steps_per_min = steps_per_min
        self._played &= steps_per_min is not None

    def due(self) -> Script[None] | None:
        if self._steps_per_min is None or self._played:
            return None
        self._played = True
        return self._play(self._steps_per_min)

    def _play(self, steps_per_min: float) -> Script[None]:
        stage, since_s = self._stage, self._stage.now.monotonic_s
        card = BeatCard(
            title=stage.texts("parkinson-beat"),
            hint=stage.texts("parkinson-beat-hint"),
            steps_per_min=steps_per_min,
            since_monotonic_s=since_s,
        )
        stage.do(Metronome(steps_per_min))
        try:
            while self._steps_per_min is not None and stage.now.monotonic_s - since_s < LONGEST_BEAT_S:
                if (yield card).key in ANSWERS:
                    return
        finally:
            stage.do(Metronome(None))
