"""Faults, away mode and the self-test, over simulated days."""

import pytest

from homebox.sensors import Battery, Health, Link, SourceStatus
from tests.support.care import ANNA, BEN, Bench

HOUR_S = 3600


def watch(bench, hours, link=Link.OK, worn=True, **status):
    shirt = SourceStatus("shirt", "shirt", link, **{"sensors": {"UBS": Health.OK}} | status)
    bench.run(hours * HOUR_S, step_s=120, each=lambda: bench.rules.wearing.observe([shirt], worn, bench.now))


def hold(bench, text, seconds):
    bench.run(seconds, step_s=30, each=lambda: bench.rules.faults.report("screen", text, bench.now))


def test_a_fault_is_told_once_and_again_when_mended_also_across_restarts():
    bench = Bench()
    hold(bench, "The TV is dark.", 30)
    hold(bench, None, 120)
    assert not bench.sms
    for _ in range(3):
        hold(bench, "The TV is dark.", 300)
        bench.restart()
    assert bench.on("fault")[-1]["faults"][0]["key"] == "screen"
    hold(bench, None, 120)
    assert bench.texts_to(ANNA) == [
        "Homebox of Erika Muster: The TV is dark.",
        'Homebox of Erika Muster: Mended. This fault of 10 Mar 12:03 is over: "The TV is dark."',
    ]
    assert bench.on("fault")[-1]["faults"] == [] and not bench.texts_to(BEN)
    assert [entry.mended for entry in bench.rules.state.unrecorded] == [False, True]


def test_a_fault_that_a_restart_cured_is_mended():
    bench = Bench()
    hold(bench, "The TV is dark.", 300)
    bench.restart()
    bench.run(900, step_s=60)
    assert "Mended" in bench.texts_to(ANNA)[-1]


def test_a_fault_that_comes_and_goes_all_day_is_no_storm():
    bench = Bench()
    for _ in range(48):
        hold(bench, "The TV is dark.", 450)
        hold(bench, None, 450)
    assert len(bench.sms) == 10


def test_a_crash_loop_is_three_sms_and_a_planned_restart_none():
    bench = Bench()
    bench.rules.upkeep.restarted(True, bench.now)
    for _ in range(100):
        bench.restart()
        bench.rules.upkeep.restarted(False, bench.now)
        bench.run(100, step_s=100)
    bench.run(HOUR_S, step_s=60)
    first, loop, mended = bench.texts_to(ANNA)
    assert "has restarted" in first and "keeps restarting" in loop and "Mended" in mended


def test_a_week_of_nights_without_the_shirt_brings_only_the_weekly_sms():
    bench = Bench(hour=9)
    for _ in range(8):
        watch(bench, 11)
        watch(bench, 13, Link.SILENT, worn=None)
    assert bench.texts_to(ANNA) == ["Homebox of Erika Muster: The self-test found nothing wrong."]
    assert [result["state"] for result in bench.on("selftest")] == ["running", "passed"] * 8


@pytest.mark.parametrize(
    ("link", "worn", "words"), [(Link.OK, False, "not been worn"), (Link.SILENT, True, "no signal")]
)
def test_a_morning_without_the_shirt_is_news(link, worn, words):
    bench = Bench(hour=22)
    watch(bench, 13.9, link, worn)
    assert not bench.sms
    watch(bench, 30, link, worn)
    watch(bench, 0.2)
    told, mended = bench.texts_to(ANNA)
    assert words in told and "Mended" in mended
    assert bench.on("selftest")[-1]["faults"] == ["unworn"]


def test_a_low_battery_waits_for_the_morning_and_silence_does_not_mend_it():
    bench = Bench(hour=23)
    status = {"battery": Battery.LOW, "sensors": {"RUA": Health.DEAD, "UBS": Health.OK}}
    watch(bench, 8.9, **status)
    assert not bench.sms and len(bench.rules.status(bench.now).faults) == 2
    watch(bench, 0.2, **status)
    bench.restart()
    watch(bench, 1, Link.SILENT)
    battery, sensor = bench.texts_to(ANNA)
    assert "battery of the shirt is low" in battery and "right forearm" in sensor


def test_away_mode_quiets_only_the_garment_and_ends_when_she_wears_it_again():
    bench = Bench(alarm={"self_test_sms_days": 0})
    bench.rules.wearing.set_away(14, bench.now)
    watch(bench, 1)  # still dressed
    watch(bench, 48, Link.SILENT)
    bench.restart()
    watch(bench, 0.1, Link.UNPLUGGED)
    assert bench.rules.status(bench.now).away_days_left == pytest.approx(12, abs=0.1)
    watch(bench, 0.3)
    assert [text.split(": ")[1][:16] for text in bench.texts_to(ANNA)] == [
        "Away mode is on ",
        "The receiver for",
        "Mended. This fau",
        "Away mode is off",
    ]


def test_away_mode_holds_back_no_alarm_and_runs_out():
    bench = Bench()
    bench.rules.wearing.set_away(1, bench.now)
    alarm = bench.alarms.fall(bench.now)
    bench.run(30)
    assert bench.texts_to(ANNA)[0].startswith("ALARM")
    bench.alarms.resolve(alarm.id, "", bench.now)
    watch(bench, 24.1, Link.SILENT)
    assert bench.rules.status(bench.now).away_days_left is None


def test_a_sensor_that_cannot_see_a_fall_is_no_guard():
    bench = Bench()
    watch(bench, 0.1, sensors={"ROS": Health.OK})
    assert "No sensor that can notice a fall" in bench.texts_to(ANNA)[0]


def test_urgent_news_goes_to_everyone_even_during_an_alarm():
    bench = Bench(hour=3)
    bench.alarms.fall(bench.now)
    bench.rules.faults.tell("habit", "Fewer steps lately.", bench.now)
    bench.rules.faults.tell("pulse", "Her pulse is high.", bench.now, "everyone")
    bench.run(1)
    assert bench.sms == [(phone, "Homebox of Erika Muster: Her pulse is high.") for phone in (ANNA, BEN)]


def test_news_goes_on_to_the_next_contact_when_the_first_cannot_be_reached():
    bench = Bench()
    for _ in range(2):
        bench.rules.faults.tell("pulse", "Her pulse is high. \ud83d", bench.now)
        bench.run(1)
    assert len(bench.sms) == 1
    bench.rules.sms_reported(1, False, bench.now)
    bench.run(90, step_s=30)
    assert "did not reach Anna" in bench.texts_to(BEN)[0]


def test_readings_that_cannot_be_right_are_a_fault():
    bench = Bench()
    watch(bench, 0.5, detail="gravity reads 0.2 g")
    watch(bench, 0.5)
    told, mended = bench.texts_to(ANNA)
    assert "cannot be right, so a fall may go unnoticed" in told
    assert "Mended" in mended
