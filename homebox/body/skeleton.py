"""From a pose to the places of the joints. Metres; x is forward, y to the body's left, z up from the floor.

A pose maps names to numbers, or to arrays for many moments at once. A name that is left out is 0, which is standing
straight with hanging arms. Angles are in degrees and measured against the vertical, not against the next segment.

    x, y, z           the pelvis, in metres
    trunk             leaning forward
    twist             the shoulders, turning left
    roll, heading     the whole body, tipping to its right and turning left

    With `left_` or `right_` before them:
    thigh, shank, upper_arm, forearm      the far end swinging forward; with `_out` behind them, swinging sideways
    foot                                  the toes pointing down
    hand                                  bent back at the wrist, against the forearm
    shoulder_up, shoulder_forward         in metres
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from homebox.samples import Floats

Value = float | Floats
Pose = dict[str, Value]

SIDES = {"right": -1.0, "left": 1.0}

# A person of 1.67 m.
TRUNK_M, HEAD_M = 0.50, 0.18
UPPER_ARM_M, FOREARM_M, HAND_M = 0.30, 0.25, 0.09
THIGH_M, SHANK_M, ANKLE_M = 0.41, 0.41, 0.07
HEEL_M, TOE_M = 0.05, 0.16
HALF_SHOULDERS_M, HALF_HIPS_M = 0.18, 0.09


@dataclass(frozen=True)
class Skeleton:
    joints: dict[str, Floats]  # (..., 3)
    turns: dict[str, Floats]  # (..., 3, 3): each segment's rotation from standing straight


def vector(x: Value, y: Value, z: Value) -> Floats:
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1).astype(float)


def rotation(axis: int, degrees: Value) -> Floats:
    radians = np.radians(degrees)
    first, second = (axis + 1) % 3, (axis + 2) % 3
    matrix = np.zeros((*np.shape(radians), 3, 3))
    matrix[..., axis, axis] = 1
    matrix[..., first, first] = matrix[..., second, second] = np.cos(radians)
    matrix[..., second, first] = np.sin(radians)
    matrix[..., first, second] = -matrix[..., second, first]
    return matrix


def turned(turn: Floats, offset: Floats) -> Floats:
    return np.asarray(np.einsum("...ij,...j->...i", turn, offset))


def skeleton(pose: Mapping[str, Value]) -> Skeleton:
    def of(name: str) -> Value:
        return pose.get(name, 0.0)

    body = rotation(2, of("heading")) @ rotation(0, of("roll"))
    belly = body @ rotation(1, of("trunk"))
    chest = belly @ rotation(2, of("twist"))
    turns = {"belly": belly, "chest": chest}
    joints = {"pelvis": vector(of("x"), of("y"), of("z"))}
    joints["neck"] = joints["pelvis"] + TRUNK_M * chest[..., 2]
    joints["head"] = joints["neck"] + HEAD_M * chest[..., 2]
    shoulders = body @ rotation(2, of("twist"))
    for side, left in SIDES.items():
        shrug = vector(of(f"{side}_shoulder_forward"), left * HALF_SHOULDERS_M, of(f"{side}_shoulder_up") - 0.03)
        joints[f"{side}_shoulder"] = joints["neck"] + turned(chest, shrug)
        joints[f"{side}_hip"] = joints["pelvis"] + left * HALF_HIPS_M * body[..., 1]
        for segment, base, near, far, length_m in (
            ("upper_arm", shoulders, "shoulder", "elbow", UPPER_ARM_M),
            ("forearm", shoulders, "elbow", "wrist", FOREARM_M),
            ("thigh", body, "hip", "knee", THIGH_M),
            ("shank", body, "knee", "ankle", SHANK_M),
        ):
            name = f"{side}_{segment}"
            turns[name] = base @ rotation(1, -of(name)) @ rotation(0, left * of(f"{name}_out"))
            joints[f"{side}_{far}"] = joints[f"{side}_{near}"] - length_m * turns[name][..., 2]
        hand = turns[f"{side}_hand"] = turns[f"{side}_forearm"] @ rotation(1, -of(f"{side}_hand"))
        joints[f"{side}_hand"] = joints[f"{side}_wrist"] - HAND_M * hand[..., 2]
        foot = body @ rotation(1, of(f"{side}_foot"))
        sole = joints[f"{side}_ankle"] - ANKLE_M * foot[..., 2]
        joints[f"{side}_heel"] = sole - HEEL_M * foot[..., 0]
        joints[f"{side}_toe"] = sole + TOE_M * foot[..., 0]
    return Skeleton(joints, turns)
