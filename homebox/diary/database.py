"""The SQLite file: its schema, and what happens when the file or the disk goes bad."""

import sqlite3
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import TypeVar

from homebox.diary.folder import unused_path
from homebox.errors import HomeboxError
from homebox.files import inherit_owner, make_folder

Result = TypeVar("Result")
FILE_NAME = "diary.sqlite"
BUSY_TIMEOUT_S = 20

# Step n takes the schema from version n to n + 1. Add steps; never change one.
MIGRATIONS: list[tuple[str, ...]] = [
    (
        "CREATE TABLE entries (kind TEXT, epoch_s REAL, number INTEGER, fields TEXT NOT NULL,"
        " PRIMARY KEY (kind, epoch_s, number)) WITHOUT ROWID",
        "CREATE TABLE days (date TEXT PRIMARY KEY, basis TEXT, totals TEXT)",
        "CREATE INDEX days_by_basis ON days (basis, date)",
    ),
]


class DiaryError(HomeboxError):
    """The diary cannot be read or written just now. A later call tries again."""


class Database:
    """One connection, opened when it is first needed and again after any failure."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.set_aside: Path | None = None
        self._lock = threading.RLock()
        self._connection: sqlite3.Connection | None = None
        self._inode: int | None = None

    def read(self, work: Callable[[sqlite3.Connection], Result]) -> Result:
        return self.run(lambda connection: _transact(connection, "BEGIN", work))

    def write(self, work: Callable[[sqlite3.Connection], Result]) -> Result:
        return self.run(lambda connection: _transact(connection, "BEGIN IMMEDIATE", work))

    def run(self, work: Callable[[sqlite3.Connection], Result]) -> Result:
        """Outside any transaction. If the file proves damaged, `work` runs again on a new one."""
        with self._lock:
            try:
                try:
                    return work(self._connect())
                except sqlite3.DatabaseError as error:
                    if not _is_damage(error):
                        raise
                    self._move_aside()
                    return work(self._connect())
            except (sqlite3.Error, OSError) as error:
                self.close()
                raise DiaryError(f"{self.path}: {getattr(error, 'strerror', None) or error}") from error

    def copy_to(self, target: sqlite3.Connection) -> None:
        """On a connection of its own, so that the box writes on meanwhile."""
        self.run(lambda _: None)  # makes the file, or refuses it
        try:
            with closing(sqlite3.connect(self.path, BUSY_TIMEOUT_S)) as source:
                source.backup(target)
        except sqlite3.Error as error:
            raise DiaryError(f"{self.path}: {error}") from error

    def replace_with(self, source: sqlite3.Connection) -> None:
        """In place and in one step, so other processes see the old content or the new. None of the old is left."""

        def overwrite(connection: sqlite3.Connection) -> None:
            source.backup(connection)
            connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")

        self.run(overwrite)

    def close(self) -> None:
        with self._lock:
            if self._connection:
                self._connection.close()
            self._connection = None

    def _connect(self) -> sqlite3.Connection:
        if self._connection and self._inode == _inode_of(self.path):
            return self._connection
        self.close()
        _create_private(self.path)
        self._inode = _inode_of(self.path)
        connection = sqlite3.connect(self.path, BUSY_TIMEOUT_S, isolation_level=None, check_same_thread=False)
        connection.text_factory = lambda content: content.decode(errors="replace")  # a bad byte spoils one row only
        try:
            _prepare(connection, self.path)
        except BaseException:
            connection.close()
            raise
        self._connection = connection
        return connection

    def _move_aside(self) -> None:
        self.close()
        if self._inode != _inode_of(self.path):
            return  # another process has done it
        target = unused_path(self.path.with_name("diary-damaged.sqlite"))
        for suffix in ("-wal", "-shm", ""):
            with suppress(FileNotFoundError):
                Path(f"{self.path}{suffix}").rename(f"{target}{suffix}")
        self.set_aside = target


def migrate(connection: sqlite3.Connection, name: str | Path) -> None:
    """Bring the schema up to date, wholly or not at all."""

    def steps_missing() -> list[tuple[str, ...]]:
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version > len(MIGRATIONS):
            raise DiaryError(f"{name}: written by a newer homebox (schema {version}); upgrade homebox to open it")
        return MIGRATIONS[version:]

    def take_steps(connection: sqlite3.Connection) -> None:
        for step in steps_missing():  # asked again under the lock: another process may have been faster
            for statement in step:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")

    if steps_missing():
        _transact(connection, "BEGIN IMMEDIATE", take_steps)


def _prepare(connection: sqlite3.Connection, path: Path) -> None:
    migrate(connection, path)
    deadline_s = time.monotonic() + BUSY_TIMEOUT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            # SQLite does not wait by itself for this one lock.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline_s:
                raise
            time.sleep(0.02)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA journal_size_limit = 4000000")


def _transact(connection: sqlite3.Connection, begin: str, work: Callable[[sqlite3.Connection], Result]) -> Result:
    connection.execute(begin)
    with connection:
        return work(connection)


def _is_damage(error: sqlite3.DatabaseError) -> bool:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def _inode_of(path: Path) -> int | None:
    try:
        return path.stat().st_ino
    except FileNotFoundError:
        return None


def _create_private(path: Path) -> None:
    # Never open a file that exists: closing it would drop the locks that SQLite holds on it in this process.
    make_folder(path.parent)
    with suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)
        inherit_owner(path)
