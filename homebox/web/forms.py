"""Forms over the settings file. Kinds, defaults and limits come from the settings' own model."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import time
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails
from tomlkit import TOMLDocument

from homebox.settings.edit import get, put, put_rows
from homebox.settings.model import Settings
from homebox.settings.web import PLACEHOLDER_NAME
from homebox.web.words import Words

Typed = Mapping[str, str]  # by the name of the input
_LIMITS = ("greater_than", "greater_than_equal", "less_than", "less_than_equal", "string_too_long")


@dataclass(frozen=True)
class Field:
    key: str
    kind: Literal["tel", "password"] | None = None  # by default from the model; a password is never shown
    choices: Callable[[], Sequence[str]] | None = None  # the present value is always one of them
    choice_texts: str = ""  # what the ids of their texts start with, if not with that of the label
    suggestions: Callable[[], Sequence[str]] | None = None


@dataclass(frozen=True)
class Input:
    name: str
    text_id: str  # of the label; `-hint`, `-invalid` and `-<choice>` may follow
    kind: str
    value: str
    choices: Sequence[str]
    choice_texts: str
    suggestions: Sequence[str]


@dataclass(frozen=True)
class Row:
    prefix: str
    inputs: list[Input]
    stored: bool


@dataclass(frozen=True)
class Group:
    """One section of the file. A list of sections gets rows, and an optional one gets a switch."""

    section: str  # empty for the top of the file
    fields: Sequence[Field]
    ordered: bool = False  # whether its rows can be moved

    @property
    def name(self) -> str:
        return self.section or "box"

    @property
    def shape(self) -> Literal["plain", "optional", "list"]:
        annotation = Settings.model_fields[self.section].annotation if self.section else Settings
        return "list" if get_origin(annotation) is tuple else "optional" if get_args(annotation) else "plain"

    def info(self, key: str) -> FieldInfo:
        annotation: Any = Settings.model_fields[self.section].annotation if self.section else Settings
        model: type[BaseModel] = next(iter(get_args(annotation)), annotation)
        return model.model_fields[key]

    def type_of(self, key: str) -> Any:
        annotation = self.info(key).annotation
        if get_origin(annotation) in (Union, UnionType):
            return next(option for option in get_args(annotation) if option is not NoneType)
        return annotation

    def stored(self, settings: Settings) -> Sequence[BaseModel]:
        value: Any = getattr(settings, self.section) if self.section else settings
        return value if self.shape == "list" else [value] if value else []

    def rows(self, settings: Settings, typed: Typed | None) -> list[Row]:
        """What to show: the settings, or else what was typed. A list ends in a row for a new item."""
        stored = self.stored(settings)
        rows = []
        for index in range(len(stored) + 1 if self.shape == "list" else 1):
            prefix = f"{self.name}.{index}" if self.shape == "list" else self.name
            item = stored[index] if index < len(stored) else None
            rows.append(Row(prefix, [self._input(one, prefix, item, typed) for one in self.fields], item is not None))
        return rows

    def _input(self, one: Field, prefix: str, item: BaseModel | None, typed: Typed | None) -> Input:
        name, cls, info = f"{prefix}.{one.key}", self.type_of(one.key), self.info(one.key)
        present = _as_text(getattr(item, one.key) if item else None if info.is_required() else info.default)
        choices = [str(choice) for choice in get_args(cls)] if get_origin(cls) is Literal else []
        if one.choices:
            choices = list(dict.fromkeys([*one.choices(), present]))
        kinds: dict[Any, str] = {bool: "checkbox", int: "numeric", float: "decimal", time: "time"}
        kind = one.kind or ("select" if choices else kinds.get(cls, "text"))
        if kind == "password":
            value = "set" if present or (typed and typed.get(name)) else ""
        elif typed is not None:
            value = typed.get(name, "")
        else:
            value = "" if kind == "text" and not item and self.shape == "list" else present
        suggestions = one.suggestions() if one.suggestions else ()
        text_id = f"form-{self.name}-{one.key}"
        return Input(name, text_id, kind, value, choices, one.choice_texts or text_id, suggestions)


@dataclass(frozen=True)
class Form:
    name: str
    groups: Sequence[Group]

    @property
    def secrets(self) -> list[str]:
        return [f"{group.name}.{one.key}" for group in self.groups for one in group.fields if one.kind == "password"]


@dataclass
class Submission:
    """Writes what was typed into a document, and says beside which input each mistake belongs."""

    form: Form
    settings: Settings
    typed: Typed
    words: Words
    _inputs: dict[tuple[str | int, ...], Input] = field(default_factory=dict)  # by their place in the settings
    _errors: dict[str, str] = field(default_factory=dict)

    def apply(self, document: TOMLDocument) -> dict[str, str]:
        for group in self.form.groups:
            rows = group.rows(self.settings, self.typed)
            if group.shape == "list":
                self._apply_list(document, group, rows)
            elif group.shape == "optional" and f"{group.name}.on" not in self.typed:
                put(document, group.section, None)
            else:
                self._apply_section(document, group, rows[0])
        try:
            Settings.model_validate(document.unwrap())
        except ValidationError as error:
            self._errors |= dict(self._explain(problem) for problem in reversed(error.errors()))
        return self._errors

    def _apply_section(self, document: TOMLDocument, group: Group, row: Row) -> None:
        place = (group.section,) if group.section else ()
        if not row.stored:
            put(document, group.section, {})
        for key, value in self._values(group, row, place).items():
            dotted = ".".join((*place, key))
            # A default that the file does not state stays unstated.
            is_default = _as_text(value) == _as_text(group.info(key).default)
            if not row.stored or get(document, dotted) is not None or not is_default:
                put(document, dotted, value)

    def _apply_list(self, document: TOMLDocument, group: Group, rows: list[Row]) -> None:
        order = list(range(len(rows)))
        for index in order[1:]:
            if self.typed.get("up") == rows[index].prefix:
                order[index - 1], order[index] = order[index], order[index - 1]
        kept: list[tuple[int, dict[str, Any]]] = []
        for index in order:
            row = rows[index]
            begun = any(one.value.strip() for one in row.inputs if one.kind in ("text", "tel", "time"))
            if f"{row.prefix}.remove" not in self.typed and (row.stored or begun):
                kept.append((index, self._values(group, row, (group.section, len(kept)))))
        put_rows(document, group.section, kept)

    def _values(self, group: Group, row: Row, place: tuple[str | int, ...]) -> dict[str, Any]:
        values = {}
        for one, shown in zip(group.fields, row.inputs, strict=True):
            self._inputs[*place, one.key] = shown
            text = self.typed.get(shown.name, "")
            if shown.choices and text and text not in shown.choices:
                self._errors[shown.name] = self.words("form-error-invalid")
            if shown.kind != "password":
                values[one.key] = _parse(text, group.type_of(one.key))
            elif f"{shown.name}.remove" in self.typed:
                values[one.key] = None
            elif text:
                values[one.key] = text
        return values

    def _explain(self, problem: ErrorDetails) -> tuple[str, str]:
        """The name of the input, or else of its group, and what is wrong."""
        words, kind, place = self.words, problem["type"], problem["loc"]
        shown = self._inputs.get(place)
        if not shown:
            name = str(place[0]) if place else "box"
            reason = problem["msg"].removeprefix("Value error, ")
            return name, words.optional(f"form-{name}-invalid") or words("form-error-other", reason=reason)
        if kind in _LIMITS:
            return shown.name, words(
                f"form-error-{kind}", limit=str(next(iter(problem["ctx"].values()))).removesuffix(".0")
            )
        if kind in ("missing", "string_too_short"):
            return shown.name, words("form-error-missing")
        general = words.optional(f"form-error-{shown.kind}") or words("form-error-invalid")
        return shown.name, words.optional(f"{shown.text_id}-invalid") or general


def _as_text(value: Any) -> str:
    match value:
        case None | False:
            return ""
        case time():
            return f"{value:%H:%M}"
        case float():
            return str(value).removesuffix(".0")
        case _:
            return "" if value == PLACEHOLDER_NAME else str(value)


def _parse(text: str, cls: Any) -> Any:
    """What is no number stays text, for the model to refuse. Nothing typed means the default."""
    text = re.sub(r"[\x00-\x1f\x7f]+", " ", text).strip()
    if cls is bool:
        return bool(text)
    if get_origin(cls) is Literal:
        return next((choice for choice in get_args(cls) if str(choice) == text), text or None)
    if cls is int and re.fullmatch(r"[1-9]\d{0,2}([., ]\d{3})", text):
        return int(re.sub(r"\D", "", text))
    if cls in (int, float) and re.fullmatch(r"-?\d{1,12}([.,]\d{1,6})?", text):
        number = float(text.replace(",", "."))
        return int(number) if number.is_integer() else number
    return text or None
