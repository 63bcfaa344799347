"""The links, through bleak's own front end with the simulated sensors as its backend."""

import inspect
import sys
import tempfile
from pathlib import Path

import numpy as np
import pytest
from bleak.backends.client import BaseBleakClient
from click.testing import CliRunner

from homebox.appliance.sources import SIMULATED_BLUETOOTH
from homebox.cli import main
from homebox.radio import bluetooth, bluetooth_profiles
from homebox.recordings.open import open_recording
from homebox.sensors import Battery, Health, Link
from homebox.simulator.bluetooth import OnAir, Oximeter, Strap, WitMotion
from homebox.simulator.bluetooth_backend import Client, backends
from homebox.simulator.wearer import Wearer
from tests.support.home import write_settings
from tests.support.waiting import wait_for
from tests.support.wearables import column, running_sources

KINDS = ("accelerometer", "heart_rate", "oximeter")
WIT, STRAP, OXIMETER = ({"kind": kind, "address": f"C0:00:00:00:00:0{n}"} for n, kind in enumerate(KINDS, 1))


@pytest.fixture(autouse=True)
def air(monkeypatch):
    monkeypatch.setattr(bluetooth, "SCAN_S", (0.1, 0.3))
    monkeypatch.setattr(bluetooth, "PAUSE_S", {True: 0, False: 0})
    monkeypatch.setattr(bluetooth, "TURN_S", 0.05)
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        monkeypatch.setenv(SIMULATED_BLUETOOTH, folder)
        yield Path(folder)


def test_the_stand_in_has_bleaks_interface(air):
    assert not any(map(inspect.isabstract, backends(air)))
    for name in ("connect", "disconnect", "start_notify", "stop_notify", "write_gatt_char"):
        ours, theirs = (inspect.signature(getattr(cls, name)).parameters.values() for cls in (Client, BaseBleakClient))
        assert [p.name for p in ours if p.kind != p.VAR_KEYWORD] == [p.name for p in theirs if p.kind != p.VAR_KEYWORD]


def test_a_witmotion_is_set_to_50_hz_and_comes_back_by_itself(air, tmp_path, monkeypatch):
    monkeypatch.setattr(bluetooth_profiles.WitMotion, "hangs_after_s", 0.5)
    sensor = WitMotion(Wearer("standing 1"), up="-y")
    sensor.charge = 0.1
    on_air = OnAir(sensor, WIT["address"], air)
    with running_sources(tmp_path, bluetooth=[WIT, STRAP]) as (source, absent):
        with on_air:
            wait_for(lambda: source.blocks and source.status().battery is Battery.LOW, "samples and battery")
            assert (sensor.rate_hz, source.status().sensors) == (50, {"RSR": Health.OK})
        sensor.rate_hz = 10
        with on_air:
            wait_for(lambda: sensor.rate_hz == 50, "a new connection after it was out of range")
            sensor.rate_hz, sensor.hangs = 10, True
            wait_for(lambda: sensor.rate_hz == 50, "a new connection after it hung")
            sensor.hangs, before = False, len(source.blocks)
            wait_for(lambda: len(source.blocks) > before)
        assert absent.status().link in (Link.STARTING, Link.SILENT)
    assert column(source.blocks, "RSR")[:, 1] == pytest.approx(-1, abs=0.1)
    assert (np.diff(np.concatenate([block.t for block in source.blocks])) > 0).all()


def test_strap_and_oximeter_give_readings_and_none_without_contact(air, tmp_path):
    strap, oximeter = Strap(120), Oximeter(80, 93.5)
    with (
        OnAir(strap, STRAP["address"], air),
        OnAir(oximeter, OXIMETER["address"], air),
        running_sources(tmp_path, bluetooth=[STRAP, OXIMETER]) as sources,
    ):
        wait_for(lambda: all(source.blocks for source in sources))
        for status in (source.status() for source in sources):
            assert (status.link, status.battery) == (Link.OK, Battery.FULL)
            assert status.sensors == {"pulse_bpm": Health.OK}, "with a site there, it would seem to see falls"
        assert sources[0].blocks[0].channels["rr_s"] == pytest.approx(0.5, abs=0.05)
        assert sources[1].blocks[0].channels["spo2_percent"] == [93.5]
        strap.contact = oximeter.contact = False
        wait_for(lambda: all(np.isnan(source.blocks[-1].channels["pulse_bpm"]).all() for source in sources))
        assert sources[0].status().sensors == {"pulse_bpm": Health.UNKNOWN}


def test_the_wrong_kind_is_explained(air, tmp_path):
    with OnAir(Strap(), OXIMETER["address"], air), running_sources(tmp_path, bluetooth=[OXIMETER]) as [source]:
        wait_for(lambda: "it is no 'oximeter'" in source.status().detail)
        assert source.status().link is Link.SILENT


@pytest.mark.parametrize(("missing", "words"), [("bleak", "homebox[bluetooth]"), ("adapter", "is there an adapter")])
def test_without_bleak_or_an_adapter_it_is_unplugged(air, tmp_path, monkeypatch, missing, words):
    with monkeypatch.context() as lack:
        if missing == "bleak":
            lack.setitem(sys.modules, "bleak", None)
        else:
            lack.setenv(SIMULATED_BLUETOOTH, str(air / "none"))
        result = CliRunner().invoke(main, ["scan"])
        assert result.exit_code == 1 and words in result.output
        with running_sources(tmp_path, bluetooth=[WIT]) as [source]:
            wait_for(lambda: source.status().link is Link.UNPLUGGED)
            assert words in source.status().detail
            lack.undo()
            wait_for(lambda: source.status().link is not Link.UNPLUGGED)


def test_scan_lists_sensors_and_other_devices_only_on_request(air):
    other = Strap()
    other.name, other.service = "Tele\x1bvision", "0000180f-0000-1000-8000-00805f9b34fb"

    def scan(*flags):
        return CliRunner().invoke(main, ["scan", "--seconds=0.2", *flags]).output

    with OnAir(other, "C0:00:00:00:00:09", air):
        wait_for(lambda: "--all lists the 1 other" in scan())
        with OnAir(Strap(), STRAP["address"], air):
            wait_for(lambda: "heart_rate     C0:00:00:00:00:02   -60 dBm  Simulated strap" in scan())
            wait_for(lambda: "Television" in scan("--all"))


def test_record_puts_readings_beside_the_motion(air, tmp_path):
    config, file = write_settings(tmp_path, bluetooth=[WIT, STRAP]), tmp_path / "a.csv"
    with OnAir(WitMotion(Wearer("standing 1")), WIT["address"], air), OnAir(Strap(120), STRAP["address"], air):
        result = CliRunner().invoke(main, ["record", str(file), f"--config={config}", "--seconds=2.5"])
    assert result.exit_code == 0, result.output
    assert np.nanmedian(np.genfromtxt(file, delimiter=",", names=True)["pulse_bpm"]) == 120
    assert np.nanmedian(column(open_recording(file).blocks(), "RSR")[:, 1]) == pytest.approx(-1, abs=0.1)
