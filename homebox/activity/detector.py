"""From frames to stretches of two seconds.

A stretch comes 6 to 8 s after its end. While a garment that was handled shows no life, stretches are held back until
it is clear whether she keeps still or has taken it off.
"""

import math
from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from itertools import repeat
from pathlib import Path

from homebox.activity.body import GARMENTS, TILT_GARMENTS, Body, BodyReader
from homebox.activity.events import Activity, Stretch
from homebox.activity.evidence import Witnesses
from homebox.activity.gait import LAG, GaitJudge, Motion
from homebox.activity.hops import FEWEST_FRAMES, HOP, HOP_S, HopCutter, silence
from homebox.activity.models import load_models
from homebox.activity.posture import PostureTracker
from homebox.activity.wear import Garment, Wear
from homebox.motion.frames import PERIOD_S, Frames
from homebox.motion.models import SHIPPED_MODELS
from homebox.samples import SITES

LONGEST_DOUBT_HOPS = 150  # bounds the memory where garments take turns at being in doubt


def can_classify(sites: Iterable[str]) -> bool:
    return any(site in SITES for site in sites)


class ActivityDetector:
    def __init__(self, sites: Iterable[str], height_cm: float = 165, models: Path = SHIPPED_MODELS) -> None:
        on_body = [site for site in sites if site in SITES]
        self._cutter = HopCutter(on_body)
        self._witnesses = Witnesses(on_body, height_cm, load_models(models))
        self._reader = BodyReader(on_body)
        self._judge = GaitJudge()
        self._garments = [Garment() for _ in GARMENTS]
        self._posture = PostureTracker()
        self._bodies: deque[Body | None] = deque([None] * LAG)  # they wait for the judge
        self._doubtful: list[Stretch] = []
        self._last_frame: Frames | None = None
        self._last: Stretch | None = None
        self._part_step = 0.5

    def feed(self, frames: Frames) -> list[Stretch]:
        self._last_frame = frames[-1:]
        hops = self._cutter.feed(frames)
        if hops is None:
            return []
        evidence = self._witnesses.evidence(hops)
        self._bodies += self._reader.read(hops, evidence)
        stretches: list[Stretch] = []
        for motion in self._judge.feed(evidence):
            if body := self._bodies.popleft():
                stretches += self._settle(*self._stretch(body, motion))
        return stretches

    def finish(self) -> list[Stretch]:
        if self._last_frame is None:
            return []
        end_s = round(float(self._last_frame.t[0]) + PERIOD_S, 3)
        stretches = self.feed(silence(self._last_frame, end_s, (LAG + 2) * HOP - 1)) + self._doubtful
        self._last_frame, self._doubtful = None, []
        *whole, last = stretches
        if whole and end_s - last.start_s < FEWEST_FRAMES * PERIOD_S:  # too short to be judged
            last = replace(last, activity=whole[-1].activity)
        return [*whole, replace(last, end_s=end_s)]

    def _stretch(self, body: Body, motion: Motion) -> tuple[Stretch, Wear]:
        start_s = self._last.end_s if self._last else round(body.start_s, 3)
        end_s = round(body.start_s + HOP_S, 3)
        walks = motion.steps > 0
        wears = list(map(Garment.judge, self._garments, body.garments, repeat(walks)))
        wear = max(wears)
        if wear > Wear.OFF:
            self._last = self._worn(body, motion, wears, start_s, end_s)
        elif wear == Wear.OFF:
            self._posture = PostureTracker()
            self._last = Stretch(Activity.NOT_WORN, start_s, end_s)
        else:
            self._last = Stretch(Activity.UNKNOWN, start_s, end_s)
        return self._last, wear

    def _worn(self, body: Body, motion: Motion, wears: list[Wear], start_s: float, end_s: float) -> Stretch:
        tilts = body.tilts
        if Wear.OFF in wears:
            tilts = [math.nan if wears[i] == Wear.OFF else tilt for i, tilt in zip(TILT_GARMENTS, tilts, strict=True)]
        moves = body.moves or motion.steps > 0
        activity, rose = self._posture.follow(motion, tilts, moves)
        if activity != motion.gait:
            return Stretch(activity, start_s, end_s, 0, int(rose), None, moves)
        speed_mps = round(motion.speed_mps * min(1.0, motion.steps), 2) if activity == Activity.WALKING else None
        return Stretch(activity, start_s, end_s, self._whole_steps(motion.steps), int(rose), speed_mps, moves)

    def _whole_steps(self, steps: float) -> int:
        whole, self._part_step = divmod(self._part_step + steps, 1)
        return int(whole)

    def _settle(self, stretch: Stretch, wear: Wear) -> list[Stretch]:
        """In doubt she wears it: only a stillness that runs its full time turns into `not_worn`."""
        if wear == Wear.WORN and not self._doubtful:
            return [stretch]
        self._doubtful.append(stretch)
        if wear == Wear.DOUBTFUL and len(self._doubtful) < LONGEST_DOUBT_HOPS:
            return []
        settled, self._doubtful = self._doubtful, []
        return [Stretch(Activity.NOT_WORN, s.start_s, s.end_s) for s in settled] if wear == Wear.OFF else settled
