"""What the files of a phyphox or Sensor Logger export hold."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Literal

from homebox.recordings.columns import column_of
from homebox.recordings.gravity import UNITS
from homebox.recordings.members import Member
from homebox.recordings.recording import Pause, RecordingError
from homebox.recordings.table import SEPARATORS, Table, number, split
from homebox.recordings.text import first_lines
from homebox.recordings.times import moment

# Whether plain "acceleration" includes gravity depends on the app, so the signal has to tell.
Kind = Literal["total", "acceleration", "linear", "uncalibrated", "gravity", "pressure"]

_KINDS: tuple[tuple[str, Kind | None], ...] = (
    ("gyro|magnet|rotation|orientation|location|compass|headphone|watch|wrist", None),
    ("uncalibrated", "uncalibrated"),
    ("linear|withoutg|ohneg", "linear"),
    ("total", "total"),
    ("gravity|schwerkraft", "gravity"),
)
_AXIS_PREFIX = re.compile(r"a?|.*(acc|beschl|gravity).*")
_PRESSURE_NAMES = ("pressure", "druck", "barometerpressure")
_PRESSURE_UNITS = ("hpa", "mbar", "kpa", "pa")


@dataclass(frozen=True)
class Signal:
    kind: Kind
    table: Table
    columns: tuple[int, ...]

    @property
    def unit(self) -> str:
        """Empty where neither the header nor the app's habit states it."""
        by_sensor_logger = "secondselapsed" in self.table.names and self.kind != "uncalibrated"
        return self.table.columns[self.columns[0]].unit or ("m/s2" if by_sensor_logger else "")


def signals_in(table: Table) -> Iterator[Signal]:
    names = table.names
    by_file = _kind(table.member.stem)
    if by_file is None:
        return
    for index, column in enumerate(table.columns):
        prefix = column.name[:-1]
        if column.name in _PRESSURE_NAMES or (column.name == "x" and column.unit in _PRESSURE_UNITS):
            yield Signal("pressure", table, (index,))
        elif column.name.endswith("x") and column.unit in ("", *UNITS) and _AXIS_PREFIX.fullmatch(prefix):
            kind = _kind(prefix)
            if kind and f"{prefix}y" in names and f"{prefix}z" in names:
                columns = tuple(names.index(prefix + axis) for axis in "xyz")
                yield Signal(by_file if kind == "acceleration" else kind, table, columns)


def _kind(name: str) -> Kind | None:
    name = re.sub(r"[\W_]", "", name)
    return next((kind for pattern, kind in _KINDS if re.search(pattern, name)), "acceleration")


def signs_are_inverted(members: Sequence[Member]) -> bool:
    """Sensor Logger on iOS, unless it was set to standardise."""
    return any(
        row.get("platform") == "ios" and row.get("standardisation") not in ("true", "wahr")
        for row in _records(members, "metadata", "platform")
    )


def phyphox_clock(members: Sequence[Member]) -> tuple[datetime | None, tuple[Pause, ...]]:
    """From meta/time.csv. The experiment's time stands still in a pause."""
    try:
        starts = [
            (number(row["experimenttime"]), number(row["systemtime"]))
            for row in _records(members, "time", "event")
            if row["event"] == "start"
        ]
    except (KeyError, ValueError):
        starts = []
    offsets = [(t, epoch_s - t) for t, epoch_s in starts if math.isfinite(t) and moment(epoch_s)]
    if not offsets:
        return None, ()
    pauses = tuple(Pause(t, after - before) for (_, before), (t, after) in pairwise(offsets) if after > before)
    return moment(offsets[0][1]), pauses


def _records(members: Sequence[Member], stem: str, key: str) -> Iterator[dict[str, str]]:
    """The rows, in lower case, of the small table in the file `stem` whose header holds `key`."""
    member = next((member for member in members if member.stem == stem), None)
    try:
        lines = [line.lower() for line in first_lines(member)] if member else []
    except RecordingError:
        return
    for index, line in enumerate(lines):
        separator = max(SEPARATORS.strip(" "), key=line.count)
        names = [column_of(cell).name for cell in split(line, separator)]
        if key in names:
            for row in lines[index + 1 :]:
                cells = dict(zip(names, map(str.strip, split(row, separator)), strict=False))
                if key in cells:
                    yield cells
            return
