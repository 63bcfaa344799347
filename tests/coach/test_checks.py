import pytest

from homebox.cards import ChoiceCard, ExerciseCard, NoticeCard, SummaryCard
from homebox.coach.checks import chair_stand_norm
from homebox.coach.up_and_go import time_up_and_go
from homebox.entries.training import FitnessCheck
from homebox.motion.resample import Resampler
from homebox.samples import GARMENT_SITES
from homebox.settings.model import Person
from homebox.simulator.steps import Hold, TimedUpAndGo
from homebox.simulator.wearer import simulate
from tests.support.coaching import counted, rehearse, short_programme


@pytest.mark.parametrize(
    ("age", "sex", "norm"),
    [
        (59, "female", None),
        (60, "male", 14),
        (79, "female", 10),
        (80, "female", 9),
        (94, "male", 7),
        (95, "male", None),
    ],
)
def test_chair_stand_norms(age, sex, norm):
    assert chair_stand_norm(Person(name="A", birth_year=2026 - age, sex=sex), 2026) == norm


def offered(play, days_later=0):
    play.now = play.now.after(days_later * 86400)
    play.power_up()
    play.take(play.coach.start_session(play.now))
    return isinstance(play.until(lambda card: isinstance(card, ChoiceCard | ExerciseCard)), ChoiceCard)


def with_check():
    return rehearse("09:00", short_programme(checks=[{"check": "chair_stand", "every_days": 28}]))


def test_a_chair_stand_is_held_against_her_norm_and_comes_again_on_schedule():
    play = with_check()
    assert offered(play)
    play.pick("session-check-yes")
    assert "good result" in play.until(lambda card: isinstance(card, SummaryCard)).body
    (check,) = play.diary.entries(FitnessCheck)
    assert (check.check, check.value, check.norm, check.meets_norm) == ("chair_stand", 12, 9, True)
    assert [offered(play, 27), offered(play, 1)] == [False, True]


def test_silence_declines_a_check_for_a_week():
    play = with_check()
    assert offered(play)
    assert play.until(lambda card: isinstance(card, ExerciseCard)).title == play.texts("exercise-arm_curl")
    assert [offered(play, 2), offered(play, 5)] == [False, True]


@pytest.mark.parametrize("mishap", ["pause", "signal lost"])
def test_an_interrupted_check_gives_no_result(mishap):
    play = with_check()
    offered(play)
    play.pick("session-check-yes")
    play.until(counted(4))
    if mishap == "pause":
        play.press()
        play.pick("session-pause-go-on")
    else:
        play.person.silent = play.person.sites
    assert "could not measure" in play.until(lambda card: isinstance(card, NoticeCard), 10).body
    assert not play.diary.entries(FitnessCheck)


def timed(steps):
    block, _ = simulate(steps, sites=GARMENT_SITES["shirt"])
    return time_up_and_go(Resampler(block.channels).feed(block), go_s=2.0)


@pytest.mark.parametrize("seconds", [9, 13, 25])
def test_up_and_go_is_timed_from_the_shirt(seconds):
    start_s, end_s = timed([Hold("sitting", 3), TimedUpAndGo(seconds), Hold("sitting", 4)])
    assert end_s - start_s == pytest.approx(seconds, abs=1)


@pytest.mark.parametrize("script", ["sitting 15", "sitting 3; walk 6; standing 8", "sitting 3; standing 4; sitting 6"])
def test_it_is_no_up_and_go_without_a_walk_and_a_sitting_down(script):
    assert timed(script) is None
