"""The day's summary, in the evening and on a press, and the nudge after long sitting."""

from collections.abc import Callable

from homebox.activity.events import Activity
from homebox.cards import Bar, Fact, Key, NoticeCard, SummaryCard, Tone
from homebox.coach.actions import Chime
from homebox.coach.asking import choose, show
from homebox.coach.home import current_troubles, worn_kind
from homebox.coach.scene import Rank, Script
from homebox.coach.stage import Stage
from homebox.coach.words import number, short_weekday
from homebox.entries.day import DayTotals
from homebox.entries.training import ExerciseSet, Prompted

SUMMARY_SHOWN_S = 30.0
MENU_PATIENCE_S = 45.0
TROUBLE_SHOWN_S = 20.0
NUDGE_SHOWN_S = 25.0
NUDGES_A_DAY = 4
LIKE_USUAL = 0.2  # this share more or less


def summary_card(stage: Stage, hint: str) -> SummaryCard:
    texts, goal = stage.texts, stage.settings.day.steps_goal
    week = stage.journal.days(stage.now.local.date(), 7)
    today, counted = week[-1], any(day.steps is not None for day in week)
    totals = {
        "day-steps": today.steps,
        "day-active-minutes": None if today.active_min is None else round(today.active_min),
        "coach-reps": sum(done.reps or 0 for done in stage.journal.entries(ExerciseSet, stage.now)) or None,
    }
    return SummaryCard(
        title=texts("day-summary-title"),
        body="\n".join(_verdict(stage, today)),
        facts=tuple(
            Fact(number(texts, total), texts(label, count=total))
            for label, total in totals.items()
            if total is not None
        ),
        bars=tuple(
            Bar(
                short_weekday(texts, day.date),
                day.steps,
                texts("day-not-worn") if day.steps is None else number(texts, day.steps),
                today=day is today,
            )
            for day in (week if counted else ())
        ),
        goal=goal if counted else None,
        goal_caption=texts("day-goal", steps=goal),
        hint=hint,
    )


def _verdict(stage: Stage, today: DayTotals) -> list[str]:
    texts, goal = stage.texts, stage.settings.day.steps_goal
    if today.steps is None:
        if stage.senses.activity(stage.now.monotonic_s) not in (Activity.UNKNOWN, Activity.NOT_WORN):
            return [texts("day-nothing-yet")]
        return [texts("day-nothing-counted", kind=worn_kind(stage))]
    said = [texts("day-goal-reached") if today.steps >= goal else texts("day-goal-ahead", steps=goal - today.steps)]
    usual = stage.journal.usual_day(today.date)
    day_is_over = stage.now.local.time() >= stage.settings.day.summary_time
    if usual and today.steps > usual.steps * (1 + LIKE_USUAL):
        said.append(texts("day-more-than-usual"))
    elif usual and today.steps >= usual.steps * (1 - LIKE_USUAL):
        said.append(texts("day-as-usual"))
    elif day_is_over and not today.well_worn:
        said.append(texts("day-partly-counted"))
    elif usual:
        # Half a day is not held against her.
        said.append(texts("day-less-than-usual" if day_is_over else "day-usually", steps=usual.steps))
    return said


def _tell_the_day(stage: Stage, hint: str, unless_quiet: bool = False) -> Script[Key | None]:
    card = summary_card(stage, hint)
    stage.say(card.title, ", ".join(f"{fact.value} {fact.label}" for fact in card.facts), *card.body.splitlines(), hint)
    return (yield from show(stage, card, SUMMARY_SHOWN_S, unless_quiet=unless_quiet))


def _tell_the_troubles(stage: Stage) -> Script[None]:
    """Over a programme, or with the TV on another input, she never sees the home card that names them."""
    if (troubles := current_troubles(stage)) and not stage.quiet_hours:
        card = NoticeCard(
            title=troubles[0], body="\n".join(troubles[1:]), hint=stage.texts("coach-close-hint"), tone=Tone.CAUTION
        )
        stage.say(*troubles)
        yield from show(stage, card, TROUBLE_SHOWN_S)


def answer_a_press(stage: Stage, offers: dict[str, Callable[[], None]]) -> Script[None]:
    """Her day; and on a second press, what she can start."""
    if (yield from _tell_the_day(stage, stage.texts("day-more-hint"))) == Key.OK:
        options = [*offers, stage.texts("coach-menu-nothing")]
        chosen = yield from choose(stage, stage.texts("coach-menu"), options, MENU_PATIENCE_S)
        if chosen is not None and options[chosen] in offers:
            offers[options[chosen]]()
    else:
        yield from _tell_the_troubles(stage)


class EveningSummary:
    rank = Rank.SUMMARY

    def __init__(self, stage: Stage) -> None:
        self._stage = stage

    def due(self) -> Script[None] | None:
        stage, local = self._stage, self._stage.now.local
        at = stage.settings.day.summary_time
        if local.time() < at or stage.quiet_hours or stage.settings.coach.is_quiet(at):
            return None
        today = local.date().isoformat()
        if any(prompt.slot == today for prompt in stage.journal.prompts("summary", stage.now)):
            return None
        return self._play(today)

    def _play(self, today: str) -> Script[None]:
        stage = self._stage
        stage.note(Prompted(epoch_s=stage.now.epoch_s, topic="summary", slot=today))
        stage.do(Chime())
        yield from _tell_the_day(stage, stage.texts("coach-close-hint"), unless_quiet=True)
        yield from _tell_the_troubles(stage)


class Nudge:
    rank = Rank.NUDGE

    def __init__(self, stage: Stage) -> None:
        self._stage = stage

    def due(self) -> Script[None] | None:
        stage, now = self._stage, self._stage.now
        after_s = stage.settings.day.nudge_after_min * 60
        if not 0 < after_s <= stage.senses.sitting_s or stage.senses.activity(now.monotonic_s) != Activity.SITTING:
            return None
        given = stage.journal.prompts("nudge", now, days_back=0)
        too_soon = given and abs(now.epoch_s - given[-1].epoch_s) < after_s
        return None if too_soon or len(given) >= NUDGES_A_DAY or stage.leave_her_be else self._play()

    def _play(self) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        stage.note(Prompted(epoch_s=stage.now.epoch_s, topic="nudge"))
        card = NoticeCard(title=texts("day-nudge"), body=texts("day-nudge-body"), small=True)
        stage.say(card.title, card.body)
        yield from show(stage, card, NUDGE_SHOWN_S, unless_quiet=True)
