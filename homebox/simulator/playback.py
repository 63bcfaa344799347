"""A recording, played as if its person were wearing the garment now."""

from pathlib import Path

import numpy as np

from homebox.errors import HomeboxError
from homebox.recordings.open import open_recording
from homebox.samples import SITES, Block, Floats, joined_blocks

_LONGEST_BRIDGE_S = 0.5


class Playback:
    """Reads the file as it goes. After the end the last posture is held, unless it is to `loop`."""

    def __init__(self, path: Path, loop: bool = False) -> None:
        self._recording = open_recording(path)
        self.sites = tuple(name for name in self._recording.channels if name in SITES)
        self._loop = loop
        self._blocks = filter(len, self._recording.blocks())
        first = next(self._blocks, None)
        if first is None or not self.sites:
            raise HomeboxError(f"{path}: holds no accelerometer samples to play")
        self._block = first
        self._offset_s = float(first.t[0])  # the file's clock less ours
        self._held: dict[str, Floats] | None = None

    @property
    def busy(self) -> bool:
        return self._held is None

    def reading(self, time_s: float) -> dict[str, Floats]:
        """Each site's x, y, z in g; NaN in a gap of the recording. Times must not go back."""
        while self._held is None and time_s + self._offset_s > self._block.t[-1]:
            self._read_on()
        if self._held is not None:
            return self._held
        t, time_s = self._block.t, time_s + self._offset_s
        after = int(np.searchsorted(t, time_s))
        before = max(after - 1, 0) if t[after] - time_s > 1e-6 else after
        span_s = t[after] - t[before]
        share = np.nan if span_s > _LONGEST_BRIDGE_S else (time_s - t[before]) / span_s if span_s else 0.0
        rows = self._block.channels
        return {site: rows[site][before] * (1 - share) + rows[site][after] * share for site in self.sites}

    def _read_on(self) -> None:
        old = self._block
        new = next(self._blocks, None)
        if new is not None:
            self._block = joined_blocks([old[-10:], new])
        elif self._loop:
            self._blocks = filter(len, self._recording.blocks())
            self._block = next(self._blocks)
            self._offset_s -= max(float(old.t[-1] - self._block.t[0]), 0.01)
        else:
            self._held = _last_posture(old[int(np.searchsorted(old.t, old.t[-1] - 0.25)) :], self.sites)


def _last_posture(end: Block, sites: tuple[str, ...]) -> dict[str, Floats]:
    """Gravity alone: a recording may end in the middle of a movement."""
    sums = {site: np.nansum(end.channels[site], axis=0) for site in sites}
    return {site: total / np.linalg.norm(total) for site, total in sums.items() if total.any()}
