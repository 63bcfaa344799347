"""Tells by its content what kind of recording a file, folder or zip is, and opens it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from homebox.recordings.card import Config, open_card
from homebox.recordings.card_names import named_hour
from homebox.recordings.columns import channel_columns, is_card
from homebox.recordings.medical import EDF_MARK, open_edf, open_wfdb
from homebox.recordings.members import ZIP_MARKS, Member, folder_members, neighbours, zip_members
from homebox.recordings.phone import open_phone
from homebox.recordings.phone_files import signals_in
from homebox.recordings.plain import open_plain
from homebox.recordings.recording import ReadOptions, Recording, RecordingError
from homebox.recordings.table import Table, find_table
from homebox.recordings.times import believable
from homebox.samples import Block

MOST_TABLES = 200  # in an export
XLS_MARK = b"\xd0\xcf\x11\xe0"
IS_WORKBOOK = "is a spreadsheet; save or export it as CSV"
AS_THE_FILE_SAYS = ReadOptions()


def open_recording(path: Path, options: ReadOptions = AS_THE_FILE_SAYS) -> Recording:
    """Raises `RecordingError`, here or while the blocks are read, with a message that begins with the path."""
    with _naming(path):
        recording = _open(Path(path), options)

    def blocks() -> Iterator[Block]:
        with _naming(path):
            yield from believable(recording.blocks())
        recording.reading.progress = 1.0

    return replace(recording, blocks=blocks)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except RecordingError as error:
        raise RecordingError(f"{path}: {error}") from error
    except OSError as error:
        raise RecordingError(f"{error.filename or path}: {error.strerror or error}") from error


def _open(path: Path, options: ReadOptions) -> Recording:
    if path.is_dir():
        return _open_collection(folder_members(path), options)
    if not path.exists() and Path(f"{path}.hea").is_file():  # WFDB's own tools name a record so
        return open_wfdb(Path(f"{path}.hea"))
    if path.suffix == ".hea" or (path.suffix == ".dat" and path.with_suffix(".hea").is_file()):
        path.stat()
        return open_wfdb(path.with_suffix(".hea"))
    if path.exists() and not path.is_file():
        raise RecordingError("is a pipe or a device; save the recording to a file first")
    with path.open("rb") as file:
        head = file.read(len(EDF_MARK))
    if head.startswith(ZIP_MARKS):
        return _open_collection(zip_members(path), options)
    if head.startswith(EDF_MARK):
        return open_edf(path)
    if head.startswith(XLS_MARK):
        raise RecordingError(IS_WORKBOOK)
    return _open_file(path, options)


def _open_file(path: Path, options: ReadOptions) -> Recording:
    table = find_table(Member.of_file(path))
    if is_card(table.names):
        return open_card([table.member], Config.among(neighbours(path, "config.txt")), options)
    if _is_plain(table):
        return open_plain(table, options)
    signals = list(signals_in(table))
    if {signal.kind for signal in signals} & {"acceleration", "linear"}:
        beside = _tables([m for m in neighbours(path, "gravity.csv") if m.stem != table.member.stem])[0]
        signals += [signal for other in beside[:1] for signal in signals_in(other)]
    if not signals:
        raise RecordingError("has no column of a site, a vital sign or an accelerometer, such as RUA.x, ecg or x")
    return open_phone(signals, neighbours(path, "metadata.csv", "meta/time.csv"), options)


def _open_collection(members: Sequence[Member], options: ReadOptions) -> Recording:
    if any(member.name.name in ("[Content_Types].xml", "mimetype") for member in members):
        raise RecordingError(IS_WORKBOOK)
    texts = [member for member in members if member.is_table]
    if hours := [member for member in texts if named_hour(member)]:
        card = open_card(hours, Config.among(texts), options)
        if others := [member.name.name for member in texts if not named_hour(member) and member.stem != "config"]:
            card.reading.note(f"files left out, as they are not named MM-DD_HH: {', '.join(others)[:200]}")
        return card
    if len(texts) > MOST_TABLES:
        raise RecordingError(f"holds {len(texts)} tables, and is no SD card or export; name them one by one")
    tables, faults = _tables(texts)
    own = [table for table in tables if is_card(table.names) or _is_plain(table)]
    signals = [signal for table in tables if table not in own for signal in signals_in(table)]
    if len(own) + bool(signals) > 1:
        raise RecordingError(f"holds several recordings, such as {own[0].member.name}; name them one by one")
    if signals:
        recording = open_phone(signals, texts, options)
        for fault in faults:
            if re.match(r"[^:]*(accel|gravity|barometer|pressure)", fault, re.IGNORECASE):
                recording.reading.note(f"left out {fault}")
        return recording
    if own and is_card(own[0].names):
        return open_card([own[0].member], Config.among(texts), options)
    if own:
        return open_plain(own[0], options)
    raise RecordingError("holds no SD card, phone export or CSV recording" + "".join(f"; {f}" for f in faults[:1]))


def _tables(members: Sequence[Member]) -> tuple[list[Table], list[str]]:
    """Those that have a header, and what is wrong with the others."""
    tables, faults = [], []
    for member in members:
        try:
            tables.append(find_table(member))
        except RecordingError as error:
            faults.append(f"{member.name}: {error}")
    return tables, faults


def _is_plain(table: Table) -> bool:
    """A column of air pressure alone is a phone's, unless it stands beside our own `t`."""
    return bool(channel_columns(table.names).keys() - {"pressure"}) or set(table.names) == {"t", "pressure"}
