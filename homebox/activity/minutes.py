"""Adds stretches up to the minutes of the wall clock."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from homebox.activity.energy import Energy
from homebox.activity.events import Activity, Stretch
from homebox.entries.day import Minute

if TYPE_CHECKING:
    from homebox.settings.model import Person

JITTER_S = 1.0  # a smaller change of the offset comes from reading two clocks one after the other
SLIVER_S = 1e-4  # rounding, at the size of an epoch


class _OpenMinute:
    def __init__(self, epoch_s: float, person: "Person") -> None:
        self.epoch_s = epoch_s
        self._energy = Energy(person, datetime.fromtimestamp(epoch_s, UTC).year)
        self._seconds: defaultdict[str, float] = defaultdict(float)
        self._steps = self._rises = 0
        self._walked_m = self._kcal = 0.0

    def add(self, stretch: Stretch, duration_s: float, steps: int, rises: int) -> None:
        if stretch.activity == Activity.UNKNOWN:
            return
        self._seconds[stretch.activity.value] += duration_s
        self._steps += steps
        self._rises += rises
        self._walked_m += (stretch.speed_mps or 0.0) * duration_s
        self._kcal += self._energy.kcal(stretch.activity, duration_s, stretch.speed_mps)

    def entries(self) -> list[Minute]:
        if not self._seconds:
            return []
        # A clock that was set back by a few seconds makes a minute longer.
        scale = min(1.0, 60 / sum(self._seconds.values()))
        minute = Minute(
            epoch_s=self.epoch_s,
            seconds={name: round(seconds * scale, 2) for name, seconds in self._seconds.items()},
            steps=self._steps,
            chair_rises=self._rises,
            walked_m=round(self._walked_m, 2),
            kcal=round(self._kcal, 3),
        )
        return [minute]


class MinuteTotals:
    def __init__(self, person: "Person") -> None:
        self._person = person
        self._offset_s: float | None = None
        self._open: _OpenMinute | None = None

    def add(self, stretches: Iterable[Stretch], epoch_offset_s: float) -> list[Minute]:
        """The minutes that these stretches complete. The epoch is a stretch's time plus the offset, which may jump."""
        if self._offset_s is None or abs(epoch_offset_s - self._offset_s) > JITTER_S:
            self._offset_s = epoch_offset_s
        done: list[Minute] = []
        for stretch in stretches:
            done += self._spread(stretch, stretch.start_s + self._offset_s, stretch.end_s + self._offset_s)
        return done

    def finish(self) -> list[Minute]:
        """The minute that has begun."""
        minute, self._open = self._open, None
        return minute.entries() if minute else []

    def _spread(self, stretch: Stretch, start_s: float, end_s: float) -> list[Minute]:
        done: list[Minute] = []
        at_s, steps_given = start_s, 0
        while end_s - at_s > SLIVER_S:
            minute_s = (at_s + SLIVER_S) // 60 * 60
            if self._open is None or self._open.epoch_s != minute_s:
                done += self.finish()
                self._open = _OpenMinute(minute_s, self._person)
            last = end_s <= minute_s + 60 + SLIVER_S
            until_s = end_s if last else minute_s + 60
            steps = round(stretch.steps * (until_s - start_s) / (end_s - start_s))
            self._open.add(stretch, until_s - at_s, steps - steps_given, stretch.chair_rises if last else 0)
            at_s, steps_given = until_s, steps
        return done
