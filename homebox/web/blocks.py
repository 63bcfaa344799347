"""What a topic shows, as plain data with its texts already translated. `templates/blocks.html` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from homebox.web.chart import Chart


@dataclass(frozen=True)
class Figure:
    label: str
    value: str
    note: str = ""


@dataclass(frozen=True)
class Figures:
    MACRO: ClassVar = "figures"
    items: Sequence[Figure]


@dataclass(frozen=True)
class Table:
    MACRO: ClassVar = "table"
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    links: Sequence[str] = ()  # one for each row; the report leaves them out


@dataclass(frozen=True)
class Note:
    MACRO: ClassVar = "note"
    text: str


Block = Figures | Table | Note | Chart


@dataclass(frozen=True)
class Panel:
    title: str
    blocks: Sequence[Block]
    wide: bool = False  # takes a whole row on a large screen
