"""What she sees and hears of an alarm. It claims nothing that has not been confirmed."""

import math
from dataclasses import dataclass

from homebox.cards import AlarmCard, Timer, Tone
from homebox.care.alarms import Alarms
from homebox.care.calling_off import PAUSE_S, Stage
from homebox.care.state import Alarm
from homebox.clock import Now
from homebox.settings.model import Settings
from homebox.texts import Texts

ASK_EVERY_S = 7.0
UNREACHED_AFTER_S = 20.0  # an SMS takes a few seconds even when all is well
REPEAT_S = {"raised": 60.0, "acknowledged": 300.0}
FAREWELL_S = 5.0
CALM_LOUDNESS = 0.5


@dataclass(frozen=True)
class Speech:
    text: str
    loudness: float  # 0 is the usual volume and 1 the loudest


class Room:
    def __init__(self, settings: Settings, alarms: Alarms) -> None:
        self._texts = Texts(settings.language)
        self._alarms = alarms
        self._has_a_way_out = bool(alarms.names or settings.mqtt)
        self._spoken: object = None

    def view(self, now: Now) -> tuple[AlarmCard | None, Speech | None]:
        """The card to show now, and what to say if something is due."""
        alarm, closed = self._alarms.current, self._alarms.last_closed
        if alarm and alarm.state == "pending":
            card, speech, occasion = self._countdown(alarm, now)
        elif alarm:
            card, speech, occasion = self._waiting(alarm, now)
        elif closed and now.monotonic_s - closed.since_s < FAREWELL_S:
            title = self._texts("alarm-test-over" if closed.test else f"alarm-{closed.state}")
            card, speech, occasion = AlarmCard(title=title, tone=Tone.GOOD), Speech(title, 0.0), closed.id
        else:
            return None, None
        due, self._spoken = occasion != self._spoken, occasion
        return card, speech if due else None

    def _countdown(self, alarm: Alarm, now: Now) -> tuple[AlarmCard, Speech, object]:
        total_s, left_s = alarm.due_s - alarm.since_s, max(alarm.due_s - now.monotonic_s, 0)
        askings = max(2, int(total_s / ASK_EVERY_S))
        asking = min(int(askings * (1 - left_s / total_s)), askings - 1)
        card = AlarmCard(
            title=self._texts("alarm-asking"),
            body=self._texts("alarm-asking-body" if self._has_a_way_out else "alarm-alone"),
            hint=self._texts("alarm-asking-hint"),
            timer=Timer(math.ceil(round(left_s, 3)), round(total_s)),
        )
        return card, Speech(f"{card.title} {card.hint}", asking / (askings - 1)), (alarm.id, asking)

    def _waiting(self, alarm: Alarm, now: Now) -> tuple[AlarmCard, Speech, object]:
        calling_off = self._alarms.calling_off
        stage = calling_off.stage(now.monotonic_s)
        title, body = self.progress(alarm, now)
        hint = self._texts("alarm-waiting-hint")
        words = f"{title} {body}"
        if alarm.test:
            title, body, hint = self._texts("alarm-test"), title, self._texts("alarm-test-hint")
            words = f"{title} {body}"
        elif stage is Stage.ASKING and now.monotonic_s - calling_off.pressed_s < PAUSE_S:
            hint = self._texts("alarm-wait")
            words = f"{title} {hint}"
        elif stage is not Stage.IDLE:
            question = "alarm-call-off" if stage is Stage.ASKING else "alarm-ending"
            title, body, hint = (self._texts(question + part) for part in ("", "-body", "-hint"))
            words = f"{title} {body} {hint}"
        calm = alarm.test or alarm.state == "acknowledged"
        card = AlarmCard(title=title, body=body, hint=hint, tone=Tone.GOOD if calm else Tone.URGENT)
        repetition = (now.monotonic_s - alarm.since_s) // REPEAT_S[alarm.state]
        # A press is answered, but not so often that she never hears the end of the sentence.
        occasion = (alarm.id, words, repetition, calling_off.pressed_s // PAUSE_S)
        return card, Speech(words, CALM_LOUDNESS if calm else 1.0), occasion

    def progress(self, alarm: Alarm, now: Now) -> tuple[str, str]:
        """How far the alarm has got: a headline, and a sentence to follow it."""
        texts, names = self._texts, self._alarms.names
        if alarm.state == "pending":
            return texts("alarm-asking"), ""
        if alarm.state == "acknowledged":
            who = alarm.acknowledged_by or texts("alarm-someone")
            return texts("alarm-answered" if alarm.test else "alarm-coming", who=who), texts("alarm-coming-body")
        for phones, text in ((alarm.told, "alarm-told"), (alarm.sent, "alarm-sent")):
            if hopeful := [names[phone] for phone in phones if phone in names and phone not in alarm.declined]:
                return texts(text, who=hopeful[-1]), texts("alarm-trying-on")
        if not self._has_a_way_out:
            return texts("alarm-alone"), texts("alarm-alone-body")
        if now.monotonic_s - alarm.since_s < UNREACHED_AFTER_S:
            return texts("alarm-calling"), texts("alarm-calling-body")
        if alarm.published:
            return texts("alarm-published"), texts("alarm-trying-on")
        return texts("alarm-unreached"), texts("alarm-alone-body")
