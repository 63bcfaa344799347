"""The promises about legibility, checked on the boxes of every real screen and of the worst that the settings allow."""

from functools import cache
from itertools import combinations

import pygame
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.cards import AlarmCard, Card, HomeCard, NoticeCard, Tone
from homebox.cli.screens import every_card
from homebox.overlay import theme
from homebox.overlay.layout import Layout
from homebox.overlay.lettering import width_px, wrap
from homebox.overlay.marks import Box, Line, Plate, Ring, Room, Symbol
from homebox.overlay.painter import paint
from homebox.overlay.screen import words_in
from homebox.overlay.stills import still
from tests.support.cards import LONG_NAME, LONG_REMINDER, sample_cards

SD, HD, UHD = (720, 576), (1920, 1080), (3840, 2160)
CARDS = sample_cards()


def cards_in(language):
    cards = every_card(language, LONG_NAME, LONG_NAME)
    assert set(map(type, cards.values())) == set(Card.__args__)
    assert LONG_NAME.strip() in cards["home"].title
    assert (cards["set-counted"].count, cards["set-timed"].count) == (2, None)
    assert len(cards["summary-evening"].bars) == 7
    return [*cards.items(), *sample_cards(LONG_NAME, LONG_REMINDER).items()]


def letters(text):
    return "".join(filter(str.isalnum, text))


def texts_of(value):
    """All that a card has to say."""
    if type(value) is str:
        return [value]
    if isinstance(value, tuple):
        return [text for item in value for text in texts_of(item)]
    fields = getattr(value, "__dataclass_fields__", ())
    captions = {"demonstration_caption": "demonstration", "goal_caption": "bars"}
    silent = ["movement", "sensors", *(caption for caption, of in captions.items() if not getattr(value, of, None))]
    return [text for name in fields if name not in silent for text in texts_of(getattr(value, name))]


@cache
def contrast(*colours):
    def luminance(colour):
        linear = [c / 255 / 12.92 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour[:3]]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


def check(card, size, over, language="en", drift=(0, 0)):
    marks = Layout(size, words_in(language), drift).card(card, over)
    if over and isinstance(card, HomeCard):
        assert marks == []
        return
    width, height = size
    content = [mark for mark in marks if mark.box != Box(0, 0, *size)]
    for x, y, w, h in (mark.box for mark in content):
        assert 0.05 * width <= x <= x + w <= 0.95 * width
        assert 0.05 * height <= y <= y + h <= 0.95 * height
    things = [mark for mark in content if not isinstance(mark, Plate | Ring | Room)]
    assert not [pair for pair in combinations(things, 2) if pair[0].box.touches(pair[1].box)]
    lines = [mark for mark in marks if isinstance(mark, Line)]
    written = letters("".join(line.text for line in lines))
    assert [text for text in texts_of(card) if letters(text) not in written] == []
    for line in lines:
        assert line.size_px >= 48 * height / 1080, line
        plate = [mark for mark in marks if isinstance(mark, Plate) and mark.box.touches(line.box)][-1]
        assert pygame.Rect(plate.box).contains(line.box), line
        on_white = tuple(channel + 255 - plate.colour[3] for channel in plate.colour)
        brightness = 1 if over or isinstance(card, AlarmCard) else theme.DIMMED
        assert contrast(theme.shaded(line.colour, brightness), theme.shaded(on_white, brightness)) >= 7, line


@pytest.mark.parametrize("language", ["en", "de"])
def test_every_screen_is_whole_safe_large_and_clear(language):
    cards = cards_in(language)
    for size, drift in ((SD, (1, -1)), (HD, (-1, 1))):
        for name, card in cards:
            for over in (False, True):
                try:
                    check(card, size, over, language, drift)
                except AssertionError as error:
                    error.add_note(f"{name} at {size}, over a programme: {over}")
                    raise


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720), (1366, 768), (2560, 1080), UHD])
def test_other_sizes_of_screen(size):
    for card in sample_cards(LONG_NAME, LONG_REMINDER).values():
        check(card, size, over=False, drift=(1, 1))
        check(card, size, over=True, drift=(-1, -1))


@pytest.mark.parametrize("tone", Tone)
def test_the_widest_letters_without_a_space_still_fit(tone):
    check(AlarmCard(title="W" * 80, body="W" * 80, hint="Press", tone=tone), SD, over=True)
    check(NoticeCard(title="W" * 120, hint="Press", tone=tone, small=True), SD, over=True)


@settings(max_examples=15)
@given(st.text(max_size=120))
def test_any_text_can_be_drawn(text):
    assert still(NoticeCard(title=text, body=text, hint=text), (360, 288), {}).size == (360, 288)


@given(st.text("aäW-. i", max_size=80), st.integers(120, 600))
def test_wrapping_loses_nothing(text, room_px):
    lines = wrap(text, 48, False, room_px)
    assert letters("".join(lines)) == letters(text)
    assert all(width_px(line, 48, False) <= room_px for line in lines)


@pytest.mark.parametrize("size", [SD, HD])
def test_a_small_notice_leaves_the_programme_free(size):
    for card, most in ((CARDS["invitation"], 0.2), (sample_cards(reminder=LONG_REMINDER)["reminder"], 0.3)):
        glass = Layout(size, {}).card(card, over_programme=True)[0].box
        assert glass.w * glass.h < most * size[0] * size[1]


def test_an_alarm_covers_the_programme():
    cover = Layout(HD, {}).card(CARDS["countdown"], over_programme=True)[0]
    assert (cover.box, cover.colour[3]) == (Box(0, 0, *HD), 255)


def test_the_painted_card_has_the_contrast_over_white_that_its_colours_promise():
    white = pygame.Surface(SD)
    white.fill("white")
    hint = Layout(SD, {}).card(CARDS["invitation"], over_programme=True)[-1]
    pixels = pygame.surfarray.array3d(still(CARDS["invitation"], SD, {}, white).subsurface(hint.box)).reshape(-1, 3)
    assert contrast(tuple(pixels.min(axis=0)), tuple(pixels.max(axis=0))) >= 7
    assert pixels.min() > theme.GLASS[0]  # the programme shows through


def test_tones_differ_in_shape_and_not_only_in_colour():
    symbols = [paint([Symbol(box=Box(0, 0, 48, 48), tone=tone)]).surface for tone in Tone]
    bright = [pygame.surfarray.array3d(symbol).max(axis=2) > 128 for symbol in symbols]
    assert all((one != other).mean() > 0.12 for one, other in combinations(bright, 2))
