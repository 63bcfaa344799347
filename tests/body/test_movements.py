import numpy as np
import pytest

from homebox.body.movements import MOVEMENTS
from homebox.body.skeleton import SIDES

PHASES = np.linspace(0, 2, 401)
CHAINS = (("neck", "shoulder", "elbow", "wrist", "hand"), ("pelvis", "hip", "knee", "ankle", "heel", "toe", "ankle"))
BONES = (
    ("pelvis", "neck"),
    ("neck", "head"),
    *(
        (f"{side}_{chain[i]}" if i else chain[0], f"{side}_{chain[i + 1]}")
        for side in SIDES
        for chain in CHAINS
        for i in range(len(chain) - 1)
    ),
)


@pytest.mark.parametrize("depth", [0.4, 1.0])
@pytest.mark.parametrize("name", MOVEMENTS)
def test_moves_without_jumps_above_the_floor_and_comes_back(name, depth):
    joints = MOVEMENTS[name].joints(PHASES, depth)
    places = np.stack(list(joints.values()))
    assert np.abs(np.diff(places, axis=1)).max() < 0.035
    assert places[..., 2].min() > -0.01
    assert places[:, 0] == pytest.approx(places[:, -1], abs=1e-6)
    for near, far in BONES:
        assert np.ptp(np.linalg.norm(joints[near] - joints[far], axis=1)) < (0.03 if "shoulder" in far else 1e-9)


@pytest.mark.parametrize(
    ("name", "joint"),
    [
        ("squat", "left_heel"),
        ("sit_to_stand", "right_toe"),
        ("calf_raise", "left_toe"),
        ("toe_raise", "left_heel"),
        ("push_up", "left_toe"),
        ("push_up", "left_wrist"),
        ("knee_push_up", "left_knee"),
        ("knee_push_up", "right_wrist"),
        ("wall_push_up", "right_hand"),
        ("calf_raise", "left_wrist"),
    ],
)
def test_what_bears_weight_stays_in_place(name, joint):
    assert np.ptp(MOVEMENTS[name].joints(PHASES)[joint], axis=0).max() < 0.01


def test_a_deeper_squat_is_lower():
    heights = [MOVEMENTS["squat"].joints(0.5, depth)["pelvis"][2] for depth in (0, 0.5, 1)]
    assert heights == pytest.approx([0.89, 0.78, 0.48], abs=0.02)


def test_the_arms_take_turns_in_boxing():
    joints = MOVEMENTS["boxing"].joints(np.array([0.3, 1.3]))
    lead_m = joints["right_wrist"][:, 0] - joints["left_wrist"][:, 0]
    assert lead_m[0] > 0.25
    assert lead_m[1] == pytest.approx(-lead_m[0])
