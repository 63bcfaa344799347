"""Tells a garment's working sensors from its dead ones. No I/O."""

import math
import statistics
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from homebox.radio.replies import FULL_SCALE_COUNTS, Counts
from homebox.sensors import Health

ABSENT = ((0, 0, 0), (-1, -1, -1))  # a bus that nothing drives
IMPOSSIBLE_FOR_S = 0.5  # no fall is free, and no impact is clipped, for this long
LEFT_BEHIND_FOR_S = 5.0
MOVING_G_PER_S = 1.0
GRAVITY_G = (0.6, 1.5)
SCALE_OVER_S = 30


@dataclass
class _Sensor:
    reading: Counts = ABSENT[0]
    repeats: int = 0
    left_behind: int = 0  # the repeats during which most other sensors moved
    health: Health = Health.UNKNOWN


class SensorWatch:
    """A sensor is dead if it repeats a reading that gravity cannot give, or repeats itself while the others move.

    Repeating alone proves nothing: at 64 counts a g, a garment on a table may do so for hours.
    """

    def __init__(self, sites: Sequence[str], rate_hz: int, range_g: int) -> None:
        self._sensors = {site: _Sensor() for site in sites}
        self._rate_hz = rate_hz
        self._counts_per_g = FULL_SCALE_COUNTS / range_g
        self._moving_counts = max(3.0, MOVING_G_PER_S / rate_hz * self._counts_per_g)
        self._samples = 0
        self._magnitudes_g: deque[float] = deque(maxlen=SCALE_OVER_S)

    @property
    def health(self) -> dict[str, Health]:
        return {site: sensor.health for site, sensor in self._sensors.items()}

    @property
    def false_gravity_g(self) -> float | None:
        """What the sensors have lately read on the whole, if that is far from 1 g: the range is then set wrongly."""
        if len(self._magnitudes_g) < SCALE_OVER_S:
            return None
        usual_g = statistics.median(self._magnitudes_g)
        return None if GRAVITY_G[0] < usual_g < GRAVITY_G[1] else usual_g

    def check(self, counts: Counts) -> list[int]:
        """Takes a sample, and returns the positions of the sensors whose readings are not to be used."""
        readings = list(zip(counts[::3], counts[1::3], counts[2::3], strict=True))
        present = moving = 0
        repeating, unusable = [], []
        for position, (sensor, reading) in enumerate(zip(self._sensors.values(), readings, strict=True)):
            absent = reading in ABSENT
            present += not absent
            if reading == sensor.reading:
                repeating.append(sensor)
            else:
                if not absent:
                    moving += math.dist(reading, sensor.reading) > self._moving_counts
                    sensor.health = Health.OK
                sensor.reading, sensor.repeats, sensor.left_behind = reading, 0, 0
            if absent or sensor.health is Health.DEAD:
                unusable.append(position)
        for sensor in repeating:
            self._repeat(sensor, others_move=0 < present <= 2 * moving)
        self._samples += 1
        if present and self._samples % self._rate_hz == 0:
            self._magnitudes_g.append(statistics.median(self._magnitude_g(r) for r in readings if r not in ABSENT))
        return unusable

    def _repeat(self, sensor: _Sensor, others_move: bool) -> None:
        sensor.repeats += 1
        sensor.left_behind += others_move
        if sensor.left_behind >= LEFT_BEHIND_FOR_S * self._rate_hz or (
            sensor.repeats >= IMPOSSIBLE_FOR_S * self._rate_hz
            and not GRAVITY_G[0] < self._magnitude_g(sensor.reading) < GRAVITY_G[1]
        ):
            sensor.health = Health.DEAD

    def _magnitude_g(self, reading: Counts) -> float:
        return math.hypot(*reading) / self._counts_per_g
