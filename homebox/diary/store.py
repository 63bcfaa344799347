"""The diary: entries go in; entries and the totals of days come out."""

import json
import logging
import math
import threading
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta, tzinfo
from pathlib import Path
from sqlite3 import Connection

from homebox.diary import habit, totals
from homebox.diary.codec import AnyEntry, Row, adapter, decode, encode
from homebox.diary.database import FILE_NAME, Database, DiaryError
from homebox.entries import Entry
from homebox.entries.day import DayTotals, Minute, UsualDay
from homebox.entries.falls import RecordedFall
from homebox.entries.training import ExerciseSet, Session

__all__ = ["Diary", "DiaryError"]

log = logging.getLogger(__name__)
MOST_WAITING = 10_000  # about a week of entries
DAY = timedelta(days=1)
LONGEST_SET_S = 3600
SAME_FALL_S = 2.0  # a file is read on another grid alone than in its folder
CATCH_UP_DAYS = 5  # added up on top of those that a call touched, so that no call takes long


class Diary:
    """Safe from several threads and processes. Every method may raise `DiaryError`.

    The table `days` keeps the totals of finished days, so that a year is 365 rows to read and not half a million.
    A row counts only while its `basis` is ours: a new entry clears it, and so does another zone or version.
    """

    def __init__(self, data_dir: Path, zone: tzinfo) -> None:
        self.data_dir = data_dir
        self.zone = zone
        self.database = Database(data_dir / FILE_NAME)
        self._waiting: list[Entry] = []
        self._adding = threading.Lock()

    @property
    def set_aside(self) -> Path | None:
        """Where a damaged file was moved to."""
        return self.database.set_aside

    def add(self, entries: Iterable[Entry], *, imported: bool = False) -> int:
        """Returns how many were new. Live entries that cannot be written wait for the next call."""
        with self._adding:
            batch = list(entries)
            try:
                added = self.database.write(
                    lambda db: self._insert(db, self._waiting, False) + self._insert(db, batch, imported)
                )
            except DiaryError:
                if not imported:
                    self._waiting = [*self._waiting, *batch][-MOST_WAITING:]
                raise
            self._waiting = []
            return added

    def entries(
        self, cls: type[AnyEntry], since_epoch_s: float = -math.inf, until_epoch_s: float = math.inf
    ) -> list[AnyEntry]:
        """Oldest first; `until_epoch_s` is left out."""
        return self.database.read(lambda db: _select(db, cls, since_epoch_s, until_epoch_s))

    def latest(self, cls: type[AnyEntry], count: int = 1, until_epoch_s: float = math.inf) -> list[AnyEntry]:
        """Newest first."""
        return self._query(cls, "epoch_s < ? ORDER BY epoch_s DESC, number DESC LIMIT ?", until_epoch_s, count)

    def matching(self, cls: type[AnyEntry], field: str, text: str) -> list[AnyEntry]:
        """Those of all time whose `field` is `text`, oldest first. For rare kinds: it reads every row of the kind."""
        found = self._query(cls, "instr(fields, ?) ORDER BY epoch_s, number", json.dumps(text))
        return [entry for entry in found if getattr(entry, field) == text]

    def day(self, day: date) -> DayTotals:
        return self.days(day, day)[0]

    def days(self, first: date, last: date) -> list[DayTotals]:
        """One for each date, `last` included."""

        def read(db: Connection) -> list[DayTotals]:
            # Every entry has left a row, though under another zone it may be that of the day before or after.
            query = "SELECT date, iif(basis = ?, totals, NULL) FROM days WHERE date BETWEEN ? AND ?"
            rows = db.execute(query, (self._basis, str(first - DAY), str(last + DAY)))
            stored = {date.fromisoformat(day): text for day, text in rows}
            return [
                self._totals(db, day, stored.get(day))
                if stored.keys() & {day - DAY, day, day + DAY}
                else DayTotals(date=day)
                for day in totals.dates(first, last)
            ]

        return self.database.read(read)

    def usual_day(self, today: date) -> UsualDay | None:
        return habit.usual_day(self.days(today - habit.USUAL_DAYS * DAY, today - DAY))

    def first_day(self) -> date | None:
        first = self.database.read(lambda db: db.execute("SELECT min(date) FROM days").fetchone()[0])
        return date.fromisoformat(first) if first else None

    def close(self) -> None:
        self.database.close()

    @property
    def _basis(self) -> str:
        return f"{totals.VERSION} {self.zone}"

    def _query(self, cls: type[AnyEntry], condition: str, *values: str | float) -> list[AnyEntry]:
        return self.database.read(lambda db: _select_where(db, cls, condition, *values))

    def _insert(self, db: Connection, entries: list[Entry], imported: bool) -> int:
        added = 0
        touched: set[date] = set()
        for entry in entries:
            try:
                row = encode(entry)
            except ValueError as error:  # it must not take the others with it
                log.error("left out of the diary: %s (%s)", entry, error)
                continue
            if imported and _is_known(db, entry):
                continue
            if _put(db, row):
                added += 1
                touched.add(datetime.fromtimestamp(row.epoch_s, self.zone).date())
        if touched:
            self._renew_days(db, touched)
        return added

    def _renew_days(self, db: Connection, touched: set[date]) -> None:
        # Neither statement writes in the ordinary case of one more minute today: that spares the SD card.
        db.execute("UPDATE days SET basis = NULL WHERE basis < ?1 OR basis > ?1", (self._basis,))
        db.executemany(
            "INSERT INTO days (date) VALUES (?) ON CONFLICT (date) DO UPDATE SET basis = NULL WHERE basis IS NOT NULL",
            [(str(day),) for day in touched],
        )
        query = "SELECT date FROM days WHERE basis IS NULL AND date != ? ORDER BY date DESC LIMIT ?"
        for (day,) in db.execute(query, (str(max(touched)), len(touched) + CATCH_UP_DAYS)).fetchall():
            text = adapter(DayTotals).dump_json(self._totals(db, date.fromisoformat(day), None)).decode()
            db.execute("UPDATE days SET basis = ?, totals = ? WHERE date = ?", (self._basis, text, day))

    def _totals(self, db: Connection, day: date, stored: str | None) -> DayTotals:
        if stored:
            with suppress(ValueError):
                known: DayTotals = adapter(DayTotals).validate_json(stored)
                return known
        bounds = totals.bounds_of(day, day, self.zone)
        minutes, sets = _select(db, Minute, *bounds), _select(db, ExerciseSet, *bounds)
        return totals.add_up(day, self.zone, minutes, sets, _select(db, Session, *bounds))


def _select(db: Connection, cls: type[AnyEntry], since_s: float, until_s: float) -> list[AnyEntry]:
    return _select_where(db, cls, "epoch_s >= ? AND epoch_s < ? ORDER BY epoch_s, number", since_s, until_s)


def _select_where(db: Connection, cls: type[AnyEntry], condition: str, *values: str | float) -> list[AnyEntry]:
    rows = db.execute(f"SELECT epoch_s, fields FROM entries WHERE kind = ? AND {condition}", (cls.KIND, *values))
    return [entry for epoch_s, fields in rows if (entry := decode(cls, epoch_s, fields))]


def _put(db: Connection, row: Row) -> bool:
    """Whether the row was new. Entries of one moment are numbered, so that they keep their order."""
    query = "SELECT fields FROM entries WHERE kind = ? AND epoch_s = ?"
    stored = [fields for (fields,) in db.execute(query, (row.kind, row.epoch_s))]
    if row.fields in stored:
        return False
    number = len(stored)
    if stored and row.kind == Minute.KIND:
        # Of two accounts of one minute, the one that saw more of it stays.
        old, new = (decode(Minute, row.epoch_s, fields) for fields in (stored[0], row.fields))
        if not new or (old and old.worn_s + 0.5 >= new.worn_s):
            return False
        number = 0
    db.execute("REPLACE INTO entries VALUES (?, ?, ?, ?)", (row.kind, row.epoch_s, number, row.fields))
    return True


def _is_known(db: Connection, new: Entry) -> bool:
    """Whether the diary has another account of the same thing."""
    if isinstance(new, RecordedFall):
        return bool(_select(db, RecordedFall, new.epoch_s - SAME_FALL_S, new.epoch_s + SAME_FALL_S))
    return isinstance(new, ExerciseSet) and _overlaps_a_set(db, new)


def _overlaps_a_set(db: Connection, new: ExerciseSet) -> bool:
    nearby = _select(db, ExerciseSet, new.epoch_s - LONGEST_SET_S, new.epoch_s + new.duration_s)
    shared_s = (
        min(old.epoch_s + old.duration_s, new.epoch_s + new.duration_s) - max(old.epoch_s, new.epoch_s)
        for old in nearby
    )
    return sum(max(0.0, seconds) for seconds in shared_s) > new.duration_s / 2
