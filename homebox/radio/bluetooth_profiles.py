"""For each kind of Bluetooth sensor: what to ask of it, and how its notifications become blocks. No I/O."""

import math

import numpy as np

from homebox.radio import gatt
from homebox.samples import Block
from homebox.settings.sources import BluetoothKind

GATHER_S = 0.09  # frames come in bursts, and a block for each would cost more than all else
HOLE_S = 0.4
BEATS_EXPECTED_FOR_S = 3.0
_CELL_VOLTS, _CELL_CHARGE = (3.4, 3.5, 3.68, 3.73, 3.77, 3.82, 3.87, 3.96), (0, 0.05, 0.1, 0.2, 0.4, 0.5, 0.75, 1)


class Profile:
    """Lasts across connections, so that its times keep increasing."""

    service: str
    notifying: tuple[str, ...]  # at least one of these must exist
    channels: tuple[str, ...]
    patience_s = 3.0
    greeting: tuple[bytes, ...] = ()  # written to `gatt.WIT_WRITE`, at the start and then now and again
    hangs_after_s = math.inf  # without a notification; straps and oximeters may well say nothing
    charge: float | None = None

    def __init__(self, site: str) -> None:
        self._site = site
        self._last_s = -math.inf

    def feed(self, characteristic: str, data: bytes, now_s: float) -> Block | None:
        raise NotImplementedError

    def _readings(self, times_s: list[float], *columns: list[float]) -> Block:
        t = []
        for time_s in times_s:
            self._last_s = max(time_s, self._last_s + 0.001)
            t.append(self._last_s)
        return Block(np.array(t), dict(zip(self.channels, np.array(columns, float), strict=True)))


class Strap(Profile):
    service, notifying, channels = gatt.HEART_RATE_SERVICE, (gatt.HEART_RATE,), ("pulse_bpm", "rr_s")
    _beat_s = -math.inf

    def feed(self, characteristic: str, data: bytes, now_s: float) -> Block | None:
        reading = gatt.decode_heart_rate(data)
        if beats := list(reading.rr_s):
            self._beat_s = now_s
            times_s = [now_s - sum(beats[index + 1 :]) for index in range(len(beats))]
            return self._readings(times_s, [reading.pulse_bpm] * len(beats), beats)
        if not math.isnan(reading.pulse_bpm) and now_s - self._beat_s < BEATS_EXPECTED_FOR_S:
            return None  # below 60 a minute, some seconds have no beat
        return self._readings([now_s], [reading.pulse_bpm], [math.nan])


class Oximeter(Profile):
    service, notifying = gatt.OXIMETER_SERVICE, (gatt.CONTINUOUS, gatt.SPOT_CHECK)
    channels = ("pulse_bpm", "spo2_percent")

    def feed(self, characteristic: str, data: bytes, now_s: float) -> Block | None:
        reading = gatt.decode_oximetry(data, spot_check=characteristic == gatt.SPOT_CHECK)
        return self._readings([now_s], [reading.pulse_bpm], [reading.spo2_percent])


class WitMotion(Profile):
    """Frames carry no time. They are spread evenly, at the pace at which they have lately come."""

    service, notifying = gatt.WIT_SERVICE, (gatt.WIT_NOTIFY,)
    patience_s, hangs_after_s = 0.6, 5.0
    greeting = (gatt.WIT_UNLOCK, gatt.WIT_50_HZ, gatt.WIT_READ_BATTERY)  # not saved, which spares its flash

    def __init__(self, site: str) -> None:
        super().__init__(site)
        self.channels = (site,)
        self._frames = gatt.WitFrames()
        self._rows: list[tuple[float, float, float]] = []
        self._period_s = 0.02
        self._heard_s = self._gathering_s = self._sent_s = -math.inf

    def feed(self, characteristic: str, data: bytes, now_s: float) -> Block | None:
        rows = self._frames.feed(data)
        if self._frames.volts:
            self.charge = float(np.interp(self._frames.volts, _CELL_VOLTS, _CELL_CHARGE))
        if not rows:
            return None
        before_hole = self._block() if self._rows and now_s - self._heard_s > HOLE_S else None
        if not self._rows:
            self._gathering_s = now_s
        self._rows += rows
        self._heard_s = now_s
        return before_hole or (self._block() if now_s - self._gathering_s >= GATHER_S else None)

    def _block(self) -> Block:
        xyz_g, self._rows = np.array(self._rows), []
        xyz_g[~xyz_g.any(axis=1)] = np.nan
        count, now_s = len(xyz_g), self._heard_s
        expected_s = self._last_s + count * self._period_s
        if now_s - expected_s > HOLE_S:
            start_s, end_s = now_s - count * self._period_s, now_s
        else:
            start_s, end_s = self._last_s, min(now_s, expected_s + 0.2 * (now_s - expected_s))
            self._period_s += 0.15 * ((now_s - self._sent_s) / count - self._period_s)
        self._sent_s, self._last_s = now_s, max(end_s, start_s + 1e-4 * count)
        return Block(np.linspace(start_s, self._last_s, count + 1)[1:], {self._site: xyz_g})


PROFILES: dict[BluetoothKind, type[Profile]] = {"accelerometer": WitMotion, "heart_rate": Strap, "oximeter": Oximeter}


def kind_of(name: str, services: list[str]) -> BluetoothKind | None:
    """By what a device advertises. Not every WitMotion names its service there."""
    for kind in ("accelerometer", "oximeter", "heart_rate"):  # some oximeters offer the heart rate too
        if PROFILES[kind].service[:8] in (uuid.lower()[:8] for uuid in services):
            return kind
    return "accelerometer" if name.upper().startswith(("WT9", "BWT9")) else None
