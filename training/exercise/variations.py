"""Other people, as far as they can be made from the ones that were recorded."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.signal import butter, sosfiltfilt
from scipy.spatial.transform import Rotation

from homebox.exercise.definition import ARMS
from homebox.exercise.tape import USED_SITES
from homebox.motion.frames import PERIOD_S, Frames
from homebox.samples import Block
from training.corpus import Record, frames_of, recorded, scorer

Span = dict[str, Any]  # exercise, start, end, reps: as in a data set's index


@dataclass(frozen=True)
class Take:
    """A recording and what is known about it."""

    block: Block
    spans: list[Span]

    @classmethod
    def of(cls, record: Record) -> "Take":
        others = [{**span, "exercise": span["activity"], "reps": None} for span in record.get("activities", [])]
        return cls(recorded(record), record.get("sets", []) + others).only(USED_SITES)

    def only(self, sites: Iterable[str]) -> "Take":
        channels = {site: self.block.channels[site] for site in sites if site in self.block.channels}
        return replace(self, block=Block(self.block.t, channels))

    def around(self, span: Span, before_s: float = 8, after_s: float = 6, longest_s: float = np.inf) -> "Take":
        end_s = min(span["end"] + after_s, span["start"] + longest_s)
        first, last = np.searchsorted(self.block.t, [span["start"] - before_s, end_s])
        return replace(self, block=self.block[first:last])

    def slowed(self, factor: float, cutoff_hz: float = 1.5, unit_gravity: bool = True) -> "Take":
        """Stretches time, and shrinks the movement's acceleration by the square. Gravity stays.

        An accelerometer cannot tell the two apart: what lies below `cutoff_hz` is taken for gravity's direction.
        """
        t = self.block.t
        low_pass = butter(2, cutoff_hz, fs=1 / np.median(np.diff(t)), output="sos")
        channels = {}
        for site, values in self.block.channels.items():
            gravity = sosfiltfilt(low_pass, values, axis=0)
            if unit_gravity:
                gravity /= np.maximum(np.linalg.norm(gravity, axis=1, keepdims=True), 1e-3)
            channels[site] = gravity + (values - gravity) / factor**2
        spans = [{**span, "start": span["start"] * factor, "end": span["end"] * factor} for span in self.spans]
        return Take(Block(t * factor, channels), spans)

    def with_vigour(self, gain: float) -> "Take":
        """The same rhythm, thrown harder or more gently. Only for quick movement, whose mean reading is gravity."""
        low_pass = butter(2, 0.4, fs=1 / np.median(np.diff(self.block.t)), output="sos")
        channels = {}
        for site, values in self.block.channels.items():
            gravity = sosfiltfilt(low_pass, values, axis=0)
            gravity /= np.maximum(np.linalg.norm(gravity, axis=1, keepdims=True), 1e-3)
            channels[site] = gravity + (values - gravity) * gain
        return replace(self, block=Block(self.block.t, channels))

    def worn_otherwise(self, rng: np.random.Generator, crooked_deg: float = 6) -> "Take":
        """Crooked, badly calibrated and noisy sensors, and now and then a tremor."""
        block = _on_grid(self.block)
        wave = np.sin(2 * np.pi * rng.uniform(4, 6.5) * block.t)[:, None] * rng.uniform(0, 0.3) * (rng.random() < 0.2)
        noise_g = rng.uniform(0, 0.015)
        channels = {}
        for site, values in block.channels.items():
            crooked = values @ Rotation.from_rotvec(rng.normal(0, crooked_deg, 3), degrees=True).as_matrix()
            shaken = crooked + wave * rng.normal(0, 0.6, 3) * (1 if site in ARMS else 0.2)
            channels[site] = (
                shaken * rng.normal(1, 0.015) + rng.normal(0, 0.01, 3) + rng.normal(0, noise_g, values.shape)
            )
        return replace(self, block=Block(block.t, channels))

    def delivered(self, rng: np.random.Generator) -> Frames:
        """As the scorer's garment would deliver it."""
        block = _on_grid(self.block)
        columns = ["t", *(f"{site}.{axis}" for site in block.channels for axis in "xyz")]
        table = scorer().as_garment(columns, np.column_stack([block.t, *block.channels.values()]), rng)
        return frames_of(
            Block(table[:, 0], {site: table[:, 1 + 3 * i : 4 + 3 * i] for i, site in enumerate(block.channels)})
        )


def _on_grid(block: Block) -> Block:
    t = np.arange(block.t[0], block.t[-1], PERIOD_S)
    return Block(
        t,
        {
            site: np.column_stack([np.interp(t, block.t, axis) for axis in values.T])
            for site, values in block.channels.items()
        },
    )
