"""A home with nothing but a phone on the chest: the real box, over HTTP, on a clock that the test moves on."""

import logging
import threading
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import numpy as np
import pytest

from homebox.appliance.box import Box
from homebox.appliance.sources import live_sources
from homebox.cards import ChoiceCard, Key
from homebox.clock import Clock, Now
from homebox.diary.store import Diary
from homebox.entries.day import Minute
from homebox.entries.training import ExerciseSet
from homebox.recordings.open import open_recording
from homebox.samples import FREE_SITE
from homebox.settings.file import load_settings
from homebox.simulator.phone import RATE_HZ, SimulatedPhone, post
from homebox.simulator.wearer import Wearer
from tests.support.broker import Listener
from tests.support.home import write_settings
from tests.support.waiting import listens, wait_for
from tests.support.wearables import http_phone, url_of


class SteppedClock(Clock):
    def __init__(self):
        super().__init__(UTC, speed=10)
        self.time_s, self.turns = 0.0, threading.Semaphore(0)

    def monotonic_s(self):
        return 1000 + self.time_s

    def now(self):
        if threading.current_thread().name == "companion":
            self.turns.release()
        return Now(self.monotonic_s(), datetime(2026, 3, 2, 10, tzinfo=UTC) + timedelta(seconds=self.time_s))


class Home:
    def __init__(self, box, clock, source, url):
        self.box, self.clock, self.source, self.url = box, clock, source, url
        self.wearer, self.phone = Wearer("standing 1"), SimulatedPhone("ios", up="z")

    def second(self):
        t = self.clock.time_s + np.arange(1, RATE_HZ + 1) / RATE_HZ
        self.clock.time_s += 1
        assert post(self.url, self.phone.message(t, self.wearer.block(t, ["RSR"]).channels["RSR"]))[0] == 200
        if self.clock.time_s > 1:  # the first batch waits for any earlier one
            wait_for(lambda: self.source.heard_s == self.clock.monotonic_s(), "the batch")
        while self.clock.turns.acquire(blocking=False):
            pass
        for _ in range(2):
            self.box.companion.worker.wake()
            assert self.clock.turns.acquire(timeout=30)

    def do(self, script):
        self.wearer.reading(self.clock.time_s)
        for _ in range(round(self.wearer.do(script))):
            self.second()

    def until(self, condition):
        for _ in range(120):
            if condition():
                return
            self.second()
        raise AssertionError(f"stuck at {self.box.room.card}")


def test_a_phone_on_the_chest_gives_guided_squats_steps_and_a_fall_alarm(tmp_path, broker, monkeypatch, caplog):
    caplog.set_level(logging.INFO)
    clock, phone = SteppedClock(), http_phone()
    for module in ("phone", "wearable"):
        monkeypatch.setattr(f"homebox.radio.{module}.time", SimpleNamespace(monotonic=clock.monotonic_s))
    config = write_settings(tmp_path, phones=[phone], mqtt={"host": "127.0.0.1", "port": broker.port})
    (tmp_path / "programme.toml").write_text(
        'name = "squats"\ndays = []\n[[exercises]]\nexercise = "squat"\nsets = 1\nreps = 5\npace_s = 3\n'
    )
    settings = load_settings(config)
    diary, sources = Diary(settings.data_dir, UTC), live_sources(settings)
    box = Box(settings, tmp_path, sources, diary, clock, Clock(UTC), True, lambda: None)
    home = Home(box, clock, sources[0], url_of(phone))
    with Listener(broker.port) as listener:
        box.start_alarm_path()
        try:
            box.start_the_rest()
            wait_for(lambda: box.companion and listens(phone["port"]), "the box")
            home.do("standing 3")
            wait_for(lambda: box.status().watching, "the watch")

            box.companion.start_session()  # only the fitting check tells which way is up
            home.until(lambda: "Off you go" in caplog.text)
            wait_for((settings.data_dir / "up-phone-RSR.json").exists, "what it learnt")
            assert "Let me check your sensor." in caplog.text
            home.do("squat 5 period_s=3")
            home.until(lambda: isinstance(box.room.card, ChoiceCard))
            home.do("standing 2")
            box.companion.press(Key.OK)

            home.do("walk 20 cadence_per_min=105; standing 2")
            assert not box.room.in_alarm
            home.do("fall backward; rest 8")
            alarm = wait_for(lambda: listener.objects("homebox/flat-12/alarm"), "the alarm")[0]
        finally:
            box.stop()
    assert (alarm["kind"], alarm["state"]) == ("fall", "pending")
    assert [(done.exercise, done.reps) for done in diary.entries(ExerciseSet)] == [("squat", 5)]
    [trace] = open_recording(settings.data_dir / "traces" / f"{alarm['id']}.csv.gz").blocks()
    assert FREE_SITE in trace.channels, "the fall detector saw the phone's own axes"
    assert sum(minute.steps for minute in diary.entries(Minute)) == pytest.approx(35, abs=4)
    assert not [record for record in caplog.records if record.levelno >= logging.ERROR]
