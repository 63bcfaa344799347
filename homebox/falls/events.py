"""What the fall detector reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fall:
    impact_s: float
    reported_s: float
    peak_g: float
    link_lost: bool = False  # the signal ended just after the impact


@dataclass(frozen=True)
class GotUp:
    """Upright again after the last fall. The question stands all the same."""

    reported_s: float


FallEvent = Fall | GotUp
