"""Wakes the TV and takes its input over HDMI-CEC while there is something to see, and hands it back afterwards."""

import logging
import re
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

from homebox.cards import AlarmCard, Card, HomeCard
from homebox.overlay.desktop import connected_outputs, has_desktop

log = logging.getLogger(__name__)

TO_TV = ("--to", "0")
UNPLUGGED = "f.f.f.f"
_ADDRESS = r"([0-9a-f](?:\.[0-9a-f]){3})"
LINGER_S = 5.0  # so that the input does not flap between two cards
RETRY_S = 10.0
WAKE_UP_S = 4.0


@dataclass(frozen=True)
class Before:
    """How the box found the TV."""

    was_off: bool
    source: str | None  # the address of the device that had the input


class Cec:
    """cec-ctl takes seconds, so it runs on a thread of its own."""

    def __init__(self, devices: Path, plays_programme: bool, pace: float = 1.0) -> None:
        self.problem: str | None = None
        self._devices = devices
        self._plays_programme = plays_programme
        self._pace = pace  # multiplies every wait
        self._changed = threading.Condition()
        self._wanted = 0  # 1 for a card, 2 for an alarm
        self._must_take = False
        self._watching = False
        self._stopping = False
        self._device, self._address = "", ""
        self._before: Before | None = None
        self._thread = threading.Thread(target=self._run, name="cec", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        with self._changed:
            self._stopping = True
            self._changed.notify()
        if self._thread.is_alive():
            self._thread.join(1)

    def show(self, card: Card | None) -> None:
        """The home card never wakes the TV. An alarm takes the input anew, as she may have switched away."""
        wanted = 0 if card is None or isinstance(card, HomeCard) else 2 if isinstance(card, AlarmCard) else 1
        with self._changed:
            self._must_take = wanted > self._wanted or (self._must_take and wanted > 0)
            self._wanted = wanted
            self._changed.notify()

    def she_is_watching(self) -> None:
        """She has chosen a channel or the volume, so the TV stays with the box."""
        self._watching = True

    def _run(self) -> None:
        self._register()  # from now on the TV passes on its remote's keys
        while not self._stopping:
            with self._changed:
                self._changed.wait_for(lambda: self._stopping or self._must_take or (self._before and not self._wanted))
                take, self._must_take = self._must_take, False
            if take and not self._take():
                self._wait(RETRY_S)
                with self._changed:
                    self._must_take = self._wanted > 0
            elif not take and not self._wait(LINGER_S):
                self._hand_back()
        self._hand_back()

    def _wait(self, seconds: float) -> bool:
        """True if it was cut short by something more urgent."""
        with self._changed:
            return self._changed.wait_for(lambda: self._stopping or self._must_take, seconds * self._pace)

    def _adapters(self) -> list[str]:
        return sorted(map(str, self._devices.glob("cec[0-9]*")))

    def _register(self) -> bool:
        """A Pi has an adapter for each HDMI socket. The one with a TV on it has an address."""
        has_adapter = False
        for adapter in self._adapters():
            self._device = adapter
            found = re.search(rf"Physical Address\s*: {_ADDRESS}", self._ctl("--playback", "--osd-name", "homebox"))
            if found and found[1] != UNPLUGGED:
                self._address = found[1]
                return True
            has_adapter |= found is not None
        # A desktop computer has no adapter, and misses none.
        if not has_adapter and (self._adapters() or (not has_desktop() and connected_outputs())):
            self.problem = "tv-no-cec"
        return False

    def _take(self) -> bool:
        if not self._register():
            # A TV in deep standby gives no address, but may listen to a sender without one.
            for adapter in self._adapters():
                self._device = adapter
                self._ctl("--from", "15", *TO_TV, "--image-view-on")
                self.problem = "tv-no-cec"
            return False
        power = re.search(r"pwr-state: ([\w-]+)", self._ctl(*TO_TV, "--give-device-power-status"))
        is_off = power is not None and power[1] in ("standby", "to-standby")
        if not self._before:
            source = None if is_off else re.search(rf"phys-addr: {_ADDRESS}", self._ctl("--request-active-source"))
            self._before = Before(is_off, source[1] if source and source[1] != self._address else None)
            self._watching = False
        self._ctl(*TO_TV, "--image-view-on")
        self._ctl("--active-source", f"phys-addr={self._address}")
        if is_off and not self._wait(WAKE_UP_S):  # a TV misses what it is told while it starts
            self._ctl("--active-source", f"phys-addr={self._address}")
        self.problem = None if power else "tv-no-cec"
        return power is not None

    def _hand_back(self) -> None:
        before, self._before = self._before, None
        if not before or self._watching:
            return
        if self._plays_programme and not before.was_off and not before.source:
            return  # nobody else had the input: she was watching through the box
        self._ctl(*TO_TV, "--inactive-source", f"phys-addr={self._address}")
        if before.was_off:
            self._ctl(*TO_TV, "--standby")
        elif before.source:
            # Many TVs ignore Inactive Source.
            self._ctl("--active-source", f"phys-addr={before.source}")

    def _ctl(self, *arguments: str) -> str:
        command = ["cec-ctl", "--device", self._device, *arguments]
        try:
            return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=10).stdout
        except (OSError, subprocess.TimeoutExpired) as error:
            if not self.problem:
                log.warning("cec-ctl: %s", error)
            return ""
