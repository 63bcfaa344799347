"""Against a stand-in for cec-ctl, which answers in the real one's words."""

import os
import re
import shutil
import subprocess

import pytest

from homebox.overlay.cec import Cec
from tests.support.cards import sample_cards
from tests.support.waiting import wait_for

CARDS = sample_cards()
REAL = shutil.which("cec-ctl")
STAND_IN = """#!/bin/sh
here=${0%/*}
echo "$*" >> "$here/calls"
case "$2" in *cec0) address=f.f.f.f ;; *) address=2.0.0.0 ;; esac
printf 'Driver Info:\\n\\tPhysical Address           : %s\\n' $address
case "$*" in
*--give-device-power-status) cat "$here/power" ;;
*--request-active-source) cat "$here/source" ;;
esac
"""
TAKE = ["--to 0 --image-view-on", "--active-source phys-addr=2.0.0.0"]
RELEASE = "--to 0 --inactive-source phys-addr=2.0.0.0"


class Tv:
    def __init__(self, folder):
        self.folder = folder
        (folder / "cec-ctl").write_text(STAND_IN)
        (folder / "cec-ctl").chmod(0o755)
        for name in ("cec0", "cec1", "calls", "power", "source"):
            (folder / name).touch()

    def set(self, power="on (0x00)", source=None):
        (self.folder / "power").write_text(f"    REPORT_POWER_STATUS (0x90):\n\tpwr-state: {power}\n")
        (self.folder / "source").write_text(f"    ACTIVE_SOURCE (0x82):\n\tphys-addr: {source}\n" if source else "")

    def connect(self, plays_programme=False):
        self.cec = Cec(self.folder, plays_programme, pace=0.002)
        self.cec.start()
        return self.cec

    def calls(self):
        return (self.folder / "calls").read_text().splitlines()

    def orders(self):
        calls = [call.removeprefix(f"--device {self.folder}/cec1 ") for call in self.calls()]
        return [call for call in calls if not re.search("--playback|--give|--request", call)]


@pytest.fixture
def tv(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    tv = Tv(tmp_path)
    yield tv
    tv.cec.stop()


def invite(tv, cec, expected):
    cec.show(CARDS["invitation"])
    wait_for(lambda: tv.orders() == expected, "the TV to be taken")


def test_the_input_goes_back_to_whoever_had_it(tv):
    tv.set(source="1.0.0.0")
    cec = tv.connect()
    invite(tv, cec, TAKE)
    cec.show(CARDS["counted"])
    cec.show(CARDS["home"])
    wait_for(lambda: tv.orders() == [*TAKE, RELEASE, "--active-source phys-addr=1.0.0.0"])
    assert cec.problem is None


def test_a_tv_that_was_off_is_switched_off_again_with_options_that_cec_ctl_knows(tv):
    tv.set(power="standby (0x01)")
    cec = tv.connect()
    invite(tv, cec, [*TAKE, TAKE[1]])
    cec.show(None)
    wait_for(lambda: tv.orders()[3:] == [RELEASE, "--to 0 --standby"])
    if not REAL:
        pytest.skip("cec-ctl is not installed")
    known = "".join(subprocess.run([REAL, ask], capture_output=True, text=True).stdout for ask in ("-h", "--help-all"))
    for option in re.findall(r"(--[\w-]+(?: phys-addr=)?)", " ".join([*tv.calls(), "--request-active-source --from"])):
        assert re.search(rf" {option}[ <\n]", known), option


def test_the_home_card_wakes_nothing(tv):
    tv.set(power="standby (0x01)")
    cec = tv.connect()
    cec.show(CARDS["home"])
    wait_for(lambda: len(tv.calls()) == 2, "the box to register")
    cec.stop()
    assert tv.orders() == []


@pytest.mark.parametrize("source", [None, "1.0.0.0"])
def test_the_tv_stays_with_the_box_while_she_watches_through_it(tv, source):
    tv.set(source=source)
    cec = tv.connect(plays_programme=True)
    invite(tv, cec, TAKE)
    if source:
        cec.she_is_watching()
    cec.stop()
    assert tv.orders() == TAKE


def test_an_alarm_takes_the_input_anew(tv):
    tv.set()
    cec = tv.connect()
    invite(tv, cec, TAKE)
    cec.show(CARDS["countdown"])
    wait_for(lambda: tv.orders() == TAKE * 2)


def test_a_silent_tv_is_reported_and_tried_again(tv):
    cec = tv.connect()
    cec.show(CARDS["countdown"])
    wait_for(lambda: cec.problem == "tv-no-cec")
    tv.set()
    wait_for(lambda: cec.problem is None)
