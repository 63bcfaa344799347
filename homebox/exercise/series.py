"""Decides which swings count, from the judge's opinions and from what came just before."""

from homebox.exercise.definition import Exercise
from homebox.exercise.judge import Opinion
from homebox.exercise.swings import Swing
from homebox.exercise.tape import KEPT_FRAMES
from homebox.motion.frames import RATE_HZ

PAUSE_FRAMES = 10 * RATE_HZ
CREDIT_FRAMES = KEPT_FRAMES - 10 * RATE_HZ  # an older swing can no longer be measured
MOST_WAITING = 40

WHOLE_FROM = 0.0
ALIKE_BONUS = 2.0
ALIKE_BELOW = 0.5
INSIST_FROM = -3.0
SMALLEST_SHARE = 0.3
OVERLAP_SHARE = 0.25

KIND_CAP = 4.0
RECOGNISED_FROM = 6.0
STAYS_FROM = -3.0
BACK_FROM = -3.0


class Series:
    """The repetitions of one exercise, when it is known that she is doing it."""

    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise
        self.last: Swing | None = None
        self._waiting: list[Opinion] = []

    def offer(self, opinion: Opinion) -> list[Swing]:
        """The swings that count now: none, this one, or also earlier ones that this one vouches for."""
        swing = opinion.swing
        if not self._follows(self.last, swing):
            return []
        if self._is_whole(opinion):
            return self._counted([swing])
        self._wait(opinion)
        # However odd it looks: what she does three times alike, when asked to, is her way of doing it.
        run = self._run_up_to(opinion)
        if self._recent(swing) is None and len(run) >= 3 and all(o.whole > INSIST_FROM for o in run[-3:]):
            if all(o.unlikeness < ALIKE_BELOW for o in run[-2:]):
                return self._counted([o.swing for o in run[-3:]])
        return []

    def _recent(self, swing: Swing) -> Swing | None:
        return self.last if self.last is not None and swing.start - self.last.end < PAUSE_FRAMES else None

    def _is_whole(self, opinion: Opinion) -> bool:
        last = self._recent(opinion.swing)
        alike = last is not None and _same_scale(last, opinion.swing) and opinion.unlikeness < ALIKE_BELOW
        return opinion.whole + ALIKE_BONUS * alike > WHOLE_FROM

    def _follows(self, earlier: Swing | None, swing: Swing) -> bool:
        """False where both are the same repetition, seen on the other side or in another view."""
        if earlier is None or self._exercise.sides == "alternate":
            return True
        if earlier.side != swing.side:
            return swing.apex > earlier.end
        return earlier.view == swing.view or earlier.end - swing.start <= OVERLAP_SHARE * (swing.end - swing.start)

    def _wait(self, opinion: Opinion) -> None:
        fresh = [o for o in self._waiting[1 - MOST_WAITING :] if opinion.swing.end - o.swing.start < CREDIT_FRAMES]
        self._waiting = [*fresh, opinion]

    def _run_up_to(self, opinion: Opinion) -> list[Opinion]:
        """The waiting swings of its view and scale that lead up to this one without a long pause."""
        run = [opinion]
        for earlier in reversed(self._waiting[:-1]):
            if run[-1].swing.start - earlier.swing.end > PAUSE_FRAMES:
                break
            if _same_scale(earlier.swing, opinion.swing):
                run.append(earlier)
        return run[::-1]

    def _counted(self, swings: list[Swing]) -> list[Swing]:
        self.last, self._waiting = swings[-1], []
        return swings


class Recognition(Series):
    """The repetitions of one exercise, when she may be doing anything."""

    def offer(self, opinion: Opinion) -> list[Swing]:
        swing = opinion.swing
        if opinion.kind < BACK_FROM - 3 or not self._follows(self.last, swing):
            return []
        if self._recent(swing) and self._is_whole(opinion) and opinion.kind > STAYS_FROM:
            return self._counted([swing])
        self._wait(opinion)
        if opinion.kind < 0:
            return []
        run = self._run_up_to(opinion)
        evidence, best, first = 0.0, -1e9, len(run)
        for count, earlier in enumerate(reversed(run), 1):
            evidence += min(earlier.kind, KIND_CAP)
            if count >= 3 and evidence > best:
                best, first = evidence, len(run) - count
        if best < RECOGNISED_FROM:
            return []
        while first and run[first - 1].whole + ALIKE_BONUS * (run[first].unlikeness < ALIKE_BELOW) > WHOLE_FROM:
            first -= 1
        return self._counted([o.swing for o in run[first:]])


def _same_scale(one: Swing, other: Swing) -> bool:
    return one.view == other.view and 0.45 < one.size / other.size < 2.2
