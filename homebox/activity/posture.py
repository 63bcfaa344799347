"""Lying, sitting or standing. The thighs tell the last two apart; without them, what she was last seen to do does."""

import math
from collections.abc import Sequence

from homebox.activity.events import Activity
from homebox.activity.gait import Motion
from homebox.activity.hops import HOP_S
from homebox.activity.rises import Shift

# Cosines of the angle to the vertical.
TRUNK_UPRIGHT = 0.55
TRUNK_UPSIDE_DOWN = -0.85  # nobody lies like that: the sensor is the wrong way up
THIGH_UPRIGHT = 0.75
SHANK_LEVEL = 0.4

LONGEST_STOOP_S = 8.0
SHORTEST_SEAT_S = 4.0  # less is a squat or a stoop
# Where no sitting down was seen, she is taken to sit after this long.
STILL_STANDING_S = 60.0
STEPLESS_STANDING_S = 300.0
STEPLESS_BY_ARM_S = 30.0

DOWN = (Activity.SITTING, Activity.LYING)


class PostureTracker:
    def __init__(self) -> None:
        self._posture = Activity.SITTING  # where most of her day is spent
        self._seat_seen = False
        self._down_s = self._flat_s = self._still_s = self._stepless_s = 0.0

    def follow(self, motion: Motion, tilts: Sequence[float], moves: bool) -> tuple[Activity, bool]:
        """What she does in this hop, and whether she has just risen. `tilts` is as in `Body`, of what she wears."""
        chest, belly, thigh, shank = tilts
        trunk = belly if math.isnan(chest) else chest
        flat = TRUNK_UPSIDE_DOWN < trunk < TRUNK_UPRIGHT
        self._flat_s = self._flat_s + HOP_S if flat else 0.0
        self._still_s = 0.0 if moves else self._still_s + HOP_S
        self._stepless_s = 0.0 if motion.gait or motion.shift else self._stepless_s + HOP_S
        was_down = self._posture in DOWN

        gait = motion.gait
        if flat and self._posture == Activity.LYING and not thigh > THIGH_UPRIGHT:
            gait = None  # exercises in bed
        if gait:
            self._posture = Activity.STANDING
        elif math.isnan(thigh):
            self._posture = self._from_history(motion.shift, trunk, moves)
        else:
            self._posture = self._from_legs(thigh, shank, trunk, moves)

        if self._posture in DOWN:
            self._down_s += HOP_S
            self._seat_seen |= flat or motion.shift == Shift.SIT_DOWN or not math.isnan(thigh)
            return self._posture, False
        seated = self._seat_seen or motion.shift == Shift.RISE or self._down_s >= STILL_STANDING_S
        could_see = not (math.isnan(trunk) and math.isnan(thigh))
        rose = was_down and seated and could_see and self._down_s >= SHORTEST_SEAT_S and gait != Activity.CYCLING
        self._down_s, self._seat_seen = 0.0, False
        return gait or self._posture, rose

    def _lies(self, moves: bool) -> bool:
        """A trunk that is level and busy may be stooping."""
        settled = not moves or self._posture == Activity.LYING or self._flat_s > LONGEST_STOOP_S
        return self._flat_s > 0 and settled

    def _from_legs(self, thigh: float, shank: float, trunk: float, moves: bool) -> Activity:
        if thigh > THIGH_UPRIGHT and not (self._posture == Activity.LYING and self._flat_s):  # knees drawn up
            return Activity.STANDING
        if self._lies(moves) or (math.isnan(trunk) and shank < SHANK_LEVEL):
            return Activity.LYING
        return Activity.SITTING

    def _from_history(self, shift: Shift, trunk: float, moves: bool) -> Activity:
        if self._lies(moves):
            return Activity.LYING
        if shift:
            return Activity.STANDING if shift == Shift.RISE else Activity.SITTING
        longest_s = STEPLESS_BY_ARM_S if math.isnan(trunk) else STEPLESS_STANDING_S
        stands = self._still_s < STILL_STANDING_S and self._stepless_s < longest_s
        return Activity.STANDING if self._posture == Activity.STANDING and stands else Activity.SITTING
