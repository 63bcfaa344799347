from datetime import date, timedelta

import pytest

from homebox.activity.events import Activity
from homebox.cards import Fact, HomeCard, Tone
from homebox.entries.day import DayTotals, UsualDay
from homebox.entries.training import ExerciseSet
from homebox.exercise.events import Quality
from homebox.sensors import Battery, Link, SourceStatus
from tests.support.coaching import counted, pass_time, rehearse, said, short_programme, wait

TODAY = date(2026, 3, 2)
NUDGE = "Time to stretch your legs?"


def free_day(at, **settings):
    return rehearse(at, short_programme(days=[]), **settings)


def test_unprompted_exercise_is_counted_graded_in_words_and_noted():
    play = free_day("09:00")
    play.person.exercise = "squat"
    card = play.until(counted(4))
    assert card.remark.text == "Very good" and Fact("4", "repetitions today") in card.facts and play.coach.live
    play.person.quality = Quality(30)
    assert play.until(counted(7)).remark.text == "Keep practising"
    play.person.exercise = None
    card = play.until(lambda card: isinstance(card, HomeCard), 20)
    assert said(play, "count") == list("1234567") and Fact("7", "repetitions today") in card.facts
    (entry,) = play.diary.entries(ExerciseSet)
    assert (entry.exercise, entry.reps, entry.duration_s, entry.guided) == ("squat", 7, 14, False)
    assert entry.kcal > 0


@pytest.mark.parametrize("how", ["press", "alarm"])
def test_a_set_is_noted_when_its_card_is_closed(how):
    play = free_day("09:00")
    play.person.exercise = "squat"
    play.until(counted(4))
    play.person.exercise = None
    play.press() if how == "press" else play.take(play.coach.alarm(True, play.now))
    assert isinstance(play.card, HomeCard)
    wait(play, 12)
    assert [entry.reps for entry in play.diary.entries(ExerciseSet)] == [4]


@pytest.mark.parametrize(
    ("link", "battery", "activity", "text", "tone"),
    [
        (Link.OK, Battery.FULL, Activity.SITTING, "All is ready", Tone.GOOD),
        (Link.OK, Battery.FULL, Activity.NOT_WORN, "Please put on your garment", Tone.CAUTION),
        (Link.OK, Battery.LOW, Activity.SITTING, "Shirt: please charge", Tone.CAUTION),
        (Link.SILENT, Battery.FULL, Activity.UNKNOWN, "Shirt: no signal", Tone.CAUTION),
        (Link.STARTING, Battery.UNKNOWN, Activity.UNKNOWN, "Getting ready", Tone.NEUTRAL),
    ],
)
def test_the_home_card_says_how_the_garment_is(link, battery, activity, text, tone):
    play = free_day("09:05")
    play.person.activity = activity
    play.coach.sources([SourceStatus("shirt", "shirt", link, battery)], play.now)
    play.step()
    assert (play.card.title, play.card.time, play.card.date) == (
        "Good morning, Erika Muster",
        "9:05",
        "Monday, 2 March",
    )
    assert [(remark.text, remark.tone) for remark in play.card.status] == [(text, tone)]
    assert not any("step" in fact.label for fact in play.card.facts)  # unknown is not zero


@pytest.mark.parametrize(
    ("at", "steps", "worn_h", "body"),
    [
        ("19:30", 3400, 11, "You have reached your goal. Well done! You walked more than usual."),
        ("19:30", 2400, 11, "600 more steps to your goal. You walked about as much as usual."),
        ("19:30", 1000, 11, "2,000 more steps to your goal. A quieter day than your usual 2,500 steps."),
        ("19:30", 1000, 3, "2,000 more steps to your goal. Only part of the day was counted."),
        ("11:00", 1000, 3, "2,000 more steps to your goal. On a usual day you take 2,500."),
        ("19:30", None, 0, "No steps were counted today. Are you wearing your garment?"),
    ],
)
def test_the_summary_sets_today_against_her_goal_and_her_usual_day(at, steps, worn_h, body):
    play = free_day(at, day={"summary_time": "19:30"}, coach={"quiet_from": "19:00"})
    play.diary.totals[TODAY] = DayTotals(date=TODAY, steps=steps, daytime_worn_s=worn_h * 3600)
    play.diary.usual = UsualDay(days=9, steps=2500, active_min=30, chair_rises=20, longest_sitting_min=90)
    play.person.activity = Activity.SITTING if worn_h else Activity.NOT_WORN
    play.press()
    assert play.card.body.replace("\n", " ") == body and body in said(play)[-1]


def test_she_is_not_asked_about_a_garment_that_she_wears():
    play = free_day("11:00")
    play.press()
    assert play.card.body == "I have no count of your steps yet."


def test_the_week_is_shown_as_bars_in_german():
    play = free_day("11:00", language="de")
    play.diary.totals[TODAY - timedelta(1)] = DayTotals(date=TODAY - timedelta(1), steps=1234)
    play.press()
    *_, sunday, monday = play.card.bars
    assert len(play.card.bars) == 7 and play.card.goal == 3000
    assert (sunday.label, sunday.value, sunday.caption, sunday.today) == ("So", 1234, "1.234", False)
    assert (monday.label, monday.value, monday.caption, monday.today) == ("Mo", None, "nicht getragen", True)


def test_the_summary_comes_once_each_evening_also_across_a_restart():
    play = free_day("18:50")
    assert pass_time(play, 30) == [("19:00", "Your day")]
    play.power_up()
    assert isinstance(play.card, HomeCard)
    assert pass_time(play, 24 * 60) == [("19:00", "Your day")]


@pytest.mark.parametrize("at", ["03:00", "22:00"])
def test_a_summary_time_in_the_quiet_hours_turns_it_off(at):
    assert pass_time(free_day("07:50", day={"summary_time": at}), 24 * 60) == []


def nudges(play, activity, minutes):
    play.person.activity, times = activity, []
    for _ in range(minutes):
        play.step(60)
        if play.card.title == NUDGE:
            times.append(f"{play.now.local:%H:%M}")
            play.coach.press("back", play.now)
    return times


def test_long_sitting_earns_a_nudge_and_a_walk_starts_the_count_again():
    play = free_day("09:00")
    assert nudges(play, Activity.SITTING, 200) == ["10:30", "12:00"]
    nudges(play, Activity.WALKING, 1)
    assert nudges(play, Activity.SITTING, 95) == ["13:51"]


@pytest.mark.parametrize(
    ("at", "activity", "after_min"),
    [("21:00", Activity.SITTING, 90), ("09:00", Activity.NOT_WORN, 90), ("09:00", Activity.SITTING, 0)],
)
def test_no_nudge_at_night_or_without_the_garment_or_when_switched_off(at, activity, after_min):
    assert nudges(free_day(at, day={"nudge_after_min": after_min}), activity, 100) == []


@pytest.mark.parametrize("asked", [True, False])
def test_a_low_battery_follows_the_summary_as_a_programme_hides_the_home_card(asked):
    play = rehearse("2026-03-03T15:00" if asked else "2026-03-03T19:00")
    play.coach.sources([SourceStatus("shirt", "shirt", Link.OK, battery=Battery.LOW)], play.now)
    if asked:
        play.press()
    play.until(lambda card: card.title == "Shirt: please charge" and not play.coach.at_rest, 60)
    assert said(play)[-1] == "Shirt: please charge."
