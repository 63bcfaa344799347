"""Loads and saves the settings file."""

from pathlib import Path

from homebox.files import write_durably
from homebox.settings.model import Settings
from homebox.settings.toml import parse_toml, read_toml_text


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
