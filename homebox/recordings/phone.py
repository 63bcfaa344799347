"""One sensor whose file names no site: a phone's export, or any table of time, x, y and z."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import chain

import numpy as np

from homebox.recordings.gravity import (
    COUNTS,
    GRAVITY_GAP_S,
    HIGHEST_G,
    PRESSURE_GAP_S,
    UNITS,
    fitting_unit,
    given_scale,
    measured_gravity,
    turned,
    up_axis,
    without_damage,
)
from homebox.recordings.members import Member
from homebox.recordings.phone_files import Signal, phyphox_clock, signs_are_inverted
from homebox.recordings.recording import Reading, ReadOptions, Recording, RecordingError
from homebox.recordings.times import Follower, moment, rising, selected
from homebox.recordings.units import TimeColumn, in_pascals
from homebox.samples import FOREARMS, HAND, Block, joined_blocks

DEFAULT_SITE = "RSR"  # a chest pocket
OPENING_S, OPENING_ROWS = 600.0, 300_000  # how far to look for which way is up
PREFERRED = ("total", "acceleration", "linear", "uncalibrated")


@dataclass(frozen=True)
class _Part:
    signal: Signal
    scale: float  # what it reads for 1 g


def open_phone(signals: Sequence[Signal], members: Sequence[Member], options: ReadOptions) -> Recording:
    phone = _Phone(signals, options, signs_are_inverted(members))
    start, pauses = phyphox_clock(members)
    return Recording(phone.channels, phone.blocks, phone.reading, phone.start or start, pauses)


class _Phone:
    def __init__(self, signals: Sequence[Signal], options: ReadOptions, inverted: bool) -> None:
        self._options, self._sign = options, -1.0 if inverted else 1.0
        self._site = options.site or DEFAULT_SITE
        self.reading = Reading()
        self._origin_s = 0.0
        by_kind: dict[str, Signal] = {}
        for signal in signals:
            if signal.table.sample and (first := by_kind.setdefault(signal.kind, signal)) is not signal:
                names = f"{first.table.member.name} and {signal.table.member.name}"
                raise RecordingError(f"holds several recordings, such as {names}; name them one by one")
        self._motion, self._gravity = self._choose(by_kind)
        self._pressure = by_kind.get("pressure")
        self.channels = (self._site, "pressure") if self._pressure else (self._site,)

        table = self._motion.signal.table
        clock = TimeColumn.of(table, options)
        first_s = table.first_values(clock.index)[0] / clock.ticks_per_s
        self._origin_s = first_s if moment(first_s) else 0.0
        self.start = clock.start and clock.start + timedelta(seconds=self._origin_s)
        if not options.site:
            self.reading.note(f"taken as worn on the chest, {DEFAULT_SITE} (--site)")

    def blocks(self) -> Iterator[Block]:
        blocks = self._with_gravity()
        opening: list[Block] = []
        for block in blocks:
            opening.append(block)
            if block.t[-1] - opening[0].t[0] > OPENING_S or sum(map(len, opening)) > OPENING_ROWS:
                break
        up = self._options.up or self._up(joined_blocks(opening))
        pressure = self._pressure and Follower(self._aside(self._pressure), "pressure", PRESSURE_GAP_S)
        for block in chain(opening, blocks):
            channels = {self._site: turned(block.channels[self._site], up)}
            if pressure:
                channels["pressure"] = pressure.at(block.t)
            yield Block(block.t, channels)

    def _choose(self, by_kind: dict[str, Signal]) -> tuple[_Part, _Part | None]:
        """The best signal of motion, and that of gravity if it has to be added."""
        fault = "holds no samples of an accelerometer"
        for signal in (by_kind[kind] for kind in PREFERRED if kind in by_kind):
            first = next(self._stream(signal, Reading()), None)
            gravity = first and measured_gravity(first.t, [first.channels[self._site]])
            if first is None:
                continue
            scale = self._scale(signal, gravity or 0.0)
            if scale and signal.kind != "linear" and (gravity or 0.0) / scale > 0.5:
                if (gravity or 0.0) / scale < 3:
                    return _Part(signal, scale), None
                fault = f"gravity reads {gravity:.3g}, which does not fit the stated unit; give --unit"
            elif "gravity" in by_kind:
                scale = scale or UNITS["m/s2"]
                return _Part(signal, scale), _Part(by_kind["gravity"], UNITS.get(by_kind["gravity"].unit, scale))
            elif scale or (gravity or 0.0) < 0.5:
                fault = (
                    "holds acceleration without gravity, which cannot show posture; give the whole export with "
                    "Gravity.csv (Sensor Logger), or record 'Acceleration with g' (phyphox)"
                )
            else:
                fault = f"gravity reads {gravity:.3g}, which fits no known unit; give --unit or --range"
        raise RecordingError(fault)

    def _scale(self, signal: Signal, gravity: float) -> float | None:
        if stated := given_scale(self._options) or UNITS.get(signal.unit):
            return stated
        units = UNITS | COUNTS
        if unit := fitting_unit(gravity, units):
            self.reading.note(f"read as {unit}, since gravity reads {gravity:.3g}")
        return units.get(unit or "")

    def _stream(self, signal: Signal, reading: Reading) -> Iterator[Block]:
        clock = TimeColumn.of(signal.table, self._options)

        def as_written() -> Iterator[Block]:
            for rows in signal.table.rows([clock.index, *signal.columns], reading):
                t = rows[:, 0] / clock.ticks_per_s - self._origin_s
                values = (
                    {"pressure": in_pascals(rows[:, 1])} if signal.kind == "pressure" else {self._site: rows[:, 1:]}
                )
                # In a combined table, the other rows are other sensors'.
                known = np.asarray(np.isfinite(rows[:, 1:]).all(axis=1))
                yield Block(t, values) if known.all() else selected(Block(t, values), known)

        return rising(as_written(), reading)

    def _aside(self, signal: Signal) -> Iterator[Block]:
        """A stream from another file, which the notes and errors must name."""
        name, own = signal.table.member.name, Reading()
        try:
            for block in self._stream(signal, own):
                self.reading.adopt(own, f"{name}: ")
                yield block
        except RecordingError as error:
            raise RecordingError(f"{name}: {error}") from error

    def _with_gravity(self) -> Iterator[Block]:
        gravity = self._gravity and Follower(self._aside(self._gravity.signal), self._site, GRAVITY_GAP_S)
        for block in self._stream(self._motion.signal, self.reading):
            xyz = block.channels[self._site] / self._motion.scale
            if gravity and self._gravity:
                xyz += gravity.at(block.t) / self._gravity.scale
            yield Block(block.t, {self._site: without_damage(xyz * self._sign, HIGHEST_G)})

    def _up(self, opening: Block) -> str:
        # A hand may well be raised for all of a short recording.
        telling = self._site not in (*FOREARMS, *HAND) or opening.t[-1] - opening.t[0] > OPENING_S / 2
        up = up_axis(opening.t, opening.channels[self._site]) if telling else None
        if up is None:
            self.reading.note("gravity does not show which way is up, so the sensor's y axis is taken (--up)")
        elif up != "y":
            self.reading.note(f"the sensor's {up} axis is taken to point up, as gravity shows (--up)")
        return up or "y"
