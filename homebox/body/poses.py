"""The pose of each movement at a phase (one cycle is one repetition) and a depth (1 is the full range)."""

import numpy as np

from homebox.body.posing import bend, blend, both, ease, grounded, left_turn, on_side, one_sided, propped, swell
from homebox.body.skeleton import ANKLE_M, SHANK_M, SIDES, THIGH_M, Pose, Value

ARMS_DOWN = both(upper_arm_out=6, forearm=8, forearm_out=4)
ARMS_FORWARD = both(upper_arm=88, forearm=90)
ARMS_CROSSED = both(upper_arm=25, forearm=150, forearm_out=-55)
HANDS_ON_HIPS = both(upper_arm=-15, upper_arm_out=38, forearm=30, forearm_out=-45)
HANDS_ON_THIGHS = both(upper_arm=8, upper_arm_out=2, forearm=68, forearm_out=-16, hand=14)
GUARD = both(upper_arm=25, upper_arm_out=8, forearm=150, forearm_out=-15)

WALL_X_M = 0.66
SUPPORT_X_M, SUPPORT_HEIGHT_M = 0.42, 0.98
BED_HEIGHT_M = 0.45

STANDING = grounded(ARMS_DOWN)
_SEATED_LEGS = grounded(both(thigh=86, shank=-8))
SITTING = _SEATED_LEGS | HANDS_ON_THIGHS
SUPINE = grounded({"trunk": -90.0} | both(thigh=88, shank=88, foot=-65, upper_arm=86, upper_arm_out=10, forearm=88))
IN_BED = SUPINE | {"z": SUPINE["z"] + BED_HEIGHT_M}


def _at_support(pose: Pose) -> Pose:
    return propped(pose, SUPPORT_X_M - 0.06, SUPPORT_HEIGHT_M + 0.03, 90)


def jumping_jack(phase: Value, depth: Value, jump: bool = True) -> Pose:
    spread = swell(phase) * depth
    arms = both(upper_arm_out=6 + 160 * spread, forearm_out=6 + 172 * spread)
    if not jump:
        left = left_turn(phase)
        return grounded(one_sided(arms, left, spread, thigh_out=17, shank_out=17, foot=12), on_left=1 - left)
    airborne = swell(2 * phase)
    crouch = 20 * (1 - airborne)
    pose = grounded(arms | both(thigh=crouch, shank=-crouch, thigh_out=16 * spread, shank_out=16 * spread))
    return pose | {"z": pose["z"] + 0.045 * depth * airborne} | both(foot=14 * depth * airborne)


def boxing(phase: Value, depth: Value, base: Pose = STANDING, left: Value | None = None) -> Pose:
    left = left_turn(phase) if left is None else left
    within = phase % 1
    reach = depth * (ease(within / 0.3) - ease((within - 0.3) / 0.45))
    guard = base | GUARD | both(hand=0) | {"twist": 16 * reach * (1 - 2 * left)}
    return one_sided(guard, left, reach, upper_arm=86, forearm=92, upper_arm_out=8, forearm_out=8)


def squat(phase: Value, depth: Value, arms: Pose = ARMS_FORWARD) -> Pose:
    down = swell(phase) * depth
    return grounded(arms | {"trunk": 38 * down} | both(thigh=82 * down, shank=-30 * down))


def sit_to_stand(phase: Value, depth: Value) -> Pose:
    """Begins seated. The trunk leans over the feet before the seat is left, and again before it is reached."""
    rising = 1 - np.abs(1 - 2 * (phase % 1))
    up = ease((rising - 0.2) / 0.8) * np.minimum(depth, 1)
    lean = ease(rising / 0.4) - ease((rising - 0.35) / 0.65) * np.minimum(depth, 1)
    legs = both(thigh=86 * (1 - up), shank=-8 * (1 - up) - 40 * up * (1 - up))
    return grounded(ARMS_CROSSED | legs | {"trunk": 36 * lean})


def _plank(lean_deg: Value) -> Pose:
    return {"trunk": lean_deg} | both(thigh=-lean_deg, shank=-lean_deg)


def push_up(phase: Value, depth: Value) -> Pose:
    lean = 71.5 + 14 * swell(phase) * depth
    return propped(grounded(_plank(lean) | both(foot=80)), 1.39, 0.03, 90)


def knee_push_up(phase: Value, depth: Value) -> Pose:
    lean = 54.5 + 24 * swell(phase) * depth
    pelvis = {"x": THIGH_M * np.sin(np.radians(lean)), "z": 0.05 + THIGH_M * np.cos(np.radians(lean))}
    return propped(_plank(lean) | pelvis | both(shank=-100, foot=160), 0.76, 0.03, 90)


def wall_push_up(phase: Value, depth: Value) -> Pose:
    return propped(grounded(_plank(4.5 + 13 * swell(phase) * depth)), WALL_X_M - 0.02, 1.27, 180)


def arm_raise(phase: Value, depth: Value, base: Pose = STANDING) -> Pose:
    out = 6 + 86 * swell(phase) * depth
    return base | both(upper_arm=0, forearm=0, hand=0, upper_arm_out=out, forearm_out=out)


def arm_curl(phase: Value, depth: Value, base: Pose = STANDING) -> Pose:
    up = swell(phase) * depth
    return base | both(upper_arm=10 * up, upper_arm_out=6, forearm=8 + 135 * up, forearm_out=4, hand=0)


def marching(phase: Value, depth: Value) -> Pose:
    left, lift = left_turn(phase), swell(phase) * depth
    legs = one_sided(ARMS_DOWN | both(forearm=45), left, lift, thigh=65, shank=-18)
    return grounded(one_sided(legs, 1 - left, lift, upper_arm=28, forearm=95), on_left=1 - left)


def seated_marching(phase: Value, depth: Value) -> Pose:
    return one_sided(_SEATED_LEGS | ARMS_DOWN, left_turn(phase), swell(phase) * depth, thigh=112, foot=10)


def knee_extension(phase: Value, depth: Value) -> Pose:
    return one_sided(SITTING, left_turn(phase), swell(phase) * depth, thigh=92, shank=84, foot=-80)


def knee_flexion(phase: Value, depth: Value) -> Pose:
    lift = swell(phase) * depth
    pose = one_sided(STANDING, left_turn(phase), lift, shank=-95)
    return _at_support(one_sided(pose, left_turn(phase), lift**2, foot=100))


def hip_abduction(phase: Value, depth: Value) -> Pose:
    return _at_support(one_sided(STANDING, left_turn(phase), swell(phase) * depth, thigh_out=28, shank_out=28))


def rock_on_feet(phase: Value, depth: Value, foot_deg: float) -> Pose:
    return _at_support(grounded(both(foot=foot_deg * swell(phase) * depth)))


def ankle_pump(phase: Value, depth: Value) -> Pose:
    return SITTING | both(thigh=90, shank=55, foot=-15 - 55 * swell(phase) * depth)


def tandem_stand(phase: Value, depth: Value) -> Pose:
    feet = on_side("right", thigh=7.5, shank=7.5) | on_side("left", thigh=-7.5, shank=-7.5)
    sway = {"trunk": 1.5 * swell(phase) * depth}
    return _at_support(grounded(feet | both(thigh_out=-6, shank_out=-6) | sway))


def one_leg_stand(phase: Value, depth: Value) -> Pose:
    lifted = on_side("right", thigh=25 * depth, shank=-55 * depth, foot=35 * depth)
    return _at_support(grounded(lifted | {"trunk": 1.5 * swell(phase)}, on_left=1.0))


def shoulder_roll(phase: Value, depth: Value, base: Pose = STANDING) -> Pose:
    angle = 2 * np.pi * ease(phase % 1)
    return base | both(shoulder_up=0.03 * depth * (1 - np.cos(angle)), shoulder_forward=0.04 * depth * np.sin(angle))


def trunk_turn(phase: Value, depth: Value, base: Pose = STANDING) -> Pose:
    return base | ARMS_CROSSED | both(hand=0) | {"twist": 45 * swell(phase) * depth * (2 * left_turn(phase) - 1)}


def walking(phase: Value, depth: Value) -> Pose:
    """On the spot, as on a treadmill. One cycle is one step, and a heel lands at each whole phase."""
    stance = 0.6  # of a stride
    half_path_m = 0.27 * depth
    pelvis_m = ANKLE_M + (THIGH_M + SHANK_M) * 0.997 - depth**2 * (0.012 + 0.036 * (1 - swell(phase)))
    pose: Pose = {"z": pelvis_m, "y": -0.015 * depth * np.sin(np.pi * phase), "trunk": 3 * depth}
    for side, left in SIDES.items():
        stride = (phase / 2 + (left > 0) / 2) % 1
        swing = np.clip((stride - stance) / (1 - stance), 0, 1)
        ankle_x_m = half_path_m * (1 + 2 * (ease(swing) - stride) / stance)
        heel_up = swell(np.clip((stride - 0.38) / 0.6, 0, 1))
        ankle_z_m = ANKLE_M + 0.13 * depth**2 * heel_up
        thigh, shank = bend(ankle_x_m - 0.05 * depth, ankle_z_m - pelvis_m, THIGH_M, SHANK_M, 1)
        arm = -16 * depth * np.cos(2 * np.pi * stride)
        limbs = {"thigh": thigh, "shank": shank, "upper_arm": arm, "forearm": 14 + 1.4 * arm}
        pose |= on_side(side, **limbs, foot=42 * depth**2 * heel_up, upper_arm_out=6)
    return pose


def standing_up(share: Value) -> Pose:
    """An everyday rise from a chair, from `SITTING` at 0 to `STANDING` at 1."""
    rise = sit_to_stand(share / 2, 1.0)
    arms = blend(HANDS_ON_THIGHS, ARMS_DOWN, ease(share))
    return {name: value for name, value in rise.items() if name not in ARMS_CROSSED} | arms
