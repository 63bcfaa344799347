"""Where the figures' joints are. Metres, as in `homebox.body`: x is forward, y to her left, z up from the floor."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

Vector = tuple[float, float, float]
Joints = Mapping[str, Vector]

CYCLES = 2  # in a film, as the sides may take turns
HANGING: Vector = (0.0, -1.0, 0.0)
SMOOTHING_S = 0.05
FLESH_M = 0.13  # around the joints
LOOKING_DOWN = 0.1  # the camera's slope


class Segment(NamedTuple):
    near: str
    far: str
    sites: tuple[str, ...]
    heading: tuple[float, float]  # which way it leaves the vertical, unless the exercise says otherwise
    carries: tuple[str, ...] = ()


# Each after the one that it hangs from.
SEGMENTS = (
    Segment("pelvis", "neck", ("RSR", "RSL", "UBS", "SHV"), (1, 0)),
    Segment("right_shoulder", "right_elbow", ("ROA",), (0, -1)),
    Segment("left_shoulder", "left_elbow", ("LOA",), (0, 1)),
    Segment("right_elbow", "right_wrist", ("RUA", "FGS"), (0, -1)),
    Segment("left_elbow", "left_wrist", ("LUA",), (0, 1)),
    Segment("right_hip", "right_knee", ("ROS",), (1, 0)),
    Segment("left_hip", "left_knee", ("LOS",), (1, 0)),
    Segment("right_knee", "right_ankle", ("RUS",), (-1, 0), ("right_heel", "right_toe")),
    Segment("left_knee", "left_ankle", ("LUS",), (-1, 0), ("left_heel", "left_toe")),
)


class Furniture(NamedTuple):
    kind: str
    x_m: float
    height_m: float

    def rods(self) -> list[tuple[Vector, Vector]]:
        x, top = self.x_m, self.height_m
        if self.kind == "wall":
            return [((x + 0.06, 0, 0), (x + 0.06, 0, top - 0.15))]
        if self.kind == "support":
            posts: list[tuple[Vector, Vector]] = [((x, y, 0), (x, y, top)) for y in (-0.42, 0.42)]
            return [*posts, ((x, -0.42, top), (x, 0.42, top))]
        back, front = (x - 0.22, x + 0.2) if self.kind == "chair" else (x - 1, x + 1)
        rods: list[tuple[Vector, Vector]] = []
        for y in (-0.23, 0.23):
            rods += [
                ((back, y, 0), (back, y, top)),
                ((front, y, 0), (front, y, top)),
                ((back, y, top), (front, y, top)),
            ]
            rods.append(((back, y, top), (back - 0.04, y, top + 0.46)))
        rails = ((front, top), (back, top), (back - 0.04, top + 0.46), (back - 0.025, top + 0.3))
        return rods + [((along, -0.23, up), (along, 0.23, up)) for along, up in rails]


@dataclass(frozen=True)
class Stage:
    """How the figure is seen: as in a mirror, her left on the left, and turned to the right by `yaw_deg`."""

    yaw_deg: float
    furniture: Furniture | None = None
    bounds: tuple[float, float, float] = (math.inf, -math.inf, 0.0)  # left, right and top of all that it will show

    @classmethod
    def around(cls, frames: Iterable[Joints], yaw_deg: float, furniture: Furniture | None) -> "Stage":
        places = [place for joints in frames for place in joints.values()]
        places += [end for rod in furniture.rods() for end in rod] if furniture else []
        return cls(yaw_deg, furniture, cls(yaw_deg).bounds_with(places))

    def seen(self, place: Vector) -> Vector:
        """To the right, up, and towards the viewer."""
        sine, cosine = math.sin(math.radians(self.yaw_deg)), math.cos(math.radians(self.yaw_deg))
        x, y, z = place
        near = x * cosine + y * sine
        return x * sine - y * cosine, z - LOOKING_DOWN * near, near

    def bounds_with(self, places: Iterable[Vector]) -> tuple[float, float, float]:
        across, up, _ = zip(*map(self.seen, places), strict=True)
        left, right, top = self.bounds
        return min(left, min(across) - FLESH_M), max(right, max(across) + FLESH_M), max(top, max(up) + FLESH_M + 0.04)


@dataclass(frozen=True)
class Pose:
    joints: Joints
    stage: Stage
    unknown: frozenset[str] = frozenset()  # the far joints of the segments that no sensor tells of


@dataclass(frozen=True)
class Film:
    frames: tuple[Joints, ...]
    stage: Stage
    headings: Mapping[str, tuple[float, float]]
    anchor: str  # the joint that stays in its place

    def pose(self, phase: float) -> Pose:
        at, share = divmod(phase / CYCLES * len(self.frames), 1)
        before, after = (self.frames[(int(at) + step) % len(self.frames)] for step in (0, 1))
        return Pose(
            {name: _along(place, _between(place, after[name]), share) for name, place in before.items()}, self.stage
        )


class Mirror:
    """Her own figure. Gravity tells how far each segment is from the vertical, but not which way: the film does."""

    def __init__(self) -> None:
        self._angles: dict[str, float] = {}

    def feel(self, accelerations: Mapping[str, Vector], upright: Mapping[str, Vector], elapsed_s: float) -> None:
        keep = math.exp(-max(elapsed_s, 0.01) / SMOOTHING_S)
        angles = {}
        for segment in SEGMENTS:
            # She may have sat when `upright` was measured, so it holds for the trunk alone. The neck's sensor lies
            # any way round, and is of no use without it.
            rests = {site: HANGING for site in segment.sites if site != "SHV"}
            if segment.near == "pelvis":
                rests |= {site: upright[site] for site in segment.sites if site in upright}
            found = [_angle(accelerations[site], rest) for site, rest in rests.items() if site in accelerations]
            if known := [angle for angle in found if angle is not None]:
                angle = sum(known) / len(known)
                angles[segment.far] = keep * self._angles.get(segment.far, angle) + (1 - keep) * angle
        self._angles = angles

    def pose(self, film: Film) -> Pose:
        rest = film.frames[0]
        joints = {name: rest[name] for name in ("pelvis", "right_hip", "left_hip")}
        for segment in SEGMENTS:
            bone = self._bone(segment, film)
            joints[segment.far] = end = _along(joints[segment.near], bone, 1)
            for name in segment.carries:
                joints[name] = _along(end, _between(rest[segment.far], rest[name]), 1)
            if segment.far == "neck":
                joints["head"] = _along(end, bone, math.dist(rest["neck"], rest["head"]) / math.hypot(*bone))
                for name in ("right_shoulder", "left_shoulder"):
                    joints[name] = _along(end, _between(rest["neck"], rest[name]), 1)
            elif segment.far.endswith("wrist"):
                joints[segment.far.replace("wrist", "hand")] = _along(end, bone, 0.36)
        rise = max(FLESH_M - joints["head"][2], *(-place[2] for place in joints.values()))
        if film.stage.furniture and film.stage.furniture.kind == "chair":
            rise = max(rise, 0)  # she does not sink through the seat
        shift = (rest[film.anchor][0] - joints[film.anchor][0], 0, rise)
        unknown = frozenset(segment.far for segment in SEGMENTS if segment.far not in self._angles)
        return Pose({name: _along(place, shift, 1) for name, place in joints.items()}, film.stage, unknown)

    def _bone(self, segment: Segment, film: Film) -> Vector:
        at_rest = _between(film.frames[0][segment.near], film.frames[0][segment.far])
        if (angle := self._angles.get(segment.far)) is None:
            return at_rest
        length = math.hypot(*at_rest)
        forward, left = film.headings.get(segment.far, segment.heading)
        out, down = length * math.sin(angle), length * math.cos(angle)
        return forward * out, left * out, down if segment.far == "neck" else -down


def _angle(acceleration: Vector, rest: Vector) -> float | None:
    lengths = math.hypot(*acceleration) * math.hypot(*rest)
    if not 0 < lengths < math.inf:  # NaN too
        return None
    return math.acos(max(-1, min(1, sum(a * b for a, b in zip(acceleration, rest, strict=True)) / lengths)))


def _between(start: Vector, end: Vector) -> Vector:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def _along(start: Vector, step: Vector, times: float) -> Vector:
    return start[0] + step[0] * times, start[1] + step[1] * times, start[2] + step[2] * times
