"""Every text that is shown, spoken or sent, as Fluent messages in `<language>/<area>.ftl`.

A message's id starts with its area: `alarm-asking` is in `alarm.ftl`. An area is parsed when it is first needed.
"""

from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

from fluent.runtime import FluentBundle, FluentResource

Language = Literal["en", "de"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
FOLDER = Path(__file__).parent


@cache
def _bundle(language: Language, area: str) -> FluentBundle:
    # Isolation marks would be drawn as boxes, and force an SMS into UCS-2.
    bundle = FluentBundle([language], use_isolating=False)
    bundle.add_resource(FluentResource((FOLDER / language / f"{area}.ftl").read_text(encoding="utf-8")))
    return bundle


class Texts:
    """`Texts("de")("alarm-told", name="Anna")`. Arguments stay text: they are never parsed."""

    def __init__(self, language: Language) -> None:
        self.language = language

    def __call__(self, message_id: str, /, **arguments: Any) -> str:
        bundle = _bundle(self.language, message_id.partition("-")[0])
        pattern = bundle.get_message(message_id).value
        assert pattern is not None, f"{message_id} has no text"
        text, errors = bundle.format_pattern(pattern, arguments)
        if errors:
            raise LookupError(f"{message_id}: {errors[0]}")
        return str(text)
