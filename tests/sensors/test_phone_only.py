"""A home with nothing but a phone on the chest: the real box, over HTTP, on a clock that the test moves on."""

import logging
from types import SimpleNamespace

import numpy as np
import pytest

from homebox.appliance.sources import live_sources
from homebox.cards import ChoiceCard, Key
from homebox.entries.day import Minute
from homebox.entries.training import ExerciseSet
from homebox.recordings.open import open_recording
from homebox.samples import FREE_SITE
from homebox.settings.file import load_settings
from homebox.simulator.phone import RATE_HZ, SimulatedPhone, post
from homebox.simulator.wearer import Wearer
from tests.support.broker import Listener
from tests.support.home import write_settings
from tests.support.stepped_box import SteppedClock, stepped_box
from tests.support.waiting import listens, wait_for
from tests.support.wearables import http_phone, messages, url_of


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
        self.clock.settle(self.box)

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


def test_a_fall_whose_batches_come_half_a_minute_late_raises_the_alarm(tmp_path, monkeypatch):
    clock, phone = SteppedClock(), http_phone()
    for module in ("phone", "wearable"):
        monkeypatch.setattr(f"homebox.radio.{module}.time", SimpleNamespace(monotonic=clock.monotonic_s))
    settings = load_settings(write_settings(tmp_path, phones=[phone]))
    sent, _ = messages("walk 6; fall backward; rest 34", batch_s=1)
    with stepped_box(settings, tmp_path, sources := live_sources(settings), clock) as box:
        wait_for(lambda: listens(phone["port"]), "the box")
        for clock.time_s, message in sorted((t + 30 * (4 < t < 10), message) for t, message in sent):
            assert post(url_of(phone), message)[0] == 200
            if 25 < clock.time_s < 34:
                wait_for(lambda: sources[0].heard_s == clock.monotonic_s(), "the batch")
                assert not box.room.in_alarm
        wait_for(lambda: box.room.in_alarm, "the alarm")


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
    sources = live_sources(settings)
    with Listener(broker.port) as listener, stepped_box(settings, tmp_path, sources, clock) as box:
        home, diary = Home(box, clock, sources[0], url_of(phone)), box.diary
        wait_for(lambda: listens(phone["port"]), "the box")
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
    assert (alarm["kind"], alarm["state"]) == ("fall", "pending")
    assert [(done.exercise, done.reps) for done in diary.entries(ExerciseSet)] == [("squat", 5)]
    [trace] = open_recording(settings.data_dir / "traces" / f"{alarm['id']}.csv.gz").blocks()
    assert FREE_SITE in trace.channels, "the fall detector saw the phone's own axes"
    assert sum(minute.steps for minute in diary.entries(Minute)) == pytest.approx(35, abs=4)
    assert not [record for record in caplog.records if record.levelno >= logging.ERROR]
