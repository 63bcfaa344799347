import re

import pytest
from fluent.syntax import ast, parse, serializer

from homebox.texts import FOLDER, LANGUAGES, Texts

AREAS = sorted({path.stem for path in FOLDER.glob("*/*.ftl")})


def variables_by_message(language, area):
    body = parse((FOLDER / language / f"{area}.ftl").read_text(encoding="utf-8")).body
    assert not [entry.content for entry in body if isinstance(entry, ast.Junk)]
    messages = [entry for entry in body if isinstance(entry, ast.Message)]
    found = {m.id.name: set(re.findall(r"\$(\w+)", serializer.serialize_pattern(m.value))) for m in messages}
    assert len(found) == len(messages), "an id stands twice"
    return found


@pytest.mark.parametrize("area", AREAS)
def test_every_text_exists_in_every_language_with_the_same_variables(area):
    english, *others = (variables_by_message(language, area) for language in LANGUAGES)
    assert all(name.startswith(f"{area}-") for name in english)
    for other in others:
        assert other.keys() == english.keys()
        # `count` may only pick a plural, which another language can do without.
        assert {name for name in english if (other[name] ^ english[name]) - {"count"}} == set()


def test_every_text_that_the_code_names_exists():
    known = {name for area in AREAS for name in variables_by_message("en", area)}
    code = "\n".join(path.read_text() for pattern in ("*.py", "*.html") for path in FOLDER.parent.rglob(pattern))
    named = set(re.findall(r"""\b(?:_?texts|t)\(\s*["']([a-z]+-[\w-]+)["']\s*[,)]""", code))
    assert len(named) > 10
    assert named - known == set()


def test_an_argument_stays_text():
    assert "{ $name }" in Texts("de")("box-bad-programme", reason="{ $name }")
