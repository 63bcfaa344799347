"""Backup, restore and erase. A backup is a zip file; docs/data.md gives its layout."""

import json
import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path, PurePosixPath
from typing import IO

import tomlkit
from tomlkit.exceptions import TOMLKitError

from homebox import __version__
from homebox.care.store import COPIES, care_folder, in_memory
from homebox.coach.programme import SHIPPED
from homebox.coach.programme_file import load_programme, programme_path
from homebox.diary import folder
from homebox.diary.database import FILE_NAME, DiaryError, migrate
from homebox.diary.store import Diary
from homebox.errors import HomeboxError
from homebox.files import make_folder, write_durably
from homebox.settings.edit import editing, get, put, read_document
from homebox.settings.file import parse_settings, save_settings
from homebox.settings.web import PLACEHOLDER_NAME

FORMAT, VERSION = "homebox-backup", 1
MANIFEST, SETTINGS = "manifest.json", "homebox.toml"
LARGEST_DIARY_BYTES = 2_000_000_000
LARGEST_FILE_BYTES = 10_000_000
# These stay as they are on the box: a backup moves no data, changes no password, and names no program to run.
OWN_KEYS = ("data_dir", "web", "voice.player")
PERSONAL_KEYS = ("person", "contacts", "reminders", "coach.programme", "parkinson", "vitals")


class BadBackup(HomeboxError):
    """The archive cannot be restored. Nothing was changed."""


def write_backup(config: Path, diary: Diary, target: IO[bytes], *, check: bool = True) -> None:
    document = read_document(config)
    put(document, "web", None)
    manifest = {"format": FORMAT, "version": VERSION, "homebox": __version__, "made": datetime.now(UTC).isoformat()}
    files = {
        f"{name}/{path.name}": path for name in folder.KEPT_FOLDERS for path in (diary.data_dir / name).glob("[!.]*")
    }
    if path := _own_programme(str(get(document, "coach.programme") or SHIPPED[0]), config.parent):
        manifest["programme"] = f"{folder.PROGRAMMES}/{path.name}"
        files[f"{folder.PROGRAMMES}/{path.name}"] = path
    with (
        tempfile.TemporaryDirectory() as scratch,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=3, strict_timestamps=False) as archive,
    ):
        files[FILE_NAME] = Path(scratch) / FILE_NAME
        with closing(sqlite3.connect(files[FILE_NAME])) as copy:
            diary.database.copy_to(copy)
            if check and not _is_sound(copy):
                raise DiaryError(f"{diary.database.path}: damaged, so a backup of it could not be restored")
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
        archive.writestr(SETTINGS, tomlkit.dumps(document))
        for name, path in files.items():
            archive.write(path, name)


def restore(config: Path, diary: Diary, source: IO[bytes]) -> Path | None:
    """Checks everything first. Returns a backup of what was replaced; None on a box that had no settings."""
    make_folder(diary.data_dir)
    with tempfile.TemporaryDirectory(dir=diary.data_dir, prefix=".restore-") as name:
        scratch = Path(name)
        with _refusing():
            manifest = _unpack(source, scratch)
            settings_text = _settings_for(config, diary, scratch / SETTINGS, manifest.get("programme"))
        with closing(sqlite3.connect(scratch / FILE_NAME)) as restored:
            with _refusing():
                if not _is_sound(restored):
                    raise BadBackup("the diary in it is damaged")
                migrate(restored, FILE_NAME)
            replaced = _keep(config, diary) if config.exists() else None
            diary.database.replace_with(restored)
        for kept in folder.KEPT_FOLDERS:
            if replaced:
                _remove(diary.data_dir / kept)
            for path in (scratch / kept).glob("*"):
                make_folder(diary.data_dir / kept)
                write_durably(diary.data_dir / kept / path.name, path.read_bytes())
    save_settings(settings_text, config)
    return replaced


def erase(config: Path, diary: Diary, *, keep_settings: bool) -> None:
    """Unless `keep_settings`, the settings that are about her go too, and the set-up starts anew."""
    with closing(sqlite3.connect(":memory:")) as empty:
        migrate(empty, FILE_NAME)
        diary.database.replace_with(empty)
    for pattern in (*folder.KEPT_FOLDERS, *folder.ONLY_ERASED):
        if not (keep_settings and pattern == folder.PROGRAMMES):
            for path in diary.data_dir.glob(pattern):
                _remove(path)
    _remove(in_memory(care_folder(diary.data_dir) / COPIES[0]))
    if not keep_settings:
        with editing(config) as document:
            for key in PERSONAL_KEYS:
                put(document, key, None)
            put(document, "person.name", PLACEHOLDER_NAME)


def _own_programme(choice: str, settings_folder: Path) -> Path | None:
    """Only if it is one: the setting could name any file on the box."""
    try:
        load_programme(choice, settings_folder)
    except HomeboxError:
        return None
    return None if choice.lower() in SHIPPED else programme_path(choice, settings_folder)


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except HomeboxError as error:
        raise BadBackup(str(error)) from error
    except (
        zipfile.BadZipFile,
        zlib.error,
        sqlite3.Error,
        TOMLKitError,
        EOFError,
        KeyError,
        RuntimeError,  # encrypted, or packed in an unknown way
        ValueError,
    ) as error:
        raise BadBackup(f"not a whole homebox backup ({error})") from error


def _unpack(source: IO[bytes], scratch: Path) -> dict[str, str]:
    with zipfile.ZipFile(source) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
        if not {MANIFEST, SETTINGS, FILE_NAME} <= set(archive.namelist()):
            raise BadBackup("not a homebox backup")
        for member in members:
            if member.file_size > (LARGEST_DIARY_BYTES if member.filename == FILE_NAME else LARGEST_FILE_BYTES):
                raise BadBackup(f"{member.filename} in it is too large")
        manifest = json.loads(archive.read(MANIFEST))
        if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
            raise BadBackup("not a homebox backup")
        if manifest.get("version") != VERSION:
            raise BadBackup("made by a newer homebox; upgrade homebox to restore it")
        if 3 * sum(member.file_size for member in members) > shutil.disk_usage(scratch).free:
            raise BadBackup("there is not enough free space to restore it")
        for member in members:
            parent = str(PurePosixPath(member.filename).parent)
            if member.filename in (SETTINGS, FILE_NAME) or parent in folder.KEPT_FOLDERS:
                archive.extract(member, scratch)
    return manifest


def _settings_for(config: Path, diary: Diary, restored: Path, programme: str | None) -> str:
    document = tomlkit.parse(restored.read_text(encoding="utf-8"))
    own = read_document(config) if config.exists() else {}
    parse_settings(tomlkit.dumps(document), Path(SETTINGS))
    for key in OWN_KEYS:
        put(document, key, get(own, key))
    if programme:
        put(document, "coach.programme", str(diary.data_dir / folder.PROGRAMMES / Path(str(programme)).name))
    text = tomlkit.dumps(document)
    parse_settings(text, config)
    return text


def _keep(config: Path, diary: Diary) -> Path:
    make_folder(diary.data_dir / folder.REPLACED)
    path = folder.unused_path(diary.data_dir / folder.REPLACED / "before-restore.zip")
    with tempfile.TemporaryFile() as file:
        write_backup(config, diary, file, check=False)
        file.seek(0)
        write_durably(path, file.read())
    return path


def _is_sound(connection: sqlite3.Connection) -> bool:
    try:
        connection.execute("SELECT kind, epoch_s, number, fields, date, basis, totals FROM entries, days LIMIT 0")
        return bool(connection.execute("PRAGMA quick_check(1)").fetchone() == ("ok",))
    except sqlite3.DatabaseError:
        return False


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
