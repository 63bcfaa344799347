"""Most of a day is rest, in which there is nothing to count."""

from collections.abc import Sequence

import numpy as np

from homebox.motion.frames import RATE_HZ, Frames
from homebox.samples import Floats

CHANGE_G, CHANGE_FRAMES = 0.07, 12
AWAKE_FRAMES = 11 * RATE_HZ  # longer than any pause within a set


class RestCutter:
    """Leaves out the frames of a rest, but for its first seconds."""

    def __init__(self, sites: Sequence[str]) -> None:
        self._sites = sites
        self._recent: dict[str, Floats] = {site: np.full((CHANGE_FRAMES, 3), np.nan) for site in sites}
        self._still_frames = 0

    def cut(self, frames: Frames) -> Frames:
        sites = [site for site in self._sites if site in frames.channels]
        changed = np.zeros((len(frames), 3), bool)
        for site in sites:
            values = np.concatenate([self._recent[site], frames.channels[site]])
            changed |= np.abs(values[CHANGE_FRAMES:] - values[:-CHANGE_FRAMES]) > CHANGE_G
            self._recent[site] = values[-CHANGE_FRAMES:].copy()
        rows = np.arange(len(frames))
        moved = changed[:, 0] | changed[:, 1] | changed[:, 2]
        still_frames = rows - np.maximum.accumulate(np.where(moved, rows, -1 - self._still_frames))
        self._still_frames = int(still_frames[-1])
        kept = np.flatnonzero(still_frames <= AWAKE_FRAMES)
        if len(kept) == len(frames):
            return frames
        return Frames(frames.t[kept], frames.known_t[kept], {s: frames.channels[s].take(kept, axis=0) for s in sites})
