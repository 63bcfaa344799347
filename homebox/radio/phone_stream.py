"""From one phone's ordered batches to blocks in g, on the box's clock and in the phone's own axes. No I/O."""

from collections.abc import Sequence

import numpy as np

from homebox.radio.phone_clock import PhoneClock
from homebox.radio.phone_message import Batch
from homebox.recordings.gravity import GRAVITY_GAP_S, HIGHEST_G, PRESSURE_GAP_S, without_damage
from homebox.recordings.times import Follower
from homebox.recordings.units import in_pascals
from homebox.samples import STANDARD_GRAVITY_MPS2, Block, Floats

REPEAT_WITHIN_S = 0.1  # a sample that goes back no further is one that the sensor gave twice
COMPLAIN_AFTER_S = 2.0


class PhoneStream:
    def __init__(self, site: str) -> None:
        self.charge: float | None = None
        self.complaint = ""
        self._site = site
        self._clock = PhoneClock()
        self._last_phone_s = -np.inf
        self._last_rows: dict[str, Floats] = {}
        self._lacking_since_s = np.inf

    def feed(self, batches: Sequence[Batch], arrived_s: float) -> Block | None:
        rows = self._rows(batches)
        self._check(bool(np.isfinite(rows[:, 1]).any()), bool(len(rows)), arrived_s)
        return self._block(self._clock.map(rows[:, 0], arrived_s), rows) if len(rows) else None

    def fill(self, late: Sequence[Batch]) -> Block | None:
        """What batches that missed their turn hold for the holes in earlier blocks."""
        if not late:
            return None
        rows = PhoneStream(self._site)._rows(late)
        t, order = np.unique(self._clock.place(rows[:, 0]), return_index=True)
        placed = np.isfinite(t)
        return self._block(t[placed], rows[order[placed]]) if placed.any() else None

    def _block(self, t: Floats, rows: Floats) -> Block:
        xyz_g = without_damage(rows[:, 1:4] / STANDARD_GRAVITY_MPS2, HIGHEST_G)
        return Block(t, {self._site: xyz_g, "pressure": in_pascals(rows[:, 4])})

    def _rows(self, batches: Sequence[Batch]) -> Floats:
        parts = [part for batch in batches if (part := self._read(batch)) is not None]
        return np.concatenate(parts) if parts else np.empty((0, 5))

    def _read(self, batch: Batch) -> Floats | None:
        """Rows of time, x, y, z and pressure."""
        if "battery" in batch.rows and 0 <= (level := batch.rows["battery"][-1, 1]) <= 1:  # -1 is unknown
            self.charge = float(level)
        motion = np.empty((0, 4)) if batch.motion is None else self._without_repeats(batch.motion)
        t, xyz = motion[:, 0], motion[:, 1:]
        gravity = self._at(t, batch, "gravity", self._site, GRAVITY_GAP_S)
        pressure = self._at(t, batch, "barometer", "pressure", PRESSURE_GAP_S)
        if not len(t):
            return None
        return np.column_stack([t, xyz if "totalacceleration" in batch.rows else xyz + gravity, pressure])

    def _without_repeats(self, motion: Floats) -> Floats:
        kept = []
        for row, time_s in enumerate(motion[:, 0].tolist()):
            if not 0 <= self._last_phone_s - time_s < REPEAT_WITHIN_S:
                kept.append(row)
                self._last_phone_s = time_s
        return motion[kept]

    def _at(self, t: Floats, batch: Batch, sensor: str, channel: str, longest_gap_s: float) -> Floats:
        """Another sensor's values at these times. It has times of its own, and may be missing from a batch."""
        blocks = []
        if parts := [rows for rows in (self._last_rows.get(sensor), batch.rows.get(sensor)) if rows is not None]:
            rows = np.concatenate(parts)
            self._last_rows[sensor] = rows[-1:]
            rows = rows[rows[:, 0].argsort()]
            blocks = [Block(rows[:, 0], {channel: rows[:, 1] if channel == "pressure" else rows[:, 1:]})]
        order = t.argsort()
        return Follower(blocks, channel, longest_gap_s).at(t[order])[order.argsort()]

    def _check(self, whole: bool, moves: bool, now_s: float) -> None:
        self._lacking_since_s = np.inf if whole else min(self._lacking_since_s, now_s)
        lacking = now_s - self._lacking_since_s >= COMPLAIN_AFTER_S
        self.complaint = f"switch on {'Gravity' if moves else 'Accelerometer'} in Sensor Logger" if lacking else ""
