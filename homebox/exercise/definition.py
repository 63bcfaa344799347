"""What has to be said about an exercise so that it can be counted and graded.

A segment's *elevation* is the angle of its `y` from hanging straight down: 0° for an upright trunk, a standing
thigh or a hanging arm, 90° when level, 180° for an arm overhead.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from homebox.samples import FOREARMS, UPPER_ARMS

TORSO = ("RSR", "RSL", "UBS")  # the trunk sites whose `y` runs along the spine
ARMS = (*FOREARMS, *UPPER_ARMS)
RIGHT = ("RUA", "ROA", "ROS")
LEFT = ("LUA", "LOA", "LOS")


class Measure(Enum):
    TILT = auto()  # the direction of gravity, whichever way it turns; in degrees
    ELEVATION = auto()  # in degrees
    FORCE = auto()  # the whole reading, gravity and inertia together; in g
    THRUST = auto()  # acceleration along the limb, towards the body; in g
    BOB = auto()  # how far the sensors sink below their recent height; in metres
    DROP = auto()  # how far they have sunk, also if they stay there; in metres


@dataclass(frozen=True)
class Watch:
    """One thing that swings out and back in each repetition."""

    sites: tuple[str, ...]
    measure: Measure
    least: float  # the smallest swing that is a repetition, in the measure's unit
    outward: int = 0  # +1 if it grows on the way out, -1 if it shrinks, 0 if that differs between people
    trust: float = 1.0  # its say beside the other watches
    blur_s: float = 0.0  # averages out quicker movement, and delays the count by half as much


@dataclass(frozen=True)
class Pose:
    """The elevation that these sites must have at some time in each repetition, where any of them is worn."""

    sites: tuple[str, ...]
    lowest_deg: float
    highest_deg: float


@dataclass(frozen=True)
class Exercise:
    name: str
    met: float
    pace_s: float  # a well controlled repetition, out and back
    range_deg: float  # the default target for the angle that `range_sites` sweep
    range_sites: tuple[tuple[str, ...], ...]  # the first group that is worn measures the range
    range_advice: str  # a text id
    watches: tuple[Watch, ...]
    needs: tuple[str, ...]  # any one of these sites is enough to count
    poses: tuple[Pose, ...] = ()
    # Where only the arms are worn, these take the place of `watches`. Each finds swings by itself.
    arm_views: tuple[tuple[Watch, ...], ...] = ()
    # "together": one movement of the whole body. "either": one side or both at once. "alternate": each side counts.
    sides: Literal["together", "either", "alternate"] = "together"
    sway_deg: float = 10  # the tilt of the trunk that belongs to it
    shortest_s: float = 0.4
    ballistic: bool = False  # thrown, not guided: jolts belong to it
    starts_out: bool = False  # the way back alone is a repetition, as in rising from a chair
    sinks: bool = False  # without thigh sensors, the range follows from how far the trunk sinks
    judge: str | None = None  # the learned model that tells its repetitions from other movements

    @property
    def is_quick(self) -> bool:
        return self.pace_s <= 1

    def countable_with(self, sites: Iterable[str]) -> bool:
        return not set(self.needs).isdisjoint(sites)
