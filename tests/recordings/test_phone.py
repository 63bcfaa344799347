import shutil

import numpy as np
import pytest
from numpy.testing import assert_allclose

from homebox.recordings.gravity import TURNS
from homebox.recordings.recording import Pause, RecordingError
from homebox.recordings.times import Follower
from homebox.samples import Block
from tests.support.recording_files import (
    EPOCH_S,
    as_android,
    phyphox_text,
    read,
    save,
    sensor_logger_text,
    swaying,
    table_text,
)

T, XYZ = swaying(10, 50)
TOTAL = as_android(XYZ)
GRAVITY = np.tile([0, 9.80665, 0], (len(T), 1))


def sensor_logger(platform, standardised="false"):
    sign = -1 if (platform, standardised) == ("ios", "false") else 1
    return {
        "Accelerometer.csv": sensor_logger_text(T, sign * (TOTAL - GRAVITY)),
        "Gravity.csv": sensor_logger_text(T[::2] + 0.003, sign * GRAVITY[::2]),
        "Gyroscope.csv": sensor_logger_text(T, GRAVITY),
        "Barometer.csv": sensor_logger_text([0, 10], [[1000, 0], [1001, 0]], "relativeAltitude,pressure"),
        "Annotation.csv": "",
        "Metadata.csv": f"version,device name,platform,standardisation\n3,A phone,{platform},{standardised}",
    }


PHYPHOX = {
    "Raw Data.csv": phyphox_text(T, TOTAL),
    "Linear Acceleration.csv": phyphox_text(T, TOTAL - GRAVITY, "Linear Acceleration"),
    "Barometer.csv": '"Time (s)","X (hPa)"\n0,1.0E3\n1.0E1,1.001E3\n',
    "meta/time.csv": '"event","experiment time","system time"\n'
    f'"START",0,{EPOCH_S}\n"PAUSE",4,{EPOCH_S + 4}\n"START",4,{EPOCH_S + 304}\n',
}
EXPORTS = {
    "ios": sensor_logger("ios"),
    "ios, standardised": sensor_logger("ios", "true"),
    "android": sensor_logger("android") | {"Gravity.csv": "", "TotalAcceleration.csv": sensor_logger_text(T, TOTAL)},
    "phyphox": PHYPHOX,
    "phyphox, German": {name: text.replace(",", ";").replace(".", ",") for name, text in PHYPHOX.items()},
}


@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.parametrize("app", EXPORTS)
def test_every_export_gives_the_same_samples(tmp_path, app, zipped):
    folder = save(tmp_path / "export", EXPORTS[app]).parent
    recording, block = read(shutil.make_archive(folder, "zip", folder) if zipped else folder)
    assert_allclose(block.t, T)
    assert_allclose(block.channels["RSR"], XYZ, atol=1e-6)
    assert_allclose(block.channels["pressure"], 100_000 + 10 * T)
    assert recording.start.timestamp() == EPOCH_S


def test_phyphox_pauses_are_known(tmp_path):
    assert read(save(tmp_path, PHYPHOX))[0].pauses == (Pause(4, 300),)


def test_a_single_file_finds_its_gravity_beside_it(tmp_path):
    path = save(tmp_path, sensor_logger("ios"))
    assert_allclose(read(path, site="ROS")[1].channels["ROS"], XYZ, atol=1e-6)
    (tmp_path / "Gravity.csv").unlink()
    with pytest.raises(RecordingError, match=r"without gravity.*Gravity\.csv"):
        read(path)


@pytest.mark.parametrize("name", ["Gyroscope.csv", "Gravity.csv", "Barometer.csv"])
def test_another_sensor_is_not_taken_for_the_accelerometer(tmp_path, name):
    save(tmp_path, sensor_logger("android"))
    with pytest.raises(RecordingError, match="accelerometer"):
        read(tmp_path / name)


@pytest.mark.parametrize("up", TURNS)
def test_the_axis_that_points_up_becomes_y(tmp_path, up):
    assert np.linalg.det(TURNS[up]) == 1
    path = save(tmp_path, {"a.csv": table_text("time,x,y,z", T, XYZ @ np.array(TURNS[up]))})
    _, block = read(path, up=up if "z" in up else None)
    assert_allclose(block.channels["RSR"], XYZ, atol=1e-6)


@pytest.mark.parametrize("gravity", [(9.8, 0, 0), (0, 0, 9.8)])
def test_lying_still_is_not_taken_for_upright(tmp_path, gravity):
    _, block = read(save(tmp_path, {"a.csv": phyphox_text(T, np.tile(gravity, (len(T), 1)))}))
    assert_allclose(block.channels["RSR"][:, 1], 0)


def test_times_since_1970_give_the_start(tmp_path):
    recording, block = read(save(tmp_path, {"a.csv": table_text("timestamp,ax,ay,az", (EPOCH_S + T) * 1000, TOTAL)}))
    assert_allclose(block.t, T, atol=1e-6)
    assert recording.start.timestamp() == EPOCH_S


def test_two_exports_in_one_folder_are_not_mixed(tmp_path):
    save(tmp_path / "monday", PHYPHOX)
    save(tmp_path / "tuesday", PHYPHOX)
    with pytest.raises(RecordingError, match="several recordings"):
        read(tmp_path)


def test_a_follower_interpolates_across_blocks_but_not_across_holes():
    blocks = [Block(np.array(t), {"resp": np.array(t)}) for t in ([0.0, 1.0], [2.0], [3.0, 20.0])]
    follower = Follower(blocks, "resp", longest_gap_s=2)
    assert_allclose(follower.at(np.array([0.5, 1.5])), [0.5, 1.5])
    assert_allclose(follower.at(np.array([2.5, 10, 20, 30])), [2.5, np.nan, 20, np.nan])


def test_a_raised_hand_is_not_taken_for_a_phone_upside_down(tmp_path):
    raised = XYZ * [1, -1, 1]
    _, block = read(save(tmp_path, {"a.csv": phyphox_text(T, as_android(raised))}), site="RUA")
    assert_allclose(block.channels["RUA"], raised, atol=1e-6)
