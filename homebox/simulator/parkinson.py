"""A freeze of gait, and the jerks of a leg in sleep. Both are sketches from the literature, not from recordings."""

import numpy as np

from homebox.body.posing import ease
from homebox.body.skeleton import SIDES, Pose, Value

JERK_S = 1.5
KNEE_TREMBLE_DEG = 0.35  # some 3 mm, which is 0.4 g at 6 Hz
JERK_DEG = 12.0


def frozen(pose: Pose, t: Value, seconds: float, trembling_hz: float) -> Pose:
    """The feet stick, and the knees tremble against each other, unevenly."""
    strength = ease(t / 0.2) * ease((seconds - t) / 0.2) * (1 + 0.35 * np.sin(2.3 * t) + 0.2 * np.sin(5.1 * t))
    phase = 2 * np.pi * trembling_hz * t + 1.5 * np.sin(3.7 * t)
    shaken = {"jolt_g": 0.06 * strength * np.sin(phase + 1)}
    for side, sign in SIDES.items():
        knee_deg = sign * KNEE_TREMBLE_DEG * strength * np.sin(phase)
        shaken[f"{side}_thigh"] = pose.get(f"{side}_thigh", 0.0) + knee_deg
        shaken[f"{side}_shank"] = pose.get(f"{side}_shank", 0.0) - knee_deg / 2
    return pose | shaken


def jerking(pose: Pose, since_s: Value, sides: tuple[str, ...]) -> Pose:
    """Hip and knee bend quickly and sink back."""
    bend_deg = JERK_DEG * ease(since_s / 0.35) * ease((JERK_S - since_s) / 1.0)
    thighs = {f"{side}_thigh": pose[f"{side}_thigh"] + bend_deg for side in sides}
    return pose | thighs | {f"{side}_shank": pose[f"{side}_shank"] - bend_deg / 2 for side in sides}
