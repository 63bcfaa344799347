import sys

import numpy as np
import pytest

from homebox.settings.room import Voice
from homebox.voice import synthesis, waves
from homebox.voice.playlist import Kind
from homebox.voice.speaker import Speaker
from homebox.voice.synthesis import Synthesizer
from tests.support.loudspeaker import Loudspeaker
from tests.support.waiting import wait_for


@pytest.fixture
def speaking():
    speakers = []

    def start(player, on_sounding=lambda _: None):
        speakers.append(Speaker(Voice(player=(str(player),)), "en", on_sounding))
        speakers[-1].start()
        return speakers[-1]

    yield start
    for speaker in speakers:
        speaker.stop()


def test_pyttsx3_renders_each_text_whole_in_its_language(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(synthesis, "DEADLINE_S", 60)
    english, german = Synthesizer("en", 140, tmp_path), Synthesizer("de", 140, tmp_path)
    short, long = english.render("77"), english.render("Are you all right? Press the button if you are.")
    in_german = german.render("77")
    english.rest()
    german.rest()
    assert not caplog.records, "it fell back on the command"
    assert 0.5 < len(short) / waves.RATE_HZ < 2.5 < len(long) / waves.RATE_HZ
    assert len(in_german) != len(short)


def test_a_hanging_engine_is_replaced_by_the_command(tmp_path, caplog):
    synthesizer = Synthesizer("de", 140, tmp_path, engine=(sys.executable, "-c", "import time; time.sleep(99)"))
    assert len(synthesizer.render("Geht es Ihnen gut?")) > waves.RATE_HZ / 2
    assert "pyttsx3 hangs" in caplog.text


def test_a_name_is_neither_an_option_nor_phonemes(tmp_path):
    synthesizer = Synthesizer("en", 140, tmp_path)
    assert np.array_equal(synthesizer.render("[[Anna]]\nB", hurry=True), synthesizer.render(" Anna B", hurry=True))
    assert len(synthesizer.render("--version", hurry=True)) > waves.RATE_HZ / 4


def test_an_alarm_interrupts_speech_and_is_louder(tmp_path, speaking):
    loudspeaker, ducked = Loudspeaker(tmp_path), []
    speaker = speaking(loudspeaker.program, ducked.append)
    wait_for(lambda: list(loudspeaker.folder.glob("*.wav")), "the probe")
    speaker.say("Hello")
    wait_for(lambda: not speaker.speaking, "the greeting")
    loudspeaker.hold.touch()
    speaker.say("This never ends")
    speaker.say("This is never said")
    wait_for(lambda: len(loudspeaker.sounds()) == 2, "the speech")
    speaker.say("Are you all right?", Kind.ALARM, urgency=1)
    wait_for(lambda: len(loudspeaker.sounds()) == 3, "the alarm")
    loudspeaker.hold.unlink()
    wait_for(lambda: not speaker.speaking and ducked[-1] is False, "the end")
    assert [peak for _, peak in loudspeaker.sounds()] == [0.7, 0.7, 1.0]
    assert ducked[0] is True
    assert speaker.problem() is None


@pytest.mark.parametrize("player", ["false", "/no/such/player"])
def test_a_missing_sound_card_is_noticed_before_anything_is_said(player, speaking):
    assert wait_for(speaking(player).problem) == "box-no-sound"


def test_without_a_voice_an_alarm_still_sounds(tmp_path, speaking, monkeypatch):
    for way in ("_by_engine", "_by_command"):
        monkeypatch.setattr(Synthesizer, way, lambda *_: b"")
    loudspeaker = Loudspeaker(tmp_path)
    speaker = speaking(loudspeaker.program)
    speaker.say("Are you all right?", Kind.ALARM)
    assert wait_for(loudspeaker.sounds)[0][0] == len(waves.siren()) / waves.RATE_HZ
    assert speaker.problem() == "box-no-speech"


def test_the_beat_keeps_its_cadence():
    loud = np.flatnonzero(np.abs(waves.beat(96)) > 0.5)
    onsets_s = loud[np.diff(loud, prepend=-waves.RATE_HZ) > waves.RATE_HZ / 10] / waves.RATE_HZ
    assert np.diff(onsets_s) == pytest.approx(60 / 96, abs=0.001)
