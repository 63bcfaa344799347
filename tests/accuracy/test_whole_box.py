"""Real recordings, played over the polled protocol to a running box."""

import subprocess
from contextlib import contextmanager

import pytest

from tests.support.broker import Listener
from tests.support.home import ADDRESS, HOMEBOX, channels, running_box, write_settings
from tests.support.waiting import wait_for
from training.corpus import SHARED

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]


@contextmanager
def box_with(recording, folder, broker, modem):
    command = [*HOMEBOX, "simulate", "garment", "--play", SHARED / "data" / recording]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as shirt:
        try:
            garments = [{"port": shirt.stdout.readline().strip()}]
            with running_box(write_settings(folder, garments=garments, **channels(broker, modem)), "--headless") as box:
                yield box
        finally:
            shirt.kill()


def test_her_squats_are_counted_aloud(tmp_path, broker, modem):
    ten_squats = "mocap_uiprmd/m01_s03_e01-10.csv.gz"
    with Listener(broker.port) as listener, box_with(ten_squats, tmp_path, broker, modem) as box:
        [done] = wait_for(lambda: listener.objects("homebox/flat-12/exercise"), "the set", 90)
    assert done["exercise"] == "squat"
    assert done["reps"] == pytest.approx(10, abs=1)
    assert f"said: {done['reps']}" in box.log()


def test_a_fall_reaches_the_daughter_and_the_broker(tmp_path, broker, modem):
    fall = "umafall/s04-backwardfall-1.csv.gz"
    with Listener(broker.port) as listener, box_with(fall, tmp_path, broker, modem) as box:
        sms = wait_for(lambda: [sms for sms in modem.messages if "ALARM" in sms.text], "the SMS", 90)[0]
        wait_for(lambda: listener.objects("homebox/flat-12/alarm")[-1]["state"] == "raised", "the alarm")
    assert "Are you all right?" in box.log()
    assert "Erika Muster" in sms.text
    assert ADDRESS in sms.text
