"""Adds the detectors' events up by the hour of the clock, so that the diary stays small."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, tzinfo
from statistics import fmean, median
from typing import Generic, TypeVar

from homebox.entries import Entry
from homebox.entries.parkinson import GaitHour, TremorHour
from homebox.parkinson.cadence import Walked
from homebox.parkinson.freezing import Episode
from homebox.parkinson.resting import Rested

Event = TypeVar("Event", Rested, Walked | Episode)
HOUR_S = 3600
LATE_S = 90.0  # an event may come this long after it began


class Hours(Generic[Event]):
    """`offset_s` takes an event's time to the wall clock."""

    def __init__(self, total: Callable[[Sequence[Event], float], Entry], zone: tzinfo) -> None:
        self._total: Callable[[Sequence[Event], float], Entry] = total
        self._zone = zone
        self._hours: dict[float, tuple[float, list[Event]]] = {}  # by its start: the offset then, and the events

    def add(self, events: Iterable[Event], offset_s: float) -> None:
        for event in events:
            epoch_s = event.start_s + offset_s
            hour_s = next((hour_s for hour_s in self._hours if hour_s <= epoch_s < hour_s + HOUR_S), None)
            if hour_s is None:
                hour_s = (
                    datetime.fromtimestamp(epoch_s, self._zone).replace(minute=0, second=0, microsecond=0).timestamp()
                )
            self._hours.setdefault(hour_s, (offset_s, []))[1].append(event)

    def take(self, now_epoch_s: float = float("inf")) -> list[Entry]:
        """The hours that are over; by default, all."""
        over = [self._hours.pop(hour_s) for hour_s in list(self._hours) if hour_s + HOUR_S + LATE_S <= now_epoch_s]
        return [self._total(events, offset_s) for offset_s, events in over]


def _extent(events: Sequence[Rested | Walked | Episode], offset_s: float) -> tuple[float, float]:
    start_s = min(event.start_s for event in events)
    return round(start_s + offset_s, 3), round(max(event.end_s for event in events) - start_s, 1)


def _seconds(events: Sequence[Rested | Walked | Episode]) -> float:
    return round(sum(event.end_s - event.start_s for event in events), 1)


def tremor_hour(rests: Sequence[Rested], offset_s: float) -> TremorHour:
    epoch_s, duration_s = _extent(rests, offset_s)
    shaking = [rest for rest in rests if rest.amplitude_cm]
    return TremorHour(
        epoch_s=epoch_s,
        duration_s=duration_s,
        rest_s=_seconds(rests),
        tremor_s=_seconds(shaking),
        amplitude_cm=round(fmean(rest.amplitude_cm for rest in shaking), 2) if shaking else None,
        frequency_hz=round(median(rest.frequency_hz for rest in shaking), 1) if shaking else None,
    )


def gait_hour(events: Sequence[Walked | Episode], offset_s: float) -> GaitHour:
    epoch_s, duration_s = _extent(events, offset_s)
    walks = [event for event in events if isinstance(event, Walked)]
    freezes = [event for event in events if isinstance(event, Episode)]
    return GaitHour(
        epoch_s=epoch_s,
        duration_s=duration_s,
        walking_s=_seconds(walks),
        freezes=len(freezes),
        frozen_s=_seconds(freezes),
        longest_s=max((_seconds([freeze]) for freeze in freezes), default=0.0),
        cadence_per_min=round(median(walk.cadence_per_min for walk in walks), 1) if walks else None,
    )
