"""Times a Timed Up and Go: from her first movement on the chair until she sits again.

A stop on the way must not end the test, so stillness counts only after a sign of sitting down. From the trunk that
is the bow with which people lower themselves onto a chair. From a forearm alone it is that the arm no longer hangs,
which fails with a walking frame.
"""

from collections.abc import Collection

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from homebox.motion.frames import RATE_HZ, Frames
from homebox.motion.vectors import angles_deg
from homebox.samples import FOREARMS, THIGHS, TRUNK, Floats

SMOOTHING = RATE_HZ // 2 + 1  # frames: one step
MOVED_G = 0.2
BEGAN_G = 0.1
STILL_G = 0.06
STILL_FRAMES = 2 * RATE_HZ
SHORTEST_FRAMES = 4 * RATE_HZ
SITTING_DOWN_FRAMES = 3 * RATE_HZ
BOW_DEG = 12.0
HANGING_Y_G = -0.7
LEVEL_Y_G = -0.5
ARM_SETTLES_S = 0.5  # from the forearm's lift to sitting; chosen on a third of the people in `tugwatch`
FEWEST_STEPS = 5
STEP_G = 0.04
MOST_UNKNOWN = 0.2


def can_time(sites: Collection[str]) -> bool:
    return any(site in sites for site in (*TRUNK, *FOREARMS))


def time_up_and_go(frames: Frames, go_s: float) -> tuple[float, float] | None:
    """Its start and end, or None while it is not over. The frames begin with her sitting ready, before `go_s`."""
    known = {site: ~np.isnan(frames.channels[site]).any(axis=1) for site in (*TRUNK, *FOREARMS) if site in frames.sites}
    site = next((site for site, rows in known.items() if rows.mean() >= 1 - MOST_UNKNOWN), None)
    go = int(np.searchsorted(frames.t, go_s))
    if site is None or len(frames) - go < SHORTEST_FRAMES + STILL_FRAMES:
        return None
    rows = known[site]
    signal = np.column_stack([np.interp(frames.t, frames.t[rows], axis) for axis in frames.channels[site][rows].T])
    if (start := _first_movement(signal, go)) is None:
        return None
    windows = sliding_window_view(np.pad(signal, ((SMOOTHING // 2,), (0,)), mode="edge"), SMOOTHING, axis=0)
    posture = windows.mean(axis=2)
    calm = (np.linalg.norm(windows.std(axis=2), axis=1) < STILL_G) & (np.convolve(rows, np.ones(SMOOTHING), "same") > 0)
    still = np.convolve(calm, np.ones(STILL_FRAMES), "valid") == STILL_FRAMES
    for stop in map(int, np.flatnonzero(still[1:] & ~still[:-1]) + 1):
        if stop - start < SHORTEST_FRAMES or _steps(signal[start:stop]) < FEWEST_STEPS or _stands(frames, go, stop):
            continue
        if site in TRUNK and angles_deg(posture[stop - SITTING_DOWN_FRAMES : stop], posture[stop]).max() >= BOW_DEG:
            return float(frames.t[start]), float(frames.t[stop - SMOOTHING // 2])
        hanging = np.flatnonzero(posture[start : stop + 1, 1] < HANGING_Y_G)
        if site in FOREARMS and len(hanging) and start + hanging[-1] < stop:
            return float(frames.t[start]), float(frames.t[start + hanging[-1]]) + ARM_SETTLES_S
    return None


def _first_movement(signal: Floats, go: int) -> int | None:
    ready = np.median(signal[max(go - RATE_HZ, 0) : go + 1], axis=0)
    away_g = np.linalg.norm(signal[go:] - ready, axis=1)
    if not len(moved := np.flatnonzero(away_g > MOVED_G)):
        return None
    resting = np.flatnonzero(away_g[: moved[0]] < BEGAN_G)
    return go + (int(resting[-1]) if len(resting) else 0)


def _stands(frames: Frames, go: int, stop: int) -> bool:
    """Whether the forearms and thighs that lay level on the chair all hang now."""
    limbs = [frames.channels[site][:, 1] for site in (*FOREARMS, *THIGHS) if site in frames.sites]
    hang = [y_g[stop] < HANGING_Y_G for y_g in limbs if y_g[go] > LEVEL_Y_G]
    return bool(hang) and all(hang)


def _steps(signal: Floats) -> int:
    """Roughly: enough to tell a walk from getting up and sitting down again."""
    force_g = np.convolve(np.linalg.norm(signal, axis=1), np.ones(3) / 3, "valid")
    swing_g = force_g - force_g.mean()
    high = swing_g[np.abs(swing_g) > STEP_G] > 0
    return int(np.count_nonzero(high[1:] & ~high[:-1]))
