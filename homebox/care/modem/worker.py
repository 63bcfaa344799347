"""Empties the outbox into the modem, reads the replies, and keeps the modem alive."""

import logging
import time
from contextlib import closing, suppress
from functools import partial

from homebox.care.desk import Desk
from homebox.care.modem.driver import Driver, SmsRefusedError, Timing, is_key
from homebox.care.modem.inbox import Inbox, contact_of
from homebox.care.modem.pdu import Deliver, PduError, Report, decode
from homebox.care.modem.pin import PinGuard
from homebox.care.modem.port import POLL_S, AtPort, ModemError
from homebox.care.state import Message
from homebox.care.status import Finding
from homebox.settings.model import Settings

log = logging.getLogger(__name__)
CALL_POLL_S = 0.5
SAVE_PATIENCE_S = 1.0
IDLE_REOPEN_FACTOR = 4
RESET_AFTER_FAILURES = 3  # in a row, of commands or of SMS


class ModemWorker:
    def __init__(self, settings: Settings, desk: Desk, timing: Timing) -> None:
        assert settings.modem
        self._modem = settings.modem
        self._phones = [contact.phone for contact in settings.contacts]
        self._desk = desk
        self._timing = timing
        self._pin = PinGuard(settings.data_dir, settings.modem.pin)
        self._inbox = Inbox()
        self._finding: Finding | None = None
        self._failures = 0
        self._last_good_s = time.monotonic()
        self._reset_s: float | None = None

    def work(self) -> None:
        """One opening of the port, until the modem fails."""
        try:
            with closing(AtPort(self._modem, self._desk.closing)) as port:
                driver = Driver(port, self._pin, self._timing)
                try:
                    driver.set_up()
                    self._serve(driver)
                except ModemError as error:
                    if error.finding.problem in ("silent", "sim") and not self._desk.closing.is_set():
                        self._failures += 1
                        self._reset_if_due(driver)
                    raise
        except ModemError as error:
            if error.finding.problem == "missing":
                self._last_good_s = time.monotonic()  # once it is back, it needs time to find the network
            if not self._desk.closing.is_set():
                self._report(error.finding)
            self._desk.closing.wait(self._timing.reopen_s)
            self._desk.wait(lambda rules: rules.alarms.current, self._timing.reopen_s * IDLE_REOPEN_FACTOR)
        except Exception:  # or the last good finding would stand while nothing is sent
            self._report(Finding("silent", "the modem's driver has failed; see the log"))
            raise

    def _report(self, finding: Finding) -> None:
        with self._desk.open() as (rules, now):
            rules.channel_checked("modem", finding, now)
        if finding.problem and (self._finding is None or finding.problem != self._finding.problem):
            log.warning("Modem: %s", finding.advice)
        self._finding = finding

    def _reset_if_due(self, driver: Driver) -> None:
        now_s, patience_s = time.monotonic(), self._timing.reset_after_s
        stuck = self._failures >= RESET_AFTER_FAILURES or now_s - self._last_good_s >= patience_s
        if stuck and (self._reset_s is None or now_s - self._reset_s >= patience_s):
            self._reset_s, self._failures = now_s, 0
            with suppress(ModemError):  # it need not live to answer
                driver.reset()
            raise ModemError("silent", "the modem did not work and is being reset")

    def _serve(self, driver: Driver) -> None:
        checked_s, registered = None, False
        while not self._desk.closing.is_set():
            with self._desk.open() as (rules, now):
                message, alarm_open = rules.next_for_modem(now), bool(rules.state.alarms)
            eager = alarm_open or not registered
            every_s = self._timing.check_in_alarm_s if eager else self._timing.check_every_s
            if checked_s is None or time.monotonic() - checked_s >= every_s:
                registered = self._check(driver)
                checked_s = time.monotonic()
            # An alert is tried whatever the modem says of the network.
            elif message and (registered or message.purpose == "alert"):
                self._deliver(driver, message)
            else:
                driver.port.listen(POLL_S)
            self._take_notices(driver)

    def _check(self, driver: Driver) -> bool:
        finding = driver.check()
        self._report(finding)
        self._read_store(driver)
        registered = finding.problem != "network"
        if registered:
            self._last_good_s = time.monotonic()
        self._reset_if_due(driver)
        return registered

    def _deliver(self, driver: Driver, message: Message) -> None:
        self._read_store(driver)  # what lies there now is older than this message, so it cannot be its answer
        with self._desk.open() as (rules, _):
            if message not in rules.outbox:
                return
            rules.handing_over(message)
        self._desk.wait_until_in_memory(SAVE_PATIENCE_S)  # or after a kill her reply would not count as one
        if message.route == "call":
            outcome = self._ring(driver, message)
            with self._desk.open() as (rules, now):
                rules.call_ended(message, outcome, now)
            driver.hang_up()
            return
        try:
            references = driver.send(message.to, message.body, partial(self._must_give_way, message, time.monotonic()))
        except (SmsRefusedError, ModemError) as error:
            with self._desk.open() as (rules, now):
                rules.sms_failed(message, now)
            if isinstance(error, ModemError):
                raise
            log.warning("Modem: an SMS was refused (%s), and will be tried again", error)
            # Without a network, refusals say nothing of the modem, and a reset would only restart its search.
            self._failures += bool(self._finding and self._finding.problem != "network")
        else:
            self._failures = 0
            with self._desk.open() as (rules, now):
                rules.sms_sent(message, references, now)

    def _must_give_way(self, message: Message, began_s: float) -> bool:
        """No SMS can be taken back from the modem. But one that hangs is found out sooner, and the modem reset."""
        if message.purpose == "alert" or time.monotonic() - began_s < self._timing.give_way_s:
            return False
        with self._desk.open() as (rules, _):
            return any(other.route != "mqtt" and other.purpose == "alert" for other in rules.state.outbox)

    def _ring(self, driver: Driver, message: Message) -> str:
        self._take_notices(driver)  # a key from an earlier call is not for this one
        if not driver.dial(message.to):
            return "failed"
        deadline_s, picked_up = time.monotonic() + self._timing.ring_s, False
        while True:
            driver.port.listen(CALL_POLL_S)
            if self._take_notices(driver):
                return "key"
            state = driver.call_state()
            if state == 0 and not picked_up:
                deadline_s, picked_up = time.monotonic() + self._timing.key_s, True
            with self._desk.open() as (rules, now):
                alerts = [other for other in rules.outbox.due(("sms",), now) if other.purpose == "alert"]
                # A contact's first SMS goes ahead of ringing on, unless someone is on the line.
                overtaken = not picked_up and any(not sms.failures and sms.to != message.to for sms in alerts)
                wanted = message in rules.outbox and not overtaken
            if state is None or not wanted or time.monotonic() > deadline_s:
                return "key" if self._take_notices(driver) else "rang"

    def _take_notices(self, driver: Driver) -> bool:
        """True if a key was pressed."""
        key = False
        while driver.port.notices:
            notice = driver.port.notices.popleft()
            key = key or is_key(notice)
            if notice.text.startswith("+CMTI:"):
                self._read_store(driver)
            elif pdu_hex := driver.fetch_report(notice) if notice.text.startswith("+CDSI:") else notice.pdu:
                with suppress(PduError):
                    self._take(decode(pdu_hex))
        return key

    def _read_store(self, driver: Driver) -> None:
        messages, places = self._inbox.sort(driver.stored(), time.monotonic())
        for message in messages:
            self._take(message)
        if messages:
            self._desk.wait_until_saved(SAVE_PATIENCE_S)  # or a kill just now would lose an acknowledgement
        for place in places:
            driver.delete(place)

    def _take(self, message: Deliver | Report) -> None:
        with self._desk.open() as (rules, now):
            if isinstance(message, Report):
                if message.delivered is not None:
                    rules.sms_reported(message.reference, message.delivered, now)
            elif phone := contact_of(message.sender, self._phones):
                rules.alarms.reply(phone, message.text, message.sent_epoch_s, now)
