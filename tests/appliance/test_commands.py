import logging
import os
import re
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner

from homebox import __version__
from homebox.appliance.service import Service
from homebox.cli import COMMANDS, main
from homebox.sensors import Link
from homebox.simulator.garment import SimulatedGarment
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.receiver import Receiver
from homebox.simulator.terminal import PseudoTerminal
from homebox.simulator.wearer import Wearer
from tests.appliance.test_alarm_path import running
from tests.support.home import channels, write_settings
from tests.support.loudspeaker import Loudspeaker
from tests.support.waiting import wait_for

SYSTEMD = Path(__file__).parents[2] / "systemd"


@pytest.fixture
def homebox():
    yield lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    logging.disable(logging.NOTSET)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(homebox, command):
    result = homebox(command, "--help")
    assert result.exit_code == 0
    assert len(result.output.splitlines()) > 5


def test_help_loads_no_heavy_library(homebox):
    code = "from homebox.cli import main; import sys; main(['--help'], standalone_mode=False); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "click" in loaded
    assert not {"numpy", "pydantic", "pygame"} & set(loaded)
    assert homebox("--version").output == f"homebox {__version__}\n"


def test_a_bad_file_gets_one_line(homebox, tmp_path):
    config = write_settings(tmp_path)
    for flags, cause in (
        (["--config", tmp_path / "none.toml"], "none.toml: No such file"),
        (["--config", tmp_path], "Is a directory"),
        (["--config", config, "--replay", tmp_path / "none.csv"], "none.csv"),
        (["--config", config, "--replay", config], "homebox.toml"),
    ):
        result = homebox("run", *flags)
        assert (result.exit_code, len(result.output.splitlines())) == (1, 1)
        assert cause in result.output


def test_doctor_finds_working_parts_and_a_dead_sensor(homebox, tmp_path, broker):
    wearer = Wearer()
    wearer.do("standing 1")
    garment = SimulatedGarment(wearer)
    garment.dead = {"LUA"}
    with Receiver(garment) as receiver, SimulatedModem() as modem:
        voice = {"player": [str(Loudspeaker(tmp_path).program)]}
        config = write_settings(tmp_path, garments=[{"port": receiver.port}], voice=voice, **channels(broker, modem))
        output = homebox("doctor", "--config", config).output
    assert set(re.findall(r"^ok +(\w+)", output, re.M)) >= {"diary", "modem", "broker", "programme", "voice"}
    assert re.search(r"FAULT shirt +Dead sensors: LUA", output)
    assert not modem.messages


def test_doctor_says_how_to_mend_what_is_missing(homebox, tmp_path):
    missing = {"garments": [{"port": str(tmp_path / "usb0")}], "modem": {"port": str(tmp_path / "usb2"), "pin": "1234"}}
    config = write_settings(tmp_path, voice={"player": ["false"]}, coach={"programme": "seatd"}, **missing)
    config.chmod(0o644)
    result = homebox("doctor", "--config", config)
    mended_how = set(re.findall(r"^FAULT (\w+).*\n {20}\S", result.output, re.M))
    assert mended_how >= {"alarm", "settings", "modem", "programme", "shirt", "voice"}
    assert result.exit_code == 1


def test_doctor_names_a_silent_garment_of_the_running_box(homebox, tmp_path):
    with closing(PseudoTerminal(None)) as deaf:
        config = write_settings(tmp_path, garments=[{"port": deaf.port}])
        with running(Service(config, headless=True)) as service:
            wait_for(lambda: [source.link for source in service.status().care.sources] == [Link.SILENT])
            assert re.search("FAULT shirt +It does not answer", homebox("doctor", "--config", config).output)


def test_doctor_says_that_it_found_the_diary_damaged(homebox, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "diary.sqlite").write_text("no database" * 100)
    assert re.search("FAULT diary +It was damaged", homebox("doctor", "--config", write_settings(tmp_path)).output)


@pytest.mark.skipif(os.geteuid() != 0, reason="it is about sudo")
def test_under_sudo_nothing_is_left_to_root_and_what_is_root_s_is_named(homebox, tmp_path):
    config, data = write_settings(tmp_path), tmp_path / "data"
    os.chown(tmp_path, 1234, 1234)
    homebox("away", "on", "--config", config)
    assert re.search("ok +diary", homebox("doctor", "--config", config).output)
    assert {path.stat().st_uid for path in (data, *data.rglob("*"))} == {1234}
    os.chown(data / "care", 0, 0)
    assert "care belongs to root" in homebox("doctor", "--config", config).output


def test_systemd_accepts_the_unit_and_the_first_settings_load(homebox, tmp_path):
    unit = (SYSTEMD / "homebox.service").read_text()
    (tmp_path / "homebox.service").write_text(unit.replace("/opt/homebox/bin/homebox", shutil.which("true")))
    verified = subprocess.run(
        ["systemd-analyze", "verify", tmp_path / "homebox.service"], capture_output=True, text=True
    )
    assert verified.returncode == 0
    assert "homebox.service" not in verified.stderr
    assert re.search("^ExecReload=.*-HUP", unit, re.M), "the manual tells people to reload"
    assert homebox("doctor", "--settings-only", "--config", SYSTEMD / "homebox.toml").exit_code == 0


def test_doctor_warns_of_settings_that_are_valid_but_unwise(homebox, tmp_path):
    coach = {"programme": "seated", "quiet_until": "11:00"}
    output = homebox("doctor", "--config", write_settings(tmp_path, coach=coach, alarm={"escalate_after_s": 2})).output
    assert "The session at 10:00 lies in her quiet hours." in output
    assert "only 2 s to answer" in output
