"""What the box says about itself: that it has restarted, and the result of its daily self-test."""

import json
from datetime import time

from homebox.care.dispatch import iso_time
from homebox.care.faults import Faults
from homebox.care.outbox import Outbox
from homebox.care.state import Message, State
from homebox.care.wearing import DAY_S
from homebox.clock import Now
from homebox.settings.model import Settings
from homebox.texts import Texts

CRASH_LOOP = 3  # restarts, each within STEADY_S of the one before
STEADY_S = 1800.0
SELF_TEST_FROM, SELF_TEST_UNTIL = time(10), time(18)
SELF_TEST_TAKES_S = 120.0  # for the disk, the broker and the modem's next check to answer


class Upkeep:
    def __init__(self, settings: Settings, state: State, outbox: Outbox, faults: Faults) -> None:
        self._sms_days = settings.alarm.self_test_sms_days
        self._texts = Texts(settings.language)
        self._state = state
        self._outbox = outbox
        self._faults = faults
        self._test_began_s: float | None = None
        self._probe = Message("mqtt", "news", "selftest")

    def restarted(self, planned: bool, now: Now) -> None:
        """A planned restart, as for new settings, is not worth an SMS."""
        if not planned:
            self._state.crashes_s = [*self._state.crashes_s, now.monotonic_s][-CRASH_LOOP:]
        if len(self._state.crashes_s) < CRASH_LOOP:
            text = self._texts("fault-started-again" if planned else "fault-restarted")
            self._faults.tell("started" if planned else "restarted", text, now, "nobody" if planned else "caregiver")
        self._state.changed()

    def tick(self, now: Now) -> None:
        state = self._state
        if state.crashes_s and now.monotonic_s - state.crashes_s[-1] >= STEADY_S:
            state.crashes_s = []
        looping = len(state.crashes_s) >= CRASH_LOOP
        self._faults.report("restarting", self._texts("fault-restarting") if looping else None, now, lasting_s=0)

        if self._test_began_s is not None:
            if now.monotonic_s - self._test_began_s >= SELF_TEST_TAKES_S:
                self._finish_test(now)
        elif self._test_is_due(now):
            self._test_began_s = now.monotonic_s
            self._probe = self._publish({"state": "running"}, now)
            state.changed()  # tries the disk

    def _test_is_due(self, now: Now) -> bool:
        # The first one waits an hour, so that it tests the box and not its installation.
        last_s = self._state.self_test_s
        rested = now.monotonic_s >= 3600 if last_s is None else now.monotonic_s - last_s >= DAY_S / 2
        return rested and SELF_TEST_FROM <= now.local.time() < SELF_TEST_UNTIL and not self._state.alarms

    def _finish_test(self, now: Now) -> None:
        state = self._state
        problems = {key: fault.text for key, fault in self._faults.present().items()}
        if self._probe in self._outbox:
            problems.setdefault("broker", self._texts("fault-broker-unreachable"))
        self._test_began_s, state.self_test_s, state.self_test_epoch_s = None, now.monotonic_s, now.epoch_s
        self._publish({"state": "failed" if problems else "passed", "faults": list(problems)}, now)
        # Only a real SMS shows that the SIM still has credit.
        sms = bool(self._sms_days) and now.monotonic_s - state.self_test_sms_s >= (self._sms_days - 0.5) * DAY_S
        if sms:
            state.self_test_sms_s = now.monotonic_s
        text = self._texts(f"fault-self-test-{'failed' if problems else 'passed'}", text=" ".join(problems.values()))
        self._faults.tell("self-test", text, now, "caregiver" if sms else "nobody")

    def _publish(self, result: dict[str, object], now: Now) -> Message:
        body = json.dumps({**result, "time": iso_time(now.epoch_s, now)})
        message = Message("mqtt", "news", "selftest", body, retain=True)
        self._outbox.put(message, now, replace=True)
        return message
