import json
from datetime import UTC, date, datetime, timedelta

import pytest

from homebox.diary.habit import habit_news, usual_day
from homebox.diary.summary import summary_payload
from homebox.diary.totals import add_up
from homebox.entries.day import DayTotals, ExerciseTotals, Minute
from homebox.entries.training import ExerciseSet, Session
from homebox.texts import Texts

SUNDAY = date(2026, 5, 3)
NOON = datetime(2026, 5, 3, 12, tzinfo=UTC).timestamp()


def minute(number, steps=0, chair_rises=0, walked_m=0.0, kcal=0.0, **seconds):
    return Minute(
        epoch_s=NOON + 60 * number, seconds=seconds, steps=steps, chair_rises=chair_rises, walked_m=walked_m, kcal=kcal
    )


def totals(minutes=(), sets=(), sessions=()):
    return add_up(SUNDAY, UTC, minutes, sets, sessions)


def test_a_day_not_worn_is_unknown_and_not_zero():
    payload = json.loads(json.dumps(summary_payload(totals([minute(0, not_worn=60)]), 3000)))
    assert [payload[key] for key in ("steps", "active_min", "kcal", "longest_sitting_min")] == [None] * 4
    assert (payload["worn_min"], payload["minutes"]) == (0, {"not_worn": 1})
    assert totals([minute(0, sitting=60)]).steps == 0


def test_gait_comes_from_steady_level_walking():
    day = totals(
        [
            minute(0, walking=30, standing=30, steps=45, walked_m=24),
            minute(1, walking=3, standing=57, steps=2, walked_m=1),
            minute(2, walking=27, stairs_up=30, steps=60, walked_m=10),
        ]
    )
    assert (day.steps, day.cadence_per_min, day.speed_mps, day.active_min) == (107, 90, 0.8, 1.5)


@pytest.mark.parametrize(
    ("between", "longest_min"),
    [
        ([minute(3, sitting=60)], 6),
        ([minute(3, sitting=57, standing=3, chair_rises=1)], 3.95),
        ([minute(3, not_worn=60)], 3),
        ([], 3),
    ],
)
def test_sitting_ends_with_a_rise_or_a_gap(between, longest_min):
    before, after = [minute(n, sitting=60) for n in range(3)], [minute(n, sitting=60) for n in (4, 5)]
    assert totals([*before, *between, *after]).longest_sitting_min == pytest.approx(longest_min)


def test_exercise_is_not_counted_twice():
    squats = ExerciseSet(epoch_s=NOON + 30, exercise="squat", reps=10, quality=80, duration_s=60, kcal=6)
    day = totals([minute(0, standing=60, kcal=2), minute(1, walking=60, kcal=2)], [squats])
    assert (day.kcal, day.active_min) == (1 + 6 + 1, 1.5)
    assert (totals(sets=[squats]).kcal, totals(sets=[squats]).steps) == (6, None)


def test_sets_and_sessions():
    sets = [
        ExerciseSet(epoch_s=NOON + 100 * number, exercise=name, reps=reps, quality=quality, duration_s=20, kcal=1)
        for number, (name, reps, quality) in enumerate([("squat", 9, 90), ("squat", 1, 40), ("stance", None, None)])
    ]
    day = totals(sets=sets, sessions=[Session(epoch_s=NOON, programme="seated", outcome="missed")])
    assert day.exercises == {"squat": ExerciseTotals(2, 10, 40, 85), "stance": ExerciseTotals(1, 0, 20, None)}
    assert (day.sets, day.reps, day.sessions_missed, day.sessions_completed) == (3, 10, 1, 0)


def history(steps, last=SUNDAY, active_min=5):
    """Each item is a day's steps, or its steps and the daytime hours worn."""
    pairs = [item if isinstance(item, tuple) else (item, 12) for item in steps]
    return [
        DayTotals(
            date=last - timedelta(days=len(pairs) - 1 - number),
            steps=count,
            daytime_steps=count,
            daytime_worn_s=hours * 3600,
            active_min=active_min,
        )
        for number, (count, hours) in enumerate(pairs)
    ]


def news(days, language="en"):
    return dict(habit_news(days, 3000, "Erika", Texts(language)))


def test_her_usual_day_leaves_out_days_hardly_worn():
    assert usual_day(history([2000, 3000, 9000, (10, 1), (10, 2)])).steps == 3000
    assert usual_day(history([2000, (10, 1), 3000])) is None


def test_a_quiet_week_keeps_one_key_all_next_week():
    assert "1.200 Schritte" in news(history([1200] * 7), "de")["quiet-week-2026-W18"]
    assert list(news(history([1200] * 13, SUNDAY + timedelta(days=6)))) == ["quiet-week-2026-W18"]
    assert not news(history([1200] * 7, active_min=40))


@pytest.mark.parametrize("days", [[(1100, 8)] * 7, [(100, 2)] * 7, [3000] * 20 + [(0, 0)] * 5, []])
def test_hours_not_worn_are_no_rest(days):
    assert not news(history(days))


def test_days_far_from_her_habit_are_told_once():
    def after(days):
        return news(history([4000] * 28 + days, SUNDAY + timedelta(days=len(days)), active_min=30))

    assert not after([1500, 1500])
    assert not after([1500, 4000, 1500, 1500])
    assert "1,500 steps a day instead of 4,000" in after([1500] * 3)["habit-less-2026-05-04"]
    assert list(after([1500, 1500, (0, 0), 1500, 1500])) == ["habit-less-2026-05-04"]
    assert list(after([9000] * 3)) == ["habit-more-2026-05-04"]
