"""Figures, times and names as she reads and hears them."""

from datetime import date, time

from babel.dates import format_date

from homebox.cards import Remark, Tone
from homebox.coach.programme import SHIPPED
from homebox.exercise.quality import verdict
from homebox.texts import Texts

_TONES = {"good": Tone.GOOD, "fair": Tone.NEUTRAL, "poor": Tone.CAUTION}


def quality_in_words(texts: Texts, score: int) -> Remark:
    return Remark(texts(f"exercise-quality-{verdict(score)}"), _TONES[verdict(score)])


def programme_name(texts: Texts, name: str) -> str:
    return texts(f"session-programme-{name}") if name in SHIPPED else name


def number(texts: Texts, value: float) -> str:
    return texts("coach-number", value=value)


def clock_time(at: time) -> str:
    return f"{at.hour}:{at.minute:02}"


def short_weekday(texts: Texts, day: date) -> str:
    return format_date(day, "ccc", locale=texts.language)


def long_date(texts: Texts, day: date) -> str:
    return format_date(day, texts("day-date-pattern"), locale=texts.language)
