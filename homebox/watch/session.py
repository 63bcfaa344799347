"""A live watch without its terminal: it keeps the link up, and takes the carer's choices."""

import threading
import time
from queue import Empty, SimpleQueue

from homebox.care.mqtt_client import BrokerError
from homebox.errors import HomeboxError
from homebox.settings.care import Mqtt
from homebox.watch.acknowledging import Acknowledging, raised_alarm
from homebox.watch.fleet import Box, Fleet, plain
from homebox.watch.link import Link

RECONNECT_S = 1.0


class Session:
    def __init__(self, broker: Mqtt, fleet: Fleet, link: Link, who: str) -> None:
        self.fleet, self._broker, self._who = fleet, broker, who
        self._link: Link | None = link
        self._attempts: SimpleQueue[Link | BrokerError] = SimpleQueue()
        self._offered: tuple[Box, str] | None = None
        self._waiting: list[Acknowledging] = []
        self.lost: str | None = None  # the cause, until all is known again
        self.lost_epoch_s = 0.0
        self.notice = ""

    def turn(self, seconds: float) -> None:
        try:
            if self._link:
                self._link.turn(seconds)
                if self._link.loaded:
                    self.lost = None
            else:
                self._take_attempt(seconds)
        except BrokerError as error:
            self._lose(error)
        if not self._offered:  # a question stays on the screen until it is answered
            self._tell_outcomes()

    def offer(self, box_id: str) -> None:
        """Ask before acknowledging. The answer is for this very alarm, whatever has come in by then."""
        try:
            self._offered = box, alarm_id = raised_alarm(self.fleet, box_id)
            self.notice = f"Press y to take alarm {alarm_id} of {plain(box.id)}. The box then calls nobody else."
        except HomeboxError as error:
            self.notice = f"Nothing to take: {error}."

    def answer(self, yes: bool) -> None:
        offered, self._offered = self._offered, None
        if offered is None or not yes:
            self.notice = ""
        elif self._link is None:
            self.notice = "NOT TAKEN: there is no connection to the broker."
        else:
            self._waiting.append(Acknowledging(self._link, *offered, self._who))
            self.notice = f"Waiting for {plain(offered[0].id)} to confirm..."

    def _tell_outcomes(self) -> None:
        outcomes = {waiting: outcome for waiting in self._waiting if (outcome := waiting.outcome())}
        self._waiting = [waiting for waiting in self._waiting if waiting not in outcomes]
        if outcomes:
            self.notice = " ".join(outcome.text for outcome in sorted(outcomes.values(), key=lambda one: one.taken))

    def _take_attempt(self, seconds: float) -> None:
        try:
            attempt = self._attempts.get(timeout=seconds)
        except Empty:
            return
        if isinstance(attempt, BrokerError):
            raise attempt
        self.fleet.forget_who_is_online()
        self._link = attempt

    def _lose(self, error: BrokerError) -> None:
        if self._link:
            self._link.close()
        if self.lost is None:
            self.lost_epoch_s = time.time()
        self._link, self.lost = None, str(error)
        threading.Thread(target=self._reconnect, name="watch-reconnect", daemon=True).start()

    def _reconnect(self) -> None:
        """On a thread, as it can take many seconds, during which the screen must go on warning."""
        time.sleep(RECONNECT_S)
        try:
            self._attempts.put(Link(self._broker, self.fleet))
        except BrokerError as error:
            self._attempts.put(error)
