"""Samples a movement of `homebox.body` into plain numbers, for a drawing process that has no numpy."""

import logging
from functools import lru_cache

import numpy as np

from homebox.body.movements import MOVEMENTS
from homebox.cards import Card, ExerciseCard, FittingCard
from homebox.overlay.posing import CYCLES, SEGMENTS, Film, Furniture, Stage
from homebox.samples import Floats

log = logging.getLogger(__name__)

FRAMES_A_CYCLE = 32
YAW_DEG = {"front": 14.0, "side": 66.0}  # a little off the axis, so that no limb hides another
FREE_YAW_DEG = 28.0


def film_for(card: Card | None) -> Film | None:
    if isinstance(card, FittingCard):
        return _film("arm_raise", first_phase=0.15, yaw_deg=0.0, moves=False)
    if not isinstance(card, ExerciseCard):
        return None
    if card.demonstration:
        return _film(card.demonstration.movement)
    if card.movement in MOVEMENTS:
        return _film(card.movement)
    # Whatever she may do by herself, this leaves room for her arms.
    return _film("jumping_jack_no_jump", yaw_deg=FREE_YAW_DEG, guides=False)


@lru_cache(maxsize=2)
def _film(
    name: str, first_phase: float = 0.0, yaw_deg: float | None = None, moves: bool = True, guides: bool = True
) -> Film:
    if name not in MOVEMENTS:
        log.warning("There is no figure for the movement %r", name)
    movement = MOVEMENTS.get(name, MOVEMENTS["standing"])
    count = CYCLES * FRAMES_A_CYCLE if moves else 1
    joints = movement.joints(first_phase + np.arange(count) / FRAMES_A_CYCLE)
    rows = {joint: places.tolist() for joint, places in joints.items()}
    frames = tuple({joint: tuple(places[at]) for joint, places in rows.items()} for at in range(count))
    prop = movement.prop
    furniture = Furniture(prop.kind, prop.x_m, prop.height_m) if prop else None
    stage = Stage.around(frames, YAW_DEG[movement.view] if yaw_deg is None else yaw_deg, furniture)
    headings = {part.far: _heading(joints[part.far] - joints[part.near]) for part in SEGMENTS if guides}
    return Film(
        frames,
        stage,
        headings={joint: heading for joint, heading in headings.items() if heading},
        anchor="pelvis" if np.ptp(joints["pelvis"][:, 0]) < 0.05 and guides else "right_ankle",
    )


def _heading(segment: Floats) -> tuple[float, float] | None:
    """Which way a segment points where it is farthest from the vertical, if it ever leaves it."""
    reach = np.hypot(segment[:, 0], segment[:, 1])
    at = int(reach.argmax())
    if reach[at] < 0.22 * np.linalg.norm(segment[at]):
        return None
    return float(segment[at, 0] / reach[at]), float(segment[at, 1] / reach[at])
