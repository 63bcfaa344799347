"""Which sensors each use needs, and how fast they must be read."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from homebox.entries.parkinson import Arm
from homebox.samples import FOREARMS, HAND, SHANKS, Floats
from homebox.texts import Texts

RATE_TOLERANCE = 0.9
LONGEST_INTERVAL_MS = 2000
ARM_SITES: dict[Arm, tuple[str, ...]] = {"right": ("RUA",), "left": ("LUA",), "glove": ("MFS", "FGS")}


@dataclass(frozen=True)
class Need:
    use: str
    any_of: tuple[str, ...]
    rate_hz: int

    def sites(self, channels: Collection[str]) -> tuple[str, ...]:
        return tuple(site for site in self.any_of if site in channels)

    def too_slow(self, rate_hz: float | None) -> bool:
        return rate_hz is not None and rate_hz < RATE_TOLERANCE * self.rate_hz

    def lack(self, texts: Texts, channels: Collection[str], rate_hz: float | None) -> str | None:
        """Why there can be no result, if so."""
        use = texts(f"parkinson-use-{self.use}")
        if not self.sites(channels):
            return texts("parkinson-lacks-arms" if self is TREMOR else "parkinson-lacks-legs", use=use)
        if rate_hz is not None and self.too_slow(rate_hz):
            return texts("parkinson-lacks-rate", use=use, rate=round(rate_hz, 1), needed=self.rate_hz)
        return None


# Tremor and the trembling of a freeze reach 8 Hz. Read more slowly, they would pass for voluntary movement.
TREMOR = Need("tremor", (*FOREARMS, *HAND), 20)
FREEZING = Need("freezing", SHANKS, 20)
LEG_MOVEMENTS = Need("leg_movements", SHANKS, 10)


class SampleRate:
    """A source's own rate, which its frames no longer show. It goes by the median interval, so holes do not count."""

    def __init__(self) -> None:
        self.intervals = 0
        self._counts = np.zeros(LONGEST_INTERVAL_MS + 1, int)
        self._last_s: Floats = np.empty(0)

    def feed(self, t: Floats) -> None:
        t = np.concatenate([self._last_s, t])
        intervals_ms = np.clip(np.rint(1000 * np.diff(t)), 1, LONGEST_INTERVAL_MS).astype(int)
        self._counts += np.bincount(intervals_ms, minlength=len(self._counts))
        self.intervals += len(intervals_ms)
        self._last_s = t[-1:]

    @property
    def hz(self) -> float | None:
        return 1000 / int(np.searchsorted(self._counts.cumsum(), self.intervals / 2)) if self.intervals else None
