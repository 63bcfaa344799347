"""All the vital-sign detectors that one source's channels allow."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from homebox.motion.models import SHIPPED_MODELS
from homebox.samples import FOREARMS, HAND, SITES, Block, Floats, unknown
from homebox.vitals import breathing, oxygen, pulse, qrs
from homebox.vitals.events import VitalEvent
from homebox.vitals.grid import Grid
from homebox.vitals.heart import HeartRun


class Monitor:
    """Events of one kind come in order, and are the same however the signal is cut into blocks."""

    def __init__(self, channels: Iterable[str], models: Path = SHIPPED_MODELS) -> None:
        present = set(channels)
        self.light = next((name for name in ("ppg", "ppg_ir", "ppg_red") if name in present), None)
        # A PPG sits on the finger or the wrist.
        self._site = next((site for site in (*reversed(HAND), *FOREARMS, *SITES) if site in present), None)
        self._last_g = np.zeros(3)
        motion = (self._site,) if self._site else ()
        self._grids: list[tuple[tuple[str, ...], Grid]] = []
        if "ecg" in present:
            judge = qrs.BeatJudge(models)
            self._grids.append((("ecg",), Grid(qrs.RATE_HZ, lambda start_s: HeartRun(start_s, judge))))
        if self.light:
            self._grids.append(((self.light, *motion), Grid(pulse.RATE_HZ, pulse.pulse_run)))
        if "resp" in present:
            self._grids.append((("resp",), Grid(breathing.RATE_HZ, breathing.breathing_run, breathing.LONGEST_STEP_S)))
        if {"ppg_red", "ppg_ir"} <= present:
            self._grids.append((("ppg_red", "ppg_ir", *motion), Grid(oxygen.RATE_HZ, oxygen.oxygen_run)))

    def feed(self, block: Block) -> list[VitalEvent]:
        names = {name for names, _ in self._grids for name in names}
        channels = {name: block.channels.get(name, unknown(name, len(block))) for name in names}
        if self._site in channels:
            channels[self._site] = self._held(channels[self._site])
        return [
            event
            for names, grid in self._grids
            for event in grid.feed(block.t, np.column_stack([channels[name] for name in names]))
        ]

    def finish(self) -> list[VitalEvent]:
        return [event for _, grid in self._grids for event in grid.finish()]

    def _held(self, motion_g: Floats) -> Floats:
        """A silent accelerometer keeps its last value: it must not cost the pulse."""
        rows = np.vstack([self._last_g, motion_g])
        rows = rows[np.maximum.accumulate(np.where(np.isfinite(rows).all(axis=1), np.arange(len(rows)), 0))]
        self._last_g = rows[-1].copy()
        return rows[1:]
