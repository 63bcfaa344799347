"""The running process: one `Box` at a time, the caregiver's page, signals and the watchdog."""

import logging
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from homebox.appliance.box import Box
from homebox.appliance.replay import ReplaySource
from homebox.appliance.sources import live_sources
from homebox.appliance.systemd import Systemd
from homebox.clock import Clock
from homebox.diary.store import Diary
from homebox.panel.button import Gesture
from homebox.sensors import Source
from homebox.settings.file import SettingsKeeper
from homebox.settings.model import Settings
from homebox.web.box import BoxStatus
from homebox.web.server import WebServer

TURN_S = 0.5
log = logging.getLogger(__name__)


class Service:
    """It is also the page's `Box`."""

    def __init__(
        self,
        config: Path,
        headless: bool = False,
        replay: Path | None = None,
        speed: float = 1.0,
        last_good: Path | None = None,
    ) -> None:
        self._config, self._headless, self._replay, self._speed = config, headless, replay, speed
        self._systemd = Systemd()
        self._changing = threading.Lock()
        self._woken = threading.Event()
        self._ending = self._reloading = False
        self._gestures: list[Gesture] = []
        self._keeper = SettingsKeeper(config, last_good)
        settings = self._keeper.load()
        self._diary = Diary(settings.data_dir, settings.zone)
        self.box = self._new_box(settings)
        self._web = WebServer(config, self._diary, self)

    def handle_signals(self) -> None:
        # Handlers only set flags: they may interrupt the main thread while it holds any lock.
        signal.signal(signal.SIGINT, lambda *_: setattr(self, "_ending", True))
        signal.signal(signal.SIGTERM, lambda *_: setattr(self, "_ending", True))
        signal.signal(signal.SIGHUP, lambda *_: setattr(self, "_reloading", True))
        signal.signal(signal.SIGUSR1, lambda *_: self._gestures.append(Gesture.PRESS))
        signal.signal(signal.SIGUSR2, lambda *_: self._gestures.append(Gesture.HOLD))

    def run(self) -> None:
        """Until `end` is called, the window is closed, or a signal says so."""
        self.box.start_alarm_path()
        try:
            self._systemd.notify("READY=1")
            log.info("%s is running", self.box.settings.box_id)
            self.box.start_the_rest()
            self._web.start()
            self._keeper.keep()
            while not self._ending:
                self._turn()
                self._woken.wait(TURN_S)
        finally:
            self._systemd.notify("STOPPING=1")
            self._web.stop()
            with self._changing:
                self.box.stop()
            self._diary.close()

    def end(self) -> None:
        self._ending = True
        self._woken.set()

    def status(self) -> BoxStatus:
        return self.box.status()

    def acknowledge(self, alarm_id: str, who: str) -> bool:
        with self._changing:
            return self.box.care.acknowledge(alarm_id, who)

    def resolve(self, alarm_id: str, who: str) -> bool:
        with self._changing:
            return self.box.care.resolve(alarm_id, who)

    def test_alarm(self) -> str:
        with self._changing:
            return self.box.care.test_alarm()

    def set_away(self, days: float | None) -> None:
        with self._changing:
            self.box.care.set_away(days)

    def settings_saved(self, settings: Settings) -> None:
        """The file is read again, since its text is what is kept as the last good one."""
        self._reload()

    @contextmanager
    def stopped(self) -> Iterator[None]:
        with self._changing:
            self.box.stop()
            try:
                yield
            finally:
                self._start_again(self._keeper.load())

    def _turn(self) -> None:
        while self._gestures and not self._changing.locked():
            self.box.guard.gesture(self._gestures.pop(0))
        if self._reloading:
            self._reloading = False
            self._reload()
        self.box.page_failed, self.box.settings_faulty = self._web.fault is not None, self._keeper.faulty
        self.box.check_rounds()
        if self.box.alarm_path_advances:
            self._systemd.notify("WATCHDOG=1")

    def _reload(self) -> None:
        with self._changing:
            old, new = self.box.settings, self._keeper.load()
            # The page follows its own settings, and a new password is no reason to look away from her.
            if new.model_copy(update={"web": old.web}) == old:
                self._keeper.keep()
                return
            hand_over = _sensors_of(new) == _sensors_of(old) and self.box.alarm_path_advances
            self.box.stop(hand_over)
            log.info("the settings have changed")
            self._start_again(new, self.box if hand_over else None)

    def _start_again(self, settings: Settings, before: Box | None = None) -> None:
        try:
            # The page shares the open diary, so a new folder takes a new process.
            self.box = self._new_box(settings.model_copy(update={"data_dir": self.box.settings.data_dir}), before)
            self.box.start_alarm_path()
            self.box.start_the_rest()
        except Exception:
            self.end()  # a process that seems to run and does not watch is worse than one that systemd restarts
            raise
        self._keeper.keep()

    def _new_box(self, settings: Settings, before: Box | None = None) -> Box:
        clock = Clock(settings.zone, self._speed)
        sources = before.intake.sources if before else self._new_sources(settings, clock)
        folder = self._config.absolute().parent
        box = Box(settings, folder, sources, self._diary, clock, Clock(settings.zone), self._headless, self.end)
        if before:
            box.take_over(before)
        return box

    def _new_sources(self, settings: Settings, clock: Clock) -> list[Source]:
        return [ReplaySource(self._replay, clock)] if self._replay else live_sources(settings)


def _sensors_of(settings: Settings) -> object:
    """All the settings that `live_sources` reads, but for `data_dir`, which a running box keeps."""
    return settings.garments, settings.bluetooth, settings.phones and (settings.phones, settings.mqtt)
