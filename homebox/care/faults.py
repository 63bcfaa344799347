"""Faults are news: told once when they have lasted, and again when they are mended. Also across restarts."""

import json
from typing import Literal

from homebox.care.dispatch import iso_time, written_time
from homebox.care.outbox import Outbox
from homebox.care.state import Fault, Message, State, Telling, new_id
from homebox.clock import Now
from homebox.entries.care import News
from homebox.settings.model import Settings
from homebox.texts import Texts

LASTING_S = 60.0
MENDED_AFTER_S = 60.0
# A stored fault that no part mentions for this long after a start has gone with the restart.
FORGOTTEN_AFTER_S = 600.0
# A fault that comes and goes is told again after these pauses, and shown on the page meanwhile.
RETELL_AFTER_S = (0.0, 1800.0, 2 * 3600.0, 6 * 3600.0, 12 * 3600.0)
SAME_NEWS_AFTER_S = 3600.0
SAME_URGENT_NEWS_AFTER_S = 600.0
REMEMBERED_S = 24 * 3600.0
LONGEST_TEXT = 400
LONGEST_NAME = 80

# Who gets an SMS. The broker and the diary get all news.
Audience = Literal["nobody", "caregiver", "everyone"]


def tidy(text: str, longest: int = LONGEST_TEXT) -> str:
    """One line that every encoder takes."""
    return " ".join(text.encode(errors="replace").decode().split())[:longest]


def undelivered_key(phone: str) -> str:
    return f"undelivered:{phone}"


class Faults:
    def __init__(self, settings: Settings, state: State, outbox: Outbox, now: Now) -> None:
        self._texts = Texts(settings.language)
        self._name = settings.person.name
        self._phones = [contact.phone for contact in settings.contacts]
        self._state = state
        self._outbox = outbox
        self._started_s = now.monotonic_s
        self._patience_s: dict[str, float] = {}  # of the faults that were mentioned since the start

    def report(self, key: str, text: str | None, now: Now, lasting_s: float = LASTING_S) -> None:
        """`text` says what is wrong, and None that all is well."""
        fault = self._state.faults.get(key)
        if text is not None:
            if fault is None:
                fault = self._state.faults[key] = Fault("", now.epoch_s, now.monotonic_s)
            fault.text, fault.gone_s = tidy(text), None
            self._patience_s[key] = lasting_s
        elif fault and fault.gone_s is None:
            fault.gone_s = now.monotonic_s

    def unknown(self, key: str) -> None:
        """It cannot be checked just now, so it stays as it is."""
        if key in self._state.faults:
            self._patience_s.setdefault(key, LASTING_S)

    def present(self) -> dict[str, Fault]:
        return {key: fault for key, fault in self._state.faults.items() if fault.gone_s is None}

    def tell(self, key: str, text: str, now: Now, to: Audience = "caregiver") -> None:
        """News that needs no mending. The same words are not repeated for a while."""
        text, last = tidy(text), self._state.tellings.get(f"news:{key}")
        pause_s = SAME_URGENT_NEWS_AFTER_S if to == "everyone" else SAME_NEWS_AFTER_S
        if last and last.text == text and now.monotonic_s - last.last_s < pause_s:
            return
        self._state.tellings[f"news:{key}"] = Telling(now.monotonic_s, text=text)
        self._send(News(epoch_s=now.epoch_s, key=key, text=text), text, now, to, replace=False)

    def tick(self, now: Now) -> None:
        for key, fault in list(self._state.faults.items()):
            if key not in self._patience_s and now.monotonic_s - self._started_s >= FORGOTTEN_AFTER_S:
                self.report(key, None, now)
            if fault.gone_s is None:
                if not fault.told and self._is_due(key, fault, now):
                    self._announce(key, fault, now)
            # A short gap neither mends a fault nor restarts its wait, or one that flickers would never be told.
            elif now.monotonic_s - fault.gone_s >= MENDED_AFTER_S:
                self._mend(key, fault, now)
        self._state.tellings = {
            key: telling
            for key, telling in self._state.tellings.items()
            if now.monotonic_s - telling.last_s < REMEMBERED_S
        }

    def payload(self, now: Now) -> str:
        told = [
            {"key": key, "text": fault.text, "since": iso_time(fault.epoch_s, now)}
            for key, fault in self._state.faults.items()
            if fault.told
        ]
        return json.dumps({"faults": told, "time": iso_time(now.epoch_s, now)}, ensure_ascii=False)

    def _is_due(self, key: str, fault: Fault, now: Now) -> bool:
        if key not in self._patience_s or now.monotonic_s - fault.since_s < self._patience_s[key]:
            return False
        last = self._state.tellings.get(key)
        return not last or now.monotonic_s - last.last_s >= RETELL_AFTER_S[min(last.count, len(RETELL_AFTER_S)) - 1]

    def _announce(self, key: str, fault: Fault, now: Now) -> None:
        fault.told = True
        last = self._state.tellings.get(key)
        self._state.tellings[key] = Telling(now.monotonic_s, last.count + 1 if last else 1)
        self._send(News(epoch_s=now.epoch_s, key=key, text=fault.text), fault.text, now)
        self.publish(now)

    def _mend(self, key: str, fault: Fault, now: Now) -> None:
        del self._state.faults[key]
        self._patience_s.pop(key, None)
        if fault.told:
            words = self._texts("fault-mended", text=fault.text, time=written_time(fault.epoch_s, now, self._texts))
            self._send(News(epoch_s=now.epoch_s, key=key, text=fault.text, mended=True), words, now)
            self.publish(now)

    def publish(self, now: Now) -> None:
        self._outbox.put(Message("mqtt", "news", "fault", self.payload(now), retain=True), now, replace=True)

    def _send(self, news: News, words: str, now: Now, to: Audience = "caregiver", *, replace: bool = True) -> None:
        self._state.note(news)
        payload = {
            "id": new_id(),
            "key": news.key,
            "text": words,
            "mended": news.mended,
            "urgent": to == "everyone",
            "time": iso_time(now.epoch_s, now),
        }
        self._outbox.put(Message("mqtt", "news", "news", json.dumps(payload, ensure_ascii=False), news.key), now)
        body = self._texts("fault-sms", name=self._name, text=words)
        for phone in self._phones if to != "nobody" else ():
            message = Message("sms", "update" if to == "everyone" else "news", phone, body, news.key)
            self._outbox.put(message, now, replace=replace)
            # The caregiver is the first contact, and the next too for as long as SMS are known not to arrive.
            if to == "caregiver" and undelivered_key(phone) not in (*self._state.faults, news.key):
                break
