"""The movements that the body knows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from homebox.body import poses
from homebox.body.posing import both
from homebox.body.skeleton import Pose, Value, skeleton
from homebox.samples import Floats

Posture = Literal["standing", "sitting", "floor", "lying"]
Poser = Callable[[Value, Value], Pose]


@dataclass(frozen=True)
class Prop:
    kind: Literal["chair", "wall", "support", "bed"]
    x_m: float  # the middle of a seat or bed, the face of a wall, the edge of a support
    height_m: float


@dataclass(frozen=True)
class Movement:
    """One cycle of the phase is one repetition. Where the sides take turns, odd cycles are the left side's."""

    pose: Poser  # of the phase and the depth
    period_s: float  # at an old person's usual pace
    view: Literal["front", "side"] = "side"  # from where it is best seen
    posture: Posture = "standing"  # in which it begins and ends
    prop: Prop | None = None

    def joints(self, phase: Value, depth: Value = 1.0) -> dict[str, Floats]:
        """Each joint's x, y, z in metres. For an array of phases, a row for each."""
        joints = skeleton(self.pose(phase, depth)).joints
        return {name: np.broadcast_to(place, (*np.shape(phase), 3)) for name, place in joints.items()}


CHAIR = Prop("chair", float(poses.SITTING["x"]) + 0.08, float(poses.SITTING["z"]) - 0.07)
WALL = Prop("wall", poses.WALL_X_M, 2.0)
SUPPORT = Prop("support", poses.SUPPORT_X_M, poses.SUPPORT_HEIGHT_M)
BED = Prop("bed", -0.8, poses.BED_HEIGHT_M)


def _still(pose: Pose) -> Poser:
    return lambda phase, depth: pose


def _seated(pose: Poser, period_s: float, view: Literal["front", "side"] = "side") -> Movement:
    return Movement(pose, period_s, view, "sitting", CHAIR)


MOVEMENTS: dict[str, Movement] = {
    "jumping_jack": Movement(poses.jumping_jack, 1.1, "front"),
    "jumping_jack_no_jump": Movement(partial(poses.jumping_jack, jump=False), 2.2, "front"),
    "boxing": Movement(poses.boxing, 1.0),
    "boxing_left": Movement(partial(poses.boxing, left=1.0), 1.0),
    "boxing_right": Movement(partial(poses.boxing, left=0.0), 1.0),
    "squat": Movement(poses.squat, 3.0),
    "squat_arms_down": Movement(partial(poses.squat, arms=poses.ARMS_DOWN), 3.0),
    "squat_arms_crossed": Movement(partial(poses.squat, arms=poses.ARMS_CROSSED), 3.0),
    "squat_hands_on_hips": Movement(partial(poses.squat, arms=poses.HANDS_ON_HIPS), 3.0),
    "push_up": Movement(poses.push_up, 2.2, posture="floor"),
    "knee_push_up": Movement(poses.knee_push_up, 2.5, posture="floor"),
    "wall_push_up": Movement(poses.wall_push_up, 3.0, prop=WALL),
    "sit_to_stand": _seated(poses.sit_to_stand, 4.0),
    "arm_raise": Movement(poses.arm_raise, 3.5, "front"),
    "arm_curl": Movement(poses.arm_curl, 3.0),
    "marching": Movement(poses.marching, 0.9),
    "seated_arm_raise": _seated(partial(poses.arm_raise, base=poses.SITTING), 3.5, "front"),
    "seated_arm_curl": _seated(partial(poses.arm_curl, base=poses.SITTING), 3.0),
    "seated_boxing": _seated(partial(poses.boxing, base=poses.SITTING), 1.2),
    "seated_marching": _seated(poses.seated_marching, 1.0),
    "seated_shoulder_roll": _seated(partial(poses.shoulder_roll, base=poses.SITTING), 3.0),
    "seated_trunk_turn": _seated(partial(poses.trunk_turn, base=poses.SITTING), 4.0, "front"),
    "knee_extension": _seated(poses.knee_extension, 4.0),
    "ankle_pump": _seated(poses.ankle_pump, 2.0),
    "knee_flexion": Movement(poses.knee_flexion, 4.0, prop=SUPPORT),
    "hip_abduction": Movement(poses.hip_abduction, 4.0, "front", prop=SUPPORT),
    "calf_raise": Movement(partial(poses.rock_on_feet, foot_deg=30), 3.0, prop=SUPPORT),
    "toe_raise": Movement(partial(poses.rock_on_feet, foot_deg=-22), 3.0, prop=SUPPORT),
    "tandem_stand": Movement(poses.tandem_stand, 4.0, prop=SUPPORT),
    "one_leg_stand": Movement(poses.one_leg_stand, 4.0, prop=SUPPORT),
    "shoulder_roll": Movement(poses.shoulder_roll, 3.0),
    "trunk_turn": Movement(poses.trunk_turn, 4.0, "front"),
    "walking": Movement(poses.walking, 0.57),
    "standing": Movement(_still(poses.STANDING), 4.0, "front"),
    "sitting": _seated(_still(poses.SITTING), 4.0),
    "hands_on_thighs": _seated(_still(poses.SITTING), 4.0),
    "arms_forward": _seated(_still(poses.SITTING | poses.ARMS_FORWARD | both(forearm_out=0, hand=0)), 4.0),
    "lying": Movement(_still(poses.IN_BED), 4.0, posture="lying", prop=BED),
}
