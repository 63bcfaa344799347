"""What every view needs to answer one request."""

import logging
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

from flask import g, get_flashed_messages, request, session
from flask_wtf.csrf import generate_csrf

from homebox.care.status import OpenAlarm
from homebox.diary.store import Diary
from homebox.settings.model import Settings
from homebox.settings.web import PLACEHOLDER_NAME
from homebox.texts import LANGUAGES, Language
from homebox.web.box import Box, BoxStatus
from homebox.web.documents import templates
from homebox.web.settings_file import SettingsFile
from homebox.web.words import Words

log = logging.getLogger(__name__)


@dataclass
class Visit:
    file: SettingsFile
    settings: Settings
    diary: Diary
    box: Box
    admitted: bool = False  # until then, no page shows anything about her

    @property
    def is_first_run(self) -> bool:
        return self.settings.person.name == PLACEHOLDER_NAME

    @property
    def today(self) -> date:
        return datetime.now(self.settings.zone).date()

    @property
    def who(self) -> str:
        """The contact whom this browser belongs to, as far as is known."""
        contacts = self.settings.contacts
        return str(session.get("who", contacts[0].name if len(contacts) == 1 else ""))

    @cached_property
    def words(self) -> Words:
        language: Language = session.get("language") or self.settings.language
        if self.is_first_run and "language" not in session:
            language = next(
                (one for one in LANGUAGES if one == request.accept_languages.best_match(LANGUAGES)), language
            )
        return Words(language, self.settings.zone)

    @cached_property
    def status(self) -> BoxStatus | None:
        try:
            return self.box.status()
        except Exception:
            log.exception("the box gave no status")
            return None

    @property
    def alarm(self) -> OpenAlarm | None:
        return self.status.care.alarm if self.status else None

    def tell_box(self) -> None:
        self.box.settings_saved(self.file.current())

    def render(self, template: str, **values: Any) -> str:
        return templates.get_template(template).render(
            t=self.words, visit=self, request=request, csrf_token=generate_csrf, messages=get_flashed_messages, **values
        )


def current() -> Visit:
    visit: Visit = g.visit
    return visit
