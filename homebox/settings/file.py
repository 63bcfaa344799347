"""Loads and saves the settings file."""

import logging
from contextlib import suppress
from pathlib import Path

from homebox.errors import HomeboxError
from homebox.files import write_durably
from homebox.settings.model import Settings
from homebox.settings.toml import parse_toml, read_toml_text

log = logging.getLogger(__name__)


def load_settings(path: Path) -> Settings:
    return parse_settings(read_toml_text(path), path)


def parse_settings(text: str, path: Path) -> Settings:
    settings = parse_toml(text, Settings, path)
    return settings.model_copy(update={"data_dir": path.absolute().parent / settings.data_dir.expanduser()})


def save_settings(text: str, path: Path) -> Settings:
    """Replace the file, but only by one that loads."""
    settings = parse_settings(text, path)
    write_durably(path.resolve(), text.encode())
    return settings


class SettingsKeeper:
    """A mistake in the file must not leave her without a box, so the last good settings stay in force.

    With a `copy`, they also outlast the process.
    """

    def __init__(self, path: Path, copy: Path | None) -> None:
        self._path, self._copy = path, copy
        self._good: str | None = None
        self.faulty = False

    def load(self) -> Settings:
        """Raises the file's mistake only where no good settings are known."""
        try:
            text = read_toml_text(self._path)
            settings = parse_settings(text, self._path)
        except HomeboxError as error:
            text = self._good or self._copied()
            try:
                settings = parse_settings(text, self._path)
            except HomeboxError:
                raise error from None
            log.error("the old settings stay in force: %s", error)
            self._good, self.faulty = text, True
        else:
            self._good, self.faulty = text, False
        return settings

    def keep(self) -> None:
        """The box runs with what was loaded last."""
        if self._copy and self._good and self._good != self._copied():
            try:
                write_durably(self._copy, self._good.encode())
            except OSError as error:
                log.warning("%s: %s", self._copy, error.strerror)

    def _copied(self) -> str:
        with suppress(HomeboxError):
            return read_toml_text(self._copy) if self._copy else ""
        return ""
