"""Watches over the sensors: is she wearing one, does it work, and is she at home at all."""

import math
from collections.abc import Sequence
from typing import get_args

from homebox.care.faults import Faults
from homebox.care.state import State
from homebox.clock import Now
from homebox.errors import HomeboxError
from homebox.samples import SITES, TRUNK
from homebox.sensors import Battery, Health, Link, SourceStatus
from homebox.settings.model import Settings
from homebox.settings.sources import BluetoothKind
from homebox.texts import Texts

DAY_S = 24 * 3600.0
LONGEST_AWAY_DAYS = 90
WORN_AGAIN_S = 120.0  # a shirt that is only moved from one chair to another is not worn
LEFT_AFTER_S = 3600.0  # without a signal; away mode is often switched on while she is still dressed
BACK_AFTER_S = 600.0
WEAK_FOR_S = 300.0  # a battery sags under load, and a sensor's thread loses contact for a moment
# These have neither a receiver with a cable nor parts that fail by themselves.
_UNHEARD = {"phone": "fault-unheard-phone"} | dict.fromkeys(get_args(BluetoothKind), "fault-unheard-bluetooth")


class Wearing:
    def __init__(self, settings: Settings, state: State, faults: Faults, now: Now) -> None:
        self._limits = settings.alarm
        self._texts = Texts(settings.language)
        self._state = state
        self._faults = faults
        self._observed_s = now.monotonic_s
        self._worn, self._since_s = False, now.monotonic_s
        self.sources: tuple[SourceStatus, ...] = ()  # as last observed

    def away_days_left(self, now: Now) -> float | None:
        until_s = self._state.away_until_s
        return None if until_s is None else max(until_s - now.monotonic_s, 0) / DAY_S

    def set_away(self, days: float | None, now: Now) -> None:
        if days is not None and not 0 < days <= LONGEST_AWAY_DAYS:
            raise HomeboxError(f"away mode lasts more than 0 and at most {LONGEST_AWAY_DAYS} days")
        if days is not None:
            self._faults.tell("away", self._texts("fault-away", days=math.ceil(days)), now)
            self._state.faults.pop("unworn", None)  # explained, which is not the same as mended
            self._faults.publish(now)
        elif self._state.away_until_s is not None:
            self._faults.tell("away", self._texts("fault-back"), now)
        self._state.away_until_s = None if days is None else now.monotonic_s + days * DAY_S
        self._state.left_home, self._state.unworn_s = False, 0.0
        self._since_s = now.monotonic_s
        self._state.changed()

    def tick(self, now: Now) -> None:
        if self.away_days_left(now) == 0:
            self.set_away(None, now)

    def observe(self, sources: Sequence[SourceStatus], worn: bool | None, now: Now) -> None:
        night, self.sources = self._limits.is_night(now.local.time()), tuple(sources)
        for source in sources:
            self._check(source, night, now)
        guards = [source for source in sources if any(site in source.sensors for site in TRUNK)]
        self._faults.report("no-sensor", None if guards else self._texts("fault-no-sensor"), now)
        signal = any(s.link is Link.OK and s.sensors.get(site) is Health.OK for s in guards for site in TRUNK)
        if self._worn != (signal and worn is not False):
            self._worn, self._since_s = not self._worn, now.monotonic_s
        elapsed_s, self._observed_s = now.monotonic_s - self._observed_s, now.monotonic_s
        if self._state.away_until_s is not None:
            self._notice_return(now)
        elif guards:
            self._count_unworn(0.0 if night else elapsed_s, signal, now)

    def _notice_return(self, now: Now) -> None:
        lasted_s = now.monotonic_s - self._since_s
        if not self._worn and lasted_s >= LEFT_AFTER_S:
            self._state.left_home = True
        elif self._worn and self._state.left_home and lasted_s >= BACK_AFTER_S:
            self.set_away(None, now)

    def _count_unworn(self, daytime_s: float, signal: bool, now: Now) -> None:
        if not self._worn:
            self._state.unworn_s += daytime_s
        elif now.monotonic_s - self._since_s >= WORN_AGAIN_S:
            self._state.unworn_s = 0.0
        overdue = self._state.unworn_s >= self._limits.unworn_after_h * 3600
        if overdue and self._worn:
            self._faults.unknown("unworn")
        else:
            text = self._texts("fault-unworn" if signal else "fault-silent") if overdue else None
            self._faults.report("unworn", text, now, lasting_s=0)

    def _check(self, source: SourceStatus, night: bool, now: Now) -> None:
        name = self._texts(f"source-{source.kind}")
        if source.link is Link.STARTING:
            self._faults.unknown(f"unplugged:{source.name}")
        else:
            text_id = _UNHEARD.get(source.kind, "fault-unplugged")
            text = self._texts(text_id, source=name) if source.link is Link.UNPLUGGED else None
            self._faults.report(f"unplugged:{source.name}", text, now)

        weak = source.battery in (Battery.LOW, Battery.EMPTY)
        dead = [site for site, health in source.sensors.items() if health is Health.DEAD]
        sites = ", ".join(self._texts(f"site-{site}") if site in SITES else site for site in dead)
        dead_id = "fault-false-signal" if source.kind in _UNHEARD else "fault-sensor-dead"
        findings = {
            "battery": (source.battery is not Battery.UNKNOWN, weak, f"fault-battery-{source.battery}"),
            "sensor": (bool(dead) or Health.UNKNOWN not in source.sensors.values(), bool(dead), dead_id),
            # A link that works and still has a complaint, as of a wrong range, which shrinks every impact.
            "signal": (True, bool(source.detail) and not dead, "fault-false-signal"),
        }
        for part, (known, broken, text_id) in findings.items():
            key = f"{part}:{source.name}"
            if not known or source.link is not Link.OK:
                self._faults.unknown(key)
            else:
                # Shown at once, but nobody is woken for it.
                text = self._texts(text_id, source=name, sites=sites) if broken else None
                self._faults.report(key, text, now, math.inf if night else WEAK_FOR_S)
