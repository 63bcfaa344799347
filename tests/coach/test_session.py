import pytest

from homebox.cards import ChoiceCard, ExerciseCard, FittingCard, HomeCard, Key, NoticeCard, SummaryCard
from homebox.coach.actions import TellCaregiver, Upright
from homebox.coach.fitting import upright_gravity
from homebox.coach.programme_file import load_programme
from homebox.entries.training import ExerciseSet, Session
from homebox.exercise.events import Quality
from homebox.motion.frames import Frames
from homebox.simulator.wearer import simulate
from tests.support.coaching import CURLS, counted, done, rehearse, said, short_programme, wait


def started(**arguments):
    play = rehearse(**arguments)
    play.press()
    return play


def at_home(card):
    return isinstance(card, HomeCard)


def test_a_session_counts_aloud_rests_asks_and_is_noted():
    play = started()
    assert isinstance(play.card, FittingCard) and play.coach.live
    assert play.until_title("session-rest").timer.total_s == 10
    play.pick("session-effort-about_right")
    assert (play.card.title, play.card.body) == ("Well done!", "You did all your exercises.")
    assert said(play, "count") == list("123456") * 2
    assert done(play, Upright)[0].gravity["RSR"] == (0, -1, 0)
    (session,) = play.diary.entries(Session)
    assert (session.outcome, session.reps, session.quality, session.effort) == ("completed", 12, 88, "about_right")
    assert [(entry.reps, entry.guided) for entry in play.diary.entries(ExerciseSet)] == [(6, True)] * 2
    play.until(at_home, 60)
    assert not play.coach.live


@pytest.mark.parametrize(("pace_s", "after"), [(4, ["3", "6", "9"]), (2, ["3", "9"])])
def test_advice_comes_at_most_every_third_repetition(pace_s, after):
    play = started(programme=short_programme(exercises=[{"exercise": "arm_curl", "reps": 10, "pace_s": pace_s}]))
    play.person.quality = Quality(50, advice="exercise-advice-even")
    play.until_title("session-effort")
    spoken = [action.text for action in play.actions if hasattr(action, "kind")]
    assert [spoken[i - 1] for i, text in enumerate(spoken) if text == "Try to move both sides alike."] == after


def test_what_cannot_be_counted_is_timed_and_never_shown_as_counted():
    play = started(programme=short_programme(exercises=[{"exercise": "calf_raise", "reps": 5, "pace_s": 6}]))
    assert play.until(lambda card: isinstance(card, ExerciseCard) and card.timer).timer.total_s == 30
    while isinstance(play.card, ExerciseCard):
        assert play.card.count is None
        play.step()
    (entry,) = play.diary.entries(ExerciseSet)
    assert (entry.reps, entry.quality, entry.duration_s) == (None, None, 30)
    assert not said(play, "count")


def test_an_explanation_waits_for_the_voice_but_not_for_ever():
    def explained_s(speaking):
        play = started()
        play.speaking = speaking
        play.until(lambda card: isinstance(card, ExerciseCard))
        began_s = play.now.monotonic_s
        play.until(counted(0))
        return play.now.monotonic_s - began_s

    assert 6 <= explained_s(False) < explained_s(True) <= 61


def test_a_set_ends_even_if_the_counter_misses_everything():
    play = started()
    play.person.quality = None
    play.until_title("session-effort", 200)
    assert [entry.reps for entry in play.diary.entries(ExerciseSet)] == [None, None]
    play.pick("session-effort-easy")
    (session,) = play.diary.entries(Session)
    assert (session.sets_done, session.next_amounts) == (0, session.amounts)


def test_a_counter_one_behind_does_not_hold_her_up():
    play = started()
    play.until(counted(5))
    play.person.moving = False
    play.until_title("session-rest", 12)


def test_a_pause_keeps_the_count():
    play = started()
    play.until(counted(2))
    play.press()
    assert play.card.options == ("Carry on", "Skip this part", "Do it later", "Stop for now")
    wait(play, 60)
    play.pick("session-pause-go-on")
    assert play.card.count == 2


def test_skipping_goes_on_to_the_next_exercise():
    play = started(programme=short_programme(exercises=[CURLS, {"exercise": "arm_raise", "reps": 3}]))
    play.until(counted(2))
    play.press()
    play.pick("session-pause-skip")
    assert play.card.title == play.texts("exercise-arm_raise")
    play.pick("session-effort-easy")
    (session,) = play.diary.entries(Session)
    assert (session.sets_done, session.sets_planned, session.reps) == (1, 3, 5)


def test_the_remote_moves_the_mark_and_it_stays():
    play = started()
    play.until(counted(2))
    play.press(Key.BACK)
    play.press(Key.LEFT)
    wait(play, 30)
    play.press()
    assert play.card.title == play.texts("session-effort")


def test_a_trembling_double_press_is_one_and_a_late_press_takes_what_she_saw():
    play = started()
    play.until(counted(2))
    play.press()
    play.coach.press(Key.OK, play.now.after(0.2))
    play.until(lambda card: card.marked == 1)
    play.coach.press(Key.OK, play.now.after(0.2))
    assert play.card.count == 2


@pytest.mark.parametrize("how", ["stop", "alarm", "shutdown", "power cut"])
def test_a_session_broken_off_is_noted_once_and_not_offered_again(how):
    play = started()
    play.until_title("session-rest")
    play.until(counted(2))
    if how == "stop":
        play.press()
        play.pick("session-pause-stop")
        play.until(lambda card: isinstance(card, SummaryCard))
    elif how == "alarm":
        play.take(play.coach.alarm(True, play.now))
        assert at_home(play.card)
    elif how == "shutdown":
        play.take(play.coach.close(play.now))
    for _ in range(2):
        play.power_up()
        wait(play, 5)
    (session,) = play.diary.entries(Session)
    assert (session.outcome, session.reps) == ("broken_off", 6 if how == "power cut" else 8)
    assert at_home(play.card)


@pytest.mark.parametrize(("signal_lost", "words"), [(False, "stopped moving"), (True, "sends nothing")])
def test_no_movement_and_no_answer_reach_the_caregiver(signal_lost, words):
    play = started()
    play.until(counted(2))
    play.person.moving = False
    play.person.silent = play.person.sites if signal_lost else ()
    play.until_title("session-all-well", 200 if signal_lost else 30)
    assert not done(play, TellCaregiver) and play.coach.stage.worries
    wait(play, 61)
    assert not play.coach.stage.worries
    (told,) = done(play, TellCaregiver)
    assert told.urgent and words in told.text and "Erika Muster" in told.text and "Musterstraße 1" in told.text
    assert play.diary.entries(Session)[0].outcome == "broken_off"
    play.press()
    assert "all is well" in done(play, TellCaregiver)[1].text


@pytest.mark.parametrize("moment", ["session-pause", "session-effort"])
def test_stillness_at_a_question_reaches_the_caregiver_too(moment):
    play = started()
    play.until(counted(2))
    if moment == "session-pause":
        play.press()
    play.until_title(moment)
    play.person.moving = False
    wait(play, 400)
    assert len(done(play, TellCaregiver)) == len(play.diary.entries(Session)) == 1


@pytest.mark.parametrize("answer", ["press", "move"])
def test_an_answer_or_movement_lets_the_session_go_on(answer):
    play = started()
    play.until(counted(2))
    play.person.moving = False
    play.until_title("session-all-well")
    play.person.moving = True
    if answer == "press":
        play.press()
    play.until(counted(3), 70)
    assert not done(play, TellCaregiver)


def test_leg_exercises_that_the_shirt_cannot_feel_raise_no_question():
    play = started(programme=load_programme("seated"))
    while play.card.title != play.texts("session-effort"):
        assert play.card.title != "Is all well?"
        play.person.moving = getattr(play.card, "count", None) is not None
        play.step()


@pytest.mark.parametrize(("garment", "words"), [(True, "stopped moving"), (False, "without a sensor")])
def test_where_stillness_says_little_the_question_waits_for_a_rest_and_longer_for_her_answer(garment, words):
    play = started(programme=short_programme(exercises=[{"exercise": "calf_raise", "sets": 3, "seconds": 200}]))
    play.person.moving = False
    if not garment:
        play.person.silent = play.person.sites
        play.pick("session-fitting-without")
    assert "cannot feel" in play.until_title("session-all-well").body
    assert [entry.duration_s for entry in play.diary.entries(ExerciseSet)] == [200, 200]
    wait(play, 115)
    assert not done(play, TellCaregiver)
    wait(play, 6)
    assert words in done(play, TellCaregiver)[0].text


def test_walking_off_before_the_exercises_begin_alarms_nobody():
    play = started()
    play.person.silent = play.person.sites
    play.press()
    play.until(at_home, 400)
    assert not done(play, TellCaregiver)


def test_she_is_told_to_change_sides_for_the_second_stand():
    play = started(programme=short_programme(exercises=[{"exercise": "one_leg_stand", "sets": 2, "seconds": 5}]))
    play.until_title("session-effort")
    assert said(play)[-3:-1] == ["Hold on, and now swap your feet.", "5 seconds. Off you go."]


def test_an_exercise_that_stands_twice_keeps_to_each_of_its_limits():
    fixed = {"exercise": "arm_curl", "reps": 6}
    play = started(programme=short_programme(exercises=[fixed, fixed | {"at_most": 8}]))
    play.pick("session-effort-easy")
    play.until(at_home)
    play.take(play.coach.start_session(play.now))
    play.until_title("session-effort")
    assert [entry.reps for entry in play.diary.entries(ExerciseSet)] == [6, 6, 6, 7]


def test_the_fitting_check_names_a_silent_sensor():
    play = started()
    play.person.silent = ("LOA",)
    card = play.until(lambda card: card.timer)
    assert "left upper arm" in card.remark.text and dict(card.sensors)["LOA"] is False


def test_she_can_put_the_garment_on_late_or_do_without():
    late, without = started(), started()
    for play in (late, without):
        play.person.silent = play.person.sites
        wait(play, 20)
        assert "put on your garment" in play.card.body
    late.person.silent = ()
    late.until(counted(1), 90)
    without.pick("session-fitting-without")
    without.pick("session-effort-easy")
    assert [entry.reps for entry in without.diary.entries(ExerciseSet)] == [None, None]


def test_she_can_start_whenever_she_likes_with_the_one_button():
    play = rehearse("2026-03-03T22:00")
    play.press()
    play.press()
    play.pick("coach-menu-session")
    play.until(counted(1))
    play.press()
    assert isinstance(play.card, ChoiceCard) and "Do it later" not in play.card.options


def test_a_new_programme_waits_for_the_next_session():
    play = started()
    play.until(lambda card: isinstance(card, NoticeCard))
    play.coach.programme = short_programme(name="New", exercises=[{"exercise": "squat", "reps": 3}])
    play.pick("session-effort-easy")
    assert play.diary.entries(Session)[0].reps == 12


@pytest.mark.parametrize(
    ("script", "measured"),
    [("standing 3", {"RSR", "ROS"}), ("sitting 3", {"RSR"}), ("lying 3", set()), ("squat 2", set())],
)
def test_the_offset_is_measured_only_where_she_is_upright_and_still(script, measured):
    block, _ = simulate(script, sites=("RSR", "ROS"))
    assert set(upright_gravity(Frames(block.t, block.t, block.channels))) == measured
