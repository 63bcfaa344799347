"""What phones and Bluetooth sensors share as live sources: handing on, health, battery, and which way is up."""

import json
import logging
import math
import threading
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from homebox.files import write_durably
from homebox.radio.mounting import Mounting
from homebox.samples import FREE_SITE, SITES, Block, Floats
from homebox.sensors import Battery, Health, Link, Source, SourceStatus

STARTING_FOR_S = 15.0
JUDGE_EVERY_S = 3.0
LEAST_RATE_HZ = 15.0
POSSIBLE_G = (0.5, 3.0)
UP_VERSION = 1
log = logging.getLogger(__name__)


class Wearable:
    """The first channel is the one whose health is reported. A link calls `hand_on` from one thread."""

    def __init__(
        self, name: str, kind: str, channels: tuple[str, ...], patience_s: float, when_silent: str, folder: Path
    ) -> None:
        self.name, self.kind, self.channels, self.patience_s = name, kind, channels, patience_s
        self.charge: float | None = None  # from 0 to 1
        self.unplugged = ""  # why the box cannot listen
        self.complaint = ""  # what is wrong with what the device sends
        self.heard_s = -math.inf
        self._when_silent = when_silent
        self._started_s = time.monotonic()
        self._deliver: Callable[[Block], None] = lambda _: None
        self._health, self._finding = Health.UNKNOWN, ""
        self._unjudged: list[Block] = []
        self._lock = threading.Lock()
        self._up_file = _UpFile(folder / f"up-{kind}-{channels[0]}.json")
        self._mounting = Mounting(channels[0], self._up_file.load()) if channels[0] in SITES else None

    def start(self, deliver: Callable[[Block], None]) -> None:
        self._deliver, self._started_s = deliver, time.monotonic()

    def stop(self) -> None:
        self._up_file.wait()

    def status(self) -> SourceStatus:
        now_s, health = time.monotonic(), Health.UNKNOWN
        if self.unplugged:
            link, detail = Link.UNPLUGGED, self.unplugged
        elif now_s - self.heard_s < self.patience_s + 3:
            link, detail = Link.OK, self.complaint or self._finding
            health = Health.DEAD if self.complaint else self._health
        elif self.heard_s == -math.inf and not self.complaint and now_s - self._started_s < STARTING_FOR_S:
            link, detail = Link.STARTING, ""
        else:
            link, detail = Link.SILENT, self.complaint or self._when_silent
        return SourceStatus(self.name, self.kind, link, _battery(self.charge), {self.channels[0]: health}, detail)

    def take_upright(self) -> None:
        """She has just held herself upright for the fitting check. Any thread may call this."""
        if self._mounting:
            with self._lock:
                self._mounting.take_upright()
                self._up_file.keep(self._mounting.up)

    def hand_on(self, block: Block, late: Block | None = None) -> None:
        """`late` fills holes in earlier blocks. Only the watch for falls has a use for that."""
        self.heard_s = time.monotonic()
        values = block.channels[self.channels[0]]
        if self._mounting:
            self._judge(block)
            with self._lock:
                before = self._mounting.up
                block = self._mounting.turn(block, late)
                if self._mounting.up is not before:
                    self._up_file.keep(self._mounting.up)
        else:
            self._health = Health.OK if np.isfinite(values[-1]) else Health.UNKNOWN  # taken off, which is no defect
        try:
            self._deliver(block)
        except Exception:  # the next sample may be the fall
            log.exception("%s: samples could not be handed on", self.name)

    def _judge(self, block: Block) -> None:
        self._unjudged.append(block)
        if block.t[-1] - self._unjudged[0].t[0] < JUDGE_EVERY_S:
            if self._health is Health.UNKNOWN and np.isfinite(block.channels[self.channels[0]]).any():
                self._health = Health.OK
            return
        blocks, self._unjudged = self._unjudged, []
        steps_s = np.diff(np.concatenate([one.t for one in blocks]))
        size_g = np.linalg.norm(np.concatenate([one.channels[self.channels[0]] for one in blocks]), axis=1)
        usual_g, rate_hz = np.median(np.nan_to_num(size_g)), 1 / np.median(steps_s)
        self._finding = ""
        if not POSSIBLE_G[0] < usual_g < POSSIBLE_G[1]:
            self._finding = f"gravity reads {usual_g:.1f} g, so its accelerometer does not work"
        elif rate_hz < LEAST_RATE_HZ and len(steps_s) > 1:
            self._finding = f"it sends {rate_hz:.0f} samples a second, too few to see a fall; it should send 50"
        self._health = Health.DEAD if self._finding else Health.OK


def channels_for_falls(source: Source) -> tuple[str, ...]:
    """Those that the fall detector is to take from `mounting.for_falls`."""
    return tuple(dict.fromkeys((*source.channels, FREE_SITE))) if isinstance(source, Wearable) else source.channels


def _battery(charge: float | None) -> Battery:
    if charge is None:
        return Battery.UNKNOWN
    levels = ((0.05, Battery.EMPTY), (0.2, Battery.LOW), (0.6, Battery.FAIR))
    return next((level for most, level in levels if charge <= most), Battery.FULL)


class _UpFile:
    """Written on a thread of its own, since samples must not wait for a memory card."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._writer: threading.Thread | None = None

    def load(self) -> Floats | None:
        try:
            stored = json.loads(self._path.read_bytes())
            up = np.array(stored["up"], float).reshape(3)
            if stored["version"] != UP_VERSION or not 0.5 < math.hypot(*up) < 1.5:
                raise ValueError("of another version, or no direction")
        except FileNotFoundError:
            return None
        except (OSError, ValueError, KeyError, TypeError) as error:
            log.warning("%s cannot be used (%s), so which way is up is learnt anew", self._path, error)
            return None
        return up

    def keep(self, up: Floats) -> None:
        self._writer = threading.Thread(target=self._write, args=[up, self._writer], daemon=True)
        self._writer.start()

    def wait(self) -> None:
        if self._writer:
            self._writer.join(2)

    def _write(self, up: Floats, earlier: threading.Thread | None) -> None:
        if earlier:
            earlier.join()
        try:
            write_durably(self._path, json.dumps({"version": UP_VERSION, "up": up.round(4).tolist()}).encode())
        except OSError as error:
            log.warning("%s cannot be written: %s", self._path, error.strerror)
