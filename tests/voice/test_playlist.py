from hypothesis import given
from hypothesis import strategies as st

from homebox.voice.playlist import MOST_WAITING, Kind, Playlist, Sound


def heard(playlist, now_s):
    return [sound.text for sound in iter(lambda: playlist.advance(now_s), None)]


def test_an_alarm_stops_what_plays_and_drops_what_waits():
    playlist = Playlist()
    playlist.add(Sound(Kind.SPEECH, 0, "long explanation"))
    playlist.add(Sound(Kind.SPEECH, 0, "more"))
    playlist.advance(0)
    playlist.add(Sound(Kind.ALARM, 1, "Are you all right?"))
    assert playlist.playing is None
    assert heard(playlist, 500) == ["Are you all right?"]


def test_only_the_newest_count_is_said_and_only_while_it_is_fresh():
    playlist = Playlist()
    for count in "123":
        playlist.add(Sound(Kind.COUNT, 0, count))
    assert heard(playlist, 1) == ["3"]
    playlist.add(Sound(Kind.COUNT, 1, "4"))
    playlist.add(Sound(Kind.SPEECH, 1, "Well done"))
    assert heard(playlist, 3) == ["Well done"]


def test_the_beat_cuts_speech_short_and_repeats_until_it_is_ended():
    playlist, beat = Playlist(), Sound(Kind.BEAT, 0, beats_per_min=100)
    playlist.add(Sound(Kind.SPEECH, 0, "hello"))
    playlist.advance(0)
    playlist.set_beat(beat)
    assert playlist.playing is None
    assert playlist.advance(1) is playlist.advance(61) is beat
    playlist.set_beat(None)
    assert playlist.playing is None
    assert playlist.advance(62) is None


@given(st.lists(st.sampled_from(["hush", "beat", Kind.COUNT, Kind.SPEECH, Kind.CHIME]), max_size=4 * MOST_WAITING))
def test_nothing_displaces_an_alarm(steps):
    playlist, alarm = Playlist(), Sound(Kind.ALARM, 0, "help")
    playlist.add(alarm)
    for step in steps:
        if step == "hush":
            playlist.hush()
        elif step == "beat":
            playlist.set_beat(Sound(Kind.BEAT, 0, beats_per_min=90))
        else:
            playlist.add(Sound(step, 0, "other"))
    assert playlist.advance(1000) is alarm
