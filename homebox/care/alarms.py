"""The alarm's rules.

    fall ──> pending ──press──> cancelled
                │ countdown, or a call for help
    help ──> raised <──"no" after all──┐
                ├──a contact's yes──> acknowledged
                └──────────> resolved <┘

What always holds:
- A raised alarm is ended by a person, never by time. Only a test gives up.
- Nothing lengthens a countdown.
- An acknowledged alarm or a test never absorbs a new fall or call for help: that gets an alarm of its own.
"""

from homebox.care.calling_off import CallingOff, Stage
from homebox.care.dispatch import Dispatch
from homebox.care.replies import Meaning, meaning_of
from homebox.care.state import Alarm, State, new_id
from homebox.clock import Now
from homebox.entries.care import AlarmKind, AlarmState
from homebox.errors import HomeboxError
from homebox.settings.model import Settings

CALL_AFTER_S = 20.0  # so that the SMS, which explains the silent call, is there first
REMIND_AFTER_S = 45 * 60.0  # whoever acknowledged is asked how it went
CLOSE_AFTER_S = 120 * 60.0  # and then the TV is given back to her
SHORTEST_TEST_S = 120.0
CLOCK_DOUBT_S = 300.0  # between the network's clock and ours


class Alarms:
    def __init__(self, settings: Settings, state: State, dispatch: Dispatch, now: Now) -> None:
        self._timing = settings.alarm
        self.names = {contact.phone: contact.name for contact in settings.contacts} if settings.modem else {}
        self._state = state
        self._dispatch = dispatch
        self.calling_off = CallingOff(now.monotonic_s)
        self.last_closed: Alarm | None = None

    @property
    def current(self) -> Alarm | None:
        return self._state.alarms[-1] if self._state.alarms else None

    def find(self, alarm_id: str) -> Alarm | None:
        return next((alarm for alarm in self._state.alarms if alarm.id == alarm_id), None)

    def resume(self, now: Now) -> None:
        if alarm := self.current:
            self._dispatch.note(alarm, "resumed", now)

    def fall(self, now: Now) -> Alarm:
        self.calling_off = CallingOff(now.monotonic_s)
        if alarm := self._unanswered():
            alarm.got_up = False
            self._dispatch.note(alarm, "fell-again", now)
            return alarm
        alarm = self._open("fall", now)
        self._enter(alarm, "pending", "fell", now)
        return alarm

    def got_up(self, now: Now) -> None:
        alarm = self.current
        if alarm and alarm.kind == "fall" and not alarm.got_up:
            alarm.got_up = True
            self._dispatch.note(alarm, "got-up", now)

    def call_for_help(self, now: Now) -> Alarm:
        self.calling_off = CallingOff(now.monotonic_s)
        alarm = self._unanswered() or self._open("help", now)
        if alarm.state == "pending":
            self._raise(alarm, "called", now)
        return alarm

    def test(self, now: Now) -> Alarm:
        if any(not alarm.test for alarm in self._state.alarms):
            raise HomeboxError("a real alarm is open; a test must wait until it is over")
        alarm = self._open("help", now)
        alarm.test = True
        self._raise(alarm, "test", now)
        return alarm

    def press(self, now: Now) -> bool:
        alarm = self.current
        if alarm is None:
            return False
        if alarm.state == "pending":
            self._close(alarm, "cancelled", "cancelled", now)
        elif alarm.test:
            self._close(alarm, "resolved", "test-over", now)
        else:
            self.calling_off.press(now.monotonic_s)
        return True

    def acknowledge(self, alarm_id: str, who: str, now: Now, phone: str = "") -> bool:
        """False where there is no such alarm, or it is still only a question to her."""
        alarm = self.find(alarm_id)
        if alarm is None or alarm.state == "pending":
            return False
        if alarm.state == "raised":
            alarm.acknowledged_by = who
            alarm.due_s, alarm.call_due_s, alarm.reminded = now.monotonic_s + REMIND_AFTER_S, None, False
            self._dispatch.stop_ringing(alarm)
            self._enter(alarm, "acknowledged", "acknowledged" if who else "acknowledged-unnamed", now, who)
            if alarm.test:
                alarm.due_s = now.monotonic_s + CALL_AFTER_S
            else:
                self._dispatch.update(alarm, [other for other in alarm.alerted if other != phone], "taken", now, who)
                self._dispatch.update(alarm, [phone], "thanks", now)
        return True

    def resolve(self, alarm_id: str, who: str, now: Now) -> bool:
        alarm = self.find(alarm_id)
        if alarm is None or alarm.state == "pending":
            return False
        self._close(alarm, "resolved", "test-over" if alarm.test else "resolved", now, who)
        return True

    def reply(self, phone: str, text: str, sent_epoch_s: float | None, now: Now) -> None:
        """An SMS has come in. `sent_epoch_s` is the network's stamp on it."""
        alarm = next((alarm for alarm in reversed(self._state.alarms) if alarm.state != "pending"), None)
        if alarm is None or phone not in self.names:
            return
        fresh = sent_epoch_s is None or sent_epoch_s >= alarm.epoch_s - CLOCK_DOUBT_S
        named = alarm.id in text.casefold()
        meaning = meaning_of(text, alarm.id) if named or (phone in alarm.asked and fresh) else Meaning.UNCLEAR
        if meaning is Meaning.COMING:
            self.acknowledge(alarm.id, self.names[phone], now, phone)
        # Before anyone has taken this alarm, a bare "done" is more likely about the one before.
        elif meaning is Meaning.DONE and (named or alarm.state == "acknowledged"):
            self.resolve(alarm.id, self.names[phone], now)
        elif meaning is Meaning.CANNOT:
            self._decline(alarm, phone, now)
        elif alarm.state == "raised" and phone not in alarm.queried:
            # Once a turn, or a phone that answers by itself would talk to the box for ever.
            alarm.queried.append(phone)
            self._dispatch.alert(alarm, phone, now, "unclear" if phone in alarm.asked else "alert")

    def tick(self, now: Now) -> None:
        for alarm in list(self._state.alarms):
            if alarm.call_due_s is not None and now.monotonic_s >= alarm.call_due_s:
                alarm.call_due_s = None
                self._dispatch.ring(alarm, self._on_turn(alarm), now)
            if now.monotonic_s >= alarm.due_s and self.find(alarm.id):
                self._move_on(alarm, now)
        if self.current and self.calling_off.stage(now.monotonic_s) is Stage.ENDED:
            self._close(self.current, "resolved", "called-off", now)

    def _move_on(self, alarm: Alarm, now: Now) -> None:
        last_turn = alarm.turn + 1 >= len(self.names) and now.monotonic_s - alarm.since_s >= SHORTEST_TEST_S
        if alarm.state == "pending":
            self._raise(alarm, "unanswered", now)
        elif alarm.test and (alarm.state == "acknowledged" or last_turn):
            self._close(alarm, "resolved", "test-over", now)
        elif alarm.state == "raised":
            alarm.turn += 1
            self._start_turn(alarm, now)
            if alarm.published and not alarm.sent:  # the broker is the only way out, and she hears "I keep trying"
                self._dispatch.publish(alarm, now)
        elif alarm.reminded:
            self._close(alarm, "resolved", "lapsed", now, alarm.acknowledged_by)
        else:
            alarm.reminded, alarm.due_s = True, alarm.since_s + CLOSE_AFTER_S
            helpers = [phone for phone, name in self.names.items() if name == alarm.acknowledged_by]
            self._dispatch.update(alarm, helpers or alarm.alerted[:1], "reminder", now)
            self._state.changed()

    def _unanswered(self) -> Alarm | None:
        real = (alarm for alarm in reversed(self._state.alarms) if not alarm.test)
        return next((alarm for alarm in real if alarm.state != "acknowledged"), None)

    def _open(self, kind: AlarmKind, now: Now) -> Alarm:
        if self.current and self.current.test:
            self._close(self.current, "resolved", "test-over", now)
        due_s = now.monotonic_s + self._timing.countdown_s
        self._state.alarms.append(Alarm(new_id(), kind, "pending", now.epoch_s, now.monotonic_s, due_s))
        return self._state.alarms[-1]

    def _raise(self, alarm: Alarm, step: str, now: Now) -> None:
        for older in self._state.alarms[:-1]:
            # Its contacts are owed an all-clear, which is now this alarm's to give.
            alarm.alerted += [phone for phone in older.alerted if phone not in alarm.alerted]
            self._dispatch.stop_ringing(older)
            self._dispatch.stop_texting(older)
            self._enter(older, "resolved", "superseded", now)
        self._state.alarms = [alarm]
        self.calling_off = CallingOff(now.monotonic_s)
        self._enter(alarm, "raised", step, now)
        self._start_turn(alarm, now)
        if alarm.test:  # proves every number, however soon the first one answers
            for phone in list(self.names)[1:]:
                self._dispatch.alert(alarm, phone, now)

    def _on_turn(self, alarm: Alarm) -> str:
        return list(self.names)[alarm.turn % len(self.names)] if self.names else ""

    def _start_turn(self, alarm: Alarm, now: Now) -> None:
        alarm.due_s = now.monotonic_s + self._timing.escalate_after_s
        alarm.queried.clear()
        if phone := self._on_turn(alarm):
            alarm.call_due_s = now.monotonic_s + min(CALL_AFTER_S, self._timing.escalate_after_s / 4)
            if not (alarm.test and alarm.turn):
                self._dispatch.alert(alarm, phone, now)

    def _decline(self, alarm: Alarm, phone: str, now: Now) -> None:
        first_time = phone not in alarm.declined
        withdraws = alarm.state == "acknowledged" and alarm.acknowledged_by == self.names[phone]
        if first_time:
            alarm.declined.append(phone)
        if withdraws:
            alarm.acknowledged_by = ""
            self._enter(alarm, "raised", "declined", now, self.names[phone])
        elif first_time:
            self._dispatch.note(alarm, "declined", now, self.names[phone])
        if withdraws or (alarm.state == "raised" and first_time and phone == self._on_turn(alarm)):
            self._dispatch.stop_ringing(alarm)
            alarm.turn += 2 if self._next_is(alarm, phone) else 1
            self._start_turn(alarm, now)

    def _next_is(self, alarm: Alarm, phone: str) -> bool:
        return list(self.names)[(alarm.turn + 1) % len(self.names)] == phone

    def _close(self, alarm: Alarm, state: AlarmState, step: str, now: Now, who: str = "") -> None:
        self._state.alarms.remove(alarm)
        self.last_closed = alarm
        self.calling_off = CallingOff(now.monotonic_s)
        self._dispatch.stop_ringing(alarm)
        self._enter(alarm, state, "resolved-unnamed" if step == "resolved" and not who else step, now, who)
        if alarm.test:
            self._dispatch.stop_texting(alarm)
        else:
            self._dispatch.update(alarm, alarm.alerted, step, now, who)
        if self.current:  # the retained message must be the one that is still open
            self._dispatch.publish(self.current, now)

    def _enter(self, alarm: Alarm, state: AlarmState, step: str, now: Now, who: str = "") -> None:
        alarm.state, alarm.since_s = state, now.monotonic_s
        self._dispatch.note(alarm, step, now, who)
        self._dispatch.publish(alarm, now)
