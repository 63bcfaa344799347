"""Turns steps into one unbroken motion: a row of pieces, each of which begins and ends at rest.

Besides the body's own names, a pose may hold `jolt_g` (a shock that runs up through the body) and `off` (1 while the
garment lies on a table).
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from homebox.body import poses
from homebox.body.movements import MOVEMENTS, Movement, Posture
from homebox.body.posing import blend, both, ease, grounded, on_side
from homebox.body.skeleton import SIDES, Pose, Value
from homebox.simulator.parkinson import frozen, jerking
from homebox.simulator.steps import (
    Exercise,
    Fall,
    Freeze,
    GetUp,
    Hold,
    LegJerks,
    Rest,
    Step,
    TakeOff,
    TimedUpAndGo,
    TurnOver,
    Walk,
)

Motion = Callable[[Value], Pose]  # of the seconds since the piece began

_KNEELING = grounded({"trunk": 15.0} | poses.ARMS_DOWN | both(shank=-90, foot=150))
_ALL_FOURS = grounded({"trunk": 80.0} | both(shank=-90, foot=150))
_PRONE = grounded({"trunk": 88.0} | both(thigh=-87, shank=-92, foot=160, upper_arm=-60, upper_arm_out=50, forearm=80))
_ON_SIDE = grounded({"roll": 86.0, "trunk": 15.0} | both(thigh=45, shank=-30, upper_arm=50, forearm=90))
_BUCKLED = poses.squat(0.5, 1.2, poses.ARMS_DOWN)

# The pose on the floor, the seconds of falling, and the seconds in which the floor stops the body.
_FALLS = {
    "forward": (_PRONE, 0.85, 0.13),
    "backward": (poses.SUPINE, 0.8, 0.12),
    "sideways": (_ON_SIDE, 0.8, 0.12),
    "collapse": (_ON_SIDE | {"x": _BUCKLED["x"], "y": -0.3}, 0.9, 0.16),
}


@dataclass(frozen=True)
class Piece:
    start_s: float
    duration_s: float
    motion: Motion


@dataclass
class Truth:
    """When things happened, in seconds."""

    reps: list[float] = field(default_factory=list)  # the end of each repetition
    steps: list[float] = field(default_factory=list)  # each heel strike
    impacts: list[float] = field(default_factory=list)
    rises: list[float] = field(default_factory=list)  # the end of each rise from a seat outside an exercise
    spans: list[tuple[Step, float, float]] = field(default_factory=list)  # each step, without the way into it


def _held(pose: Pose) -> Motion:
    return lambda t: pose


def _shock(since_s: Value, frequency_hz: float, decay_s: float) -> Value:
    since_s = np.maximum(since_s, 0)
    return np.exp(-since_s / decay_s) * np.sin(2 * np.pi * frequency_hz * since_s)


class Choreography:
    """With `asymmetry`, the left limbs move that share less than the right ones."""

    def __init__(self, asymmetry: float = 0.0) -> None:
        self.pieces: list[Piece] = []
        self.truth = Truth()
        self.end_s = 0.0
        self.pose = poses.STANDING
        self._posture: Posture = "standing"
        self._asymmetry = asymmetry

    def add(self, step: Step) -> None:
        self._prepare(step)
        start_s, pose = self.end_s, self.pose
        match step:
            case Exercise():
                self._exercise(step)
            case Walk():
                self._walk(step.seconds, step.cadence_per_min, 0.4 if step.shuffling else 1.0)
            case Fall():
                self._fall(step.direction)
            case GetUp():
                self._change_posture("standing")
            case TimedUpAndGo():
                self._timed_up_and_go(step.seconds)
            case Freeze():
                self._play(step.seconds, lambda t: frozen(pose, t, step.seconds, step.trembling_hz))
            case LegJerks():
                sides = tuple(SIDES) if step.side == "both" else (step.side,)
                self._play(step.count * step.interval_s, lambda t: jerking(pose, t % step.interval_s, sides))
            case TurnOver():
                self._move_to(pose | {"roll": 0.0 if pose.get("roll") else 80.0}, 3.0)
            case Hold() | Rest() | TakeOff():
                self.wait_until(self.end_s + step.seconds)
        self.truth.spans.append((step, start_s, self.end_s))

    def wait_until(self, time_s: float) -> None:
        if time_s > self.end_s:
            self._play(time_s - self.end_s, _held(self.pose))

    def _prepare(self, step: Step) -> None:
        match step:
            case Exercise():
                self._take_up(MOVEMENTS[step.name], step.depth)
            case Hold():
                self._take_up(MOVEMENTS[step.name], 1.0)
            case Walk() | Freeze():
                self._take_up(MOVEMENTS["walking"], 0.0)
            case LegJerks() | TurnOver() if self._posture != "lying":
                self._take_up(MOVEMENTS["lying"], 1.0)
            case Fall():
                self._take_up(MOVEMENTS["standing"], 1.0)
            case TimedUpAndGo():
                self._take_up(MOVEMENTS["sitting"], 1.0)
            case TakeOff() if not self.pose.get("off"):
                if self.pieces:
                    self._move_to(self.pose | both(upper_arm=160, forearm=200), 1.5)
                self._move_to(self.pose | {"off": 1.0}, 2.0 if self.pieces else 0.0)

    def _take_up(self, movement: Movement, depth: float) -> None:
        first = self._lopsided(movement, 0.0, depth)
        if not self.pieces:
            self.pose, self._posture = first, movement.posture
            return
        if movement.posture != self._posture:
            self._change_posture(movement.posture)
        self._move_to(first, 2.5 if movement.posture in ("floor", "lying") else 1.2)

    def _change_posture(self, posture: Posture) -> None:
        """By way of the postures in between: floor, standing, sitting, lying."""
        if self._posture == "floor":
            for pose in (_ALL_FOURS, _KNEELING, poses.STANDING):
                self._move_to(pose, 2.2)
            self._posture = "standing"
        if self._posture == "lying":
            self._move_to(poses.SITTING, 3.0)
            self._posture = "sitting"
        if self._posture == "sitting" and posture in ("standing", "floor"):
            self._move_to(poses.SITTING, 1.0)
            self._rise(2.0)
        elif self._posture == "standing":
            self._move_to(poses.STANDING, 1.0)
            if posture in ("sitting", "lying"):
                self._sit_down(2.2)
        if posture == "floor":
            self._move_to(_KNEELING, 2.2)
            self._move_to(_ALL_FOURS, 1.8)
        self._posture = posture

    def _rise(self, seconds: float) -> None:
        self._play(seconds, lambda t: poses.standing_up(t / seconds))
        self.truth.rises.append(self.end_s)

    def _sit_down(self, seconds: float) -> None:
        self._play(seconds, lambda t: poses.standing_up(1 - t / seconds))

    def _exercise(self, step: Exercise) -> None:
        movement = MOVEMENTS[step.name]
        period_s = step.period_s or movement.period_s
        cycle_s = period_s + step.pause_s
        self.truth.reps += [self.end_s + period_s + done * cycle_s for done in range(step.reps)]

        def motion(t: Value) -> Pose:
            return self._lopsided(movement, t // cycle_s + np.minimum(t % cycle_s / period_s, 1), step.depth)

        self._play(step.reps * cycle_s, motion)

    def _walk(self, seconds: float, cadence_per_min: float, depth: float, turn_deg: float = 0.0) -> None:
        count = max(2, round(seconds * cadence_per_min / 60))
        period_s = seconds / count
        self.truth.steps += [self.end_s + (step + 0.5) * period_s for step in range(count)]

        def motion(t: Value) -> Pose:
            phase = t / period_s + 0.5
            stride = depth * ease(t / period_s / 0.8) * ease((seconds - t) / period_s / 0.8)
            pose = self._lopsided(MOVEMENTS["walking"], phase, stride)
            # Half a turn in the middle and half a turn at the end; a whole turn leaves her facing as before.
            heading = turn_deg * (ease((t / seconds - 0.36) / 0.2) + ease((t / seconds - 0.82) / 0.18))
            return pose | {"heading": heading, "jolt_g": 0.25 * stride * _shock(phase % 1 * period_s, 6, 0.07)}

        self._play(seconds, motion)
        self.pose = self.pose | {"heading": 0.0, "jolt_g": 0.0}

    def _timed_up_and_go(self, seconds: float) -> None:
        self._rise(0.14 * seconds)
        self._move_to(poses.walking(0.5, 0.0), 0.03 * seconds)
        self._walk(0.64 * seconds, max(70, 130 - 2.2 * seconds), min(1.0, (10 / seconds) ** 0.5), turn_deg=180)
        self._move_to(poses.STANDING, 0.03 * seconds)
        self._sit_down(0.16 * seconds)

    def _fall(self, direction: str) -> None:
        floor, falling_s, stopping_s = _FALLS[direction]
        if direction == "collapse":
            self._move_to(_BUCKLED, 2.0)
        start = self.pose
        flung = on_side("right", upper_arm=55, forearm=70) | on_side("left", upper_arm=35, forearm=60)
        # The speed grows steadily until the floor is met, and then dies away smoothly.
        speed = 1 / (falling_s / 2 + stopping_s / 2)

        def motion(t: Value) -> Pose:
            stopping = np.clip(t - falling_s, 0, stopping_s)
            fallen = np.minimum(t, falling_s) ** 2 / falling_s / 2
            share = speed * (fallen + stopping / 2 + stopping_s / (2 * np.pi) * np.sin(np.pi * stopping / stopping_s))
            pose = blend(start, floor, share)
            pose |= {name: pose.get(name, 0.0) + angle * np.sin(np.pi * share) ** 2 for name, angle in flung.items()}
            return pose | {"jolt_g": 0.1 / stopping_s * _shock(t - falling_s - stopping_s, 4, 0.15)}

        self.truth.impacts.append(self.end_s + falling_s + stopping_s / 2)
        self._play(falling_s + stopping_s + 1.0, motion)
        self.pose, self._posture = floor, "floor"

    def _lopsided(self, movement: Movement, phase: Value, depth: Value) -> Pose:
        pose = movement.pose(phase, depth)
        if not self._asymmetry:
            return pose
        weaker = movement.pose(phase, depth * (1 - self._asymmetry))
        return pose | {name: value for name, value in weaker.items() if name.startswith("left_")}

    def _move_to(self, end: Pose, seconds: float) -> None:
        start = self.pose
        if seconds and any(np.abs(start.get(name, 0.0) - end.get(name, 0.0)) > 1e-6 for name in start | end):
            self._play(seconds, lambda t: blend(start, end, ease(t / seconds)))
        self.pose = end

    def _play(self, seconds: float, motion: Motion) -> None:
        self.pieces.append(Piece(self.end_s, seconds, motion))
        self.end_s += seconds
        self.pose = motion(seconds)
