"""Screen, voice and lights, shared by the alarm and the coach. The alarm always wins."""

import logging
import threading
from collections.abc import Callable
from pathlib import Path

from homebox.cards import AlarmCard, Card, Key
from homebox.overlay.screen import Screen
from homebox.panel.gpio import Lights, Panel
from homebox.settings.model import Settings
from homebox.voice.playlist import Kind
from homebox.voice.speaker import Speaker

ALARM_LIGHTS = {"pending": Lights.COUNTDOWN, "raised": Lights.CALLING, "acknowledged": Lights.HELP_COMING}
said = logging.getLogger("homebox.said")


class Room:
    def __init__(
        self,
        settings: Settings,
        folder: Path,
        headless: bool,
        on_key: Callable[[Key], None],
        on_button: Callable[[str, bool], None],
        on_close: Callable[[], None],
    ) -> None:
        self.screen = Screen(
            settings.tv,
            settings.language,
            on_key=on_key,
            on_button=lambda down: on_button("space bar", down),
            on_close=on_close,
            folder=folder,
            headless=headless,
        )
        self.speaker = Speaker(settings.voice, settings.language, self.screen.duck)
        self.panel = Panel(settings.panel, lambda down: on_button("button", down))
        self._lock = threading.Lock()
        self._alarm_card: AlarmCard | None = None
        self._alarm_state: str | None = None
        self._coach_card: Card | None = None
        self._watching = False

    @property
    def in_alarm(self) -> bool:
        return self._alarm_card is not None

    @property
    def card(self) -> Card | None:
        return self._alarm_card or self._coach_card

    def start(self) -> None:
        self.speaker.start()
        self.screen.start()
        self.panel.start()
        with self._lock:
            self._light()

    def stop(self) -> None:
        self.speaker.stop()
        self.screen.stop()
        with self._lock:
            self.panel.stop()

    def show_alarm(self, card: AlarmCard | None, state: str | None) -> None:
        with self._lock:
            self._alarm_card, self._alarm_state = card, state
            self.screen.show(self.card)
            self._light()

    def say_alarm(self, text: str, loudness: float) -> None:
        self.speaker.say(text, Kind.ALARM, loudness)
        said.info("%s", text)

    def show(self, card: Card | None) -> None:
        with self._lock:
            self._coach_card = card
            self.screen.show(self.card)

    def say(self, text: str, kind: Kind) -> None:
        if not self.in_alarm:
            self.speaker.say(text, kind)
            said.info("%s", text)

    def set_watching(self, watching: bool) -> None:
        with self._lock:
            self._watching = watching
            self._light()

    def _light(self) -> None:
        at_rest = Lights.WATCHING if self._watching else Lights.NOT_WATCHING
        self.panel.show(ALARM_LIGHTS.get(self._alarm_state or "", at_rest))
