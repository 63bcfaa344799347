"""The whole box as a real process, between the simulators and a real mosquitto."""

import signal
import socket
import subprocess
from datetime import UTC

import pytest

from homebox.diary.store import Diary
from homebox.entries.care import AlarmStep
from homebox.entries.training import ExerciseSet
from homebox.recordings.open import open_recording
from homebox.recordings.writer import write_recording
from homebox.samples import GARMENT_SITES
from homebox.simulator.garment import Faults, SimulatedGarment
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.receiver import Receiver
from homebox.simulator.wearer import Wearer, simulate
from tests.support.broker import Listener
from tests.support.home import ADDRESS, HOMEBOX, PHONE, channels, running_box, write_settings
from tests.support.loudspeaker import Loudspeaker
from tests.support.waiting import wait_for


def recording(folder, script):
    block, _ = simulate(script, sites=GARMENT_SITES["shirt"])
    write_recording(folder / "played.csv", tuple(block.channels), [block])
    return folder / "played.csv"


def states(listener):
    return list(dict.fromkeys(alarm["state"] for alarm in listener.objects("homebox/flat-12/alarm")))


def test_a_fall_over_the_radio_reaches_the_daughter_and_the_diary(tmp_path, broker):
    wearer, loudspeaker = Wearer(), Loudspeaker(tmp_path)
    wearer.do("standing 1")
    with (
        Receiver(SimulatedGarment(wearer, faults=Faults(lost=0.02, short=0.01))) as receiver,
        SimulatedModem() as modem,
        Listener(broker.port) as listener,
    ):
        garments, voice = [{"port": receiver.port}], {"player": [str(loudspeaker.program)]}
        config = write_settings(tmp_path, garments=garments, voice=voice, **channels(broker, modem))
        with running_box(config, "--headless") as box:
            wait_for(lambda: "shirt: ok" in box.log(), "the shirt")
            wearer.do("walk 4; fall backward")
            sms = wait_for(lambda: modem.messages, "the SMS", 60)[0]
            modem.reply(PHONE, "OK")
            wait_for(lambda: "Anna is coming" in box.log() and "acknowledged" in states(listener), "her answer")
        wait_for(lambda: listener.texts("homebox/flat-12/status") == ["online", "offline"], "the farewell")

    assert box.returncode == 0
    assert "Are you all right?" in box.log()
    assert loudspeaker.sounds()
    assert sms.number == PHONE
    assert "Erika Muster" in sms.text
    assert ADDRESS in sms.text
    assert states(listener) == ["pending", "raised", "acknowledged"]
    alarm_id = listener.objects("homebox/flat-12/alarm")[0]["id"]
    assert {step.alarm_id for step in Diary(tmp_path / "data", UTC).entries(AlarmStep)} == {alarm_id}
    [trace] = open_recording(tmp_path / "data" / "traces" / f"{alarm_id}.csv.gz").blocks()
    assert trace.channels["RSR"][-1, 1] == pytest.approx(0, abs=0.5), "it ends with her lying"


def test_replayed_squats_are_counted_aloud_and_survive_a_restart(tmp_path, broker):
    config = write_settings(tmp_path, language="de", mqtt={"host": "127.0.0.1", "port": broker.port})
    played = recording(tmp_path, "standing 20; squat 9 period_s=2.5; standing 2")
    with Listener(broker.port) as listener:
        with running_box(config, "--headless", "--replay", played, "--speed", 5) as box:
            [done] = wait_for(lambda: listener.objects("homebox/flat-12/exercise"), "the set", 60)
        assert "said: 9" in box.log()
        listener.messages.clear()
        with running_box(config, "--headless"):
            wait_for(lambda: any(day["reps"] == 9 for day in listener.objects("homebox/flat-12/summary")), "the day")
    assert (done["exercise"], done["reps"]) == ("squat", 9)
    assert {"quality", "time"} < set(done)
    [stored] = Diary(tmp_path / "data", UTC).entries(ExerciseSet)
    assert stored.kcal == pytest.approx(5 * 70 * 0.96 * 9 * 2.5 / 3600, rel=0.2)


def test_a_press_cancels_the_countdown_and_a_hold_needs_none(tmp_path, broker):
    played = recording(tmp_path, "standing 3; fall forward; rest 10")
    with SimulatedModem() as modem, Listener(broker.port) as listener:
        config = write_settings(tmp_path, alarm={"countdown_s": 120}, **channels(broker, modem))
        with running_box(config, "--headless", "--replay", played, "--speed", 4) as box:
            wait_for(lambda: states(listener) == ["pending"], "the countdown")
            wait_for(lambda: box.send_signal(signal.SIGUSR1) or "cancelled" in states(listener), "the cancelling")
            assert not modem.messages
            box.send_signal(signal.SIGUSR2)
            wait_for(lambda: modem.messages and "raised" in states(listener), "the call for help")
    assert listener.objects("homebox/flat-12/alarm")[-1]["kind"] == "help"


def test_systemd_hears_of_it_and_new_settings_keep_an_alarm_open(tmp_path, broker):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd, Listener(broker.port) as listener:
        systemd.bind(f"\0homebox-test-{broker.port}")
        systemd.settimeout(30)
        mqtt = {"host": "127.0.0.1", "port": broker.port}
        config = write_settings(tmp_path, mqtt=mqtt)
        with running_box(config, "--headless", env={"NOTIFY_SOCKET": f"@homebox-test-{broker.port}"}) as box:
            assert [systemd.recv(99), systemd.recv(99)] == [b"READY=1", b"WATCHDOG=1"]
            box.send_signal(signal.SIGUSR2)
            wait_for(lambda: "raised" in states(listener), "the alarm")
            config.write_text("[person]\nnaem = 1")
            box.send_signal(signal.SIGHUP)
            wait_for(lambda: "old settings stay in force" in box.log(), "the refusal")
            write_settings(tmp_path, mqtt=mqtt, language="de")
            box.send_signal(signal.SIGHUP)
            wait_for(lambda: "Alarm ist gesendet" in box.log() or "Ich rufe Hilfe" in box.log(), "German")
    assert len({alarm["id"] for alarm in listener.objects("homebox/flat-12/alarm")}) == 1


@pytest.mark.parametrize(
    ("part", "words", "picture"),
    [
        ("exercise", '"8"', "02-squats.png"),
        ("session", "about right", "05-summary.png"),
        ("fall", "Anna is coming", "02-countdown.png"),
    ],
)
def test_the_demo(tmp_path, part, words, picture):
    tour = subprocess.run([*HOMEBOX, "demo", "--headless", part], cwd=tmp_path, capture_output=True, text=True)
    assert (tour.returncode, tour.stderr) == (0, "")
    assert words in tour.stdout
    assert (tmp_path / "demo-screens" / picture).read_bytes().startswith(b"\x89PNG")
    assert [path.name for path in tmp_path.iterdir()] == ["demo-screens"]
