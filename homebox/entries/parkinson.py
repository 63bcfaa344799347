"""Entries about tremor, freezing of gait and leg movements in sleep."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeVar

from homebox.entries import Entry

Arm = Literal["right", "left", "glove"]
Severity = Literal["normal", "mild", "moderate", "severe"]
NIGHT_SLOT_S = 900


@dataclass(frozen=True, kw_only=True)
class Tremor:
    """Of one arm in one posture."""

    grade: int  # 0 to 4, by amplitude
    amplitude_cm: float  # the largest, from peak to peak
    frequency_hz: float | None = None  # None without a tremor
    frequency_grade: int = 0  # 0 to 4, as Niazmand grades
    spoilt: bool = False  # by voluntary movement


@dataclass(frozen=True, kw_only=True)
class TremorTest(Entry):
    """An arm that could not be measured is left out."""

    KIND = "tremor_test"
    rest: dict[Arm, Tremor]
    posture: dict[Arm, Tremor]


@dataclass(frozen=True, kw_only=True)
class Span(Entry):
    """Totals over a stretch of time. Two that overlap are the same time seen twice: live, and from the SD card."""

    duration_s: float


@dataclass(frozen=True, kw_only=True)
class TremorHour(Span):
    """Resting tremor within an hour of the clock. A restart within the hour makes two entries, which add up."""

    KIND = "tremor_hour"
    rest_s: float  # how long the arms lay at rest
    tremor_s: float  # how much of that time one of them shook
    amplitude_cm: float | None = None  # the mean while it did
    frequency_hz: float | None = None


@dataclass(frozen=True, kw_only=True)
class Freeze(Entry):
    """One episode. It goes out by MQTT; the diary keeps `GaitHour`."""

    KIND = "freeze"
    duration_s: float


@dataclass(frozen=True, kw_only=True)
class GaitHour(Span):
    """An hour of the clock in which she walked or froze. As with `TremorHour`, two of one hour add up."""

    KIND = "gait_hour"
    walking_s: float
    freezes: int = 0
    frozen_s: float = 0.0
    longest_s: float = 0.0
    cadence_per_min: float | None = None


@dataclass(frozen=True, kw_only=True)
class Night(Span):
    """From lying down to the last getting up."""

    KIND = "night"
    in_bed_s: float  # lying, with a signal
    movements: int
    periodic_movements: int
    series: int
    index_per_h: float
    severity: Severity
    turns: int
    times_up: int
    slots: tuple[tuple[int, int, int], ...] = ()  # each `NIGHT_SLOT_S`: seconds in bed, movements, periodic ones


AnySpan = TypeVar("AnySpan", bound=Span)
CLOCKS_DIFFER_S = 30.0


def without_overlaps(spans: Iterable[AnySpan]) -> list[AnySpan]:
    """Of two that overlap, the longer stays. They must come oldest first."""
    kept: list[AnySpan] = []
    for span in spans:
        if not kept or span.epoch_s >= kept[-1].epoch_s + kept[-1].duration_s - min(
            CLOCKS_DIFFER_S, span.duration_s / 2
        ):
            kept.append(span)
        elif span.duration_s > kept[-1].duration_s:
            kept[-1] = span
    return kept
