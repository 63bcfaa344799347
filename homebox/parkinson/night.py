"""From the movements in bed to a night's periodic series and index."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import get_args

import numpy as np

from homebox.entries.parkinson import NIGHT_SLOT_S, Night, Severity
from homebox.parkinson.bed import BedEvent, InBed, LegMovement, Turn

PERIOD_S = (5.0, 90.0)  # from onset to onset
FEWEST_IN_SERIES = 4
SEVERITY_OVER_PER_H = (5.0, 20.0, 60.0)  # Niazmand 2012
UP_FOR_S = 20.0
SHORTEST_NIGHT_S = 3 * 3600.0  # less is a nap
LONGEST_NIGHT_S = 16 * 3600.0
NIGHT_ENDS_AFTER_S = 5400.0
SETTLING_S = 300.0
SHORT_REST_S = 1800.0
STILL_AT_MOST_S = 3 * 3600.0  # before her first movement in bed


def periodic_series(movements: Iterable[LegMovement]) -> list[list[LegMovement]]:
    """A movement that follows too soon is passed over, and does not end the series."""
    runs: list[list[LegMovement]] = []
    for movement in movements:
        after_s = round(movement.start_s - runs[-1][-1].start_s, 3) if runs else np.inf
        if after_s > PERIOD_S[1]:
            runs.append([movement])
        elif after_s >= PERIOD_S[0]:
            runs[-1].append(movement)
    return [run for run in runs if len(run) >= FEWEST_IN_SERIES]


def severity(index_per_h: float) -> Severity:
    classes: tuple[Severity, ...] = get_args(Severity)
    return classes[bisect_left(SEVERITY_OVER_PER_H, index_per_h)]


def night_of(events: Sequence[BedEvent], offset_s: float = 0.0) -> Night | None:
    """None if she never lay. `offset_s` takes an event's time to the wall clock."""
    pieces = [event for event in events if isinstance(event, InBed)]
    if not pieces:
        return None
    movements = [event for event in events if isinstance(event, LegMovement)]
    series = periodic_series(movements)
    periodic = [movement for run in series for movement in run]
    starts_s, ends_s = np.array([(piece.start_s, piece.end_s) for piece in pieces]).T
    duration_s, in_bed_s = round(float(ends_s[-1] - starts_s[0]), 1), round(float((ends_s - starts_s).sum()), 1)
    edges_s = starts_s[0] + np.arange(0, duration_s + NIGHT_SLOT_S, NIGHT_SLOT_S)
    lain_s = np.diff((np.clip(edges_s[:, None], starts_s, ends_s) - starts_s).sum(axis=1))
    counts = [np.histogram([movement.start_s for movement in some], edges_s)[0] for some in (movements, periodic)]
    index_per_h = round(len(periodic) * 3600 / in_bed_s, 1)
    away_s = starts_s[1:] - ends_s[:-1]
    return Night(
        epoch_s=round(pieces[0].start_s + offset_s, 3),
        duration_s=duration_s,
        in_bed_s=in_bed_s,
        movements=len(movements),
        periodic_movements=len(periodic),
        series=len(series),
        index_per_h=index_per_h,
        severity=severity(index_per_h),
        turns=sum(isinstance(event, Turn) for event in events),
        times_up=sum(piece.got_up and bool(gap_s >= UP_FOR_S) for piece, gap_s in zip(pieces, away_s, strict=False)),
        slots=tuple((round(lay_s), int(all_), int(some)) for lay_s, all_, some in zip(lain_s, *counts, strict=True)),
    )


class Nights:
    """Cuts an endless stream of events into nights.

    Trousers that lie on a chair look like her in bed, but move only when they are put there. So a long spell of lying
    is held back until something stirs in it.
    """

    def __init__(self) -> None:
        self._night: list[BedEvent] = []
        self._held: list[BedEvent] = []
        self._stirred = False

    def add(self, events: Iterable[BedEvent], offset_s: float) -> list[Night]:
        nights = []
        for event in events:
            nights += self.take(offset_s, event.start_s)
            self._held = [*(held for held in self._held if event.start_s - held.start_s < STILL_AT_MOST_S), event]
            held_s = event.end_s - self._held[0].start_s
            got_up = isinstance(event, InBed) and event.got_up
            self._stirred |= not isinstance(event, InBed) and held_s > SETTLING_S
            if self._stirred or (got_up and held_s < SHORT_REST_S):
                self._night += self._held
                self._held = []
            if got_up:
                self._held, self._stirred = [], False
        return nights

    def take(self, offset_s: float, now_s: float = np.inf) -> list[Night]:
        """The night, if it is over; by default it is."""
        if not (events := self._night):
            return []
        back_s = max(self._held[0].start_s, now_s - STILL_AT_MOST_S) if self._held else now_s
        if back_s - events[-1].end_s < NIGHT_ENDS_AFTER_S and now_s - events[0].start_s < LONGEST_NIGHT_S:
            return []
        self._night, self._stirred = [], False
        night = night_of(events, offset_s)
        return [night] if night and night.in_bed_s >= SHORTEST_NIGHT_S else []
