from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.cards import HomeCard, Key, NoticeCard
from homebox.coach.asking import show
from homebox.coach.scene import Rank, Stop
from homebox.entries.training import Prompted, Reminded, Session
from tests.support.coaching import counted, local, pass_time, rehearse, short_programme, wait

MOVES = st.one_of(
    st.sampled_from([Key.OK, Key.OK, *Key, "alarm", "restart", "power cut", "still", "garment", "squats", "voice"]),
    st.integers(1, 40),
)


def make(play, move, alarm):
    person = play.person
    if isinstance(move, Key):
        play.press(move)
    elif isinstance(move, int):
        wait(play, move)
    elif move == "alarm":
        play.take(play.coach.alarm(not alarm, play.now))
        return not alarm
    elif move in ("restart", "power cut"):
        play.take(play.coach.close(play.now) if move == "restart" else [])
        play.power_up()
        return False
    person.moving ^= move == "still"
    play.speaking ^= move == "voice"
    if move == "garment":
        person.silent = () if person.silent else person.sites
    if move == "squats":
        person.exercise = None if person.exercise else "squat"
    return alarm


@settings(max_examples=20)
@given(st.lists(MOVES, min_size=8, max_size=30))
def test_whatever_happens_the_coach_comes_to_rest_and_everything_is_noted_once(moves):
    programme = short_programme(times=["20:57"], checks=[{"check": "chair_stand"}])
    play, alarm = rehearse("20:57", programme, reminders=[{"text": "Tablets", "time": "20:59"}]), False
    for move in [Key.OK, *moves]:
        alarm = make(play, move, alarm)
        play.take(play.coach.tick(play.now, play.speaking))
        assert isinstance(play.card, HomeCard) or not alarm
        assert play.card.title != "Time for your exercises" or play.now.local < local("21:00")
    play.take(play.coach.alarm(False, play.now))
    pass_time(play, 60)
    assert isinstance(play.card, HomeCard)
    sessions = [session.epoch_s for session in play.diary.entries(Session)]
    starts = {prompt.epoch_s for prompt in play.diary.entries(Prompted) if prompt.topic == "session"}
    assert starts <= set(sessions) and len(sessions) == len(set(sessions))
    assert len(play.diary.entries(Reminded)) == 1


class Interruption:
    rank = Rank.CONCERN

    def __init__(self, stage, ending=None):
        self.stage, self.ending, self.wanted = stage, ending, True

    def due(self):
        wanted, self.wanted = self.wanted, False
        return self.play() if wanted else None

    def play(self):
        yield from show(self.stage, NoticeCard(title="Wait"), 5)
        if self.ending:
            raise self.ending


@pytest.mark.parametrize(
    ("ending", "then"), [(None, "session-pause"), (Stop, "session-effort"), (ZeroDivisionError, "exercise-arm_curl")]
)
def test_a_higher_scene_interrupts_a_session_and_may_stop_it_or_crash(ending, then):
    play = rehearse()
    play.press()
    play.until(counted(2))
    play.coach.add(Interruption(play.coach.stage, ending))
    play.step()
    assert play.card.title == "Wait"
    with suppress(ZeroDivisionError):
        play.until(lambda card: card.title != "Wait", 20)
    assert play.card.title == play.texts(then)


def test_a_press_meant_for_the_invitation_does_not_confirm_her_tablets():
    play = rehearse(reminders=[{"text": "Tablets", "time": "10:01", "medication": True}])
    play.until(lambda card: card.title == "Tablets", 70)
    play.take(play.coach.press(Key.OK, play.now.after(0.3)))
    assert play.card.title == "Tablets" and not play.diary.entries(Reminded)
    play.press()
    assert play.diary.entries(Reminded)[0].confirmed_epoch_s
