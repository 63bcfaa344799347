"""Every screen that the coach can show, taken from rehearsals of the real scenes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from homebox.activity.events import Activity
from homebox.cards import Card, ChoiceCard, ExerciseCard, FittingCard, NoticeCard, Tone
from homebox.coach.checks import conclude_check
from homebox.coach.movements import MOVEMENTS
from homebox.coach.parkinson.gallery import parkinson_screens
from homebox.coach.programme import Check, Prescription, Programme
from homebox.coach.programme_file import load_programme
from homebox.coach.rehearsal import Rehearsal
from homebox.coach.stage import Stage
from homebox.coach.vitals.gallery import vitals_screens
from homebox.entries.day import DayTotals, UsualDay
from homebox.exercise.events import Quality
from homebox.sensors import Battery, Link, SourceStatus
from homebox.settings.model import Settings
from homebox.texts import Texts

Screens = Iterator[tuple[str, Card]]
Rehearse = Callable[..., Rehearsal]
WEDNESDAY = datetime(2026, 9, 30, tzinfo=UTC)
WEEK_OF_STEPS = (2840, 3310, None, 1920, 5480, 2760, 3420)


def gallery(texts: Texts, name: str) -> dict[str, Card]:
    """By a name that suits a file."""
    reminder = {"text": texts("coach-sample-reminder"), "time": "12:00"}
    settings = Settings.model_validate(
        {"language": texts.language, "person": {"name": name, "birth_year": 1945}, "reminders": [reminder]}
    )

    def rehearse(hour: float, programme: Programme | None = None) -> Rehearsal:
        at = WEDNESDAY + timedelta(hours=hour)
        return Rehearsal(settings, programme or load_programme("seated"), at)

    parts = (_home, _day, _counting, _session, _mishaps, _movements, _checks, _parkinson, _vitals)
    return {screen: card for part in parts for screen, card in part(rehearse)}


def _with_a_week(play: Rehearsal) -> Rehearsal:
    for ago, steps in enumerate(reversed(WEEK_OF_STEPS)):
        day = WEDNESDAY.date() - timedelta(ago)
        play.diary.totals[day] = DayTotals(date=day, steps=steps, active_min=steps and steps / 80)
    play.diary.usual = UsualDay(days=14, steps=2800, active_min=35, chair_rises=30, longest_sitting_min=95)
    return play


def _home(rehearse: Rehearse) -> Screens:
    play, shirt = _with_a_week(rehearse(9)), SourceStatus("shirt", "shirt", Link.OK)
    troubles = [replace(shirt, battery=Battery.LOW), SourceStatus("trousers", "trousers", Link.UNPLUGGED)]
    for screen, sources in (("home", [shirt]), ("home-faults", troubles), ("home-no-garment", [])):
        play.coach.sources(sources, play.now)
        yield screen, play.card
    play.person.activity = Activity.NOT_WORN
    play.coach.sources([shirt], play.now)
    play.step()
    yield "home-not-worn", play.card
    play.coach.sources(troubles, play.now)
    play.press()
    yield "summary-troubles", play.until(lambda card: isinstance(card, NoticeCard))


def _day(rehearse: Rehearse) -> Screens:
    yield "summary-evening", _with_a_week(rehearse(19 - 1 / 3600)).until_title("day-summary-title")
    play = rehearse(9)
    play.person.activity = Activity.NOT_WORN
    play.press()
    yield "summary-not-worn", play.card
    play.press()
    yield "menu", play.card
    yield "reminder", rehearse(12).card
    yield "reminder-late", rehearse(12.5).card
    play = rehearse(8)
    play.person.activity = Activity.SITTING
    play.step(play.settings.day.nudge_after_min * 60)
    yield "nudge", play.until_title("day-nudge")


def _counting(rehearse: Rehearse) -> Screens:
    play = _with_a_week(rehearse(9))
    play.person.exercise = "squat"
    yield "counting", play.until(_counted(7))
    play.person.quality = Quality(35)
    yield "counting-poor", play.until(_counted(12))
    play.person.exercise = None
    yield "counting-done", play.until(lambda card: isinstance(card, ExerciseCard) and _tone(card) == Tone.GOOD)


def _session(rehearse: Rehearse) -> Screens:
    play = rehearse(10)
    yield "invitation", play.card
    play.press()
    yield "fitting", play.until(lambda card: isinstance(card, FittingCard) and card.timer)
    yield "welcome", play.until(lambda card: isinstance(card, NoticeCard))
    yield "warm-up", play.until(lambda card: isinstance(card, ExerciseCard) and card.timer)
    yield "set-counted", play.until(_counted(2))
    play.person.quality = Quality(60, advice="exercise-advice-arms-higher")
    yield "set-advice", play.until(_counted(3))
    play.person.quality = Quality(90)
    yield "rest", play.until(lambda card: isinstance(card, NoticeCard) and card.timer and card.timer.left_s < 22)
    play.press()
    yield "pause", play.card
    play.pick("session-pause-go-on")
    yield "set-timed", play.until(lambda card: isinstance(card, ExerciseCard) and card.timer and card.timer.left_s < 25)
    yield "effort", play.until_title("session-effort")
    play.pick("session-effort-easy")
    yield "session-summary", play.card


def _mishaps(rehearse: Rehearse) -> Screens:
    play = rehearse(10)
    play.person.silent = play.person.sites
    play.press()
    yield "fitting-no-garment", play.until(_has_body(play, "session-fitting-put-on"))
    yield "fitting-choice", play.until_title("session-fitting-none")
    play.pick("session-pause-later")
    yield "postponed", play.card
    for screen in ("session-stopped", "set-lost-count", "all-well"):
        play = rehearse(10)
        play.person.silent = ("LOA",)
        play.press()
        yield "fitting-silent-sensor", play.until(lambda card: isinstance(card, FittingCard) and card.timer)
        play.until(_counted(3))
        if screen == "session-stopped":
            play.press()
            play.pick("session-pause-stop")
            play.pick("session-effort-too_hard")
            yield screen, play.card
        elif screen == "set-lost-count":
            play.person.silent, play.person.moving = play.person.sites, False
            yield screen, play.until(lambda card: isinstance(card, ExerciseCard) and card.timer)
        else:
            play.person.moving = False
            yield screen, play.until_title("session-all-well")
            yield "no-answer", play.until(_has_body(play, "session-telling"))


def _movements(rehearse: Rehearse) -> Screens:
    for name in MOVEMENTS:
        play = rehearse(10, Programme(name="seated", exercises=(Prescription(exercise=name, reps=8),)))
        play.press()
        yield f"explain-{name}", play.until(lambda card: isinstance(card, ExerciseCard))


def _checks(rehearse: Rehearse) -> Screens:
    for check in (Check(check="chair_stand"), Check(check="timed_up_and_go")):
        play = rehearse(10, Programme(name="fit", exercises=(Prescription(exercise="squat", reps=8),), checks=(check,)))
        play.press()
        screen = f"check-{check.check}"
        yield f"{screen}-offer", play.until(lambda card: isinstance(card, ChoiceCard))
        play.pick("session-check-yes")
        yield f"{screen}-safety", play.card
        yield f"{screen}-explain", play.until(lambda card: isinstance(card, ExerciseCard))
        yield f"{screen}-ready", play.until(lambda card: isinstance(card, ExerciseCard) and card.timer)
        for _ in range(15):
            play.step()
        yield f"{screen}-under-way", play.card
        stage = Stage(play.settings, play.texts, play.diary, play.person)
        stage.set_time(play.now)
        low, good = (7, 11) if check.check == "chair_stand" else (14.2, 10.8)
        for result, value in (("low", low), ("good", good), ("unmeasured", None)):
            yield f"{screen}-{result}", conclude_check(stage, check.check, value)


def _parkinson(rehearse: Rehearse) -> Screens:
    return parkinson_screens(rehearse(9))


def _vitals(rehearse: Rehearse) -> Screens:
    return vitals_screens(rehearse(9))


def _counted(count: int) -> Callable[[Card], bool]:
    return lambda card: isinstance(card, ExerciseCard) and card.count == count


def _has_body(play: Rehearsal, text_id: str) -> Callable[[Card], bool]:
    return lambda card: isinstance(card, NoticeCard | FittingCard) and card.body == play.texts(text_id)


def _tone(card: ExerciseCard) -> Tone | None:
    return card.remark.tone if card.remark else None
