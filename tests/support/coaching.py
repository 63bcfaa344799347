"""Sets up rehearsals of the coach, and reads what it did."""

from datetime import datetime
from zoneinfo import ZoneInfo

from homebox.cards import ExerciseCard
from homebox.clock import Now
from homebox.coach.actions import Say
from homebox.coach.programme import Programme
from homebox.coach.rehearsal import Rehearsal
from homebox.settings.model import Settings

BERLIN = ZoneInfo("Europe/Berlin")
MONDAY = "2026-03-02"
CURLS = {"exercise": "arm_curl", "sets": 2, "reps": 6, "at_least": 4, "at_most": 8, "pace_s": 2}


def local(at):
    """'10:00' is on a Monday."""
    return datetime.fromisoformat(at if "T" in at else f"{MONDAY}T{at}").replace(tzinfo=BERLIN)


def short_programme(**keys):
    return Programme.model_validate({"name": "Short", "rest_s": 10, "exercises": [CURLS]} | keys)


def rehearse(at="10:00", programme=None, **settings):
    person = {"name": "Erika Muster", "address": "Musterstraße 1", "birth_year": 1944}
    return Rehearsal(Settings.model_validate({"person": person} | settings), programme or short_programme(), local(at))


def wait(play, seconds):
    for _ in range(seconds):
        play.step()


def pass_time(play, minutes):
    """Quickly while nothing is shown. Returns the time and title of every card that came up."""
    end_s, shown = play.now.monotonic_s + 60 * minutes, []
    while play.now.monotonic_s < end_s:
        before = None if play.coach.at_rest else play.card.title
        play.now = play.now.after(2 if before else 60 - play.now.local.second)
        play.take(play.coach.tick(play.now))
        if not play.coach.at_rest and play.card.title != before:
            shown.append((f"{play.now.local:%H:%M}", play.card.title))
    return shown


def set_clock(play, at):
    """The wall clock jumps; the monotonic one does not."""
    play.now = Now(play.now.monotonic_s, local(at))


def counted(count):
    return lambda card: isinstance(card, ExerciseCard) and card.count == count


def done(play, kind):
    return [action for action in play.actions if isinstance(action, kind)]


def said(play, kind="speech"):
    return [action.text for action in done(play, Say) if action.kind == kind]
