"""The alarm path stands alone: it goes on whatever the other parts do."""

import threading
from contextlib import contextmanager

import numpy as np
import pytest

from homebox.appliance import box as box_module
from homebox.appliance.fall_watch import FallWatch
from homebox.appliance.service import Service
from homebox.cards import Key
from homebox.coach.coach import Coach
from homebox.diary.store import Diary
from homebox.falls.detector import FallDetector
from homebox.falls.events import Fall
from homebox.overlay.screen import Screen
from homebox.recordings.writer import write_recording
from homebox.samples import Block
from homebox.simulator.wearer import simulate
from homebox.voice.speaker import Speaker
from tests.support.broker import Listener
from tests.support.home import write_settings
from tests.support.waiting import wait_for

FALL, TRUTH = simulate("walk 6; fall sideways; rest 25", sites=("RSR", "UBS"))
[IMPACT_S] = TRUTH.impacts


def falls(arrivals, until_s):
    """`arrivals` are (time, block). Returns when each fall was reported."""
    watch, arrivals, found = FallWatch(("RSR", "UBS"), patience_s=0.5), list(arrivals), []
    for now_s in np.arange(0, until_s, 0.5):
        due = arrivals and arrivals[0][0] <= now_s
        events = watch.feed(arrivals.pop(0)[1], now_s) if due else watch.wait(now_s)
        found += [now_s for event in events if isinstance(event, Fall)]
    return found


def rows_until(time_s):
    return int(np.searchsorted(FALL.t, time_s))


def test_a_batch_that_comes_a_minute_and_a_half_late_still_raises_its_fall():
    assert falls([(3, FALL[: rows_until(3)]), (93, FALL[rows_until(3) :])], 100) == [93]


def test_a_link_that_dies_at_the_impact_raises_one_fall_though_the_rest_comes_later():
    cut = rows_until(IMPACT_S + 0.5)
    [reported_s] = falls([(IMPACT_S + 0.5, FALL[:cut]), (40, FALL[cut:])], 50)
    assert reported_s < IMPACT_S + 12


def test_a_fall_after_a_night_without_signal_is_found():
    later = Block(FALL.t + 30_000.013, FALL.channels)
    watch = FallWatch(("RSR", "UBS"), patience_s=0.5)
    watch.feed(FALL[:40], 2)
    assert watch.wait(29_000) == []
    [fall] = watch.feed(later, 30_040)
    assert fall.impact_s == pytest.approx(30_000 + IMPACT_S, abs=0.5)


def service_in_process(tmp_path, **sections):
    write_recording(tmp_path / "fall.csv", tuple(FALL.channels), [FALL])
    return running(Service(write_settings(tmp_path, **sections), headless=True, replay=tmp_path / "fall.csv", speed=5))


@contextmanager
def running(service):
    thread = threading.Thread(target=service.run)
    thread.start()
    try:
        yield service
    finally:
        service.end()
        thread.join()


def test_the_alarm_leaves_while_screen_voice_coach_and_diary_all_hang(tmp_path, broker, monkeypatch):
    released = threading.Event()
    for part, method in ((Screen, "show"), (Speaker, "say"), (Coach, "feed"), (Diary, "add")):
        monkeypatch.setattr(part, method, lambda *_: released.wait() and [])
    mqtt = {"host": "127.0.0.1", "port": broker.port}
    with Listener(broker.port) as listener, service_in_process(tmp_path, mqtt=mqtt) as service:
        try:
            wait_for(lambda: "raised" in [a["state"] for a in listener.objects("homebox/flat-12/alarm")], "the alarm")
            wait_for(lambda: service.box.alarm_path_advances, "the watchdog's food")
        finally:
            released.set()


def test_a_crashing_detector_is_a_fault_and_the_button_still_calls(tmp_path, monkeypatch):
    monkeypatch.setattr(FallDetector, "feed", lambda *_: 1 / 0)
    monkeypatch.setattr(Coach, "tick", lambda *_: 1 / 0)
    told = {}
    monkeypatch.setattr(box_module.Care, "set_fault", lambda _, key, text: told.update({key: text}))
    with service_in_process(tmp_path) as service:
        wait_for(lambda: told.get("falls") and told.get("coach"), "both faults")
        assert not service.status().watching
        service.box.guard.button("button", True)
        assert wait_for(lambda: service.status().care.alarm, "the hold").kind == "help"


def test_the_remote_s_ok_answers_the_countdown(tmp_path):
    with service_in_process(tmp_path, alarm={"countdown_s": 120}) as service:
        wait_for(lambda: service.status().care.alarm, "the countdown")
        wait_for(lambda: service.box._on_key(Key.OK) or not service.status().care.alarm, "its end")


def test_the_watchdog_starves_when_fall_detection_hangs(tmp_path, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(FallDetector, "feed", lambda *_: released.wait() and [])
    monkeypatch.setattr(box_module, "ALARM_PATH_STALL_S", 1.5)
    with service_in_process(tmp_path) as service:
        wait_for(lambda: not service.box.alarm_path_advances, "the stall")
        released.set()
        wait_for(lambda: service.box.alarm_path_advances, "the recovery")


def test_the_home_screen_does_not_say_ready_while_no_channel_works(tmp_path):
    service = Service(write_settings(tmp_path, modem={"port": str(tmp_path / "unplugged")}), headless=True)
    with running(service):
        wait_for(lambda: service.box.room.card and service.status().care.modem.ok is False, "the verdict")
        wait_for(lambda: service.box.room.card.status[0].text == "I cannot call for help at present", "the truth")
