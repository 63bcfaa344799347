"""Texts, numbers and times in the reader's language."""

from datetime import date, datetime, tzinfo
from typing import Any

from babel import Locale
from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from homebox.texts import Language, Texts

UNKNOWN = "–"
_LOCALES = {"en": "en_GB", "de": "de_DE"}


class Words:
    def __init__(self, language: Language, zone: tzinfo) -> None:
        self.language = language
        self.zone = zone
        self.texts = Texts(language)
        self._locale = Locale.parse(_LOCALES[language])
        self._marks = str.maketrans({",": get_group_symbol(self._locale), ".": get_decimal_symbol(self._locale)})

    def __call__(self, message_id: str, /, **arguments: Any) -> str:
        return self.texts(message_id, **arguments)

    def optional(self, message_id: str, /, **arguments: Any) -> str:
        """Empty where there is no such text. The diary may hold ids that this version does not know."""
        try:
            return self.texts(message_id, **arguments)
        except (LookupError, OSError, ValueError):
            return ""

    def number(self, value: float | None, digits: int = 0, unit: str = "") -> str:
        if value is None:
            return UNKNOWN
        return f"{value:,.{digits}f}".translate(self._marks) + (f"\N{NO-BREAK SPACE}{unit}" if unit else "")

    def duration(self, minutes: float | None) -> str:
        if minutes is None:
            return UNKNOWN
        hours, rest = divmod(round(minutes), 60)
        parts = [self("web-hours", count=hours)] if hours else []
        return " ".join([*parts, self("web-minutes", count=rest)] if rest or not hours else parts)

    def ago(self, seconds: float) -> str:
        for unit, length_s in (("days", 86400), ("hours", 3600), ("minutes", 60)):
            if seconds >= 2 * length_s:
                return self(f"web-ago-{unit}", count=int(seconds // length_s))
        return self("web-ago-now")

    def date(self, day: date, style: str = "date") -> str:
        return format_date(day, self(f"web-pattern-{style}"), self._locale)

    def local(self, epoch_s: float) -> datetime:
        return datetime.fromtimestamp(epoch_s, self.zone)

    def time(self, epoch_s: float, *, seconds: bool = False) -> str:
        return self.local(epoch_s).strftime("%H:%M:%S" if seconds else "%H:%M")

    def moment(self, epoch_s: float) -> str:
        return f"{self.date(self.local(epoch_s).date())}, {self.time(epoch_s)}"
