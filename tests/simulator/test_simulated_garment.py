import struct
import subprocess
import sys

import numpy as np
import pytest
import serial
from click.testing import CliRunner

from homebox.cli import main
from homebox.simulator.garment import SimulatedGarment
from homebox.simulator.playback import Playback
from homebox.simulator.wearer import Wearer


@pytest.fixture
def recording(tmp_path):
    path = tmp_path / "chest.csv"
    rows = [f"{5 + i / 10:.1f},{i / 10:.1f},-1,0" if i < 10 else f"{5 + i / 10:.1f},0,0,1.5" for i in range(21)]
    path.write_text("\n".join(["t,RSR.x,RSR.y,RSR.z", *rows, ""]))
    return path


def poll(garment, mask, now_s):
    ((_, data),) = garment.receive(b"D" + bytes([mask]), now_s)
    return np.frombuffer(data[1:], "<i2")


def test_a_recording_starts_at_the_first_poll_and_its_last_posture_is_held(recording):
    garment = SimulatedGarment(Playback(recording), speed=2)
    assert poll(garment, 0b101, 70) == pytest.approx([0, 0, 0, 0, -64, 0], abs=1)
    assert poll(garment, 0b100, 70.125) == pytest.approx([16, -64, 0], abs=1)
    assert poll(garment, 0b100, 90) == pytest.approx([0, 0, 64], abs=1)
    assert not poll(garment, 0b11111011, 90).any()


def test_a_recording_loops(recording):
    assert Playback(recording, loop=True).reading(6.5)["RSR"] == pytest.approx([0.5, -1, 0])


def test_counts_clip_and_a_mask_may_look_like_a_command():
    class Blow:
        def reading(self, time_s):
            return {"ROA": np.array([9, -9, 9]), "RSL": np.array([9, 9, 9])}

    garment = SimulatedGarment(Blow())
    assert garment.receive(b"D", 0) == []
    assert garment.receive(b"BB", 0) == [(0, b"D" + struct.pack("<6h", 511, -512, *[511] * 4)), (0, b"B\x01")]


def test_sleeps_after_five_minutes_without_movement_and_wakes_with_it():
    garment = SimulatedGarment(Wearer("standing 310; arm_raise 1 period_s=4"))
    assert [bool(garment.receive(b"B", now_s)) for now_s in (0, 299, 301, 312)] == [True, True, False, True]


def test_the_command_prints_its_port_answers_and_removes_its_link(recording, tmp_path):
    link = tmp_path / "shirt"
    command = [sys.executable, "-m", "homebox", "simulate", "garment", "--play", recording, "--link", link]
    with subprocess.Popen([*command, "--battery", "low"], stdout=subprocess.PIPE, text=True) as process:
        try:
            with serial.Serial(process.stdout.readline().strip(), timeout=30) as port:
                port.write(b"D\x04B")
                assert struct.unpack("<c3hcB", port.read(9)) == pytest.approx((b"D", 0, -64, 0, b"B", 3), abs=1.5)
        finally:
            process.terminate()
    assert process.returncode == 0
    assert not link.is_symlink()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--play {} --kind glove", "try --kind shirt"),
        ("--play {} --do squat", "not both"),
        ("--play {}.missing", "chest.csv.missing"),
        ("--link {}", "is not a link"),
        ("--dead RUS", "the sensors of the shirt are"),
        ("--speed nan", "not a number"),
    ],
)
def test_bad_options_get_one_line(recording, arguments, cause):
    result = CliRunner().invoke(main, ["simulate", "garment", *(word.format(recording) for word in arguments.split())])
    assert isinstance(result.exception, SystemExit)
    assert cause in result.output.splitlines()[-1]
