import re
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from benchmarks.diary import QuietBox, made_up_events
from homebox.activity.events import Activity
from homebox.care.status import Channel, OpenFault
from homebox.diary.folder import trace_path
from homebox.diary.totals import dates, epoch_of
from homebox.entries.care import AlarmStep, News
from homebox.entries.day import Minute
from homebox.entries.falls import RecordedFall
from homebox.entries.training import Reminded
from homebox.recordings.writer import write_recording
from homebox.samples import Block
from homebox.texts import LANGUAGES
from homebox.web import contents, documents
from homebox.web.topics.alarms import signal_panels
from homebox.web.verdict import verdict
from homebox.web.views import history
from homebox.web.views.settings import PAGES
from homebox.web.words import Words

WELL = QuietBox().now
MARKUP = "<script>alert(1)</script>"


def care(**changes):
    return replace(WELL, care=replace(WELL.care, **changes))


def worn(home, day, hours, steps_a_minute):
    start_s = epoch_of(day, home.settings.zone, 8)
    return [Minute(epoch_s=start_s + 60 * n, seconds={"walking": 60}, steps=steps_a_minute) for n in range(60 * hours)]


def step(epoch_s, alarm_id="a1", state="raised", who=""):
    return AlarmStep(epoch_s=epoch_s, alarm_id=alarm_id, cause="fall", state=state, step="alarm-step-sent", who=who)


@pytest.mark.parametrize(
    ("status", "name"),
    [
        (WELL, "well"),
        (None, "no-status"),
        (replace(WELL, watching=False), "not-watching"),
        (replace(WELL, activity=Activity.NOT_WORN), "not-worn"),
        (replace(WELL, activity=Activity.UNKNOWN), "waiting"),
        (replace(WELL, still_s=None), "waiting"),
        (replace(WELL, still_s=3 * 3600), "still"),
        (care(modem=None, broker=Channel(None, "")), "no-channel"),
        (care(faults=(OpenFault("battery", "Low.", 0),)), "fault"),
        (care(away_days_left=0.0), "away"),
    ],
)
def test_the_page_says_all_right_only_when_it_knows(home, status, name):
    assert verdict(status, local_hour=15).name == name
    if name != "still":
        home.box.now = status
        assert ("seems all right" in home.text("/")) == (name == "well")


def test_lying_still_at_night_is_normal():
    assert verdict(replace(WELL, still_s=3 * 3600), local_hour=3).name == "well"


def test_an_alarm_comes_first_and_can_be_taken_without_a_diary(home):
    home.diary.database.path.mkdir()
    home.box.raise_alarm()
    page = home.text("/")
    assert page.index("may have fallen") < page.index("Last movement") and "all right" not in page
    assert "An alarm is open" in home.text("/settings")
    home.submit("/alarm/acknowledge", {"who": "Peter"}, page=page)
    assert home.box.calls == [("acknowledge", "a1", "Peter")]
    assert "Peter has taken the alarm" in home.text("/?live")
    assert home.client.get("/day").status_code == 503


def test_away_and_back(home):
    home.submit("/away", {"days": "7"}, page=home.text("/"))
    assert "within 7 days" in home.text("/")
    home.submit("/away", {"days": "0"}, page=home.text("/"))
    assert "seems all right" in home.text("/")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_page_renders_with_text_escaped_and_nothing_from_outside(home, language):
    zone, yesterday = home.settings.zone, home.today - timedelta(days=1)
    home.set("language", language)
    home.set("person.name", MARKUP)
    noon_s = epoch_of(yesterday, zone, 12)
    home.diary.add(entry for day in dates(yesterday - timedelta(15), yesterday) for entry in made_up_events(day, zone))
    home.diary.add([*worn(home, yesterday, 1, 5), step(noon_s, who=MARKUP), News(epoch_s=noon_s, key="", text=MARKUP)])
    home.diary.add([Reminded(epoch_s=noon_s, text=MARKUP, medication=False, confirmed_epoch_s=None)])
    paths = ["/", "/alarms", "/alarms/a1", "/data", "/report", "/settings", "/setup/person", "/setup/test"]
    spans = [f"/{span}?date={day}" for span in history.SPANS for day in (yesterday, "0001-01-01", "nonsense")]
    for path in [*paths, *spans, *(f"/settings/{name}" for name in PAGES)]:
        page = home.text(path)
        assert MARKUP not in page and "&lt;script&gt;" in page, path
        assert f'lang="{language}"' in page and not re.search(r'(src|href)="(?!/[^/]|/")', page), path


def test_an_average_leaves_out_days_hardly_worn_and_a_chart_shows_them_as_unknown(home):
    monday = date(2026, 5, 4)
    home.diary.add([*worn(home, monday, 8, 5), *worn(home, monday + timedelta(days=2), 1, 1)])
    period = documents.period_of(home.diary, home.settings, "de", monday, monday + timedelta(days=2))
    overview, steps, *_ = contents.panels(period)
    assert overview.blocks[0].items[0].value == "2.400"
    assert (steps.blocks[0].series[0].values, steps.blocks[0].faint) == ([2400, None, 60], [False, False, True])


def test_the_day_on_which_the_clocks_go_back_has_25_columns(home):
    day = date(2025, 10, 26)
    assert len(documents.period_of(home.diary, home.settings, "en", day, day).columns) == 25


def test_an_alarm_across_midnight_counts_once_with_its_end(home):
    midnight_s = epoch_of(date(2026, 5, 5), home.settings.zone)
    home.diary.add([step(midnight_s - 10), step(midnight_s + 10, state="resolved")])
    assert "Ended" in home.text("/day?date=2026-05-04")
    assert "No fall was noticed" in home.text("/day?date=2026-05-05")


def test_paging_through_the_alarms_shows_each_once(home, monkeypatch):
    monkeypatch.setattr(history, "ALARM_STEPS_A_PAGE", 4)
    home.diary.add(step(1e9 + 100 * number + after_s, f"a{number}") for number in range(5) for after_s in range(3))
    seen, paths = [], ["/alarms"]
    while paths:
        page = home.text(paths.pop())
        seen += re.findall(r'href="/alarms/(\w+)"', page)
        paths += re.findall(r'href="(/alarms\?before[^"]+)"', page)
    assert seen == ["a4", "a3", "a2", "a1", "a0"]


def test_the_signal_keeps_a_one_sample_impact_and_its_gap(home, tmp_path):
    xyz = np.tile([0.0, -1.0, 0.0], (1500, 1))
    xyz[701], xyz[702:], xyz[1000:1100] = (0, -6, 0), (1, 0, 0), np.nan
    path, words = trace_path(tmp_path, "a1"), Words("en", home.settings.zone)
    path.parent.mkdir()
    write_recording(path, ("UBS",), [Block(np.arange(1500) / 50, {"UBS": xyz})])
    force, tilt = (panel.blocks[0] for panel in signal_panels(words, path))
    assert max(filter(None, force.series[0].values)) == 6 and len(force.lines(force.series[0])) == 2
    assert (tilt.series[0].values[0], tilt.series[0].values[-1]) == (0, 90)
    path.write_bytes(b"junk")
    assert "No signal" in signal_panels(words, path)[0].blocks[0].text


def test_a_recorded_fall_is_listed_unless_it_raised_an_alarm(home):
    noon_s = epoch_of(home.today, home.settings.zone, 12)
    falls = [RecordedFall(epoch_s=noon_s - 100, peak_g=4.4), RecordedFall(epoch_s=noon_s + 3600, peak_g=5.5)]
    home.diary.add([step(noon_s), *falls])
    assert re.findall(r"([\d.]+)\N{NO-BREAK SPACE}g<", home.text("/day")) == ["5.5"]


def test_the_report_tells_of_falls_before_exercise(home):
    home.diary.add(made_up_events(home.today, home.settings.zone))
    report = home.text("/report")
    assert report.index("Falls and calls for help") < report.index("Sessions")
