"""What accelerometers sewn onto the body would read: gravity plus the second derivative of their places."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field
from pydantic.dataclasses import dataclass

from homebox.body.skeleton import rotation, skeleton, turned
from homebox.samples import SITES, STANDARD_GRAVITY_MPS2, Floats
from homebox.simulator.choreography import Piece
from homebox.simulator.steps import CHECKED

# Differences over this step stand in for the derivative, and for the flesh and cloth that soften it.
_STEP_S = 0.025
_UP = np.array([0.0, 0.0, 1.0])
_HANGING = rotation(0, 90)  # from a segment's axes to a sensor's, whose y points down
_BREATH_HZ = 0.25

# Each site's segment, the joint that it is measured from, and its offset from that joint when standing straight.
_PLACES = {
    "RUA": ("right_forearm", "right_wrist", (0, 0, 0.03)),
    "LUA": ("left_forearm", "left_wrist", (0, 0, 0.03)),
    "ROA": ("right_upper_arm", "right_elbow", (0, -0.04, 0.12)),
    "LOA": ("left_upper_arm", "left_elbow", (0, 0.04, 0.12)),
    "RSR": ("chest", "pelvis", (0, -0.15, 0.28)),
    "RSL": ("chest", "pelvis", (0, 0.15, 0.28)),
    "UBS": ("belly", "pelvis", (0.11, 0, 0.08)),
    "SHV": ("chest", "neck", (0.06, 0, -0.03)),
    "ROS": ("right_thigh", "right_knee", (0.06, 0, 0.18)),
    "LOS": ("left_thigh", "left_knee", (0.06, 0, 0.18)),
    "RUS": ("right_shank", "right_ankle", (0, -0.04, 0.06)),
    "LUS": ("left_shank", "left_ankle", (0, 0.04, 0.06)),
    "FGS": ("right_forearm", "right_wrist", (0, 0, 0)),
    "MFS": ("right_hand", "right_hand", (0, 0, -0.03)),
}
_TREMOR_SHARE = {"RUA": 1.0, "FGS": 1.0, "MFS": 1.5, "ROA": 0.25, "LUA": 1.0, "LOA": 0.25}
_JOLT_SHARE = {"RUS": 2.5, "LUS": 2.5, "ROS": 1.6, "LOS": 1.6}


@dataclass(frozen=True, config=CHECKED)
class Traits:
    """What sets one wearer and her garment apart."""

    tremor_hz: Annotated[float, Field(gt=0, le=15)] = 5.0
    tremor_cm: Annotated[float, Field(ge=0, le=30)] = 0.0  # at the wrist, from peak to peak
    asymmetry: Annotated[float, Field(ge=0, le=1)] = 0.0  # how much less the left side moves and trembles
    noise_g: Annotated[float, Field(ge=0, le=1)] = 0.008
    tilt_deg: Annotated[float, Field(ge=0, le=45)] = 4.0  # how crookedly a sensor typically sits


class Accelerometers:
    def __init__(self, traits: Traits, seed: int) -> None:
        self._traits = traits
        self._random = np.random.default_rng(seed)
        self._mounts: dict[str, Floats] = {}
        self._on_table: dict[str, Floats] = {}
        for site in SITES:
            about_x, about_z = self._random.normal(0, traits.tilt_deg / np.sqrt(2), 2)
            turn = rotation(1, self._random.uniform(0, 360))
            across = rotation(2, 90 if site == "SHV" else 0)  # it lies across the neck
            self._mounts[site] = turn @ across @ rotation(0, about_x) @ rotation(2, about_z) @ _HANGING
            self._on_table[site] = rotation(1, self._random.uniform(0, 360)) @ rotation(0, about_x) @ _UP

    def read(self, piece: Piece, t: Floats, sites: Sequence[str]) -> dict[str, Floats]:
        """The readings in g at times that lie within the piece, or after it."""
        around = t - piece.start_s + np.array([[-_STEP_S], [0], [_STEP_S]])
        pose = piece.motion(np.clip(around, 0, piece.duration_s))
        body = skeleton(pose)
        jolt_g, off = (np.broadcast_to(pose.get(name, 0.0), around.shape)[1, :, None] for name in ("jolt_g", "off"))
        breath_g = 0.012 * np.sin(2 * np.pi * _BREATH_HZ * t)[:, None] * (1, 0, 0.3)
        readings = {}
        for site in sites:
            segment, joint, offset = _PLACES[site]
            turn = body.turns[segment]
            place = body.joints[joint] + turn @ np.array(offset, float)
            force_g = _UP * (1 + jolt_g * _JOLT_SHARE.get(site, 1.0))
            if place.ndim > 1:
                force_g = force_g + (place[0] - 2 * place[1] + place[2]) / (_STEP_S**2 * STANDARD_GRAVITY_MPS2)
            felt_g = turned(np.swapaxes(turn[1] if turn.ndim > 2 else turn, -1, -2), force_g)
            felt_g += breath_g * (1 if segment in ("chest", "belly") else 0.3) + self._tremor_g(site, t)
            worn_g = felt_g @ self._mounts[site].T
            noise_g = self._random.normal(0, self._traits.noise_g, worn_g.shape)
            readings[site] = worn_g * (1 - off) + self._on_table[site] * off + noise_g
        return readings

    def _tremor_g(self, site: str, t: Floats) -> Floats | float:
        share = _TREMOR_SHARE.get(site, 0.0) * (1 - self._traits.asymmetry if site.startswith("L") else 1)
        if not share * self._traits.tremor_cm:
            return 0.0
        angular_hz = 2 * np.pi * self._traits.tremor_hz
        peak_g = share * self._traits.tremor_cm / 200 * angular_hz**2 / STANDARD_GRAVITY_MPS2
        return np.asarray(peak_g * np.sin(angular_hz * t)[:, None] * (0.8, 0.6, 0))  # across the limb
