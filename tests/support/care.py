"""Settings for care's tests, its rules on a clock that is moved by hand, and the whole of it on real channels."""

import json
from datetime import datetime
from zoneinfo import ZoneInfo

from homebox.care.modem.driver import Timing
from homebox.care.rules import Rules
from homebox.care.state import State
from homebox.care.store import FORMAT
from homebox.clock import Now
from homebox.settings.model import Settings

ANNA, BEN = "+447700900123", "+447700900456"
CONTACTS = [{"name": "Anna", "phone": ANNA}, {"name": "Ben", "phone": BEN}]
PERSON = {"name": "Erika Muster", "address": "Musterstraße 1, 12345 Musterstadt"}
QUICK = Timing(wake_s=0.5, command_s=1.5, send_s=1.5, check_every_s=0.2, check_in_alarm_s=0.2, reopen_s=0.05)


def settings_with(**changes):
    plain = {"box_id": "flat", "time_zone": "Europe/Berlin", "person": PERSON, "contacts": CONTACTS}
    return Settings.model_validate(plain | changes)


class Bench:
    """The rules, with channels that take whatever is due while they are up."""

    def __init__(self, hour=12, **changes):
        self.settings = settings_with(**{"modem": {}, "mqtt": {}} | changes)
        self.now = Now(0.0, datetime(2026, 3, 10, hour, tzinfo=ZoneInfo("Europe/Berlin")))
        self.rules = Rules(self.settings, State(), self.now)
        self.modem_up = self.broker_up = True
        self.sms, self.calls, self.published, self.spoken = [], [], [], []
        self.card = None

    @property
    def alarms(self):
        return self.rules.alarms

    def restart(self):
        stored = FORMAT.validate_json(FORMAT.dump_json(self.rules.state))
        self.rules = Rules(self.settings, stored, self.now)

    def run(self, seconds, step_s=1.0, each=lambda: None):
        for _ in range(max(round(seconds / step_s), 1)):
            self.now = self.now.after(min(step_s, seconds))
            each()
            self.rules.alarms.tick(self.now)
            self.rules.tick_housekeeping(self.now)
            self.rules.outbox.saved_revision = self.rules.state.revision
            self._send()
            self.card, speech = self.rules.room.view(self.now)
            self.spoken += [speech] if speech else []

    def _send(self):
        while self.modem_up and (message := self.rules.next_for_modem(self.now)):
            self.rules.handing_over(message)
            if message.route == "call":
                self.calls.append(message.to)
                self.rules.call_ended(message, "rang", self.now)
            else:
                self.sms.append((message.to, message.body))
                self.rules.sms_sent(message, [len(self.sms) % 256], self.now)
        for message in self.rules.outbox.due(("mqtt",), self.now) if self.broker_up else []:
            self.published.append((message.to, json.loads(message.body)))
            self.rules.published(message, self.now)

    def reply(self, phone, text, age_s=0):
        self.alarms.reply(phone, text, self.now.epoch_s - age_s, self.now)
        self.run(1)

    def on(self, topic):
        return [payload for to, payload in self.published if to == topic]

    def texts_to(self, phone):
        return [text for to, text in self.sms if to == phone]


class Witness:
    """A listener that notes what it is given."""

    def __init__(self):
        self.shown, self.said, self.entries = [], [], []

    def show(self, card, state):
        self.shown.append((card, state))

    def say(self, text, loudness):
        self.said.append(text)

    def record(self, entry):
        self.entries.append(entry)

    def heard(self, words):
        return any(words in text for text in self.said)
