"""The diary by day, week and months, and the alarms."""

import math
from datetime import date, timedelta

from flask import Blueprint, abort, request

from homebox.diary.folder import trace_path
from homebox.entries.care import AlarmStep, News
from homebox.web import contents, visit
from homebox.web.blocks import Table
from homebox.web.documents import EARLIEST
from homebox.web.period import Period
from homebox.web.topics import alarms

SPANS = ("day", "week", "months", "year")
ALARM_STEPS_A_PAGE = 300
NEWS_LISTED = 20

views = Blueprint("history", __name__)


def days_of(span: str, day: date) -> tuple[date, date]:
    """The span that ends with `day`, or with its week or month."""
    if span == "year":
        last = (day.replace(day=1) + timedelta(days=31)).replace(day=1) - timedelta(days=1)
        after = last + timedelta(days=1)
        return after.replace(year=after.year - 1), last
    if span == "months":
        last = day + timedelta(days=6 - day.weekday())
        return last - timedelta(weeks=13, days=-1), last
    return day - timedelta(days=6 if span == "week" else 0), day


@views.get(f"/<any({', '.join(SPANS)}):span>")
def diary(span: str) -> str:
    this = visit.current()
    day = max(EARLIEST, min(request.args.get("date", this.today, date.fromisoformat), this.today))
    first, last = days_of(span, day)
    period = Period(first, min(last, this.today), this.today, this.diary, this.settings, this.words)
    return this.render(
        "diary.html",
        spans=SPANS,
        span=span,
        day=day,
        period=period,
        panels=contents.panels(period),
        earlier=first - timedelta(days=1) if first > (this.diary.first_day() or first) else None,
        later=min(last + (last - first) + timedelta(days=span != "year"), this.today) if last < this.today else None,
    )


@views.get("/alarms")
def alarm_list() -> str:
    this = visit.current()
    words = this.words
    steps = this.diary.latest(AlarmStep, ALARM_STEPS_A_PAGE, request.args.get("before", math.inf, float))
    listed, before = alarms.gather(reversed(steps)), None
    if len(steps) == ALARM_STEPS_A_PAGE:
        # The oldest is cut short here, so it is read again whole.
        listed[-1] = alarms.Alarm(this.diary.matching(AlarmStep, "alarm_id", listed[-1].first.alarm_id))
        before = listed[-1].first.epoch_s
    news = [[words.moment(one.epoch_s), one.text] for one in this.diary.latest(News, NEWS_LISTED)]
    return this.render(
        "alarms.html",
        alarms=alarms.table(words, listed),
        before=before,
        news=Table([words("report-time"), words("report-text")], news),
    )


@views.get("/alarms/<alarm_id>")
def alarm(alarm_id: str) -> str:
    this = visit.current()
    steps = this.diary.matching(AlarmStep, "alarm_id", alarm_id) or abort(404)
    found = alarms.Alarm(steps)
    signal = [] if found.kind == "test" else alarms.signal_panels(this.words, trace_path(this.diary.data_dir, alarm_id))
    return this.render("alarm.html", found=found, panels=signal)
