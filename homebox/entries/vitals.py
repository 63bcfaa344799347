"""Entries about her heart and oxygen."""

from dataclasses import dataclass
from typing import Literal

from homebox.entries import Entry

Sign = Literal["pulse", "oxygen"]
Outcome = Literal["settled", "persisted", "unmeasured", "unwell", "no_answer", "interrupted"]


@dataclass(frozen=True, kw_only=True)
class RestingPulse(Entry):
    """One minute, well into a rest."""

    KIND = "resting_pulse"
    pulse_bpm: float
    doing: str  # lying or sitting
    rmssd_ms: float | None = None
    spo2_percent: float | None = None


@dataclass(frozen=True, kw_only=True)
class Recovery(Entry):
    """Her pulse at the end of an effort, and after a minute of rest."""

    KIND = "recovery"
    doing: str  # an activity, or `exercise`
    peak_bpm: float
    after_bpm: float

    @property
    def drop_bpm(self) -> float:
        return self.peak_bpm - self.after_bpm


@dataclass(frozen=True, kw_only=True)
class LimitPassed(Entry):
    """The coach stopped an exercise."""

    KIND = "limit_passed"
    sign: Sign
    value: float  # beats a minute, or percent
    limit: float
    outcome: Outcome
