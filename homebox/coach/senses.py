"""What the coach knows of her body and her garments."""

from collections.abc import Sequence

import numpy as np

from homebox.activity.events import Activity, Stretch
from homebox.motion.frames import Frames
from homebox.samples import Floats
from homebox.sensors import SourceStatus

JOLT_G = 0.15  # of one reading: well above the noise
TILT_G = 0.06  # of the posture: 3.5°, which is more than breathing
POSTURE_FRAMES = 10
ANSWERS_WITHIN_S = 3.0
STRETCH_HOLDS_S = 30.0
BREAK_FROM_SITTING_S = 20.0  # less than this on her feet is no break, and may be a mistake of the detector


class Senses:
    def __init__(self) -> None:
        self.sources: Sequence[SourceStatus] = ()
        self.cut_off = False  # no channel to the caregiver works
        self.sites: tuple[str, ...] = ()  # all that the frames hold, answering or not
        self.moved_s = self.pressed_s = -float("inf")
        self.sitting_s = 0.0
        self._on_feet_s = 0.0
        self._activity, self._activity_s = Activity.UNKNOWN, -float("inf")
        self._heard_s: dict[str, float] = {}
        self._posture_g: Floats = np.empty((0, 3))
        self._resting_g: Floats = np.empty((0, 3))  # the posture after her last movement

    def feed(self, frames: Frames, now_s: float) -> None:
        if frames.sites != self.sites:
            self.sites = frames.sites
            self._posture_g = self._resting_g = np.full((len(self.sites), 3), np.nan)
        if not self.sites:
            return
        readings = np.stack([frames.channels[site] for site in self.sites])
        heard = np.flatnonzero(~np.isnan(readings[:, :, 0]).all(axis=1))
        before_g = np.where(np.isnan(self._posture_g), readings[:, -1], self._posture_g)
        change_g = np.nan_to_num(readings - before_g[:, None])
        self._posture_g = before_g + change_g.sum(axis=1) / max(len(frames), POSTURE_FRAMES)
        moved = (np.linalg.norm(change_g, axis=2) > JOLT_G).any(axis=1)
        moved |= np.linalg.norm(self._posture_g - self._resting_g, axis=1) > TILT_G
        if moved.any():
            self.moved_s = now_s
        renewed = moved | np.isnan(self._resting_g).any(axis=1)
        self._resting_g = np.where(renewed[:, None], self._posture_g, self._resting_g)
        self._heard_s |= {self.sites[index]: now_s for index in heard}

    def observe(self, stretch: Stretch, now_s: float) -> None:
        self._activity, self._activity_s = stretch.activity, now_s
        duration_s = stretch.end_s - stretch.start_s
        if stretch.moving:
            self.moved_s = max(self.moved_s, min(stretch.end_s, now_s))
        if stretch.activity == Activity.SITTING:
            self.sitting_s += duration_s
            self._on_feet_s = 0.0
        else:
            self._on_feet_s += duration_s
            if self._on_feet_s >= BREAK_FROM_SITTING_S:
                self.sitting_s = 0.0

    def activity(self, now_s: float) -> Activity:
        return self._activity if now_s - self._activity_s <= STRETCH_HOLDS_S else Activity.UNKNOWN

    def answering(self, now_s: float) -> tuple[str, ...]:
        return tuple(site for site in self.sites if now_s - self._heard_s.get(site, -np.inf) <= ANSWERS_WITHIN_S)

    def worn(self, now_s: float) -> bool:
        """The activity detector takes a while to see that she has put it on, so movement counts too."""
        lies_about = self.activity(now_s) == Activity.NOT_WORN and now_s - self.moved_s > STRETCH_HOLDS_S
        return bool(self.answering(now_s)) and not lies_about
