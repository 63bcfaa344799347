"""Guided sessions, and the sets of each exercise with their quality."""

from functools import cache

from homebox.coach.movements import exercise_name
from homebox.coach.words import programme_name
from homebox.diary.sheets import Sheet
from homebox.entries.day import ExerciseTotals
from homebox.entries.training import ExerciseSet, Session
from homebox.web.blocks import Block, Figure, Figures, Panel, Table
from homebox.web.chart import Colour, Series
from homebox.web.period import Period, mean_of
from homebox.web.words import UNKNOWN, Words

OUTCOMES: dict[str, Colour] = {"completed": "main", "broken_off": "warn", "missed": "off"}
MOST_DAYS_LISTED = 7


def panels(period: Period) -> list[Panel]:
    return [panel for panel in (_sessions(period), _exercises(period), _quality(period)) if panel]


def _sessions(period: Period) -> Panel | None:
    words = period.words
    totals = {outcome: sum(getattr(day, f"sessions_{outcome}") for day in period.days) for outcome in OUTCOMES}
    if not any(totals.values()):
        return None
    labels = {outcome: words(f"report-outcome-{outcome}") for outcome in OUTCOMES}
    blocks: list[Block] = [Figures([Figure(labels[outcome], words.number(totals[outcome])) for outcome in OUTCOMES])]
    if period.length_days <= MOST_DAYS_LISTED:
        rows = [
            [
                f"{words.date(words.local(session.epoch_s).date(), 'weekday')} {words.time(session.epoch_s)}",
                labels[session.outcome],
                f"{session.sets_done}/{session.sets_planned}" if session.sets_planned else UNKNOWN,
                _effort(words, session) or UNKNOWN,
            ]
            for session in period.entries(Session)
        ]
        blocks.append(Table(period.headings("time", "outcome", "sets", "effort"), rows))
    else:
        series = [
            Series(
                labels[outcome],
                [sum(getattr(day, f"sessions_{outcome}") for day in column.days) for column in period.columns],
                colour,
            )
            for outcome, colour in OUTCOMES.items()
        ]
        blocks.append(period.chart("bars", words("report-sessions"), *series, least_top=2))
    return Panel(words("report-sessions"), blocks)


def _effort(words: Words, session: Session) -> str | None:
    return session.effort and words(f"report-effort-{session.effort}")


def _exercises(period: Period) -> Panel | None:
    words = period.words
    by_name: dict[str, list[ExerciseTotals]] = {}
    for day in period.days:
        for name, totals in day.exercises.items():
            by_name.setdefault(name, []).append(totals)
    rows = [
        [
            exercise_name(words.texts, name),
            words.number(sum(day.sets for day in days)),
            words.number(sum(day.reps for day in days) or None),
            words.number(mean_of(day.quality for day in days)),
        ]
        for name, days in by_name.items()
    ]
    header = [words(f"report-{key}") for key in ("exercise", "sets", "reps-short", "quality")]
    return Panel(words("report-exercises"), [Table(header, rows)]) if rows else None


def _quality(period: Period) -> Panel | None:
    if period.unit == "hour" or all(day.quality is None for day in period.days):
        return None
    title = period.words("report-quality-chart")
    values = [mean_of(day.quality for day in column.days) for column in period.columns]
    return Panel(title, [period.chart("line", title, Series(period.words("report-quality"), values), least_top=100)])


def sheets(period: Period) -> list[Sheet]:
    words = period.words
    name_of = cache(lambda name: exercise_name(words.texts, name))
    return [
        period.sheet(
            "sets",
            ExerciseSet,
            *("reps", "quality", "duration_s", "kcal", "guided"),
            exercise=lambda one: name_of(one.exercise),
        ),
        period.sheet(
            "sessions",
            Session,
            *("duration_s", "sets_done", "sets_planned", "reps", "quality"),
            programme=lambda session: programme_name(words.texts, session.programme),
            outcome=lambda session: words(f"report-outcome-{session.outcome}"),
            effort=lambda session: _effort(words, session),
        ),
    ]
