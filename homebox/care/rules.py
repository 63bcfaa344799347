"""All of care's logic in one place, without I/O: the rules, and what the channels' reports mean to them."""

from homebox.care.alarms import Alarms
from homebox.care.dispatch import Dispatch
from homebox.care.faults import Faults, undelivered_key
from homebox.care.outbox import Outbox
from homebox.care.room import Room
from homebox.care.state import Message, Route, State
from homebox.care.status import Channel, Finding, OpenAlarm, OpenFault, Status
from homebox.care.upkeep import Upkeep
from homebox.care.wearing import Wearing
from homebox.clock import Now
from homebox.settings.model import Settings
from homebox.texts import Texts

CHANNEL_DOWN_S = 300.0  # routers restart and networks drop a modem for a minute or two
REFUSALS = 3  # of one SMS, before that is a fault


def channel_of(name: str, finding: Finding | None, texts: Texts) -> Channel:
    if finding is None:
        return Channel(None, texts("fault-checking"))
    return Channel(finding.problem is None, texts(f"fault-{name}-{finding.problem or 'ok'}"), finding.advice)


class Rules:
    def __init__(self, settings: Settings, state: State, now: Now) -> None:
        self._settings = settings
        self._texts = Texts(settings.language)
        self.state = state
        routes: set[Route] = {"sms", "call"} if settings.modem else set()
        if settings.mqtt:
            routes.add("mqtt")
        self.outbox = Outbox(state, routes, {contact.phone for contact in settings.contacts})
        self._dispatch = Dispatch(settings, state, self.outbox)
        self.alarms = Alarms(settings, state, self._dispatch, now)
        self.room = Room(settings, self.alarms)
        self.faults = Faults(settings, state, self.outbox, now)
        self.wearing = Wearing(settings, state, self.faults, now)
        self.upkeep = Upkeep(settings, state, self.outbox, self.faults)
        self._channels: dict[str, Channel] = {}
        for name, section in (("modem", settings.modem), ("broker", settings.mqtt)):
            if section:
                self._channels[name] = channel_of(name, None, self._texts)
        if settings.modem:
            self.faults.unknown("sms")  # only an SMS that gets through mends these
            for phone in self.alarms.names:
                self.faults.unknown(undelivered_key(phone))
        if not self.alarms.names and not settings.mqtt:
            self.faults.report("setup", self._texts("fault-nobody"), now)
        elif settings.contacts and not settings.modem:
            self.faults.report("setup", self._texts("fault-no-modem"), now)

    def tick_housekeeping(self, now: Now) -> None:
        self.wearing.tick(now)
        self.upkeep.tick(now)
        self.faults.tick(now)

    def status(self, now: Now) -> Status:
        shown = None
        if alarm := self.alarms.current:
            shown = OpenAlarm(
                id=alarm.id,
                kind=alarm.kind,
                state=alarm.state,
                test=alarm.test,
                epoch_s=alarm.epoch_s,
                acknowledged_by=alarm.acknowledged_by,
                words=self.room.progress(alarm, now)[0],
                published=alarm.published,
                sent_to=tuple(alarm.sent),
                delivered_to=tuple(alarm.told),
            )
        return Status(
            alarm=shown,
            faults=tuple(OpenFault(key, fault.text, fault.epoch_s) for key, fault in self.faults.present().items()),
            modem=self._channels.get("modem"),
            broker=self._channels.get("broker"),
            away_days_left=self.wearing.away_days_left(now),
            self_test_epoch_s=self.state.self_test_epoch_s,
            unsent=len(self.outbox),
            sources=self.wearing.sources,
        )

    def channel_checked(self, name: str, finding: Finding, now: Now) -> None:
        channel = self._channels[name] = channel_of(name, finding, self._texts)
        self.faults.report(name, None if channel.ok else channel.text, now, CHANNEL_DOWN_S)

    def broker_connected(self, now: Now) -> None:
        """A broker that has restarted may have forgotten what was retained."""
        self.faults.publish(now)
        waiting = any(message.to == "alarm" for message in self.state.outbox)
        if self.alarms.current and not waiting:
            self._dispatch.publish(self.alarms.current, now)
        elif self.state.last_alarm_payload and not waiting:
            self.outbox.put(Message("mqtt", "alert", "alarm", self.state.last_alarm_payload, retain=True), now)

    def published(self, message: Message, now: Now) -> None:
        self.outbox.remove(message)
        if message.retain:  # one that the broker refused earlier must not come after it
            self.outbox.withdraw(
                lambda old: old.to == message.to and old.failures > 0 and old.revision < message.revision
            )
        alarm = self.alarms.find(message.subject)
        newest = message.body == self.state.last_alarm_payload
        if alarm and newest and alarm.state != "pending" and not alarm.published:
            alarm.published = True
            self._dispatch.note(alarm, "published", now)

    def next_for_modem(self, now: Now) -> Message | None:
        """While help is being sought, the modem is kept free of news: one SMS can tie it up for minutes."""
        seeking = any(alarm.state != "acknowledged" for alarm in self.state.alarms)
        due = self.outbox.due(("sms", "call"), now)
        return next((message for message in due if not (seeking and message.purpose == "news")), None)

    def handing_over(self, message: Message) -> None:
        """The modem's store has just been emptied, so what comes in from now on may be an answer to this."""
        alarm = self.alarms.find(message.subject)
        if alarm and message.to not in alarm.asked:
            alarm.asked.append(message.to)
            self.state.changed()

    def sms_sent(self, message: Message, references: list[int], now: Now) -> None:
        self.outbox.sent(message, references)
        self.faults.report("sms", None, now)
        alarm = self.alarms.find(message.subject)
        if alarm and message.purpose == "alert" and message.to not in alarm.sent:
            alarm.sent.append(message.to)
            self._dispatch.note(alarm, "sent", now, self.alarms.names[message.to])

    def sms_failed(self, message: Message, now: Now) -> None:
        self.outbox.failed(message, now)
        if message.failures >= REFUSALS and self._channels["modem"].ok:  # or else the cause is known
            self.faults.report("sms", self._texts("fault-sms-refused"), now)
        alarm = self.alarms.find(message.subject)
        if alarm and message.purpose == "alert" and message.failures == 1:
            self._dispatch.note(alarm, "not-sent", now, self.alarms.names[message.to])

    def sms_reported(self, reference: int, delivered: bool, now: Now) -> None:
        message = self.outbox.reported(reference, delivered)
        if message is None or message.to not in self.alarms.names:
            return
        who = self.alarms.names[message.to]
        problem = None if delivered else self._texts("fault-undelivered", who=who)
        self.faults.report(undelivered_key(message.to), problem, now)
        alarm = self.alarms.find(message.subject)
        if alarm is None or message.purpose != "alert" or message.to in alarm.told:
            return
        if delivered:
            alarm.told.append(message.to)
        elif message.to in alarm.sent:
            alarm.sent.remove(message.to)
        self._dispatch.note(alarm, "delivered" if delivered else "not-delivered", now, who)

    def call_ended(self, message: Message, outcome: str, now: Now) -> None:
        """`outcome` is "key", "rang" or "failed". A call that was only picked up may have met a mailbox."""
        self.outbox.remove(message)
        who = self.alarms.names[message.to]
        if outcome == "key":
            self.alarms.acknowledge(message.subject, who, now, message.to)
        elif alarm := self.alarms.find(message.subject):
            self._dispatch.note(alarm, f"call-{outcome}", now, who)
