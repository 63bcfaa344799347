"""Tables as CSV files that Excel opens with a double click."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from homebox.texts import Language

Cell = str | float | bool | date | None
_MARKS = {"en": (",", "."), "de": (";", ",")}  # between cells, and before decimals
# Also after a separator: the Excel of the other language would start a new cell there, quoted or not.
_FORMULA = re.compile(r"""(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")


@dataclass(frozen=True)
class Sheet:
    name: str  # of the file, without `.csv`
    header: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def to_csv(sheet: Sheet, language: Language) -> bytes:
    """Unknown is an empty cell. Excel needs the byte-order mark to see UTF-8."""
    separator, decimal_mark = _MARKS[language]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerows([_cell(value, decimal_mark) for value in row] for row in (sheet.header, *sheet.rows))
    return text.getvalue().encode("utf-8-sig")


def _cell(value: Cell, decimal_mark: str) -> str:
    match value:
        case None:
            return ""
        case str():
            return _FORMULA.sub(r"\1'", value)
        case datetime():
            return f"{value:%Y-%m-%d %H:%M:%S}"
        case date():
            return value.isoformat()
        case _:
            return f"{value:.2f}".rstrip("0").removesuffix(".").replace(".", decimal_mark)
