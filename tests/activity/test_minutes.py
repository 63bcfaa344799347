import pytest
from hypothesis import given
from hypothesis import strategies as st

from homebox.activity.energy import Energy
from homebox.activity.events import Activity, Stretch
from homebox.activity.minutes import MinuteTotals
from homebox.settings.model import Person

NOON_S = 1_767_268_800.0  # 1 January 2026
ERIKA = Person(name="Erika", birth_year=1946, weight_kg=70, height_cm=165)


def run_of(activity, start_s, end_s, **fields):
    return [Stretch(activity, t, t + 2, **fields) for t in range(start_s, end_s, 2)]


def minutes_of(stretches, offset_s=NOON_S):
    totals = MinuteTotals(ERIKA)
    return totals.add(stretches, offset_s) + totals.finish()


def test_a_stretch_is_shared_between_two_minutes():
    first, second = minutes_of([Stretch(Activity.WALKING, 59, 61, steps=4, chair_rises=1, speed_mps=0.5)])
    assert (first.epoch_s, first.seconds, first.steps, first.walked_m) == (NOON_S, {"walking": 1}, 2, 0.5)
    assert (second.epoch_s, second.steps, first.chair_rises + second.chair_rises) == (NOON_S + 60, 2, 1)


def test_unknown_has_no_entry_and_not_worn_no_energy():
    (minute,) = minutes_of(run_of(Activity.UNKNOWN, 0, 90) + run_of(Activity.NOT_WORN, 90, 120))
    assert (minute.epoch_s, minute.seconds, minute.worn_s, minute.kcal) == (NOON_S + 60, {"not_worn": 30}, 0, 0)


def test_silence_closes_the_last_minute():
    assert len(MinuteTotals(ERIKA).add(run_of(Activity.LYING, 0, 10) + run_of(Activity.UNKNOWN, 10, 62), NOON_S)) == 1


@pytest.mark.parametrize("jump_s", [3600, -3600, -20, 0.01])
def test_a_jump_of_the_clock_loses_no_step_and_fills_no_minute_twice(jump_s):
    totals = MinuteTotals(ERIKA)
    minutes = totals.add(run_of(Activity.WALKING, 0, 30, steps=3), NOON_S)
    minutes += totals.add(run_of(Activity.WALKING, 30, 120, steps=3), NOON_S + jump_s) + totals.finish()
    assert sum(minute.steps for minute in minutes) == 180
    assert minutes[-1].epoch_s == NOON_S + round(jump_s / 60) * 60 + 60
    assert max(minute.worn_s for minute in minutes) == 60


@given(st.floats(0, 60), st.lists(st.integers(0, 7), min_size=1, max_size=70))
def test_nothing_is_lost_at_any_offset(offset_s, counts):
    stretches = [Stretch(Activity.WALKING, 2 * i, 2 * i + 2, steps=count) for i, count in enumerate(counts)]
    minutes = minutes_of(stretches, NOON_S + offset_s)
    assert sum(minute.steps for minute in minutes) == sum(counts)
    assert sum(minute.worn_s for minute in minutes) == pytest.approx(2 * len(counts), abs=0.03)


@pytest.mark.parametrize(("sex", "kcal"), [("female", 1255.7), ("male", 1314.2)])
def test_a_day_in_bed_costs_the_resting_rate_which_falls_with_age(sex, kcal):
    energy = Energy(ERIKA.model_copy(update={"sex": sex}), 2026)
    assert energy.kcal(Activity.LYING, 86_400) == pytest.approx(kcal, abs=0.1)


def test_walking_costs_an_older_person_more():
    assert Energy(ERIKA, 2026).kcal(Activity.WALKING, 3600, 1.1) == pytest.approx(4.5 * 0.81 * 70)
    assert Energy(ERIKA, 1986).kcal(Activity.WALKING, 3600, 1.1) == pytest.approx(3 * 70)
