import html
import re
from datetime import datetime, time, timedelta

import pytest

from homebox.entries.day import Minute
from homebox.entries.training import ExerciseSet
from homebox.entries.vitals import LimitPassed, Recovery, RestingPulse
from tests.support.page import SETTINGS, Home


def with_a_heart(folder, language="en"):
    home = Home(folder, f'language = "{language}"\n{SETTINGS}')
    entries = []
    for ago in range(1, 8):
        day_s = datetime.combine(home.today - timedelta(ago), time(9), home.settings.zone).timestamp()
        entries += [
            RestingPulse(epoch_s=day_s, pulse_bpm=63 + ago, doing="sitting", rmssd_ms=24, spo2_percent=96),
            Recovery(epoch_s=day_s + 4000, doing="exercise", peak_bpm=112, after_bpm=93 + ago),
            Minute(epoch_s=day_s, seconds={"sitting": 60}, pulse_bpm=66),
            Minute(epoch_s=day_s + 3600, seconds={"walking": 50, "standing": 10}, pulse_bpm=98),
            Minute(epoch_s=day_s + 3900, seconds={"sitting": 60}, pulse_bpm=115),
            ExerciseSet(epoch_s=day_s + 3880, exercise="squat", reps=15, quality=80, duration_s=45, kcal=3),
        ]
    stop = LimitPassed(epoch_s=entries[0].epoch_s + 3900, sign="pulse", value=131, limit=120, outcome="settled")
    home.diary.add([*entries, stop])
    return home


def words_on(home, path):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", home.text(path))).split())


def test_a_day_shows_her_pulse_beside_what_she_was_doing(tmp_path):
    home = with_a_heart(tmp_path)
    page = words_on(home, f"/day?date={home.today - timedelta(1)}")
    assert "Resting pulse 64 /min Sitting" in page
    assert "Walking 1 min 98 98" in page
    assert "Exercises 1 min 115 115" in page
    assert "10:06 Exercises 112 94" in page
    assert "Pulse 131, limit 120 Settled with rest" in page


@pytest.mark.parametrize(("language", "title"), [("en", "Recovery after exercise"), ("de", "Erholung nach Belastung")])
def test_the_report_holds_it_too(tmp_path, language, title):
    assert title in words_on(with_a_heart(tmp_path, language), "/report")


def test_without_a_sensor_the_report_says_nothing_of_the_pulse(tmp_path):
    assert "pulse" not in words_on(Home(tmp_path), "/report").lower()


def test_limits_are_set_and_cleared_on_the_page(tmp_path):
    home = Home(tmp_path)
    for typed, stored in (("125", 125), ("12", 125), ("", None)):
        home.submit("/settings/vitals", {"vitals.pulse_limit_bpm": typed})
        assert home.settings.vitals.pulse_limit_bpm == stored
