"""Reads a TOML file that a person wrote into a model, with errors that name the line and the key."""

import difflib
import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from homebox.errors import HomeboxError
from homebox.files import decode_text

Model = TypeVar("Model", bound=BaseModel)
Location = tuple[int | str, ...]
LARGEST_FILE_BYTES = 1_000_000
_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.-]+)\s*\]")
_KEY = re.compile(r"""\s*["']?([^\s="'#]+)["']?\s*=""")


def read_toml_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE_BYTES + 1)
        if len(content) > LARGEST_FILE_BYTES:
            raise HomeboxError(f"{path}: larger than 1 MB, so it cannot be the right file")
        return decode_text(content)
    except OSError as error:
        raise HomeboxError(f"{path}: {error.strerror}") from error
    except UnicodeDecodeError as error:
        raise HomeboxError(f"{path}: not a text file; save it as UTF-8") from error


def parse_toml(text: str, model: type[Model], source: str | Path) -> Model:
    try:
        return model.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        hint = '; use straight quotes (")' if re.search("= *[“”„‘’]", text) else ""
        hint += "; replace its no-break spaces by plain ones" if re.search(r"(?m)(^|=) *\xa0|\xa0 *=", text) else ""
        raise HomeboxError(f"{source}: not valid TOML: {error}{hint}") from error
    except ValidationError as error:
        # A misspelt key also shows up as a missing one; the spelling is the cause.
        problem = min(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
        line = _line_of(problem["loc"], text)
        raise HomeboxError(f"{source}{f', line {line}' if line else ''}: {_explain(problem, model)}") from error


def _explain(problem: ErrorDetails, model: type[BaseModel]) -> str:
    location = problem["loc"]
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location).lstrip(".")
    if problem["type"] == "extra_forbidden":
        return f"unknown key '{key}'; {_suggest(location, model)}"
    if problem["type"] == "missing":
        return f"'{key}{'.name' if key == 'person' else ''}' is missing"
    if problem["type"] == "tuple_type" and isinstance(problem["input"], dict):
        return f"'{key}' is a list: write [[{key}]] with two brackets"
    if problem["type"] == "tuple_type":
        return f"'{key}' should be a list in square brackets"
    if problem["type"] == "model_type":
        return f"'{key}' should be a section with keys of its own"
    if problem["type"] == "string_type":
        return f"'{key}' should be text in quotes"
    message = problem["msg"].removeprefix("Value error, ").removeprefix("Input ").removeprefix("String ")
    return f"'{key}' {message}" if key else message


def _suggest(location: Location, model: type[BaseModel]) -> str:
    sections = _keys_by_section(model)
    here = ".".join(part for part in location[:-1] if isinstance(part, str))
    wrong = str(location[-1]).lower()
    if close := difflib.get_close_matches(wrong, sections.get(here, []), n=1):
        return f"did you mean '{close[0]}'?"
    for section, keys in sections.items():
        if wrong in keys:
            return f"it belongs {f'under [{section}]' if section else 'at the top, before the first section'}"
    return f"the keys here are {', '.join(sections.get(here, []))}"


def _keys_by_section(annotation: Any, section: str = "") -> dict[str, list[str]]:
    sections: dict[str, list[str]] = {}
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        sections[section] = list(annotation.model_fields)
        for key, field in annotation.model_fields.items():
            sections |= _keys_by_section(field.annotation, f"{section}.{key}".lstrip("."))
    for inner in get_args(annotation):
        sections |= _keys_by_section(inner, section)
    return sections


def _line_of(location: Location, text: str) -> int | None:
    """The line of the key, or else of the nearest thing around it. No TOML library keeps positions."""
    lines: dict[Location, int] = {}
    table: Location = ()
    last_index: dict[Location, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if header := _HEADER.match(line):
            *parents, name = header[2].split(".")
            table = ()
            for parent in parents:
                table += (parent,)
                table += (last_index[table],) if table in last_index else ()
            table += (name,)
            lines.setdefault(table, number)
            if header[1] == "[[":
                last_index[table] = last_index.get(table, -1) + 1
                table += (last_index[table],)
                lines[table] = number
        elif key := _KEY.match(line):
            lines.setdefault((*table, *key[1].split(".")), number)
    return next((lines[location[:end]] for end in range(len(location), 0, -1) if location[:end] in lines), None)
