"""Puts an alarm into words for the contacts, the broker and the diary."""

import json
from collections.abc import Iterable
from datetime import datetime

from homebox.care.outbox import Outbox
from homebox.care.state import Alarm, Message, Purpose, State
from homebox.clock import Now
from homebox.entries.care import AlarmStep
from homebox.settings.model import Settings
from homebox.texts import Texts


def local_time(epoch_s: float, now: Now) -> datetime:
    return datetime.fromtimestamp(epoch_s, now.local.tzinfo)


def iso_time(epoch_s: float, now: Now) -> str:
    return local_time(epoch_s, now).isoformat(timespec="seconds")


def written_time(epoch_s: float, now: Now, texts: Texts) -> str:
    """With its date, as an SMS may be read days later."""
    moment = local_time(epoch_s, now)
    return texts("alarm-time", day=moment.day, month=moment.month, clock=f"{moment:%H:%M}")


class Dispatch:
    def __init__(self, settings: Settings, state: State, outbox: Outbox) -> None:
        self._person = settings.person
        self._texts = Texts(settings.language)
        self._state = state
        self._outbox = outbox

    def note(self, alarm: Alarm, step: str, now: Now, who: str = "") -> None:
        self._state.note(
            AlarmStep(
                epoch_s=now.epoch_s,
                alarm_id=alarm.id,
                cause=alarm.kind,
                state=alarm.state,
                step=f"alarm-step-{step}",
                who=who,
                test=alarm.test,
            )
        )

    def publish(self, alarm: Alarm, now: Now) -> None:
        payload = {
            "id": alarm.id,
            "kind": alarm.kind,
            "state": alarm.state,
            "time": iso_time(alarm.epoch_s, now),
            "test": alarm.test,
            "name": self._person.name,
            "address": self._person.address,
            "acknowledged_by": alarm.acknowledged_by or None,
        }
        body = self._state.last_alarm_payload = json.dumps(payload, ensure_ascii=False)
        # Every state is an alert here, so that they keep their order and the retained one is the newest.
        self._outbox.put(Message("mqtt", "alert", "alarm", body, alarm.id, retain=True), now)

    def alert(self, alarm: Alarm, phone: str, now: Now, text: str = "alert") -> None:
        if phone not in alarm.alerted:
            alarm.alerted.append(phone)
        self._sms(alarm, "alert", phone, "test" if alarm.test else text, now)

    def ring(self, alarm: Alarm, phone: str, now: Now) -> None:
        self._outbox.put(Message("call", "alert", phone, subject=alarm.id), now, replace=True)

    def update(self, alarm: Alarm, phones: Iterable[str], text: str, now: Now, who: str = "") -> None:
        """Each update tells the whole story, as it replaces an alert that has not left yet."""
        for phone in phones:
            self._sms(alarm, "update", phone, text, now, who)

    def stop_ringing(self, alarm: Alarm) -> None:
        self._outbox.withdraw(lambda message: message.route == "call" and message.subject == alarm.id)

    def stop_texting(self, alarm: Alarm) -> None:
        self._outbox.withdraw(lambda message: message.route == "sms" and message.subject == alarm.id)

    def _sms(self, alarm: Alarm, purpose: Purpose, phone: str, text: str, now: Now, who: str = "") -> None:
        about = {"name": self._person.name, "time": written_time(alarm.epoch_s, now, self._texts)}
        body = self._texts(
            f"alarm-sms-{text}",
            **about,
            event=self._texts(f"alarm-event-{'got-up' if alarm.got_up else alarm.kind}", **about),
            address=f"{self._person.address}." if self._person.address else "",
            who=who or self._texts("alarm-someone"),
            id=alarm.id,
        )
        self._outbox.put(Message("sms", purpose, phone, " ".join(body.split()), alarm.id), now, replace=True)
