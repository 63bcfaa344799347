"""The garment's side of the polled protocol, with all that can go wrong on the air. No I/O."""

import random
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from homebox.samples import GARMENT_SITES, Floats

SLEEP_AFTER_S = 300.0
_MOVEMENT_G = 0.12  # well above noise and breathing


class Signal(Protocol):
    def reading(self, time_s: float) -> dict[str, Floats]:
        """Each site's x, y, z in g."""


@dataclass(frozen=True)
class Faults:
    """The share of replies that meets each fate, and the time that every reply takes."""

    lost: float = 0.0
    late: float = 0.0  # by 60 to 400 ms
    short: float = 0.0  # its end is missing
    shifted: float = 0.0  # stray bytes come before or within it
    doubled: float = 0.0
    latency_s: float = 0.0


_NO_FAULTS = Faults()


class SimulatedGarment:
    """The signal's clock starts at the first poll. The public attributes may be changed at any time."""

    def __init__(
        self,
        signal: Signal,
        kind: str = "shirt",
        range_g: int = 8,
        speed: float = 1.0,
        faults: Faults = _NO_FAULTS,
        seed: int = 0,
    ) -> None:
        self.faults = faults
        self.battery = 1  # 1 full, 2 fair, 3 nearly empty, 4 empty
        self.dead: set[str] = set()  # these sites read zero
        self.stuck: set[str] = set()  # these repeat their last reading
        self.in_range = True
        self.sleep_after_s = SLEEP_AFTER_S
        self._signal = signal
        self._sites = GARMENT_SITES[kind]
        self._counts_per_g = 512 / range_g
        self._speed = speed
        self._random = random.Random(seed)
        self._noise = np.random.default_rng(seed)
        self._started_s: float | None = None
        self._awaits_mask = False
        self._counts = np.zeros((len(self._sites), 3), "<i2")
        self._resting_g = np.zeros((len(self._sites), 3))
        self._moved_s = 0.0

    def receive(self, data: bytes, now_s: float) -> list[tuple[float, bytes]]:
        """The replies to these bytes, each with the time at which it is to arrive."""
        replies = []
        for byte in data:
            if self._awaits_mask:
                self._awaits_mask = False
                asked = [bool(byte >> number & 1) for number in range(len(self._sites))]
                if self._measure(now_s):
                    replies += self._transmit(b"D" + self._counts[asked].tobytes(), now_s)
            elif byte == ord("D"):
                self._awaits_mask = True
            elif byte == ord("B") and self._measure(now_s):
                replies += self._transmit(bytes([byte, self.battery]), now_s)
        return replies

    def _measure(self, now_s: float) -> bool:
        """Reads the sensors, and tells whether the garment is there to answer."""
        if self._started_s is None:
            self._started_s = now_s
        time_s = (now_s - self._started_s) * self._speed
        reading = self._signal.reading(time_s)
        absent = np.full(3, np.nan)
        now_g = np.array([absent if site in self.dead else reading.get(site, absent) for site in self._sites])
        if (np.abs(np.nan_to_num(now_g) - self._resting_g) > _MOVEMENT_G).any():
            self._resting_g, self._moved_s = np.nan_to_num(now_g), time_s
        # The converter has noise of its own, also while a recording's last posture is held.
        counts = np.nan_to_num(now_g * self._counts_per_g + self._noise.normal(0, 0.35, now_g.shape))
        working = [site not in self.stuck or not self._counts[i].any() for i, site in enumerate(self._sites)]
        self._counts[working] = np.clip(np.rint(counts), -512, 511)[working]
        return self.in_range and time_s - self._moved_s < self.sleep_after_s

    def _transmit(self, reply: bytes, now_s: float) -> list[tuple[float, bytes]]:
        faults, chance = self.faults, self._random
        due_s = now_s + faults.latency_s
        if chance.random() < faults.lost:
            return []
        if chance.random() < faults.late:
            due_s += chance.uniform(0.06, 0.4)
        if chance.random() < faults.short:
            reply = reply[: chance.randrange(len(reply))]
        if chance.random() < faults.shifted:
            at = chance.choice([0, chance.randint(0, len(reply))])
            reply = reply[:at] + bytes(chance.choices(b"DB\x00\x01\xff\x9c", k=chance.randint(1, 3))) + reply[at:]
        return [(due_s, reply)] * (2 if chance.random() < faults.doubled else 1)
