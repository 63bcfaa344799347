"""Decides which swings count, from the judge's opinions and from what came just before. Levels are log-odds."""

from homebox.exercise.definition import Exercise
from homebox.exercise.judge import Opinion
from homebox.exercise.swings import Swing
from homebox.exercise.tape import KEPT_FRAMES
from homebox.motion.frames import RATE_HZ

PAUSE_FRAMES = 10 * RATE_HZ
CREDIT_FRAMES = KEPT_FRAMES - 20 * RATE_HZ  # an older swing can no longer be measured
MOST_WAITING = 60

WHOLE_FROM = -0.75
ALIKE_BELOW, ALIKE_BONUS = 0.5, 2.5  # a swing much like the one before is given the benefit of the doubt
FAINT_SHARE, FAINT_PENALTY = 0.45, 2.0  # of the size of the last repetition
SLIGHT_BELOW = 1.5  # without a judge, a lone swing this small may be a shift in her seat
INSIST_FROM = -4.0
WIND_UP_FRAMES = 8  # a hook is drawn back this shortly before it is thrown; a slow one, a swing's time before
RECOIL_FRAMES = 3  # the other arm jerks within these

LEAD_MARGIN = 0.5  # by which a view must be better to take over
GAP_SHARE = 0.6  # of a repetition must pass before another view counts the next
STALE_LAGS = 1.6  # a view that has missed its beat by this much is no rival

KIND_CAP = 4.0  # no single swing decides
RHYTHM_BONUS = 0.5
RECOGNISED_FROM = 4.5  # summed over three swings or more
DOUBT_SWINGS, DOUBT_SIZE_SHARE, DOUBT_WEIGHT = 8, 0.75, 0.5  # swings of about their size just before them
STAYS_FROM = -5.0  # within a set that has been recognised


class Series:
    """The repetitions of one exercise, when it is known that she is doing it."""

    def __init__(self, exercise: Exercise) -> None:
        self._alternating = exercise.sides == "alternate"
        self._slight_below = 0 if exercise.judge or exercise.starts_out else SLIGHT_BELOW
        self._last: Swing | None = None
        self._last_gap = PAUSE_FRAMES  # between the apexes of the last two repetitions
        self._waiting: list[Opinion] = []
        self._views: dict[int, tuple[float, Swing]] = {}  # how well each has done lately, and its last good swing

    def offer(self, opinion: Opinion) -> list[Swing]:
        """The swings that count now: none, this one, or also earlier ones that this one vouches for."""
        if not (run := self._run_up_to(opinion)):
            return []
        swing = opinion.swing
        lone = not self._recent(swing) and run[0].swing.end >= swing.apex  # the other arm's swing is the same one
        if lone and swing.size < self._slight_below:
            return []
        if self._is_whole(opinion):
            return self._counted(run[self._vouched_for(run, len(run) - 1) :])
        # However odd it looks: what she does three times alike, when asked to, is her way of doing it.
        insists = len(run) >= 3 and all(o.whole > INSIST_FROM for o in run[-3:])
        if insists and not self._recent(swing) and all(o.unlikeness < ALIKE_BELOW for o in run[-2:]):
            return self._counted(run[-3:])
        return []

    def _recent(self, swing: Swing) -> Swing | None:
        return self._last if self._last is not None and swing.start - self._last.end < PAUSE_FRAMES else None

    def _is_whole(self, opinion: Opinion) -> bool:
        swing, level = opinion.swing, opinion.whole
        if last := self._recent(swing):
            level += ALIKE_BONUS * (_same_scale(last, swing) and opinion.unlikeness < ALIKE_BELOW)
            level -= FAINT_PENALTY * (swing.view == last.view and swing.size < FAINT_SHARE * last.size)
        return level > WHOLE_FROM

    def _is_new(self, swing: Swing) -> bool:
        """False for the last repetition over again: on the other side, in another view, or after its wind-up."""
        if (last := self._last) is None:
            return True
        if last.view != swing.view:
            return swing.end - last.end > GAP_SHARE * min(swing.lags[0], 1.5 * (swing.end - swing.start))
        if last.side != swing.side and self._alternating:
            carried_along = swing.start < last.apex and swing.size < FAINT_SHARE * last.size
            return abs(swing.apex - last.apex) > RECOIL_FRAMES and not carried_along
        if last.side != swing.side:
            return swing.apex > last.end
        after = swing.apex - last.apex
        wind_up = max(WIND_UP_FRAMES, min(swing.end - swing.start, last.end - last.start))
        return not (self._alternating and after <= wind_up and self._last_gap > 2 * after)

    def _leads(self, opinion: Opinion) -> bool:
        """Of several views, a set follows the one that the judge has lately liked best. Any of them may begin it."""
        swing = opinion.swing
        if not swing.view:
            return True
        rivals = {
            view: merit
            for view, (merit, seen) in self._views.items()
            if swing.end - seen.end < STALE_LAGS * min(seen.lags[0], 2 * (seen.end - seen.start) + RATE_HZ)
        }
        merit = (rivals.pop(swing.view, opinion.whole) + opinion.whole) / 2
        if opinion.whole > WHOLE_FROM - 1:
            self._views[swing.view] = (merit, swing)
        if (last := self._recent(swing)) is None:
            return True
        margin = LEAD_MARGIN * ((last.view == swing.view) - (last.view in rivals))
        return all(merit + margin > rival for rival in rivals.values())

    def _run_up_to(self, opinion: Opinion) -> list[Opinion]:
        """Keeps the swing. If it may count now: the uncounted ones of its view and scale before it, and itself last."""
        leads = self._leads(opinion)
        if not self._is_new(opinion.swing):
            return []
        self._waiting = [o for o in self._waiting[-MOST_WAITING:] if opinion.swing.end - o.swing.start < CREDIT_FRAMES]
        run = [opinion]
        for earlier in reversed(self._waiting):
            if run[-1].swing.start - earlier.swing.end > PAUSE_FRAMES:
                break
            if _same_scale(earlier.swing, opinion.swing):
                run.append(earlier)
        self._waiting.append(opinion)
        return run[::-1] if leads else []

    def _vouched_for(self, run: list[Opinion], first: int) -> int:
        """Goes back from a swing that counts, over those that it resembles."""
        while first:
            earlier = run[first - 1]
            alike = any(
                later.unlikeness < ALIKE_BELOW and later.swing.apex - earlier.swing.apex in later.swing.lags
                for later in run[first : first + 2]
            )
            if earlier.whole + ALIKE_BONUS * alike <= WHOLE_FROM:
                break
            first -= 1
        return first

    def _counted(self, run: list[Opinion]) -> list[Swing]:
        counted = []
        for swing in (opinion.swing for opinion in run):
            if self._is_new(swing):
                self._last_gap = swing.apex - self._last.apex if self._last else PAUSE_FRAMES
                self._last = swing
                counted.append(swing)
        self._waiting = []
        return counted


class Recognition(Series):
    """The repetitions of one exercise, when she may be doing anything."""

    def offer(self, opinion: Opinion) -> list[Swing]:
        run = self._run_up_to(opinion)
        if not run or not self._is_whole(opinion) or opinion.kind < STAYS_FROM:
            return []
        if self._recent(opinion.swing):
            return self._counted(run[self._vouched_for(run, len(run) - 1) :])
        run = [o for o in run if o.whole > WHOLE_FROM - ALIKE_BONUS]
        if len(run) < 3:
            return []
        first = max(range(len(run) - 2), key=lambda index: _evidence(run[index:]))
        # Among the hundreds of strides of a run, three in a row will look like punches. Those before them tell.
        before = [o for o in run[:first] if o.swing.size > DOUBT_SIZE_SHARE * run[first].swing.size]
        if _evidence(run[first:]) + DOUBT_WEIGHT * min(0, _evidence(before[-DOUBT_SWINGS:])) < RECOGNISED_FROM:
            return []
        return self._counted(run[self._vouched_for(run, first) :])


def _evidence(run: list[Opinion]) -> float:
    return sum(min(o.kind, KIND_CAP) + RHYTHM_BONUS * (o.unlikeness < ALIKE_BELOW) for o in run)


def _same_scale(one: Swing, other: Swing) -> bool:
    return one.view == other.view and FAINT_SHARE < one.size / other.size < 1 / FAINT_SHARE
