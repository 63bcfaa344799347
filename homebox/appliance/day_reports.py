"""What goes to the caregiver from the diary: the day so far, and news of her habits."""

import threading
from datetime import date, timedelta
from typing import Any

from homebox.care.service import Care
from homebox.clock import Clock
from homebox.diary.habit import HISTORY, habit_news
from homebox.diary.store import Diary
from homebox.diary.summary import summary_payload
from homebox.entries.care import News
from homebox.settings.model import Settings
from homebox.texts import Texts

NEWS_FROM_HOUR = 9  # nobody is woken for it


class DayReports:
    def __init__(self, settings: Settings, diary: Diary, care: Care, clock: Clock) -> None:
        self._settings, self._diary, self._care, self._clock = settings, diary, care, clock
        self._summary: dict[str, Any] | None = None
        self._publishing = threading.RLock()  # so that a repeated summary never follows a newer one
        self._news_date: date | None = None
        if care.mqtt:
            care.mqtt.on_connect(self._publish)  # a broker that has restarted may have forgotten it

    def send(self) -> None:
        now = self._clock.now().local
        summary = summary_payload(self._diary.day(now.date()), self._settings.day.steps_goal)
        with self._publishing:
            if summary != self._summary:
                self._summary = summary
                self._publish()
        if now.hour >= NEWS_FROM_HOUR and now.date() != self._news_date:
            days = self._diary.days(now.date() - HISTORY, now.date() - timedelta(days=1))
            told = {news.key for news in self._diary.entries(News, (now - HISTORY).timestamp())}
            name, texts = self._settings.person.name, Texts(self._settings.language)
            for key, text in habit_news(days, self._settings.day.steps_goal, name, texts):
                if key not in told:
                    self._care.tell(key, text)
            self._news_date = now.date()

    def _publish(self) -> None:
        with self._publishing:
            if self._summary:
                self._care.publish("summary", self._summary, retain=True)
