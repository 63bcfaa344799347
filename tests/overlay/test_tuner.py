from pathlib import Path

import pytest

from homebox.overlay.messages import Input, Setup
from homebox.overlay.screen import words_in
from homebox.overlay.tuner import Tuner
from tests.support.waiting import wait_for


class Rig:
    def __init__(self, folder):
        self.list, self.sent = folder / "tv.m3u", []
        self.list.write_text("#EXTINF:-1,One\nudp://one\n#EXTINF:-1,Two\nudp://two\n")
        self.tuner = Tuner(Setup(words_in("en"), "tv.m3u", None, folder, True, False, Path()), self.sent.append, 0)

    def tick(self, now_s):
        wait_for(lambda: self.tuner.tick(now_s) or not self.tuner.searching)

    def loaded(self):
        return [command["url"] for command in self.sent if isinstance(command, dict)]


@pytest.fixture
def rig(tmp_path):
    return Rig(tmp_path)


def test_the_channels_go_round(rig):
    rig.tick(0)
    assert rig.tuner.press(Input.PREVIOUS_CHANNEL, 1).split() == ["2", "Two"]
    assert rig.tuner.press(Input.NEXT_CHANNEL, 2).split() == ["1", "One"]
    assert rig.loaded() == ["udp://one", "udp://two", "udp://one"]


def test_her_volume_comes_back_after_speech_even_if_she_changed_it_meanwhile(rig):
    rig.tuner.set(rig.tuner.tuning, True, 0)
    assert rig.tuner.press(Input.QUIETER, 1) == "Volume 95"
    rig.tuner.set(rig.tuner.tuning, False, 2)
    assert rig.tuner.press(Input.MUTE, 3) == "Sound off"
    assert rig.tuner.press(Input.LOUDER, 4) == "Volume 100"
    assert [command[2] for command in rig.sent] == pytest.approx([45, 42.75, 95, 0, 100])


def test_a_stalled_stream_is_reported_and_opened_again_from_a_fresh_list(rig):
    rig.tick(0)
    for now_s in range(1, 31):
        rig.tuner.hear_position(min(now_s, 25), now_s)
        rig.tick(now_s)
    assert (rig.tuner.problem, rig.loaded()) == (None, ["udp://one"])
    rig.list.write_text("udp://moved")
    rig.tick(34)
    assert (rig.tuner.problem, rig.loaded()) == ("tv-stalled", ["udp://one", "udp://moved"])
    rig.tuner.hear_position(0, 35)
    rig.tuner.hear_position(1, 36)
    assert rig.tuner.problem is None


def test_a_missing_list_is_reported_until_it_is_there(rig):
    rig.list.unlink()
    rig.tick(0)
    assert (rig.tuner.problem, rig.tuner.playing) == ("tv-no-list", False)
    rig.list.write_text("udp://one")
    rig.tick(21)
    assert rig.loaded() == ["udp://one"]
