"""Follows her day: what she is doing now, and minute totals for the diary."""

from collections.abc import Callable, Sequence

from homebox.activity.detector import ActivityDetector, can_classify
from homebox.activity.events import Activity, Stretch
from homebox.activity.minutes import MinuteTotals
from homebox.appliance.attendant import Attendant
from homebox.clock import Now
from homebox.coach.actions import Action, Note
from homebox.coach.coach import Coach
from homebox.entries.day import Minute
from homebox.motion.frames import Frames
from homebox.settings.model import Person

STALE_AFTER_S = 600.0  # the detector holds its verdict back for some minutes while nothing shows life


class ActivityAttendant(Attendant):
    """`enrich` adds to a minute what other sensors know of it. `activity` and `still_s` suit any thread."""

    def __init__(
        self, person: Person, channels: tuple[str, ...], coach: Coach, enrich: Callable[[Minute], Minute]
    ) -> None:
        self._coach, self._enrich = coach, enrich
        self._detector = ActivityDetector(channels, person.height_cm) if can_classify(channels) else None
        self._minutes = MinuteTotals(person)
        self._last: Stretch | None = None
        self._moved_s: float | None = None

    def activity(self, now_s: float) -> Activity:
        last = self._last
        return last.activity if last and now_s - last.end_s < STALE_AFTER_S else Activity.UNKNOWN

    def still_s(self, now_s: float) -> float | None:
        return None if self._moved_s is None else now_s - self._moved_s

    def feed(self, frames: Frames, now: Now) -> Sequence[Action]:
        return self._take(self._detector.feed(frames), now) if self._detector else ()

    def close(self, now: Now) -> Sequence[Action]:
        actions = self._take(self._detector.finish() if self._detector else (), now)
        return actions + self._notes(self._minutes.finish())

    def _take(self, stretches: Sequence[Stretch], now: Now) -> list[Action]:
        actions = []
        for stretch in stretches:
            self._last = stretch
            self._moved_s = stretch.end_s if stretch.moving else self._moved_s
            actions += self._coach.observe(stretch, now)
        return actions + self._notes(self._minutes.add(stretches, now.epoch_s - now.monotonic_s))

    def _notes(self, minutes: list[Minute]) -> list[Action]:
        return [Note(self._enrich(minute)) for minute in minutes]
