"""What the activity detector reports."""

from dataclasses import dataclass
from enum import StrEnum


class Activity(StrEnum):
    LYING = "lying"
    SITTING = "sitting"
    STANDING = "standing"
    WALKING = "walking"
    RUNNING = "running"
    STAIRS_UP = "stairs_up"
    STAIRS_DOWN = "stairs_down"
    CYCLING = "cycling"
    NOT_WORN = "not_worn"
    UNKNOWN = "unknown"  # no signal


@dataclass(frozen=True)
class Stretch:
    """The next few seconds. Stretches follow one another without holes."""

    activity: Activity
    start_s: float
    end_s: float
    steps: int = 0
    chair_rises: int = 0
    speed_mps: float | None = None
    moving: bool = False  # any movement of the body, also while sitting or lying
