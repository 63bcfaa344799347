"""Simulated people who each do an exercise their own way.

The recordings hold no push-up with a trunk sensor, no jumping jack without the jump, and nobody who is frail.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from homebox.body import poses
from homebox.body.movements import MOVEMENTS, Poser
from homebox.body.posing import blend, both, ease, grounded, left_turn, on_side, one_sided, swell
from homebox.body.skeleton import Pose, Value
from homebox.exercise.tape import USED_SITES
from homebox.motion.frames import PERIOD_S
from homebox.samples import Block
from homebox.simulator.accelerometers import Accelerometers, Traits
from homebox.simulator.choreography import Piece
from training.exercise.variations import Take

Rng = np.random.Generator
LEAD_S = 7.0
HELD_ARMS = (poses.ARMS_DOWN, poses.ARMS_FORWARD, poses.ARMS_CROSSED, poses.HANDS_ON_HIPS, poses.GUARD)
NEAR_MISSES = (
    "arm_raise",
    "arm_curl",
    "seated_arm_raise",
    "seated_arm_curl",
    "wall_push_up",
    "marching",
    "trunk_turn",
    "calf_raise",
    "hip_abduction",
    "walking",
)


def _squat(rng: Rng) -> Poser:
    overhead = both(upper_arm=165, forearm=175)
    top = (*HELD_ARMS, poses.ARMS_FORWARD, poses.ARMS_DOWN, overhead)[rng.integers(8)]
    bottom = (
        (poses.ARMS_FORWARD, poses.GUARD)[rng.integers(2)] if top is poses.ARMS_DOWN and rng.random() < 0.6 else top
    )
    lean, thigh, follow = rng.uniform(0, 50), rng.uniform(65, 100), rng.choice([0, 0, 0.5, 1])

    def pose(phase: Value, depth: Value) -> Pose:
        down = swell(phase) * depth
        arms = blend(top, bottom, swell(phase))
        arms |= {name: arms.get(name, 0) - follow * lean * down for name in both(upper_arm=0, forearm=0)}
        return grounded(arms | {"trunk": lean * down} | both(thigh=thigh * down, shank=-0.35 * thigh * down))

    return pose


def _push_up(rng: Rng) -> Poser:
    if rng.random() < 0.6:
        return (poses.push_up, poses.knee_push_up)[rng.integers(2)]
    lean, sweep, back, out, forearm = rng.uniform([55, 5, 0, 0, 0], [82, 20, 1, 1, 25])

    def elbows_out(phase: Value, depth: Value) -> Pose:
        down = swell(phase) * depth
        trunk, share = lean + sweep * down, out / (out + back)
        arms = both(upper_arm=-90 * (1 - share) * down, upper_arm_out=90 * share * down, forearm=forearm * down)
        return grounded(arms | {"trunk": trunk} | both(thigh=-trunk, shank=-trunk, foot=80))

    return elbows_out


def _jumping_jack(rng: Rng) -> Poser:
    jump = bool(rng.random() < 0.5)
    return lambda phase, depth: poses.jumping_jack(phase, 0.55 + 0.45 * depth, jump)


def _boxing(rng: Rng) -> Poser:
    base = poses.SITTING if rng.random() < 0.3 else poses.STANDING
    guard = base | both(upper_arm=rng.uniform(0, 35), forearm=rng.uniform(85, 160), hand=0)
    out, back, twist, height = rng.uniform([0.15, 0.25, 0, 75], [0.5, 0.5, 25, 100])
    bounce_m, bounces = rng.uniform(0, 0.03) * (rng.random() < 0.4), rng.uniform(0.7, 2)
    thrown = {"upper_arm": height, "forearm": height + 4}
    lunge, style = rng.uniform(0, 15) * (rng.random() < 0.4), rng.random()
    if style > 0.8:  # from the hip
        guard |= both(upper_arm=rng.uniform(-50, 0), forearm=rng.uniform(55, 110))
    if style < 0.3:  # a hook or an uppercut: the forearm is swung round, not thrust
        guard |= both(forearm=rng.uniform(70, 120), forearm_out=rng.uniform(0, 40))
        thrown, twist = thrown | {"forearm": rng.uniform(90, 170), "forearm_out": rng.uniform(-70, 0)}, 2 * twist
    recoil = rng.uniform(-10, 25) * (rng.random() < 0.5)  # of the other arm
    only = rng.choice([0.0, 1.0, np.nan, np.nan])

    def pose(phase: Value, depth: Value) -> Pose:
        left, within = left_turn(phase) if np.isnan(only) else only, phase % 1
        bobbing = guard | {"z": guard["z"] - bounce_m * swell(bounces * phase)}
        reach = (0.3 + 0.7 * depth) * (ease(within / out) - ease((within - out) / back))
        turned = {"twist": twist * reach * (1 - 2 * left), "trunk": lunge * reach}
        drawn_back = {name: guard[name] - recoil * reach for name in both(upper_arm=0, forearm=0)}
        return one_sided(bobbing | turned | drawn_back, left, reach, **thrown)

    return pose


def _low_jumping_jack(rng: Rng) -> Poser:
    return lambda phase, depth: poses.jumping_jack(phase, 0.1 + 0.55 * depth, jump=False)


def _short_boxing(rng: Rng) -> Poser:
    full = _boxing(rng)
    return lambda phase, depth: full(phase, 0.5 * depth - 0.1)


def _running(rng: Rng) -> Poser:
    lowest, highest = (-30, 10, 60, 10, -45, 0.03, -1), (10, 55, 125, 60, 5, 0.1, 1)
    shoulder, sweep, forearm, forearm_sweep, inward, bounce_m, lag = rng.uniform(lowest, highest)

    def pose(phase: Value, depth: Value) -> Pose:
        stride = np.sin(2 * np.pi * phase) * (0.5 + 0.5 * depth)
        right = {"upper_arm": sweep * stride, "forearm": forearm_sweep * stride, "thigh": -30 * stride}
        middle = poses.STANDING | both(upper_arm=shoulder, forearm=forearm, forearm_out=inward, thigh=10)
        swung = on_side("right", **right) | on_side("left", **{part: -by for part, by in right.items()})
        limbs = {name: middle[name] + by for name, by in swung.items()}
        return middle | limbs | {"z": middle["z"] + bounce_m * swell(2 * phase + lag / 4), "twist": 12 * stride}

    return pose


def _chore(rng: Rng) -> Poser:
    """Mopping, wiping, ironing: the hands go to and fro below the shoulders."""
    parts = ("upper_arm", "upper_arm_out", "forearm", "forearm_out")
    middle, sweep = rng.uniform([-15, 0, 25, -40], [35, 25, 100, 20]), rng.uniform(-1, 1, 4) * [30, 12, 25, 25]
    lean = rng.uniform(0, 30)

    def pose(phase: Value, depth: Value) -> Pose:
        to_and_fro = (2 * swell(phase) - 1) * depth
        arms = both(**{part: middle[i] + sweep[i] * to_and_fro for i, part in enumerate(parts)})
        return poses.STANDING | arms | {"trunk": lean + 3 * to_and_fro}

    return pose


def _bending(rng: Rng) -> Poser:
    base, lean = (poses.STANDING, poses.SITTING)[rng.integers(2)], rng.uniform(25, 90)
    return lambda phase, depth: base | {"trunk": lean * swell(phase) * depth}


def _shipped(name: str, rng: Rng) -> Poser:
    return MOVEMENTS[name].pose


# How each is posed, and its quickest and slowest repetition in seconds.
STYLES: dict[str, tuple[Callable[[Rng], Poser], float, float]] = {
    "squat": (_squat, 1.1, 8),
    "push_up": (_push_up, 1, 8),
    "jumping_jack": (_jumping_jack, 0.7, 5),
    "boxing": (_boxing, 0.4, 6),
    "low_jumping_jack": (_low_jumping_jack, 1.2, 8),
    "short_boxing": (_short_boxing, 0.8, 8),
    "running": (_running, 0.58, 0.85),
    "chore": (_chore, 0.6, 2.2),
    "bending": (_bending, 1.5, 6),
    "rising": (partial(_shipped, "sit_to_stand"), 2.5, 8),
}
# Unprompted, nothing tells these from an arm raise or a gesture.
FEEBLE_STYLES = {"low_jumping_jack": "jumping_jack", "short_boxing": "boxing"}
for _name in NEAR_MISSES:
    STYLES[_name] = (partial(_shipped, _name), 0.6 * MOVEMENTS[_name].period_s, 1.6 * MOVEMENTS[_name].period_s)


def puppet(name: str, rng: Rng) -> Take:
    style, quickest_s, slowest_s = STYLES[name]
    poser, reps = style(rng), int(rng.integers(5, 10))
    period_s = quickest_s * (slowest_s / quickest_s) ** (rng.random() ** 1.3)
    wander = rng.choice([0.0, 0.05, 0.12])
    lengths = period_s * rng.lognormal(0, wander, reps)
    pauses = np.full(reps, rng.uniform(0, 2.5) * (rng.random() < 0.35 and name != "running") + 1e-3)
    knots_s = LEAD_S + np.concatenate([[0], np.column_stack([lengths, pauses]).ravel().cumsum()])
    depths = np.minimum(rng.uniform(0.4, 1.25) * rng.lognormal(0, wander, reps), 1.05)
    end_s, (enter_s, leave_s) = float(knots_s[-2]), rng.uniform(0.3, 3, 2)
    idle = poses.STANDING if rng.random() < 0.7 else poser(0.0, 1.0)
    # Read more slowly than she moves, a body shows less inertia: so the judges do not lean on the simulator's.
    # A squat keeps it, as nothing else tells it from a bow. So does a run, from boxing.
    stretch = 1 if name in ("squat", "running", "chore") else rng.choice([1, 1, 1, 1.4, 3])

    def motion(slow_t: Value) -> Pose:
        t = slow_t / stretch
        phase = np.interp(t, knots_s, (np.arange(len(knots_s)) + 1) // 2)
        pose = poser(phase, np.interp(phase, np.arange(reps) + 0.5, depths))
        share = ease((t - LEAD_S + enter_s + 2) / 2) - ease((t - end_s - leave_s) / 2)
        return blend(idle, pose, share)

    t = np.arange(0, end_s + LEAD_S, PERIOD_S)
    sensors = Accelerometers(Traits(noise_g=0.002, tilt_deg=0), int(rng.integers(1 << 30)))
    channels = sensors.read(Piece(0, float(t[-1] * stretch), motion), t * stretch, USED_SITES)
    span = {"exercise": FEEBLE_STYLES.get(name, name), "start": LEAD_S, "end": end_s, "reps": reps}
    return Take(Block(t, channels), [span | {"feeble": name in FEEBLE_STYLES}])
