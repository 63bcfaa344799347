"""The driver and `homebox record` on real pseudo-terminals."""

import os
import signal
import subprocess
import sys
import termios
from contextlib import ExitStack

import numpy as np
import pytest
from click.testing import CliRunner

from homebox.cli import main
from homebox.radio import garment as driver
from homebox.recordings.open import open_recording
from homebox.samples import joined_blocks
from homebox.sensors import Battery, Link
from homebox.settings.sources import Garment
from homebox.simulator.garment import SimulatedGarment
from homebox.simulator.receiver import Receiver
from homebox.simulator.wearer import Wearer
from tests.support.waiting import wait_for


@pytest.fixture
def stack():
    with ExitStack() as opened:
        yield opened


@pytest.fixture
def shirt(tmp_path):
    with Receiver(SimulatedGarment(Wearer()), tmp_path / "shirt") as receiver:
        yield receiver


def started(stack, port, deliver):
    source = driver.GarmentSource(Garment(port=str(port)), "shirt")
    source.start(deliver)
    stack.callback(source.stop)
    return source


def record(*arguments):
    return CliRunner().invoke(main, ["record", *map(str, arguments)])


def read(path):
    return joined_blocks(list(open_recording(path).blocks()))


def test_an_unplugged_receiver_is_reported_and_picked_up_again(stack, shirt):
    blocks = []
    source = started(stack, shirt.port, blocks.append)
    wait_for(lambda: source.status().battery is Battery.FULL)
    shirt.unplug()
    wait_for(lambda: source.status().link is Link.UNPLUGGED)
    before = len(blocks)
    shirt.plug()
    wait_for(lambda: len(blocks) > before + 2)
    assert source.status().link is Link.OK
    assert (np.diff(joined_blocks(blocks).t) > 0).all()


def test_names_why_a_port_cannot_be_opened(stack, shirt, tmp_path):
    first = started(stack, shirt.port, lambda block: None)
    wait_for(lambda: first.status().link is Link.OK)
    (tmp_path / "file").touch()
    for port, cause in {"shirt": "in use", "missing": "no such port", "file": "not a serial port"}.items():
        source = started(stack, tmp_path / port, lambda block: None)
        assert cause in wait_for(lambda source=source: source.status().detail)
        assert source.status().link is Link.UNPLUGGED


def test_a_receiver_that_takes_no_more_bytes_is_reported_and_opened_anew(stack):
    ours, theirs = os.openpty()
    stack.callback(os.close, ours)
    stack.callback(os.close, theirs)
    termios.tcflow(theirs, termios.TCOOFF)
    source = started(stack, os.ttyname(theirs), lambda block: None)
    wait_for(lambda: "hangs" in source.status().detail)
    termios.tcflow(theirs, termios.TCOON)
    assert os.read(ours, 2) == b"D\xff"


def test_a_failing_consumer_does_not_end_the_stream(stack, shirt):
    blocks = []
    started(stack, shirt.port, lambda block: blocks.append(block) or 1 / 0)
    assert wait_for(lambda: len(blocks) > 2)


def test_sources_have_names_of_their_own():
    sources = driver.garment_sources(Garment(kind=kind) for kind in ("shirt", "glove", "shirt"))
    assert [source.name for source in sources] == ["shirt", "glove", "shirt-2"]


def test_record_joins_the_garments_of_the_settings(stack, shirt, tmp_path):
    trousers = stack.enter_context(Receiver(SimulatedGarment(Wearer("sitting"), "trousers")))
    config = tmp_path / "box.toml"
    config.write_text(
        f'[person]\nname = "E"\n[[garments]]\nport = "{shirt.port}"\n'
        f'[[garments]]\nkind = "trousers"\nport = "{trousers.port}"\n'
    )
    result = record("--config", config, "--seconds", 1.5, tmp_path / "both.csv")
    assert result.exit_code == 0, result.output
    block = read(tmp_path / "both.csv")
    assert len(block.channels) == 12
    assert block.t[0] == 0
    assert block.t[-1] < 1.5
    assert [np.nanmedian(block.channels[site][:, 1]) for site in ("RSR", "ROS")] == pytest.approx([-1, 0], abs=0.25)


def test_ctrl_c_leaves_a_whole_gzip_file(shirt, tmp_path):
    path = tmp_path / "stopped.csv.gz"
    command = [sys.executable, "-m", "homebox", "record", "--port", shirt.port, path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            next(line for line in process.stderr if "Recording to" in line)
        finally:
            process.send_signal(signal.SIGINT)
        assert f": {process.wait() or len(read(path))} samples" in process.stdout.read()
    assert process.returncode == 0


def test_record_replaces_a_file_only_when_forced_and_only_with_samples(shirt, tmp_path):
    path = tmp_path / "old.csv"
    path.write_text("precious")
    assert "--force" in record("--port", shirt.port, path).output
    assert "no such port" in record("--port", tmp_path / "missing", "--force", path).output
    assert path.read_text() == "precious"
    assert record("--port", shirt.port, "--force", "--seconds", 0.2, path).exit_code == 0
    assert 1 <= len(read(path)) <= 4


def test_a_crash_of_the_driver_is_reported_and_outlived(stack, shirt, monkeypatch):
    blocks = []
    with monkeypatch.context() as patch:
        patch.setattr(driver.GarmentLink, "exchange", lambda *_: 1 / 0)
        source = started(stack, shirt.port, blocks.append)
        wait_for(lambda: "driver failed" in source.status().detail)
    wait_for(lambda: blocks)
