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
    reading: Counts = ()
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
        readings = [counts[i : i + 3] for i in range(0, len(counts), 3)]
        sensors = list(self._sensors.values())
        repeated = [reading == sensor.reading for reading, sensor in zip(readings, sensors, strict=True)]
        present = [i for i, reading in enumerate(readings) if reading not in ABSENT]
        moving = any(repeated) and self._most_move([(readings[i], sensors[i].reading) for i in present])
        for sensor, reading, same in zip(sensors, readings, repeated, strict=True):
            if same:
                self._repeat(sensor, moving)
            else:
                sensor.reading, sensor.repeats, sensor.left_behind = reading, 0, 0
                sensor.health = sensor.health if reading in ABSENT else Health.OK
        self._samples += 1
        if present and self._samples % self._rate_hz == 0:
            self._magnitudes_g.append(statistics.median(self._magnitude_g(readings[i]) for i in present))
        return [i for i, sensor in enumerate(sensors) if sensor.health is Health.DEAD or i not in present]

    def _most_move(self, changes: list[tuple[Counts, Counts]]) -> bool:
        moving = sum(math.dist(new, old) > self._moving_counts for new, old in changes if old)
        return moving > 0 and 2 * moving >= len(changes)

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
