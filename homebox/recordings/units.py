"""The units of time, air pressure and ECG in a file."""

from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np

from homebox.recordings.columns import time_column
from homebox.recordings.recording import ReadOptions, RecordingError
from homebox.recordings.table import Table
from homebox.recordings.times import TIME_UNITS, epoch_unit, moment
from homebox.samples import Floats

MILLIVOLTS = {"v": 1e3, "mv": 1.0, "uv": 1e-3, "nv": 1e-6}
LOWEST_AIR_PA, HIGHEST_AIR_PA = 30_000, 120_000


@dataclass(frozen=True)
class TimeColumn:
    index: int
    ticks_per_s: float
    start: datetime | None  # of 0 on this clock

    @classmethod
    def of(cls, table: Table, options: ReadOptions) -> "TimeColumn":
        index = time_column(table.names)
        assert index is not None  # or it would be no table
        unit = options.time_unit or table.columns[index].unit
        if unit not in (*TIME_UNITS, "", "sec", "seconds"):
            raise RecordingError(f"its times are in {unit!r}; give --time-unit if that is one of s, ms, us and ns")
        (first,) = table.first_values(index)
        ticks = TIME_UNITS.get(unit) or epoch_unit(first) or 1.0
        if moment(first / ticks):
            return cls(index, ticks, datetime.fromtimestamp(0, UTC))
        if "time" in table.names:  # Sensor Logger has the wall clock beside the seconds
            first, epoch = table.first_values(index, table.names.index("time"))
            if epoch_ticks := epoch_unit(epoch):
                return cls(index, ticks, moment(epoch / epoch_ticks - first / ticks))
        return cls(index, ticks, None)


def in_pascals(pressure: Floats) -> Floats:
    """Air pressure varies so little that its size tells Pa, hPa and kPa apart. What fits none is unknown."""
    pascals = np.full(len(pressure), np.nan)
    for factor in (1, 100, 1000):
        fits = (pressure > LOWEST_AIR_PA / factor) & (pressure < HIGHEST_AIR_PA / factor)
        pascals[fits] = pressure[fits] * factor
    return pascals
