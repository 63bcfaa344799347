"""Tells the tremor test's two postures apart."""

import numpy as np
from numpy.typing import NDArray

from homebox.motion.frames import Frames

UPPER_ARM_OF = {"RUA": "ROA", "LUA": "LOA"}
RAISED_Y_G = -0.55  # the upper arm is less than 33° below level
LEVEL_Y_G = 0.5


def is_raised(frames: Frames, site: str) -> bool | None:
    """Whether that forearm's upper arm is held up. None where no sensor tells: the forearm is level on a thigh too."""
    if (upper_arm := UPPER_ARM_OF.get(site)) not in frames.channels:
        return None
    y_g = frames.channels[str(upper_arm)][:, 1]
    return None if np.isnan(y_g).all() else bool(np.nanmedian(y_g) > RAISED_Y_G)


def is_level(frames: Frames, site: str) -> bool:
    y_g = frames.channels[site][:, 1]
    return not np.isnan(y_g).all() and bool(abs(np.nanmean(y_g)) < LEVEL_Y_G)


def raised_rows(frames: Frames, site: str, run: int) -> NDArray[np.bool_]:
    """`is_raised` for each frame, judged in runs of so many."""
    runs = [bool(is_raised(frames[start : start + run], site)) for start in range(0, len(frames), run)]
    return np.repeat(runs, run)[: len(frames)]
