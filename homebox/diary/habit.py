"""Her usual day, and what the caregiver should hear when the days stray from it.

Only well-worn days are judged, and their unseen daytime hours are filled in at the pace of the seen ones: hours not
worn never count as rest. The limits are this project's own choice, not clinical ones.
"""

from collections.abc import Sequence
from datetime import timedelta
from statistics import mean, median

from homebox.entries.day import DAYTIME_HOURS, DayTotals, UsualDay
from homebox.texts import Texts

USUAL_DAYS = 28
HISTORY = timedelta(days=2 * USUAL_DAYS)  # what `habit_news` needs to see
FEWEST_FOR_USUAL = 3
FEWEST_FOR_HABIT = 7
FEWEST_IN_A_WEEK = 4
STRAY_DAYS = 3
STRAY_FACTOR = 2.0
STRAY_STEPS = 300  # half or twice a very small number means nothing
ENOUGH_ACTIVE_MIN = 150 / 7  # a day; the WHO asks for 150 a week


def usual_day(days: Sequence[DayTotals]) -> UsualDay | None:
    seen = [day for day in days if day.well_worn]
    if len(seen) < FEWEST_FOR_USUAL:
        return None
    return UsualDay(
        days=len(seen),
        steps=round(median(day.steps or 0 for day in seen)),
        active_min=median(day.active_min or 0 for day in seen),
        chair_rises=round(median(day.chair_rises or 0 for day in seen)),
        longest_sitting_min=median(day.longest_sitting_min or 0 for day in seen),
    )


def habit_news(days: Sequence[DayTotals], steps_goal: int, name: str, texts: Texts) -> list[tuple[str, str]]:
    """Keys and texts, from one `DayTotals` a date up to yesterday. A key stays the same throughout an episode."""
    news = (_quiet_week(days, steps_goal, name, texts), _stray_days(days, name, texts)) if days else ()
    return [item for item in news if item]


def _whole_day_steps(day: DayTotals) -> float:
    unseen_share = max(0.0, len(DAYTIME_HOURS) * 3600 / day.daytime_worn_s - 1)
    return (day.steps or 0) + day.daytime_steps * unseen_share


def _quiet_week(days: Sequence[DayTotals], steps_goal: int, name: str, texts: Texts) -> tuple[str, str] | None:
    """The last full week, Monday to Sunday: under half her goal, and not made up for by cycling or exercise."""
    sunday = days[-1].date - timedelta(days=days[-1].date.isoweekday() % 7)
    week = [day for day in days if 0 <= (sunday - day.date).days < 7 and day.well_worn]
    if len(week) < FEWEST_IN_A_WEEK:
        return None
    if mean(map(_whole_day_steps, week)) >= steps_goal / 2:
        return None
    if mean(day.active_min or 0 for day in week) >= ENOUGH_ACTIVE_MIN:
        return None
    steps = round(mean(day.steps or 0 for day in week))
    return f"quiet-week-{sunday:%G-W%V}", texts("habit-quiet-week", name=name, steps=steps, goal=steps_goal)


def _stray_days(days: Sequence[DayTotals], name: str, texts: Texts) -> tuple[str, str] | None:
    """The latest well-worn days in a row that strayed the same way. Days not worn neither count nor end the run."""
    seen = [day for day in days if day.well_worn]
    if not seen or seen[-1] is not days[-1]:
        return None
    direction = _direction(seen[-1], seen)
    run: list[DayTotals] = []
    for day in reversed(seen):
        if not direction or _direction(day, seen) != direction:
            break
        run.insert(0, day)
    if len(run) < STRAY_DAYS:
        return None
    steps = round(mean(day.steps or 0 for day in run))
    usual = round(median(day.steps or 0 for day in _before(run[0], seen)))
    text = texts(f"habit-{direction}", name=name, days=len(run), steps=steps, usual=usual)
    return f"habit-{direction}-{run[0].date}", text


def _before(day: DayTotals, seen: Sequence[DayTotals]) -> list[DayTotals]:
    return [other for other in seen if 0 < (day.date - other.date).days <= USUAL_DAYS]


def _direction(day: DayTotals, seen: Sequence[DayTotals]) -> str | None:
    before = _before(day, seen)
    if len(before) < FEWEST_FOR_HABIT:
        return None
    steps, usual = _whole_day_steps(day), median(map(_whole_day_steps, before))
    if abs(steps - usual) < STRAY_STEPS:
        return None
    return "less" if steps < usual / STRAY_FACTOR else "more" if steps > usual * STRAY_FACTOR else None
