"""Changes the settings file, and keeps its comments and order."""

import threading
from collections.abc import Iterator, Mapping, MutableMapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit import items
from tomlkit.exceptions import TOMLKitError

from homebox.errors import HomeboxError
from homebox.settings.file import save_settings
from homebox.settings.toml import read_toml_text

Table = MutableMapping[str, Any]
_editing = threading.RLock()


def read_document(path: Path) -> tomlkit.TOMLDocument:
    try:
        return tomlkit.parse(read_toml_text(path))
    except TOMLKitError as error:
        raise HomeboxError(f"{path}: not valid TOML: {error}") from error


@contextmanager
def editing(path: Path) -> Iterator[tomlkit.TOMLDocument]:
    """Saves at the end of the block, unless that raises or the result does not load."""
    with _editing:
        document = read_document(path)
        yield document
        save_settings(tomlkit.dumps(document), path)


def put(document: Table, dotted_key: str, value: Any) -> None:
    """None removes the key."""
    name, _, rest = dotted_key.partition(".")
    if not rest:
        if value is None:
            _remove(document, name)
        elif document.get(name) != value:
            document[name] = value
    elif name in document or value is not None:
        if name not in document:
            document[name] = tomlkit.table()
        put(document[name], rest, value)


def get(document: Table, dotted_key: str) -> Any:
    name, _, rest = dotted_key.partition(".")
    value = document.get(name)
    return get(value, rest) if rest and value is not None else value


def put_rows(document: tomlkit.TOMLDocument, name: str, rows: Sequence[tuple[int, Mapping[str, Any]]]) -> None:
    """Make `[[name]]` these rows. Each has values, and the index of the old row whose comments and keys it keeps."""
    if not rows:
        _remove(document, name)
        return
    old = document.get(name, [])
    tail = _take_tail(old)
    tables = items.AoT([], parsed=True)  # or else it would add a blank line before each row, every time
    for index, values in rows:
        table = old[index] if index < len(old) else {}
        if not isinstance(table, items.Table):
            table = tomlkit.item(dict(table))
            table.trivia.indent = "\n"
        for key, value in values.items():
            put(table, key, value)
        tables.append(table)
    tables[-1].value.body.append((None, items.Whitespace(tail)))
    document[name] = tables


def _remove(table: Table, name: str) -> None:
    if isinstance(table, tomlkit.TOMLDocument) and (tail := _take_tail(table.get(name))):
        place = max(index for index, (key, _) in enumerate(table.body) if key and key.key == name)
        del table[name]
        table.body[place] = (None, items.Whitespace(tail))
    else:
        table.pop(name, None)


def _take_tail(section: Any) -> str:
    """Cuts off the comments at a section's end. tomlkit files them there, but they are about the next section."""
    last = section[-1] if isinstance(section, items.AoT) and section else section
    tail = ""
    while isinstance(last, items.Table) and last.value.body and last.value.body[-1][0] is None:
        tail = last.value.body.pop()[1].as_string() + tail
    return tail
