import numpy as np
import pytest

from homebox.body.movements import MOVEMENTS
from homebox.errors import HomeboxError
from homebox.samples import SITES
from homebox.simulator.steps import Exercise, Fall, Hold, Walk, steps_of
from homebox.simulator.wearer import Traits, Wearer, simulate

EXACT = Traits(noise_g=0, tilt_deg=0)


def size_g(block, site):
    return np.linalg.norm(block.channels[site], axis=1)


def test_standing_reads_minus_one_g_along_y_except_across_the_neck():
    block, _ = simulate("standing 2", traits=EXACT)
    along = {site: values[:, 1].mean() for site, values in block.channels.items()}
    assert along == pytest.approx(dict.fromkeys(SITES, -1) | {"SHV": 0}, abs=0.02)


def test_the_seed_decides_the_turn_about_y_and_nothing_else():
    first, again, other = (simulate("squat 2", seed=seed, traits=EXACT)[0].channels["ROS"] for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert first[:, 1] == pytest.approx(other[:, 1])
    assert np.abs(first - other).max() > 0.2


def test_acceleration_integrates_to_the_height_of_the_movement():
    block, _ = simulate([Exercise("calf_raise", 1, period_s=1)], ["RUS"], rate_hz=200, traits=EXACT)
    height_m = np.cumsum(np.cumsum((-block.channels["RUS"][:, 1] - 1) * 9.81)) / 200**2
    assert height_m[100] == pytest.approx(
        np.ptp(MOVEMENTS["calf_raise"].joints(block.t)["right_ankle"][:, 2]), abs=0.02
    )


def test_the_truth_gives_the_end_of_each_repetition():
    block, truth = simulate("arm_raise 3 period_s=2 pause_s=1", ["ROA"], traits=EXACT)
    assert truth.reps == [2, 5, 8]
    assert np.interp([1, 2, 4, 5], block.t, block.channels["ROA"][:, 1]) == pytest.approx([0, -1, 0, -1], abs=0.1)


def test_no_everyday_step_or_change_of_posture_has_an_impact():
    gentle = [name for name in MOVEMENTS if name != "jumping_jack"]
    script = "; ".join(f"{name} 1" for name in gentle) + "; push_up 1; lying 1; take_off 1; timed_up_and_go; get_up"
    block, truth = simulate(script, ["RSR", "UBS"], rate_hz=40)
    assert max(size_g(block, site).max() for site in block.channels) < 1.7
    assert not truth.impacts


@pytest.mark.parametrize(
    ("direction", "least_g", "most_g"),
    [("forward", 3, 7), ("backward", 3, 7), ("sideways", 3, 7), ("collapse", 1.5, 2.5)],
)
def test_a_fall_hits_the_floor_and_stays_there_until_she_gets_up(direction, least_g, most_g):
    block, truth = simulate(f"rest 1; fall {direction}; rest 3; get_up; rest 1", ["RSR"], rate_hz=50)
    assert least_g < size_g(block, "RSR").max() < most_g
    assert [block.t[size_g(block, "RSR").argmax()]] == pytest.approx(truth.impacts, abs=0.15)
    assert abs(np.interp(truth.impacts[0] + 3, block.t, block.channels["RSR"][:, 1])) < 0.3
    assert block.channels["RSR"][-1, 1] < -0.9


def test_walking_has_its_cadence_and_shuffling_is_softer():
    block, truth = simulate([Walk(20, 90)], ["UBS"])
    swing = size_g(block, "UBS") - 1
    assert len(truth.steps) == 30
    assert np.fft.rfftfreq(len(swing), 1 / 20)[np.abs(np.fft.rfft(swing)).argmax()] == pytest.approx(1.5, abs=0.05)
    assert size_g(simulate([Walk(20, 90, shuffling=True)], ["UBS"])[0], "UBS").std() < swing.std() / 2


def test_tremor_has_its_size_and_spares_the_weaker_side():
    block, _ = simulate("hands_on_thighs 4", rate_hz=50, traits=Traits(tremor_hz=5, tremor_cm=2, asymmetry=1))
    peak_g = {site: np.sqrt(2 * block.channels[site].var(axis=0).sum()) for site in ("RUA", "LUA")}
    assert peak_g == pytest.approx({"RUA": 0.01 * (2 * np.pi * 5) ** 2 / 9.81, "LUA": 0}, abs=0.03)


def test_a_garment_on_the_table_lies_flat_and_does_not_breathe():
    assert np.ptp(simulate("standing 8", traits=EXACT)[0].channels["RSR"], axis=0).max() > 0.01
    flat = simulate("take_off 8", traits=EXACT)[0].channels["RSR"]
    assert np.ptp(flat, axis=0).max() < 1e-9
    assert flat[0, 1] == pytest.approx(0)


def test_a_live_wearer_begins_a_step_when_she_is_told():
    wearer = Wearer()
    assert wearer.reading(100)["ROS"][1] < -0.9
    assert not wearer.busy
    seconds = wearer.do("sitting 1")
    assert wearer.busy
    assert wearer.reading(100.1)["ROS"][1] < -0.9
    assert wearer.reading(100 + seconds + 0.01)["ROS"][1] > -0.3
    assert not wearer.busy


def test_a_script_names_values_or_gives_them_in_order():
    assert steps_of("Squat 5 depth = 0.5;\n sitting 3; fall sideways; walk 9 shuffling=yes;") == [
        Exercise("squat", 5, depth=0.5),
        Hold("sitting", 3),
        Fall("sideways"),
        Walk(9, shuffling=True),
    ]


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("sqat 5", "Did you mean 'squat'"),
        ("squat many", "reps: Input should be a valid integer"),
        ("squat pace=3", "takes reps, period_s"),
        ("squat 3 reps=4", "does not fit"),
        ("rest nan", "seconds"),
        ("fall up", "'forward'"),
        ("get_up 3", "takes no values"),
    ],
)
def test_a_bad_script_names_its_fault(script, cause):
    with pytest.raises(HomeboxError, match=cause):
        steps_of(script)
