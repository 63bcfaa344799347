"""The settings as the file has them now, whoever changed it."""

from pathlib import Path

from homebox.errors import HomeboxError
from homebox.settings.file import load_settings
from homebox.settings.model import Settings


class SettingsFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.problem: str | None = None
        self._stamp = self._read_stamp()
        self._settings = load_settings(path)

    def current(self) -> Settings:
        """While the file has a mistake, the last good settings stay, and with them the password."""
        if (stamp := self._read_stamp()) != self._stamp:
            try:
                self._settings, self.problem = load_settings(self.path), None
            except HomeboxError as error:
                self.problem = str(error)
            self._stamp = stamp
        return self._settings

    def _read_stamp(self) -> tuple[int, ...]:
        try:
            status = self.path.stat()
        except OSError:
            return ()
        return status.st_ino, status.st_mtime_ns, status.st_size
