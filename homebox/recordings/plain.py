"""The box's own form: a column `t`, and columns named after sites and channels."""

from collections.abc import Iterator

import numpy as np

from homebox.recordings.columns import channel_columns
from homebox.recordings.gravity import (
    COUNTS,
    HIGHEST_G,
    UNITS,
    fitting_unit,
    given_scale,
    measured_gravity,
    without_damage,
)
from homebox.recordings.recording import Reading, ReadOptions, Recording, RecordingError
from homebox.recordings.table import Table
from homebox.recordings.times import rising
from homebox.recordings.units import MILLIVOLTS, TimeColumn, in_pascals
from homebox.samples import SITES, Block, Floats

HIGHEST_SCALAR = 1e12
HIGHEST_MEAN_G = 4.0  # nobody keeps up more


def open_plain(table: Table, options: ReadOptions) -> Recording:
    columns = channel_columns(table.names)
    clock = TimeColumn.of(table, options)
    used = sorted({clock.index, *(index for indices in columns.values() for index in indices)})
    units = {name: table.columns[indices[0]].unit for name, indices in columns.items()}
    places = {name: _place([used.index(index) for index in indices]) for name, indices in columns.items()}
    sites = [name for name in columns if name in SITES]
    reading = Reading()
    if ignored := [name for index, name in enumerate(table.names) if name and index not in used]:
        reading.note(f"columns left out: {', '.join(ignored)[:200]}")

    def as_written() -> Iterator[Block]:
        for rows in table.rows(used, reading):
            t = rows[:, used.index(clock.index)] / clock.ticks_per_s
            rows = without_damage(rows, HIGHEST_SCALAR)
            yield Block(t, {name: rows[:, place] for name, place in places.items()})

    def blocks() -> Iterator[Block]:
        scale = given_scale(options) or (UNITS.get(units[sites[0]]) if sites else 1.0)
        for block in rising(as_written(), reading):
            scale = scale or _scale_from_gravity(block, sites, reading)
            yield Block(block.t, {n: _converted(n, v, units[n], scale or 1.0) for n, v in block.channels.items()})

    return Recording(tuple(columns), blocks, reading, clock.start)


def _place(indices: list[int]) -> int | slice | list[int]:
    """What picks these columns, without a copy where they adjoin."""
    first = indices[0]
    if len(indices) == 1:
        return first
    return slice(first, first + 3) if indices == [first, first + 1, first + 2] else indices


def _converted(name: str, values: Floats, unit: str, scale: float) -> Floats:
    if name in SITES:
        return without_damage(values / scale, HIGHEST_G)
    if name == "pressure":
        return in_pascals(values)
    return values * (MILLIVOLTS.get(unit, 1.0) if name == "ecg" else 1.0)


def _scale_from_gravity(block: Block, sites: list[str], reading: Reading) -> float | None:
    """The form says g, so only what cannot be g is taken for another unit."""
    glance = np.abs([block.channels[site][:: len(block) // 16 + 1] for site in sites])
    if 0 < glance.mean() < HIGHEST_MEAN_G / 3:
        return 1.0
    gravity = measured_gravity(block.t, [block.channels[site] for site in sites])
    if gravity is None or gravity < HIGHEST_MEAN_G:
        return gravity and 1.0
    units = UNITS | COUNTS
    unit = fitting_unit(gravity, units)
    if unit is None:
        raise RecordingError(f"gravity reads {gravity:.3g}, which fits no known unit; give --unit or --range")
    reading.note(f"read as {unit}, since gravity reads {gravity:.3g}")
    return units[unit]
