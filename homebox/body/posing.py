"""Tools for building poses: blending, standing on the floor, reaching for a place."""

from functools import reduce

import numpy as np

from homebox.body.skeleton import (
    FOREARM_M,
    HALF_HIPS_M,
    HEEL_M,
    SIDES,
    TOE_M,
    UPPER_ARM_M,
    Pose,
    Value,
    skeleton,
)

# What can bear weight, and how far the flesh keeps each joint from the floor.
_CLEARANCE_M = {"pelvis": 0.11, "neck": 0.11} | {
    f"{side}_{joint}": clearance_m
    for side in SIDES
    for joint, clearance_m in {"heel": 0.0, "toe": 0.0, "knee": 0.05, "shoulder": 0.05}.items()
}


def ease(share: Value) -> Value:
    """From 0 to 1 with the least jerk, as people move."""
    share = np.clip(share, 0, 1)
    return share**3 * (10 - 15 * share + 6 * share**2)


def swell(phase: Value) -> Value:
    """0 at whole phases, 1 half-way between them."""
    return 0.5 - 0.5 * np.cos(2 * np.pi * phase)


def blend(start: Pose, end: Pose, share: Value) -> Pose:
    return {name: start.get(name, 0.0) * (1 - share) + end.get(name, 0.0) * share for name in start | end}


def on_side(side: str, **angles: Value) -> Pose:
    return {f"{side}_{name}": value for name, value in angles.items()}


def both(**angles: Value) -> Pose:
    return on_side("right", **angles) | on_side("left", **angles)


def left_turn(phase: Value) -> Value:
    """1 in the cycles that belong to the left side, 0 in the others. The right side begins."""
    return np.floor(phase) % 2


def one_sided(rest: Pose, left: Value, share: Value, **angles: Value) -> Pose:
    """Moves one side from `rest` towards `angles`."""
    pose = dict(rest)
    for side, active in (("right", 1 - left), ("left", left)):
        for name, target in on_side(side, **angles).items():
            pose[name] = rest.get(name, 0.0) + (target - rest.get(name, 0.0)) * share * active
    return pose


def grounded(pose: Pose, on_left: Value = 0.5) -> Pose:
    """Places the pelvis so that the body rests on the floor and the foot that bears the weight keeps its place."""
    joints = skeleton(pose | {"x": 0.0, "y": 0.0, "z": 0.0}).joints
    x: Value = 0.0
    y: Value = 0.0
    for side, weight in (("right", 1 - on_left), ("left", on_left)):
        heel, toe = joints[f"{side}_heel"], joints[f"{side}_toe"]
        on_toes = np.greater(pose.get(f"{side}_foot", 0.0), 0)
        x = x + weight * np.where(on_toes, TOE_M - toe[..., 0], -HEEL_M - heel[..., 0])
        y = y + weight * (SIDES[side] * HALF_HIPS_M - heel[..., 1])
    z = reduce(np.maximum, (clearance_m - joints[name][..., 2] for name, clearance_m in _CLEARANCE_M.items()))
    return pose | {"x": x, "y": y, "z": z}


def bend(forward_m: Value, up_m: Value, near_m: float, far_m: float, direction: int) -> tuple[Value, Value]:
    """The angles of a limb's two segments that put its end at an offset. `direction`: 1 for a knee, -1 for an elbow."""
    span_m = np.minimum(np.hypot(forward_m, up_m), near_m + far_m)
    line = np.arctan2(forward_m, -up_m)

    def corner(beside_m: float, opposite_m: float) -> Value:
        cosine = (span_m**2 + beside_m**2 - opposite_m**2) / (2 * span_m * beside_m)
        return np.asarray(np.arccos(np.clip(cosine, -1, 1)))

    return np.degrees(line + direction * corner(near_m, far_m)), np.degrees(line - direction * corner(far_m, near_m))


def propped(pose: Pose, x_m: float, z_m: float, fingers_deg: float) -> Pose:
    """Puts both wrists at a place, with the fingers pointing at `fingers_deg` (90 is forward, 180 up)."""
    shoulder = skeleton(pose).joints["right_shoulder"]
    upper_arm, forearm = bend(x_m - shoulder[..., 0], z_m - shoulder[..., 2], UPPER_ARM_M, FOREARM_M, -1)
    return pose | both(upper_arm=upper_arm, forearm=forearm, hand=fingers_deg - forearm)
