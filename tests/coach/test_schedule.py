import pytest

from homebox.cards import HomeCard, Key
from homebox.coach.actions import Chime, TellCaregiver
from homebox.entries.training import Reminded, Session
from homebox.errors import HomeboxError
from tests.support.coaching import counted, done, pass_time, rehearse, set_clock, short_programme, wait

INVITATION = "Time for your exercises"
TABLETS = "Take your tablets"


def times_of(title, shown):
    return [at for at, shown_title in shown if shown_title == title]


def with_tablets(at, time="12:00", **arguments):
    reminders = [{"text": TABLETS, "time": time, "medication": True}]
    return rehearse(at, short_programme(days=[]), reminders=reminders, **arguments)


def test_an_ignored_invitation_comes_three_times_and_is_then_missed():
    play = rehearse("09:58")
    assert times_of(INVITATION, pass_time(play, 13 * 60)) == ["10:00", "10:32", "11:04"]
    assert not play.diary.entries(Session)  # she may still start it herself
    assert not times_of(INVITATION, pass_time(play, 14 * 60))  # Tuesday is free
    assert [(s.outcome, s.slot) for s in play.diary.entries(Session)] == [("missed", "2026-03-02T10:00")]


def test_a_restart_does_not_start_the_invitations_afresh():
    play, shown = rehearse("09:58"), []
    for _ in range(30):
        shown += pass_time(play, 7)
        play.take(play.coach.close(play.now))
        play.power_up()
    assert len(done(play, Chime)) == 3


@pytest.mark.parametrize(("time", "expected"), [("07:00", ["08:00", "08:32", "09:04"]), ("20:40", ["20:40"])])
def test_no_invitation_in_quiet_hours(time, expected):
    play = rehearse("06:00", short_programme(times=[time]))
    assert times_of(INVITATION, pass_time(play, 18 * 60)) == expected


def test_later_means_later_even_at_the_last_invitation():
    play = rehearse(coach={"invitations": 1})
    play.press()
    play.press()
    play.pick("session-pause-later")
    assert not play.diary.entries(Session)
    assert times_of(INVITATION, pass_time(play, 180)) == ["10:31"]


def test_a_session_done_early_saves_only_the_nearest_invitation():
    play = rehearse("09:00", short_programme(times=["10:00", "16:00"]))
    play.take(play.coach.start_session(play.now))
    play.pick("session-effort-easy")
    assert times_of(INVITATION, pass_time(play, 7 * 60 + 10)) == ["16:00"]


def test_she_is_not_asked_to_exercise_just_after_an_alarm():
    play = rehearse("09:50")
    play.coach.alarm(True, play.now)
    play.coach.alarm(False, play.now)
    assert times_of(INVITATION, pass_time(play, 70)) == ["10:50"]


def test_a_confirmed_reminder_is_noted_and_comes_once_whatever_the_clock_does():
    play = with_tablets("12:00")
    assert play.card.title == TABLETS and play.card.small
    play.press()
    (entry,) = play.diary.entries(Reminded)
    assert (entry.confirmed_epoch_s, entry.medication) == (play.now.epoch_s, True)
    set_clock(play, "11:30")
    shown = pass_time(play, 60)
    play.power_up()
    assert not times_of(TABLETS, shown + pass_time(play, 60))
    assert len(play.diary.entries(Reminded)) == 1 and not done(play, TellCaregiver)


def test_ignored_tablets_are_asked_for_three_times_and_the_caregiver_is_told():
    play = with_tablets("21:58", "22:00")
    assert times_of(TABLETS, pass_time(play, 180)) == ["22:00", "22:12", "22:24"]
    assert [entry.confirmed_epoch_s for entry in play.diary.entries(Reminded)] == [None]
    (told,) = done(play, TellCaregiver)
    assert TABLETS in told.text and "22:00" in told.text and not told.urgent


def test_back_does_not_confirm():
    play = with_tablets("12:00")
    play.press(Key.BACK)
    assert isinstance(play.card, HomeCard) and not play.diary.entries(Reminded)


def test_a_reminder_waits_for_the_session():
    play = rehearse(reminders=[{"text": TABLETS, "time": "10:01"}])
    play.press()
    play.until(counted(1))
    play.press()
    wait(play, 90)
    play.pick("session-pause-go-on")
    play.pick("session-effort-easy")
    play.until(lambda card: card.title == TABLETS, 40)


def test_a_reminder_waits_out_a_long_alarm_and_says_when_it_was_due():
    play = with_tablets("11:59")
    play.coach.alarm(True, play.now)
    assert not pass_time(play, 5 * 60)
    play.coach.alarm(False, play.now)
    wait(play, 10)
    assert isinstance(play.card, HomeCard)  # a second "I'm OK" must not confirm it
    assert play.until(lambda card: card.title == TABLETS, 20).body == "This was due at 12:00."


@pytest.mark.parametrize("night", ["2026-03-29", "2026-10-25"])
def test_a_reminder_in_the_hour_that_the_clocks_change_comes_once(night):
    play = with_tablets(f"{night}T01:00", "02:30")
    for _ in range(240):
        if pass_time(play, 1):
            play.press()
    assert [entry.slot for entry in play.diary.entries(Reminded)] == [f"{night}T02:30"]


def test_tablets_long_overdue_when_the_box_starts_are_reported_not_asked_for():
    play = with_tablets("2026-03-02T18:00")
    assert not play.diary.notes  # the reminder is new
    assert times_of(TABLETS, pass_time(play, 18 * 60)) == ["12:00"]
    play.press()
    play.now = play.now.after(29 * 3600)
    play.power_up()
    assert isinstance(play.card, HomeCard)
    assert [entry.confirmed_epoch_s is None for entry in play.diary.entries(Reminded)] == [False, True]
    assert len(done(play, TellCaregiver)) == 1


def test_a_broken_diary_stops_no_reminder_and_repeats_none():
    def broken(*_):
        raise HomeboxError("disk full")

    play = with_tablets("11:58")
    play.diary.entries = play.diary.days = play.diary.usual_day = broken
    assert times_of(TABLETS, pass_time(play, 2)) == ["12:00"]
    play.press()
    assert [title for _, title in pass_time(play, 8 * 60)] == ["Your day"]
