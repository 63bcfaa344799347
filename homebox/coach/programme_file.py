"""Reads programmes, and keeps the last good one in force. The only part of the coach that touches the disk."""

import logging
from pathlib import Path

from homebox.coach.programme import SHIPPED, Programme
from homebox.errors import HomeboxError
from homebox.files import write_durably
from homebox.settings.toml import parse_toml, read_toml_text

SHIPPED_FOLDER = Path(__file__).parent / "programmes"
KEPT_NAME = "last-good-programme.toml"
log = logging.getLogger(__name__)


def programme_path(choice: str, folder: Path) -> Path:
    """`choice` is a shipped programme's name, or a file relative to `folder`."""
    if choice.lower() in SHIPPED:
        return SHIPPED_FOLDER / f"{choice.lower()}.toml"
    return folder / Path(choice).expanduser()


def load_programme(choice: str, folder: Path = Path()) -> Programme:
    return _read(programme_path(choice, folder))[1]


def _read(path: Path) -> tuple[str, Programme]:
    if not path.suffix and not path.is_file():
        raise HomeboxError(f"no programme '{path.name}': name a TOML file, or one of {', '.join(SHIPPED)}")
    text = read_toml_text(path)
    return text, parse_toml(text, Programme, path)


class ProgrammeFile:
    """`programme` is always usable: the chosen one, else the last good one, else the seated one."""

    def __init__(self, choice: str, folder: Path, data_dir: Path) -> None:
        self._path, self._kept = programme_path(choice, folder), data_dir / KEPT_NAME
        self._stamp: tuple[int, ...] | None = None
        self.fault: str | None = None
        try:
            self._kept_text, self.programme = _read(self._kept)
        except HomeboxError:
            self._kept_text, self.programme = "", load_programme(SHIPPED[0])
        self.refresh()

    def refresh(self) -> bool:
        """Read the file again if it has changed. True if `programme` or `fault` is new."""
        try:
            status = self._path.stat()
            stamp: tuple[int, ...] = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
        except OSError:
            stamp = ()
        if stamp == self._stamp:
            return False
        self._stamp, before = stamp, (self.programme, self.fault)
        try:
            text, self.programme = _read(self._path)
            self.fault = None
            self._keep(text)
        except HomeboxError as error:
            self.fault = str(error)
        return before != (self.programme, self.fault)

    def _keep(self, text: str) -> None:
        if text == self._kept_text:
            return
        try:
            self._kept.parent.mkdir(parents=True, exist_ok=True)
            write_durably(self._kept, text.encode())
        except OSError as error:
            # The programme is sound, and care reports the disk.
            log.warning("%s: no copy of the programme could be kept: %s", self._kept, error.strerror)
            return
        self._kept_text = text
