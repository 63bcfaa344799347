"""What the names in a header mean."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from homebox.recordings.recording import RecordingError
from homebox.samples import SCALAR_CHANNELS, SITES

TIME_NAMES = ("t", "secondselapsed", "time", "zeit", "timestamp", "seconds")  # the best first
CARD_CLOCK = ("mm", "ss", "nr")
LONGEST_TITLE = 100

_UNIT = re.compile(r"[(\[](.*)[)\]]|(?:[_/ ]|\bin )(m?s|[uμ]s|ns|m?g|[hk]?pa|[muμ]v)$")
_UNIT_SPELLINGS = str.maketrans({"\ufffd": "2", "µ": "u", "μ": "u", "^": None, " ": None})


@dataclass(frozen=True)
class Column:
    name: str  # letters and digits alone, in lower case
    unit: str


@lru_cache(maxsize=1024)
def column_of(title: str) -> Column:
    title = unicodedata.normalize("NFKC", title[:LONGEST_TITLE]).strip(" \t\"'\ufeff").lower()
    unit = _UNIT.search(title)
    name = re.sub(r"[\W_]", "", title[: unit.start()] if unit else title)
    return Column(name, unit_of(unit[1] or unit[2] or "") if unit else "")


def unit_of(text: str) -> str:
    return text.lower().translate(_UNIT_SPELLINGS)


def time_column(names: Sequence[str]) -> int | None:
    return next((names.index(name) for name in TIME_NAMES if name in names), None)


def is_card(names: Sequence[str]) -> bool:
    return all(name in names for name in CARD_CLOCK)


def channel_columns(names: Sequence[str]) -> dict[str, list[int]]:
    """The columns of each site and scalar channel, in the order of `SITES` whatever the file's."""
    found = {}
    present = set(names)
    for channel, wanted in _CHANNEL_NAMES.items():
        if present.isdisjoint(wanted):
            continue
        for name, axis in zip(wanted, (".x", ".y", ".z") if channel in SITES else ("",), strict=True):
            if names.count(name) != 1:
                raise RecordingError(f"the column {channel}{axis} is {'there twice' if name in names else 'missing'}")
        found[channel] = [names.index(name) for name in wanted]
    return found


_CHANNEL_NAMES = {site: [site.lower() + axis for axis in "xyz"] for site in SITES} | {
    channel: [channel.replace("_", "")] for channel in SCALAR_CHANNELS
}
