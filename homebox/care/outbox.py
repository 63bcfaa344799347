"""What is still to be sent, and when. A message leaves the outbox only once its channel has confirmed it."""

from collections.abc import Callable
from typing import get_args

from homebox.care.state import Message, Purpose, Route, State
from homebox.clock import Now

# A message waits for the save that holds it, but no longer than this: a hung disk must not hold back an alarm.
DISK_PATIENCE_S = 0.5
FIRST_RETRY_S = 2.0
LONGEST_RETRY_S: dict[Purpose, float] = {"alert": 20, "update": 300, "news": 900, "data": 900}
# For each route, so that months without a broker or modem fill neither disk nor phone. The oldest give way.
CAPACITY: dict[Route, dict[Purpose, int]] = {
    "mqtt": {"alert": 400, "news": 50, "data": 200},
    "sms": {"update": 50, "news": 10},
    "call": {},
}
AWAITED_REPORTS = 30
_URGENCY = get_args(Purpose)


class Outbox:
    def __init__(self, state: State, routes: set[Route], phones: set[str]) -> None:
        self._state = state
        self._routes = routes
        self._phones = phones
        self.saved_revision = state.revision
        # The settings may have changed since these were stored.
        self.withdraw(lambda message: not self._can_send(message))

    def _can_send(self, message: Message) -> bool:
        return message.route in self._routes and (message.route == "mqtt" or message.to in self._phones)

    def __len__(self) -> int:
        return len(self._state.outbox)

    def __contains__(self, message: Message) -> bool:
        return any(waiting is message for waiting in self._state.outbox)

    def put(self, message: Message, now: Now, *, replace: bool = False) -> None:
        """With `replace`, it takes the place of what is unsent on the same subject to the same address."""
        if not self._can_send(message):
            return
        if replace:
            self.withdraw(lambda old: (old.route, old.to, old.subject) == (message.route, message.to, message.subject))
        self._state.outbox.append(message)
        self._save_for(message)
        message.revision, message.due_s = self._state.revision, now.monotonic_s + DISK_PATIENCE_S
        alike = [old for old in self._state.outbox if (old.route, old.purpose) == (message.route, message.purpose)]
        if len(alike) > CAPACITY[message.route].get(message.purpose, len(alike)):
            self.remove(alike[0])

    def withdraw(self, unwanted: Callable[[Message], bool]) -> None:
        for message in [message for message in self._state.outbox if unwanted(message)]:
            self.remove(message)

    def remove(self, message: Message) -> None:
        self._state.outbox = [waiting for waiting in self._state.outbox if waiting is not message]
        self._save_for(message)

    def _save_for(self, message: Message) -> None:
        # Retained data is renewed all day long. It goes to disk with the next save, and spares the SD card.
        if not (message.purpose == "data" and message.retain):
            self._state.changed()

    def due(self, routes: tuple[Route, ...], now: Now) -> list[Message]:
        """The most urgent first, and otherwise in the order in which they were put."""
        ready = [
            message
            for message in self._state.outbox
            if message.route in routes
            and (now.monotonic_s >= message.due_s or (not message.failures and message.revision <= self.saved_revision))
        ]
        return sorted(ready, key=lambda message: (_URGENCY.index(message.purpose), message.route == "call"))

    def failed(self, message: Message, now: Now) -> None:
        pause_s = min(FIRST_RETRY_S * 2 ** min(message.failures, 16), LONGEST_RETRY_S[message.purpose])
        message.failures += 1
        message.due_s = now.monotonic_s + pause_s

    def sent(self, message: Message, references: list[int]) -> None:
        self.remove(message)
        message.references = references
        # References count to 255 and start again, so an older message with the same one will hear no more.
        earlier = [old for old in self._state.awaiting_report if not set(old.references) & set(references)]
        self._state.awaiting_report = [*earlier, message][-AWAITED_REPORTS:]

    def reported(self, reference: int, delivered: bool) -> Message | None:
        """The SMS whose fate this delivery report settles: its last part has arrived, or any part never will."""
        message = next((sms for sms in self._state.awaiting_report if reference in sms.references), None)
        if message is None:
            return None
        message.references.remove(reference)
        self._state.changed()
        if delivered and message.references:
            return None
        self._state.awaiting_report = [sms for sms in self._state.awaiting_report if sms is not message]
        return message
