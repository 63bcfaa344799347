"""The files of a recording, wherever they lie: alone, gzipped, in a folder or in a zip."""

import gzip
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO

from homebox.recordings.recording import Reading, RecordingError

MOST_FILES = 20_000  # two years of an SD card
DEEPEST_FOLDER = 3
HIGHEST_PACKING = 300  # a garment that lies still packs about 100 to 1; deflate ends at 1,000
HARMLESS_BYTES = 8 << 20
GZIP_MARK = b"\x1f\x8b"
ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
FLUSH_MARK = b"\x00\x00\xff\xff"  # ends a gzip that was flushed and never closed
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".tab")


@dataclass(frozen=True)
class Member:
    name: PurePosixPath  # within its folder or zip
    size: int
    source: Path | tuple[zipfile.ZipFile, zipfile.ZipInfo]

    @classmethod
    def of_file(cls, path: Path, name: str = "") -> "Member":
        return cls(PurePosixPath(name or path.name), path.stat().st_size, path)

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name.name.lower().removesuffix(".gz")).stem

    @property
    def is_table(self) -> bool:
        return self.name.name.lower().removesuffix(".gz").endswith(TABLE_SUFFIXES)

    def pieces(self, size: int, reading: Reading) -> Iterator[bytes]:
        """The unpacked content, about `size` bytes at a time."""
        try:
            with self._open() as file:
                packed = file.read(2) == GZIP_MARK
                file.seek(0)
                for piece in _unpacked(file, size, reading) if packed else iter(lambda: file.read(size), b""):
                    reading.progress = min(1.0, file.tell() / max(1, self.size))
                    yield piece
        except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError) as error:
            raise RecordingError(f"the packed data is damaged ({error})") from error

    @contextmanager
    def _open(self) -> Iterator[IO[bytes]]:
        with self.source.open("rb") if isinstance(self.source, Path) else self.source[0].open(self.source[1]) as file:
            yield file


def folder_members(folder: Path) -> list[Member]:
    paths = list(islice(_walk(folder, DEEPEST_FOLDER), MOST_FILES + 1))
    _check_count(len(paths))
    return [Member.of_file(path, path.relative_to(folder).as_posix()) for path in sorted(paths) if path.is_file()]


def zip_members(path: Path) -> list[Member]:
    try:
        archive = zipfile.ZipFile(path)  # closes itself with the last member
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise RecordingError("the zip is damaged or cut short; export or copy it again") from error
    entries = archive.infolist()
    _check_count(len(entries))
    _check_packing(sum(entry.file_size for entry in entries), path.stat().st_size)
    members = []
    for entry in entries:
        name = PurePosixPath(entry.filename.replace("\\", "/"))
        if entry.flag_bits & 1:
            raise RecordingError("the zip has a password; unpack it first")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others unpack without a bound
            raise RecordingError("the zip is packed by an unusual method; unpack it first")
        if name.name and not entry.is_dir() and not any(map(_is_hidden, name.parts)):
            _check_packing(entry.file_size, entry.compress_size)
            members.append(Member(name, entry.file_size, (archive, entry)))
    return sorted(members, key=lambda member: member.name)


def neighbours(path: Path, *names: str) -> list[Member]:
    """The files beside `path` that have one of these lower-case names, in any letter case."""
    spellings = {spelling for name in names for spelling in (name, name.capitalize(), name.upper())}
    return [Member.of_file(path.parent / name, name) for name in sorted(spellings) if (path.parent / name).is_file()]


def _walk(folder: Path, depth: int) -> Iterator[Path]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if _is_hidden(entry.name):
                continue
            yield Path(entry.path)
            if depth > 1 and entry.is_dir(follow_symlinks=False) and os.access(entry.path, os.R_OK):
                yield from _walk(Path(entry.path), depth - 1)


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "__MACOSX", "$RECYCLE"))


def _unpacked(file: IO[bytes], size: int, reading: Reading) -> Iterator[bytes]:
    piece, total = bytearray(), 0
    with gzip.GzipFile(fileobj=file, mode="rb") as unpacker:
        try:
            while part := unpacker.read1(size):  # `read` would lose what it has when the file ends early
                piece += part
                if len(piece) >= size:
                    total += len(piece)
                    _check_packing(total, file.tell())
                    yield bytes(piece)
                    piece.clear()
        except EOFError:
            file.seek(max(0, file.tell() - len(FLUSH_MARK)))
            if file.read() != FLUSH_MARK:
                raise RecordingError("the gzip is cut short; copy it again, or save what is left with zcat") from None
            reading.note("the file was never closed; it is read as far as it goes")
    if piece:
        yield bytes(piece)


def _check_count(count: int) -> None:
    if count > MOST_FILES:
        raise RecordingError(f"holds more than {MOST_FILES:,} files; name the recording itself")


def _check_packing(unpacked: int, packed: int) -> None:
    if unpacked > max(HARMLESS_BYTES, HIGHEST_PACKING * packed):
        raise RecordingError(f"unpacks to more than {HIGHEST_PACKING} times its size, which no recording does")
