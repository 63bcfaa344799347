"""`homebox screens`."""

import os
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

import click

from homebox.cards import AlarmCard, Card, HomeCard
from homebox.care.rules import Rules
from homebox.care.state import State
from homebox.clock import Now
from homebox.coach.gallery import gallery
from homebox.overlay.screen import words_in
from homebox.settings.model import Settings
from homebox.texts import LANGUAGES, Language, Texts

PHONE = "+447700900123"  # from a range that is kept for fiction


def _size(context: click.Context, option: click.Parameter, text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*(\d{3,4})\s*[xX×]\s*(\d{3,4})\s*", text)
    if not found or not (320 <= int(found[1]) <= 7680 and 240 <= int(found[2]) <= 4320):
        raise click.BadParameter("should be a width and a height such as 720x576, from 320x240 to 7680x4320")
    return int(found[1]), int(found[2])


def _name(context: click.Context, option: click.Parameter, text: str) -> str:
    if not 1 <= len(text.strip()) <= 80:
        raise click.BadParameter("should have 1 to 80 characters")
    return text.strip()


@click.command("screens")
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--language", type=click.Choice(LANGUAGES), default="en", help="Of the texts on the screens.")
@click.option("--size", default="1920x1080", callback=_size, metavar="WxH", help="Of the TV, in pixels.")
@click.option("--name", default="Erika", callback=_name, help="Of the person.")
@click.option("--contact", default="Anna", callback=_name, help="The name of whoever is called in an alarm.")
def command(folder: Path, language: Language, size: tuple[int, int], name: str, contact: str) -> None:
    """Save every TV screen in DIR as a PNG file, alone and as it lies over a programme. It needs no display."""
    os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"
    from homebox.overlay.painter import save_png
    from homebox.overlay.stills import neutral_programme, still

    folder.mkdir(parents=True, exist_ok=True)
    words, programme = words_in(language), neutral_programme(size)
    count = 0
    for screen, card in every_card(language, name, contact).items():
        forms = {"": None} if isinstance(card, HomeCard | AlarmCard) else {"": None, "-over-programme": programme}
        for suffix, behind in forms.items():
            save_png(still(card, size, words, behind), folder / f"{screen}{suffix}.png")
        count += len(forms)
    click.echo(f"Saved {count} screens in {folder}")


def every_card(language: Language, name: str, contact: str) -> dict[str, Card]:
    alarms = {f"alarm-{screen}": card for screen, card in _alarm_cards(language, name, contact) if card}
    return gallery(Texts(language), name) | alarms


def _alarm_cards(language: Language, name: str, contact: str) -> Iterator[tuple[str, AlarmCard | None]]:
    """Played through the real rules, which do no I/O: nothing is sent."""
    start = Now(0.0, datetime(2026, 9, 30, 10, tzinfo=UTC))
    alone = {"language": language, "person": {"name": name}}
    cared_for = alone | {"modem": {}, "contacts": [{"name": contact, "phone": PHONE}]}
    rules = Rules(Settings.model_validate(cared_for), State(), start)

    def card(at_s: float) -> AlarmCard | None:
        return rules.room.view(start.after(at_s))[0]

    rules.alarms.fall(start)
    yield "countdown", card(6)
    rules.alarms.press(start.after(7))
    yield "cancelled", card(7)
    alarm = rules.alarms.call_for_help(start.after(10))
    yield "calling", card(10)
    yield "unreached", card(40)
    alarm.published = True
    yield "published", card(40)
    alarm.sent.append(PHONE)
    yield "sent", card(40)
    alarm.told.append(PHONE)
    yield "told", card(40)
    rules.alarms.press(start.after(60))
    yield "call-off", card(66)
    rules.alarms.press(start.after(67))
    yield "ending", card(67)
    rules.alarms.press(start.after(68))
    rules.alarms.acknowledge(alarm.id, contact, start.after(69))
    yield "coming", card(69)
    rules.alarms.resolve(alarm.id, contact, start.after(70))
    yield "resolved", card(70)
    rules.alarms.test(start.after(80))
    yield "test", card(80)
    rules = Rules(Settings.model_validate(alone), State(), start)
    rules.alarms.call_for_help(start)
    yield "no-contact", card(0)
