import pytest

from homebox.cards import BeatCard, ChoiceCard, ExerciseCard, HomeCard, Key, SummaryCard
from homebox.coach.actions import Metronome, TellCaregiver
from homebox.entries.parkinson import Freeze, GaitHour, TremorHour, TremorTest
from homebox.recordings.writer import write_recording
from tests.support.broker import Listener
from tests.support.coaching import done, said
from tests.support.home import running_box, write_settings
from tests.support.parkinson import GLOVE, SHIRT, TROUSERS, LiveBox, played
from tests.support.waiting import wait_for


def beats(box):
    return [action.per_min for action in done(box, Metronome)]


def test_all_is_off_until_it_is_switched_on():
    assert LiveBox(SHIRT + TROUSERS).attendants == []


def test_a_freeze_starts_a_beat_at_her_cadence_which_a_restart_does_not_forget():
    box = LiveBox(TROUSERS, freezing=True)
    shown = box.wear(played("walk 20 84; freeze 8; walk 8 84; sitting 8")[0])
    ((began_s, card),) = [(at_s, card) for at_s, card in shown if isinstance(card, BeatCard)]
    assert 20 < began_s <= 22
    assert (beats(box), card.steps_per_min) == ([84, None], 84)
    assert not box.attendants[0].live
    box.shut_down()
    (freeze,), (hour,) = box.diary.entries(Freeze), box.diary.entries(GaitHour)
    assert (hour.freezes, hour.frozen_s) == (1, freeze.duration_s)
    assert 8 <= freeze.duration_s <= 12

    box.now = box.now.after(3600)
    box.power_up()
    box.wear(played("standing 2; freeze 4")[0])
    assert beats(box)[2:] == [84]
    assert box.attendants[0].live


@pytest.mark.parametrize(
    "stop", [lambda box: box.coach.press(Key.OK, box.now), lambda box: box.coach.alarm(True, box.now)]
)
def test_the_button_or_an_alarm_stops_the_beat_for_the_rest_of_the_freeze(stop):
    box, (block, _) = LiveBox(TROUSERS, freezing=True), played("walk 7; freeze 10")
    box.wear(block[:220])
    box.take(stop(box))
    box.wear(type(block)(block.t[220:] - 11, block[220:].channels))
    assert [per_min is None for per_min in beats(box)] == [False, True]


@pytest.mark.parametrize(("sites", "rate_hz", "why"), [(SHIRT, 20, "lower leg"), (TROUSERS, 10, "20 are needed")])
def test_the_caregiver_is_told_once_why_nothing_is_measured(sites, rate_hz, why):
    box = LiveBox(sites, freezing=True)
    box.wear(played("walk 8; freeze 6; walk 4", sites, rate_hz)[0], 1)
    (told,) = done(box, TellCaregiver)
    assert why in told.text
    assert beats(box) == []


def begin_test(sites, rate_hz=20):
    box = LiveBox(sites, tremor=True)
    sitting, _ = played("hands_on_thighs 1", sites, rate_hz)
    for _ in range(2):
        box.wear(played("hands_on_thighs 3", sites, rate_hz)[0], 1)
        box.take(box.coach.press(Key.OK, box.now))
    assert isinstance(box.card, ChoiceCard)
    box.wear(sitting, 1)
    while box.card.options[box.card.marked] != "Tremor test":
        box.take(box.coach.press(Key.RIGHT, box.now))
    box.take(box.coach.press(Key.OK, box.now))
    return box


@pytest.mark.parametrize(("sites", "grades"), [(SHIRT, {"right": 2, "left": 1}), (GLOVE, {"glove": 2})])
def test_the_second_part_of_the_tremor_test_waits_for_her_arms(sites, grades):
    box = begin_test(sites)
    shown = box.wear(played("hands_on_thighs 32; arms_forward 22", sites, tremor_cm=1.6, asymmetry=0.6)[0], 0.5)
    second_s = [
        at_s for at_s, card in shown if isinstance(card, ExerciseCard) and card.timer and "2 of" in card.subtitle
    ]
    assert 33 < second_s[0] < 37
    assert isinstance(box.card, SummaryCard)
    (test,) = box.diary.entries(TremorTest)
    for part in (test.rest, test.posture):
        assert {arm: tremor.grade for arm, tremor in part.items()} == grades
        assert {tremor.frequency_hz for tremor in part.values()} == {5.0}


def test_a_spoilt_part_is_repeated_and_a_finished_one_survives_the_button():
    box = begin_test(SHIRT)
    box.wear(played("hands_on_thighs 14; seated_arm_curl 4; hands_on_thighs 28", SHIRT)[0], 1)
    assert sum("this part again" in text for text in said(box)) == 1
    box.take(box.coach.press(Key.OK, box.now))
    (test,) = box.diary.entries(TremorTest)
    assert ([tremor.grade for tremor in test.rest.values()], test.posture) == ([0, 0], {})
    assert isinstance(box.card, HomeCard)


@pytest.mark.parametrize(("sites", "rate_hz", "why"), [(TROUSERS, 20, "forearm or hand"), (SHIRT, 10, "20 are needed")])
def test_the_tv_says_why_there_can_be_no_test(sites, rate_hz, why):
    box = begin_test(sites, rate_hz)
    assert why in box.card.body
    assert why in said(box)[-1]


def test_resting_tremor_is_noted_by_the_hour_of_the_clock():
    box = LiveBox(SHIRT, at="13:59", tremor=True)
    box.wear(played("sitting 160", SHIRT, tremor_cm=1.2)[0], 4)
    (first,) = box.diary.entries(TremorHour)
    assert (first.tremor_s, first.frequency_hz) == (pytest.approx(58, abs=2), 5.0)
    assert first.amplitude_cm == pytest.approx(1.2, abs=0.05)
    box.shut_down()
    assert [hour.tremor_s for hour in box.diary.entries(TremorHour)] == pytest.approx([58, 100], abs=2)


def test_a_freeze_in_the_running_box_goes_out_by_mqtt(tmp_path, broker):
    write_recording(tmp_path / "a.csv", TROUSERS, [played("walk 5; freeze 3; sitting 1")[0]])
    config = write_settings(tmp_path, mqtt={"host": "127.0.0.1", "port": broker.port}, parkinson={"freezing": True})
    with Listener(broker.port) as listener, running_box(config, "--headless", "--replay", tmp_path / "a.csv"):
        (freeze,) = wait_for(lambda: listener.objects("homebox/flat-12/freeze"), "the freeze", 60)
    assert freeze.keys() == {"id", "duration_s", "time"}
    assert 3 <= freeze["duration_s"] <= 8
