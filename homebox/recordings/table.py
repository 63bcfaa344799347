"""A table of numbers under a header, however it was saved.

Each run of lines goes to `numpy.loadtxt` whole. Only a run that it refuses is read cell by cell.
"""

import csv
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from homebox.recordings.columns import Column, column_of, is_card, time_column
from homebox.recordings.members import Member
from homebox.recordings.recording import BLOCK_ROWS, Reading, RecordingError
from homebox.recordings.text import HEAD_LINES, first_lines, runs_of_lines
from homebox.samples import Floats

SEPARATORS = ",;\t| "
SAMPLE_ROWS = 20
LARGEST_RUN = 2 << 20
LONGEST_WITHOUT_ROWS = 1 << 20
TOLERATED_ROWS, TOLERATED_SHARE = 3, 0.1  # of damaged ones

_MEASURED = re.compile(
    r"(|a|\w{3}|\w{0,20}(acc|beschl|grav)\w{0,20})[xyz]|ecg|ppg(red|ir)?|resp|(barometer)?pressure|druck"
)
_UNKNOWN = {"", "-", "--", "?", "na", "n/a", "#n/a", "#nv", "null", "none"}
_SIGNS = str.maketrans({"−": "-", "–": "-"} | dict.fromkeys(" '’\x00\x1a"))
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+")
_MILLIONS = re.compile(r"[-+]?[1-9]\d{0,2}((,\d{3}){2,}|(\.\d{3}){2,})")
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?])")  # not a spreadsheet's error, such as #DIV/0!
_STARTS_WITH_NUMBER = re.compile(r"""[\s"',;|]*[-+−]?\.?\d""")


def split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split() if separator == " " else line.split(separator)
    return next(csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True))


def number(cell: str, decimal_point: bool = False) -> float:
    """Raises `ValueError` for text. Where the file is known to use a `decimal_point`, 1,234 is over a thousand."""
    try:
        return float(cell)
    except ValueError:
        cell = unicodedata.normalize("NFKC", cell).translate(_SIGNS).strip()
    if cell.lower() in _UNKNOWN:
        return math.nan
    if _MILLIONS.fullmatch(cell):
        return float(re.sub("[.,]", "", cell))
    if cell.rfind(".") > cell.rfind(",") or (decimal_point and _THOUSANDS.fullmatch(cell)):
        return float(cell.replace(",", ""))
    return float(cell.replace(".", "").replace(",", ".") if "," in cell else cell)


@dataclass(frozen=True)
class Table:
    member: Member
    columns: tuple[Column, ...]
    separator: str
    header_line: int  # counted from 1
    sample: tuple[str, ...]  # the first lines of numbers

    @cached_property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @cached_property
    def decimal_point(self) -> bool:
        text = "".join(self.sample)
        if self.separator == "," and '"' not in text:
            return True
        return text.count(".") > sum(cell.count(",") for line in self.sample for cell in split(line, self.separator))

    def first_values(self, *columns: int) -> list[float]:
        """From the first row in which all of them are known."""
        rows = map(_Parser(self, columns, Reading()).row, self.sample)
        return next((row for row in rows if row and all(map(math.isfinite, row))), [math.nan] * len(columns))

    def rows(self, columns: Sequence[int], reading: Reading) -> Iterator[Floats]:
        """These columns, about `BLOCK_ROWS` rows at a time."""
        parser = _Parser(self, columns, reading)
        size = min(LARGEST_RUN, BLOCK_ROWS * max(map(len, self.sample), default=0))
        to_skip, barren = self.header_line, 0
        for run in runs_of_lines(self.member, size, reading):
            if to_skip:
                *skipped, run = run.split("\n", to_skip)
                to_skip -= len(skipped)
            rows = parser.parse("" if to_skip else run)
            barren = 0 if len(rows) else barren + len(run)
            if barren > LONGEST_WITHOUT_ROWS:
                raise RecordingError("goes on for more than 1 MB without a row of numbers")
            if len(rows):
                yield rows


def find_table(member: Member) -> Table:
    lines = first_lines(member)
    seen = ""
    for line_number, line in enumerate(lines, 1):
        seen = seen or line.strip()
        if header := _header(line):
            separator, columns = header
            sample = tuple(islice(filter(_STARTS_WITH_NUMBER.match, lines), SAMPLE_ROWS))
            named = tuple(column for column in columns if column.name)
            if sample and len(split(sample[0], separator)) == len(named):
                columns = named  # the header alone has empty cells
            return Table(member, columns, separator, line_number, sample)
    if not seen:
        raise RecordingError("is empty")
    if seen.startswith(("{", "[")):
        raise RecordingError("is JSON, not a recording; export it as CSV")
    if not seen.replace("\t", "").isprintable():
        raise RecordingError("is not a recording: it is no text, gzip, zip, EDF or WFDB")
    raise RecordingError(
        f"is not a recording: its first {HEAD_LINES} lines hold no header with a time column, "
        f"such as t,RUA.x,RUA.y,RUA.z (it begins {seen[:40]!r})"
    )


def _header(line: str) -> tuple[str, tuple[Column, ...]] | None:
    for separator in SEPARATORS:
        if separator in line:
            columns = tuple(map(column_of, split(line.lstrip("#"), separator)))
            names = [column.name for column in columns]
            # A title may hold the word "time" too, so a header must also name something that is measured.
            if is_card(names) or (time_column(names) is not None and any(map(_MEASURED.fullmatch, names))):
                return separator, columns
    return None


class _Parser:
    def __init__(self, table: Table, columns: Sequence[int], reading: Reading) -> None:
        self._table, self._columns, self._reading = table, list(columns), reading
        self._width = len(table.columns)
        self._named_width = max(i for i, name in enumerate(table.names) if name) + 1
        self._lines_read = table.header_line
        self._recent: list[str] = []
        self._good = self._damaged = 0
        self._first_damage = ""

    def parse(self, run: str) -> Floats:
        if run and not run.endswith("\n") and self._is_cut_short(run):
            self._reading.note("the last line is cut short, and is left out")
            run = ""
        rows = self._all_at_once(run) if run and not run.isspace() else None
        if rows is None:
            rows = self._cell_by_cell(run)
        self._good += len(rows)
        if self._damaged > max(TOLERATED_ROWS, TOLERATED_SHARE * self._good):
            raise RecordingError(f"too many rows cannot be read; the first is {self._first_damage}")
        return rows

    def row(self, line: str) -> list[float] | None:
        """None where the line does not fit the header."""
        cells = split(line, self._table.separator)
        if len(cells) < self._named_width or any(cell.strip() for cell in cells[self._width :]):
            return None
        try:
            return [number(cells[i], self._table.decimal_point) for i in self._columns]
        except ValueError:
            return None

    def _all_at_once(self, run: str) -> Floats | None:
        separator = self._table.separator
        if separator != "," and not self._table.decimal_point:
            run = run.replace(",", ".")
        lines = run.removesuffix("\n").split("\n")
        all_numbers = len(self._columns) == self._width or separator == " "
        try:
            rows = np.loadtxt(
                lines,
                delimiter=None if separator == " " else separator,
                usecols=None if all_numbers else self._columns,
                comments=None,
                quotechar='"',
                ndmin=2,
            )
        except ValueError:
            return None
        # With `usecols`, numpy would pass two rows that ran together.
        if rows.shape[1] != self._width if all_numbers else not self._separators_fit(run, lines[0], len(rows)):
            return None
        self._count(lines)
        return rows[:, self._columns] if all_numbers and self._columns != list(range(self._width)) else rows

    def _separators_fit(self, run: str, line: str, rows: int) -> bool:
        separator = self._table.separator
        return self.row(line) is not None and run.count(separator) == rows * line.count(separator)

    def _cell_by_cell(self, run: str) -> Floats:
        lines = run.removesuffix("\n").split("\n") if run else []
        rows = []
        for line_number, line in enumerate(lines, self._lines_read + 1):
            if not line.strip(SEPARATORS + '"\x00\x1a'):
                continue
            if row := self.row(line):
                rows.append(row)
            elif any(map(str.isdigit, line)) and not _COMMENT.match(line) and not _header(line):
                self._note_damage(line_number, line)
        self._count(lines)
        return np.array(rows).reshape(-1, len(self._columns))

    def _count(self, lines: list[str]) -> None:
        self._lines_read += len(lines)
        self._recent = lines[-SAMPLE_ROWS:] or self._recent

    def _note_damage(self, line_number: int, line: str) -> None:
        self._damaged += 1
        if not self._first_damage:
            cells = len(split(line, self._table.separator))
            cause = f"{cells} cells under {self._width} names" if cells != self._width else "not all numbers"
            self._first_damage = f"line {line_number} ({cause}): {line[:60]!r}"
        self._reading.note(f"damaged rows left out: {self._damaged}; the first is {self._first_damage}", "damage")

    def _is_cut_short(self, line: str) -> bool:
        """Whether a last line without a line end lacks cells, or digits that every row before it had."""
        if not _STARTS_WITH_NUMBER.match(line):
            return False

        def digits(text: str) -> int:
            return sum(map(str.isdigit, text.rpartition(self._table.separator)[2]))

        return self.row(line) is None or digits(line) < min(map(digits, filter(None, self._recent)), default=0)
