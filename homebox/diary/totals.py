"""Adds a day's entries up."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta, tzinfo

from homebox.activity.events import Activity
from homebox.entries.day import DAYTIME_HOURS, DayTotals, ExerciseTotals, Minute
from homebox.entries.training import ExerciseSet, Session

VERSION = 1  # raise it when `DayTotals` or a rule here changes: the stored totals are then made anew
ACTIVE = frozenset({Activity.WALKING, Activity.RUNNING, Activity.STAIRS_UP, Activity.STAIRS_DOWN, Activity.CYCLING})
STEADY_WALK_S = 10  # in one minute; a few steps about the kitchen say nothing about her gait
SITTING_SLACK_S = 5  # of a minute may be something else without ending a spell of sitting


def epoch_of(day: date, zone: tzinfo, hour: int = 0) -> float:
    return datetime.combine(day, time(hour), zone).timestamp()


def bounds_of(first: date, last: date, zone: tzinfo) -> tuple[float, float]:
    """From the first midnight to the one after `last`. A day has 23 to 25 hours."""
    return epoch_of(first, zone), epoch_of(last + timedelta(days=1), zone)


def dates(first: date, last: date) -> list[date]:
    return [first + timedelta(days=offset) for offset in range((last - first).days + 1)]


def add_up(
    day: date, zone: tzinfo, minutes: Sequence[Minute], sets: Sequence[ExerciseSet], sessions: Sequence[Session]
) -> DayTotals:
    seconds: defaultdict[str, float] = defaultdict(float)
    for minute in minutes:
        for activity, duration_s in minute.seconds.items():
            seconds[activity] += duration_s
    worn = [minute for minute in minutes if minute.worn_s > 0]
    outcomes = Counter(session.outcome for session in sessions)
    active_s, kcal = _effort(worn, sets)
    totals = DayTotals(
        date=day,
        seconds=dict(seconds),
        active_min=active_s / 60 if worn or sets else None,
        kcal=kcal if worn or sets else None,
        exercises={name: _of_exercise(name, sets) for name in dict.fromkeys(one.exercise for one in sets)},
        quality=_quality(sets),
        sessions_completed=outcomes["completed"],
        sessions_broken_off=outcomes["broken_off"],
        sessions_missed=outcomes["missed"],
    )
    if not worn:
        return totals
    morning_s, evening_s = epoch_of(day, zone, DAYTIME_HOURS.start), epoch_of(day, zone, DAYTIME_HOURS.stop)
    daytime = [minute for minute in worn if morning_s <= minute.epoch_s < evening_s]
    walks = [minute for minute in worn if _is_steady_walk(minute)]
    cadence_per_s = _per_second_walked([(minute.steps, minute) for minute in walks])
    return replace(
        totals,
        worn_s=sum(minute.worn_s for minute in worn),
        daytime_worn_s=sum(minute.worn_s for minute in daytime),
        daytime_steps=sum(minute.steps for minute in daytime),
        steps=sum(minute.steps for minute in worn),
        chair_rises=sum(minute.chair_rises for minute in worn),
        walked_m=sum(minute.walked_m for minute in worn),
        longest_sitting_min=_longest_sitting_s(worn) / 60,
        cadence_per_min=cadence_per_s and cadence_per_s * 60,
        speed_mps=_per_second_walked([(minute.walked_m, minute) for minute in walks]),
    )


def _active_s(minute: Minute) -> float:
    return sum(duration_s for activity, duration_s in minute.seconds.items() if activity in ACTIVE)


def _is_steady_walk(minute: Minute) -> bool:
    walking_s = minute.seconds.get(Activity.WALKING, 0.0)
    return walking_s >= STEADY_WALK_S and walking_s == _active_s(minute)


def _per_second_walked(amounts: Sequence[tuple[float, Minute]]) -> float | None:
    walking_s = sum(minute.seconds[Activity.WALKING] for amount, minute in amounts if amount)
    return sum(amount for amount, _ in amounts) / walking_s if walking_s else None


def _effort(worn: Sequence[Minute], sets: Sequence[ExerciseSet]) -> tuple[float, float]:
    """Active seconds and kcal. The minutes hold the time of a set too, so a set adds only what they lack."""
    exercise_s: defaultdict[float, float] = defaultdict(float)
    exercise_kcal: defaultdict[float, float] = defaultdict(float)
    for one in sets:
        duration_s = max(one.duration_s, 1.0)
        end_s = one.epoch_s + duration_s
        for start_s in range(int(one.epoch_s // 60 * 60), int(end_s) + 1, 60):
            shared_s = min(end_s, start_s + 60) - max(one.epoch_s, start_s)
            exercise_s[start_s] += shared_s
            exercise_kcal[start_s] += one.kcal * shared_s / duration_s
    active_s = kcal = 0.0
    for minute in worn:
        shared_s = exercise_s.pop(minute.epoch_s, 0.0)
        counted_kcal = minute.kcal * min(1.0, shared_s / minute.worn_s)
        active_s += max(_active_s(minute), shared_s)
        kcal += minute.kcal + max(0.0, exercise_kcal.pop(minute.epoch_s, 0.0) - counted_kcal)
    return active_s + sum(exercise_s.values()), kcal + sum(exercise_kcal.values())


def _longest_sitting_s(worn: Sequence[Minute]) -> float:
    """A spell ends when she rises, and also where the box did not see her."""
    longest_s = spell_s = 0.0
    next_s = None
    for minute in worn:
        if minute.epoch_s != next_s:
            spell_s = 0.0
        next_s = minute.epoch_s + 60
        sitting_s = minute.seconds.get(Activity.SITTING, 0.0)
        unbroken = sitting_s >= 60 - SITTING_SLACK_S and not minute.chair_rises
        longest_s = max(longest_s, spell_s + sitting_s)
        # The sitting in a broken minute ends the spell before it; if there was none, it starts the next.
        spell_s = spell_s + sitting_s if unbroken or not spell_s else 0.0
    return longest_s


def _of_exercise(name: str, sets: Sequence[ExerciseSet]) -> ExerciseTotals:
    own = [one for one in sets if one.exercise == name]
    return ExerciseTotals(
        len(own), sum(one.reps or 0 for one in own), sum(one.duration_s for one in own), _quality(own)
    )


def _quality(sets: Sequence[ExerciseSet]) -> int | None:
    """The mean over repetitions."""
    graded = [(one.quality, one.reps) for one in sets if one.quality is not None and one.reps]
    reps = sum(reps for _, reps in graded)
    return round(sum(quality * reps for quality, reps in graded) / reps) if reps else None
