"""Entries about everyday activity."""

from dataclasses import dataclass

from homebox.entries import Entry


@dataclass(frozen=True, kw_only=True)
class Minute(Entry):
    """The totals of one minute of the clock. A minute without signal has no entry."""

    KIND = "minute"
    seconds: dict[str, float]  # by activity, `not_worn` included and `unknown` left out
    steps: int = 0
    chair_rises: int = 0
    walked_m: float = 0.0
    kcal: float = 0.0
    pulse_bpm: float | None = None
