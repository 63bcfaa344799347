from contextlib import closing
from datetime import datetime, time, timedelta

import pytest

from homebox.entries.parkinson import GaitHour, Night, Tremor, TremorHour, TremorTest
from homebox.entries.training import Reminded
from homebox.web import contents
from homebox.web.chart import Chart
from homebox.web.documents import export, period_of, report
from tests.support.page import Home


@pytest.fixture
def home(tmp_path):
    home = Home(tmp_path / "home")
    with closing(home.diary):
        yield home


def a_week(home):
    """Her tremor is least in the second hour after each dose."""
    for ago in range(1, 8):
        midnight = datetime.combine(home.today - timedelta(ago), time(), home.settings.zone)
        at = [(midnight + timedelta(hours=hour)).timestamp() for hour in range(24)]
        for dose in (8, 12, 16):
            yield Reminded(epoch_s=at[dose], text="Levodopa", medication=True, confirmed_epoch_s=at[dose] + 300)
            for after, tremor_s in enumerate((400, 100, 200, 500)):
                hour = {"epoch_s": at[dose + after], "duration_s": 3600}
                yield TremorHour(**hour, rest_s=1000, tremor_s=tremor_s, amplitude_cm=1.4, frequency_hz=5.1)
        yield GaitHour(
            epoch_s=at[11],
            duration_s=900,
            walking_s=300,
            freezes=ago,
            frozen_s=9 * ago,
            longest_s=14,
            cadence_per_min=96,
        )
        tremor = Tremor(grade=2, amplitude_cm=1 + ago / 5, frequency_hz=5.1, frequency_grade=4)
        yield TremorTest(
            epoch_s=at[10], rest={"right": tremor, "left": Tremor(grade=0, amplitude_cm=0)}, posture={"right": tremor}
        )
        slots = ((900, 12, 10),) * 8 + ((0, 0, 0),) + ((900, 1, 0),) * 20
        counts = {"movements": 116, "periodic_movements": 80, "series": 3, "turns": 9, "times_up": 1}
        yield Night(
            epoch_s=at[22] - 86400,
            duration_s=26100,
            in_bed_s=25200,
            index_per_h=10 + ago,
            severity="mild",
            slots=slots,
            **counts,
        )


def period(home, days, language="en"):
    last = home.today - timedelta(1)
    return period_of(home.diary, home.settings, language, last - timedelta(days - 1), last)


def charts(period):
    return {
        block.title: block for panel in contents.panels(period) for block in panel.blocks if isinstance(block, Chart)
    }


def test_tremor_is_plotted_against_confirmed_medication(home):
    home.diary.add(list(a_week(home)))
    week = charts(period(home, 7))
    after = week["Percent of resting time with tremor, by hours since medication was confirmed"]
    assert after.series[0].values == [40, 10, 20, 50, None, None]
    for days in (1, 7):
        by_hour = charts(period(home, days))["Percent of resting time with tremor, by time of day"]
        assert by_hour.series[0].values[7:10] == [None, 40, 10]
        assert by_hour.marks == pytest.approx([8.08, 12.08, 16.08], abs=0.01)


def test_days_and_nights_are_compared_and_time_seen_twice_counts_once(home):
    entries = list(a_week(home))
    seen_live = next(entry for entry in entries if isinstance(entry, GaitHour))
    home.diary.add([*entries, GaitHour(epoch_s=seen_live.epoch_s + 100, duration_s=400, walking_s=60, freezes=1)])
    week = charts(period(home, 7))
    assert week["Episodes a day"].series[0].values == [7, 6, 5, 4, 3, 2, 1]
    assert week["Nights compared: periodic movements an hour"].series[0].values == [17, 16, 15, 14, 13, 12, 11]
    assert charts(period(home, 1))["Movements in each quarter of an hour"].series[0].values[7:10] == [10, None, 0]


@pytest.mark.parametrize(
    ("language", "result", "caveat"),
    [("en", "Grade 2: 1.2 cm, 5.1 Hz (4)", "not a diagnosis"), ("de", "Grad 2: 1,2 cm, 5,1 Hz (4)", "keine Diagnose")],
)
def test_the_report_and_the_export_hold_all_three(home, language, result, caveat):
    home.diary.add(list(a_week(home)))
    html = report(period(home, 7, language))
    assert result in html.replace("\N{NO-BREAK SPACE}", " ")
    assert html.count(caveat) >= 4
    files = export(period(home, 9, language))
    rows = [files[f"{name}.csv"].count(b"\n") - 1 for name in ("tremor_tests", "tremor_hours", "freezing", "nights")]
    assert rows == [21, 84, 7, 7]


def test_a_use_is_switched_on_in_a_form_and_says_what_it_lacks(home):
    assert "Freezing" not in report(period(home, 1))
    assert "freezing.csv" not in export(period(home, 1))
    home.submit("/settings/parkinson", {"parkinson.freezing": "on", "parkinson.freezing_sensitivity": "6"})
    assert not home.settings.parkinson.freezing
    home.submit("/settings/parkinson", {"parkinson.freezing": "on"})
    assert "cannot be measured without a sensor on a lower leg" in report(period(home, 1))
