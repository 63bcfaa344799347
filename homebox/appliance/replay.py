"""A recording in the place of the sensors."""

import logging
import threading
from collections.abc import Callable
from pathlib import Path

import numpy as np

from homebox.clock import Clock
from homebox.errors import HomeboxError
from homebox.recordings.open import open_recording
from homebox.samples import SITES, Block
from homebox.sensors import Health, Link, SourceStatus

TURN_S = 0.05
log = logging.getLogger(__name__)


class ReplaySource:
    """Plays at the clock's speed. After the end the last posture is held, since a silence would be a dead link."""

    name = "replay"

    def __init__(self, path: Path, clock: Clock) -> None:
        self._recording, self._clock = open_recording(path), clock
        self.channels = tuple(self._recording.channels)
        self.patience_s = max(2.0, clock.speed)
        self._stopped = threading.Event()
        self._failure = ""

    def start(self, deliver: Callable[[Block], None]) -> None:
        threading.Thread(target=self._run, args=(deliver,), name="replay", daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()

    def status(self) -> SourceStatus:
        sensors = {site: Health.OK for site in self.channels if site in SITES}
        link = Link.SILENT if self._failure else Link.OK
        return SourceStatus(self.name, "replay", link, sensors=sensors, detail=self._failure)

    def _run(self, deliver: Callable[[Block], None]) -> None:
        try:
            last = self._play(deliver)
        except HomeboxError as error:
            log.error("%s", error)
            self._failure = str(error)
            return
        if last is not None:
            log.info("the recording has ended")
            self._hold(last, deliver)

    def _play(self, deliver: Callable[[Block], None]) -> Block | None:
        offset_s, due = None, None
        for recorded in filter(len, self._recording.blocks()):
            if offset_s is None:  # onto a whole second, so that a 20 Hz recording lies on the grid
                offset_s = np.ceil(self._clock.monotonic_s()) - recorded.t[0]
            block = Block(recorded.t + offset_s, recorded.channels)
            while len(block):
                if self._stopped.wait(TURN_S):
                    return None
                if count := int(np.searchsorted(block.t, self._clock.monotonic_s())):
                    due, block = block[:count], block[count:]
                    deliver(due)
        return due

    def _hold(self, last: Block, deliver: Callable[[Block], None]) -> None:
        posture = {site: last.channels[site][-1] for site in self.channels if site in SITES}
        newest_s = float(last.t[-1])
        while posture and not self._stopped.wait(4 * TURN_S):
            t = np.arange(newest_s + TURN_S, self._clock.monotonic_s(), TURN_S)
            if len(t):
                deliver(Block(t, {site: np.tile(values, (len(t), 1)) for site, values in posture.items()}))
                newest_s = float(t[-1])
