from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from homebox.activity.events import Activity
from homebox.cards import ExerciseCard, Key
from homebox.coach.actions import TellCaregiver
from homebox.coach.vitals.gallery import WithOximeter
from homebox.entries.day import Minute
from homebox.entries.training import ExerciseSet, Session
from homebox.entries.vitals import LimitPassed, Recovery, RestingPulse
from homebox.samples import Block
from homebox.settings.model import Person, Settings
from homebox.settings.vitals import Calibration, Vitals
from homebox.vitals.energy import kcal_a_minute
from homebox.vitals.signs import Signs
from tests.support import heart as body
from tests.support.coaching import done, local, short_programme, wait

LONG_SET = {"exercise": "arm_curl", "sets": 1, "reps": 40, "pace_s": 2}
LIMITS = {"pulse_limit_bpm": 120, "oxygen_limit_percent": 90}


def at_home(vitals=LIMITS, language="en"):
    person = {"name": "Erika Muster", "address": "Musterstraße 1", "birth_year": 1946}
    settings = Settings.model_validate({"person": person, "vitals": vitals, "language": language})
    return WithOximeter(settings, short_programme(exercises=[LONG_SET]), local("08:30"))


def exercising(**options):
    play = at_home(**options)
    play.take(play.coach.start_session(play.now))
    play.until_counting()
    return play


def stopped(**options):
    play = exercising(**options)
    play.pulse_bpm = 135
    play.until_title("vitals-stop", within_s=13)
    return play


def outcomes(play):
    return [entry.outcome for entry in play.diary.entries(LimitPassed)]


def test_her_pulse_is_shown_and_a_stale_one_is_a_dash():
    play = exercising()
    assert [fact.value for fact in play.card.facts] == ["Pulse 96", "Oxygen 97 %"]
    play.pulse_bpm = np.nan
    wait(play, 7)
    assert [fact.value for fact in play.card.facts] == ["Pulse –", "Oxygen 97 %"]


def test_a_restart_would_be_told_until_it_is_clear_how_she_is():
    play = stopped()
    assert play.coach.stage.worries
    play.until_title("vitals-feel")
    play.pick("vitals-feel-well")
    assert play.coach.stage.worries
    play.pulse_bpm = 90
    play.until_title("vitals-settled")
    assert not play.coach.stage.worries


def test_her_pulse_is_shown_in_the_rest_between_sets():
    play = at_home()
    play.coach.programme = short_programme()
    play.take(play.coach.start_session(play.now))
    assert play.until_title("session-rest").body.endswith("\nPulse 96 · Oxygen 97 %")


@pytest.mark.parametrize(
    "pulses",
    [[150] * 8 + [100], [150] * 8 + [np.nan] * 7, [120], [np.nan], [0], [255]],
    ids=["brief", "patchy", "at the limit", "silent", "zero", "no reading"],
)
def test_what_does_not_stop_her(pulses):
    play = exercising()
    for play.pulse_bpm in (pulses * 45)[:45]:
        play.step()
        assert isinstance(play.card, ExerciseCard)


def test_without_a_limit_or_an_exercise_nothing_is_stopped():
    for play in (exercising(vitals={}), at_home()):
        play.pulse_bpm, play.spo2_percent = 180, 80
        wait(play, 40)
        assert not outcomes(play)
        assert play.coach.at_rest or isinstance(play.card, ExerciseCard)


def test_a_pulse_that_settles_ends_the_session_and_tells_nobody():
    play = stopped()
    play.pick("vitals-feel-well")
    play.pulse_bpm = 95
    play.until_title("vitals-settled", within_s=125)
    play.until(lambda card: play.coach.at_rest, within_s=200)
    assert not done(play, TellCaregiver)
    assert [(one.sign, one.value, one.limit) for one in play.diary.entries(LimitPassed)] == [("pulse", 135, 120)]
    assert [session.outcome for session in play.diary.entries(Session)] == ["broken_off"]
    assert play.diary.entries(ExerciseSet)[0].reps > 0


@pytest.mark.parametrize("pulses", [[135], [135] * 6 + [119]], ids=["steady", "wavering"])
def test_a_pulse_that_stays_high_is_told_once(pulses):
    play = stopped()
    play.pick("vitals-feel-well")
    for play.pulse_bpm in (pulses * 300)[:300]:
        play.step()
    (told,) = done(play, TellCaregiver)
    assert told.urgent
    assert "Pulse 135, limit 120. Please check now. Musterstraße 1" in told.text
    assert outcomes(play) == ["persisted"]


def test_a_signal_lost_during_the_rest_raises_no_alarm():
    play = stopped()
    play.pick("vitals-feel-well")
    play.pulse_bpm = np.nan
    play.until_title("vitals-unmeasured", within_s=185)
    assert not done(play, TellCaregiver)


@pytest.mark.parametrize("language", ["en", "de"])
def test_low_oxygen_and_feeling_unwell_is_told_at_once(language):
    play = exercising(language=language)
    play.spo2_percent = 86
    play.pick("vitals-feel-unwell")
    (told,) = done(play, TellCaregiver)
    assert told.urgent
    assert "86 %" in told.text
    assert outcomes(play) == ["unwell"]


def test_she_can_say_during_the_rest_that_she_feels_worse():
    play = stopped()
    play.pick("vitals-feel-well")
    play.press()
    play.pick("vitals-feel-unwell")
    assert outcomes(play) == ["unwell"]


def test_no_answer_is_told_and_so_is_a_late_one():
    play = stopped()
    wait(play, 200)
    assert [("does not answer" in told.text, told.urgent) for told in done(play, TellCaregiver)] == [(True, True)]
    play.press()
    assert "has now pressed" in done(play, TellCaregiver)[-1].text


def test_the_back_key_is_no_silence():
    play = stopped()
    for _ in range(4):
        play.press(Key.BACK)
    assert not done(play, TellCaregiver)


def test_an_alarm_takes_over():
    play = stopped()
    play.take(play.coach.alarm(True, play.now))
    assert outcomes(play) == ["interrupted"]


def test_unprompted_exercise_is_stopped_too():
    play = at_home()
    play.person.exercise, play.pulse_bpm = "squat", 140
    play.until_title("vitals-stop", within_s=20)
    play.person.exercise = None
    play.pick("vitals-feel-unwell")
    play.press()
    assert play.coach.at_rest


def spend(play, activity, bpm, seconds):
    play.person.activity = activity
    for play.pulse_bpm in np.linspace(*np.broadcast_to(bpm, 2), seconds):
        play.step()


def test_a_resting_pulse_needs_a_rest():
    play = at_home()
    spend(play, Activity.SITTING, 90, 200)
    spend(play, Activity.STANDING, 90, 5)
    spend(play, Activity.SITTING, 80, 290)
    spend(play, Activity.SITTING, 64, 200)
    (rest,) = play.diary.entries(RestingPulse)
    assert (rest.pulse_bpm, rest.doing, rest.spo2_percent) == (64, "sitting", 97)


@pytest.mark.parametrize(("rest_bpm", "drops"), [((118, 85), [28]), (np.nan, [])])
def test_recovery_after_a_walk(rest_bpm, drops):
    play = at_home()
    spend(play, Activity.WALKING, (80, 118), 120)
    spend(play, Activity.SITTING, rest_bpm, 66)
    recoveries = play.diary.entries(Recovery)
    assert [one.drop_bpm for one in recoveries] == pytest.approx(drops, abs=2)
    assert all(one.doing == "walking" for one in recoveries)


@pytest.mark.parametrize(
    ("activity", "bpm", "pulse_bpm", "kcal"),
    [
        (Activity.WALKING, 110, 110, 6.183),  # (-20.4022 + 49.192 - 8.841 + 5.92) / 4.184
        (Activity.WALKING, 75, 75, 3.0),
        (Activity.SITTING, 110, 110, 3.0),
        (Activity.WALKING, np.nan, None, 3.0),
    ],
)
def test_energy_comes_from_a_good_pulse_in_an_effort(activity, bpm, pulse_bpm, kcal):
    play = at_home()
    minute = Minute(epoch_s=play.now.epoch_s, seconds={activity: 60.0}, kcal=3.0)
    spend(play, activity, bpm, 68)
    assert play.watch.enriched(minute) == replace(minute, pulse_bpm=pulse_bpm, kcal=kcal)


def test_keytel_for_a_man_and_beyond_its_range():
    assert kcal_a_minute(120, Person(name="Karl", sex="male", birth_year=1946), 2026) == pytest.approx(12.11, abs=0.01)
    assert kcal_a_minute(90, Person(name="Erika", weight_kg=200), 2026) is None


def test_a_strap_outranks_an_oximeter_and_gives_variability():
    signs, t = Signs([Calibration(sensor="clip", offset_percent=-2)]), np.arange(60.0)
    signs.take("clip", Block(t + 10, {"pulse_bpm": np.full(60, 140.0), "spo2_percent": np.full(60, 96.0)}))
    signs.take("strap", Block(t, {"pulse_bpm": np.full(60, 60.0), "rr_s": np.tile([0.98, 1.02], 30)}))
    assert (signs.pulse.latest(60), signs.pulse.latest(70), signs.oxygen.latest(70)) == (60, 140, 94)
    assert signs.rmssd_ms(0, 60) == pytest.approx(40)


def test_raw_signals_stay_fresh_and_use_the_sensors_curve():
    t, beats_s = np.arange(0, 40, 0.01), body.beat_times(40, 130)
    block = Block(t, {"ecg": body.ecg_mv(t, beats_s), **body.red_and_infrared(t, beats_s, 0.8)})
    signs = Signs([Calibration(sensor="replay", curve=(110, -25))])
    for second in range(40):
        signs.take("replay", block[100 * second : 100 * (second + 1)])
        if second >= 28:
            assert signs.pulse.lately(second + 1.5, 10)[0] == pytest.approx(130, abs=1)
            assert signs.oxygen.lately(second + 1.5, 10)[0] == pytest.approx(90, abs=0.3)


@pytest.mark.parametrize(
    "keys",
    [
        {"pulse_limit_bpm": 12},
        {"oxygen_limit_percent": 99},
        {"calibrations": [{"sensor": "a", "curve": [-25, 110]}]},
        {"calibrations": [{"sensor": "a", "offset_percent": 20}]},
        {"calibrations": [{"sensor": "a"}, {"sensor": "a"}]},
    ],
)
def test_senseless_settings_are_refused(keys):
    with pytest.raises(ValidationError):
        Vitals.model_validate(keys)
