"""Turns entries into rows and back."""

import dataclasses
import json
from typing import Any, NamedTuple, TypeVar

from pydantic import TypeAdapter

from homebox.entries import Entry
from homebox.entries.day import Minute

AnyEntry = TypeVar("AnyEntry", bound=Entry)
LATEST_EPOCH_S = 1e11


class Row(NamedTuple):
    kind: str
    epoch_s: float
    fields: str


_adapters: dict[type, TypeAdapter[Any]] = {}


def adapter(cls: type) -> TypeAdapter[Any]:
    if cls not in _adapters:
        _adapters[cls] = TypeAdapter(cls)
    return _adapters[cls]


def encode(entry: Entry) -> Row:
    """Raises `ValueError` for NaN, and for a time that no calendar has."""
    if not 0 <= entry.epoch_s < LATEST_EPOCH_S:
        raise ValueError(f"{entry.epoch_s} is no time")
    if isinstance(entry, Minute):
        entry = _rounded(entry)
    # Without its defaults an entry is smaller, and stays the same text when its class gains a field.
    plain = adapter(type(entry)).dump_python(
        entry, mode="json", exclude={"epoch_s"}, exclude_defaults=True, warnings=False, fallback=_from_numpy
    )
    return Row(
        entry.KIND, float(entry.epoch_s), json.dumps(plain, separators=(",", ":"), sort_keys=True, allow_nan=False)
    )


def decode(cls: type[AnyEntry], epoch_s: float, fields: str) -> AnyEntry | None:
    """None for a row that this version cannot make sense of: it must not hide the others."""
    try:
        # Spliced as text, because pydantic reads JSON at twice the speed of `json`.
        whole = f'{{"epoch_s":{epoch_s}{"" if fields == "{}" else ","}{fields[1:]}'
        entry: AnyEntry = adapter(cls).validate_json(whole)
    except (ValueError, TypeError):
        return None
    return entry


def _from_numpy(number: Any) -> Any:
    return number.item()


def _rounded(minute: Minute) -> Minute:
    """Minutes are nearly all of the diary, and digits beyond these would double its size."""
    return dataclasses.replace(
        minute,
        epoch_s=minute.epoch_s // 60 * 60,
        seconds={activity: round(seconds, 1) for activity, seconds in minute.seconds.items()},
        walked_m=round(minute.walked_m, 2),
        kcal=round(minute.kcal, 3),
        pulse_bpm=minute.pulse_bpm and round(minute.pulse_bpm, 1),
    )
