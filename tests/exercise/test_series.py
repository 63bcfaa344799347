"""The counting rules, on made-up opinions of the judge."""

from homebox.exercise.catalogue import EXERCISES
from homebox.exercise.judge import Opinion
from homebox.exercise.series import Recognition, Series
from homebox.exercise.swings import Swing


def opinion(end, frames=30, beat=40, view=0, size=5.0, whole=3.0, kind=3.0):
    swing = Swing(end - frames, end - frames // 2, end, size, 0, view, (beat, 2 * beat), 1.0, 1.0)
    return Opinion(swing, whole, kind, unlikeness=0.3)


def count(series, opinions):
    return sum(len(series.offer(one)) for one in sorted(opinions, key=lambda one: one.swing.end))


def test_views_that_see_the_same_squats_equally_well_count_each_once():
    opinions = [opinion(40 * beat + 4 * view, view=view) for beat in range(1, 11) for view in (1, 2, 3)]
    assert count(Recognition(EXERCISES["squat"]), opinions) == 10


def test_another_view_takes_over_when_the_leading_one_goes_blind():
    opinions = [opinion(40 * beat, view=1, whole=6) for beat in range(1, 5)]
    opinions += [opinion(40 * beat + 4, view=2, whole=2) for beat in range(1, 11)]
    assert count(Series(EXERCISES["squat"]), opinions) == 10


def test_three_strides_like_punches_do_not_make_a_run_a_set():
    def boxing(kinds):
        strides = [opinion(14 * beat, frames=10, beat=14, kind=kind) for beat, kind in enumerate(kinds, 1)]
        return count(Recognition(EXERCISES["boxing"]), strides)

    assert boxing([2, 2, 2]) == 3
    assert boxing([-3] * 20 + [2, 2, 2] + [-3] * 20) == 0


def test_the_wind_up_of_a_slow_hook_is_no_second_punch():
    hooks = [opinion(100 * beat + part, frames=18) for beat in range(1, 6) for part in (0, 17)]
    assert count(Series(EXERCISES["boxing"]), hooks) == 5
