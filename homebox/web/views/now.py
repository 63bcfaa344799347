"""How she is now, and what the caregiver can do about an alarm."""

import time
from contextlib import suppress

from flask import Blueprint, abort, flash, redirect, request, session
from flask.typing import ResponseReturnValue

from homebox.diary.store import DiaryError
from homebox.web import visit
from homebox.web.access import go_back
from homebox.web.blocks import Figures
from homebox.web.documents import period_of
from homebox.web.topics import movement
from homebox.web.verdict import verdict

FIGURES_SHOWN = 4
AWAY_DAYS = (1, 3, 7, 21)

views = Blueprint("now", __name__)


@views.get("/")
def now() -> ResponseReturnValue:
    this = visit.current()
    alarm, live = this.alarm, "live" in request.args
    if this.is_first_run and not alarm and not live:
        return redirect("/setup/person")
    today = None
    if not alarm:  # an alarm must not wait for the diary
        with suppress(DiaryError):
            period = period_of(this.diary, this.settings, this.words.language, this.today, this.today)
            today = Figures(movement.figures(period)[:FIGURES_SHOWN])
    return this.render(
        "now_live.html" if live else "now.html",
        verdict=verdict(this.status, this.words.local(time.time()).hour),
        today=today,
        away_days=AWAY_DAYS,
    )


@views.post("/alarm/<any(acknowledge, resolve):action>")
def answer(action: str) -> ResponseReturnValue:
    this = visit.current()
    alarm_id, who = request.form["alarm"], request.form.get("who", this.who)
    session["who"] = who = who if any(contact.name == who for contact in this.settings.contacts) else ""
    if not (this.box.acknowledge if action == "acknowledge" else this.box.resolve)(alarm_id, who):
        flash(this.words("web-alarm-over"))
    return go_back()


@views.post("/away")
def away() -> ResponseReturnValue:
    days = request.form.get("days", type=int)
    if days not in (0, *AWAY_DAYS):
        abort(400)
    visit.current().box.set_away(days or None)
    return redirect("/", 303)
