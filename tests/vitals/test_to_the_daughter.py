"""From a sensor through the whole box to the TV and the SMS."""

import re
import tempfile
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest

from homebox.appliance.replay import ReplaySource
from homebox.appliance.sources import SIMULATED_BLUETOOTH, live_sources
from homebox.cards import ExerciseCard
from homebox.entries.vitals import LimitPassed
from homebox.recordings.writer import write_recording
from homebox.samples import GARMENT_SITES, Block
from homebox.settings.file import load_settings
from homebox.simulator.bluetooth import OnAir, Strap
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.wearer import simulate
from tests.support import heart
from tests.support.home import channels, write_settings
from tests.support.stepped_box import SteppedClock, stepped_box
from tests.support.waiting import wait_for

ADDRESS = "C0:00:00:00:00:02"


class Replay(ReplaySource):
    newest_s = 0.0

    def start(self, deliver):
        def noting(block):
            deliver(block)
            self.newest_s = block.t[-1]

        super().start(noting)


@pytest.fixture
def squatting(tmp_path, broker, monkeypatch):
    """A box in which she squats by herself. Its `second()` moves the time on."""
    monkeypatch.setattr("homebox.appliance.replay.TURN_S", 0.005)

    @contextmanager
    def start(clock, ecg_bpm=None, **sections):
        moved, _ = simulate("standing 3; squat 50 period_s=2.5", GARMENT_SITES["shirt"][2:4], 50)
        ecg = {"ecg": heart.ecg_mv(moved.t, heart.beat_times(moved.t[-1], ecg_bpm))} if ecg_bpm else {}
        write_recording(tmp_path / "played.csv", (*moved.channels, *ecg), [Block(moved.t, moved.channels | ecg)])
        replay = Replay(tmp_path / "played.csv", clock)
        with SimulatedModem() as modem:
            config = write_settings(tmp_path, vitals={"pulse_limit_bpm": 120}, **channels(broker, modem), **sections)
            settings = load_settings(config)
            sources = [replay, *live_sources(settings)]
            with stepped_box(settings, tmp_path, sources, clock) as box:

                def second():
                    clock.time_s += 1
                    # The replay takes the time at which it begins for the recording's start.
                    wait_for(lambda: replay.newest_s > clock.monotonic_s() - 0.1 or begins(), "the replay")
                    clock.settle(box)

                def begins():
                    clock.time_s += 0.1 * (not replay.newest_s)

                box.second, box.modem, box.sources = second, modem, sources
                yield box

    return start


def until(box, shown, second):
    """Until the title or a fact on the TV is `shown`."""
    for _ in range(90):
        second()
        card = box.room.card
        if shown in ([fact.value for fact in card.facts] if isinstance(card, ExerciseCard) else [card.title]):
            return
    raise AssertionError(f"no {shown!r}, but {box.room.card}")


def unanswered(box, second):
    until(box, "Please stop and sit down", second)
    until(box, "Please stay seated", box.second)
    (text,) = wait_for(lambda: {sms.text for sms in box.modem.messages if "Pulse" in sms.text}, "the SMS")
    assert [stop.outcome for stop in wait_for(lambda: box.diary.entries(LimitPassed))] == ["no_answer"]
    return text


def test_a_racing_heart_in_an_ecg(squatting):
    with squatting(SteppedClock(), ecg_bpm=140) as box:
        assert re.search(r"does not answer\. Pulse (139|140|141), limit 120\.", unanswered(box, box.second))


class SteppedStrap(Strap):
    def __init__(self, clock):
        super().__init__(96)
        self._clock, self._told_s = clock, 0.0

    def notifications(self, from_s, until_s):
        from_s, self._told_s = self._told_s, self._clock.time_s
        return super().notifications(from_s, self._told_s)


def test_a_racing_heart_from_a_bluetooth_strap(squatting, monkeypatch):
    clock = SteppedClock()
    strap = SteppedStrap(clock)
    for module in ("bluetooth", "wearable"):
        monkeypatch.setattr(f"homebox.radio.{module}.time", SimpleNamespace(monotonic=clock.monotonic_s))
    monkeypatch.setattr("homebox.radio.bluetooth.PAUSE_S", {True: 0, False: 0})
    monkeypatch.setattr("homebox.simulator.bluetooth._TURN_S", 0.005)
    with tempfile.TemporaryDirectory() as air:  # a socket's path must be short
        monkeypatch.setenv(SIMULATED_BLUETOOTH, air)
        with (
            OnAir(strap, ADDRESS, Path(air)),
            squatting(clock, bluetooth=[{"kind": "heart_rate", "address": ADDRESS}]) as box,
        ):
            source = box.sources[1]
            wait_for(lambda: source.charge, "the connection")

            def second():
                before_s = source.heard_s
                box.second()
                wait_for(lambda: source.heard_s > before_s, "the strap")

            until(box, "Pulse 96", second)
            strap.contact = False
            until(box, "Pulse \N{EN DASH}", second)
            strap.contact, strap.pulse_bpm = True, 135
            assert "does not answer. Pulse 135, limit 120." in unanswered(box, second)
