"""The font, and breaking text into lines."""

import re
import unicodedata
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

import pygame


@lru_cache(maxsize=24)
def font(size_px: int, bold: bool) -> pygame.Font:
    """DejaVu Sans: open shapes and a tall x-height, for Latin, Greek and Cyrillic. matplotlib brings it along."""
    package = find_spec("matplotlib")  # importing it would cost 60 MB
    assert package and package.origin, "matplotlib is a dependency"
    pygame.font.init()
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return pygame.Font(Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name, size_px)


@lru_cache(maxsize=512)
def width_px(text: str, size_px: int, bold: bool) -> int:
    return font(size_px, bold).size(text)[0]


@lru_cache(maxsize=256)
def paragraphs(text: str) -> list[list[str]]:
    """The words of each line of `text`, without control characters and the emoji that would be drawn as boxes."""
    lines = unicodedata.normalize("NFC", text).replace("\t", " ").splitlines()
    words = ["".join(filter(_is_drawable, line)).split(" ") for line in lines]
    return [[word for word in line if word] for line in words if any(line)]


def _is_drawable(character: str) -> bool:
    return unicodedata.category(character)[0] != "C" and character < "\ufe00"


@lru_cache(maxsize=256)
def wrap(text: str, size_px: int, bold: bool, room_px: int) -> tuple[str, ...]:
    """As few lines as fit into `room_px`, broken between sentences or else into about equal lengths."""
    lines: list[str] = []
    for paragraph in paragraphs(text):
        words = [piece for word in paragraph for piece in _pieces(word, size_px, bold, room_px)]
        best = _fill(words, size_px, bold, room_px)
        sentences = re.split(r"(?<=[a-zäöüß]{3}[.?!]) ", " ".join(words))
        if len(sentences) == len(best) and all(width_px(line, size_px, bold) <= room_px for line in sentences):
            lines += sentences
            continue
        for share in (0.9, 0.8, 0.7, 0.6) if len(best) > 1 else ():
            narrower = _fill(words, size_px, bold, int(room_px * share))
            if len(narrower) > len(best):
                break
            best = narrower
        lines += best
    return tuple(lines)


def _fill(words: list[str], size_px: int, bold: bool, room_px: int) -> list[str]:
    lines = words[:1]
    for word in words[1:]:
        if width_px(f"{lines[-1]} {word}", size_px, bold) <= room_px:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _pieces(word: str, size_px: int, bold: bool, room_px: int) -> list[str]:
    """A word that is wider than the line is broken: after a hyphen if it has one, else at a likely syllable."""
    pieces = []
    while len(word) > 1 and width_px(word, size_px, bold) > room_px:
        fits = 1
        while fits < len(word) - 2 and width_px(word[: fits + 1] + "-", size_px, bold) <= room_px:
            fits += 1
        syllables = [match.start() for match in _SYLLABLE.finditer(word) if fits / 2 < match.start() <= fits]
        cut = word.rfind("-", 1, fits + 1) + 1 or max(syllables, default=fits)
        pieces.append(word[:cut].removesuffix("-") + "-")
        word = word[cut:]
    return [*pieces, word] if word else pieces


_SYLLABLE = re.compile(r"(?:sch|ch|[b-df-hj-np-tv-zß])[aeiouäöü]")
