"""The drawing process's loop. It sleeps until an order, a key or the next frame is due."""

import logging
import select
import time
from functools import partial
from multiprocessing.connection import Connection

import pygame

from homebox.cards import AlarmCard
from homebox.overlay import messages
from homebox.overlay.desktop import has_desktop
from homebox.overlay.displays import Overlay, Sprites
from homebox.overlay.keys import Remotes
from homebox.overlay.marks import Size
from homebox.overlay.messages import Input
from homebox.overlay.output import Output
from homebox.overlay.painter import flatten, save_png
from homebox.overlay.picture import Picture
from homebox.overlay.posing import Film
from homebox.overlay.tuner import TUNING_KEYS

log = logging.getLogger(__name__)


class Loop:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._setup: messages.Setup = connection.recv()
        self._picture = Picture(self._setup.words)
        self._output = Output(self._setup)
        self._remotes = Remotes(self._setup.devices, has_desktop())
        self._speaking = self._alarmed = False  # either turns the programme down
        self._next_film: Film | None = None  # comes ahead of the cards that need it

    def run_until_heartbeat(self) -> None:
        """Raises `EOFError` once `Screen` is gone."""
        end_s = time.monotonic() + messages.HEARTBEAT_S
        if not self._setup.headless:
            self._remotes.scan()
        try:
            self._output.supervise(time.monotonic(), self._picture.at_rest, self._alarmed)
            self._report(messages.Heartbeat(self._output.problem))
            while time.monotonic() < end_s:
                self._turn(end_s)
        except OSError as error:
            if not isinstance(self._output.display, Overlay):
                raise
            self._output.recover(error, time.monotonic())

    def _turn(self, end_s: float) -> None:
        output = self._output
        if output.display:
            output.present(self._sprites())
            end_s = min(end_s, self._picture.due_s)
        sources = [self._connection.fileno(), *self._remotes.open, *output.descriptors()]
        readable = select.select(sources, [], [], max(0, min(end_s - time.monotonic(), output.patience_s)))[0]
        now_s = time.monotonic()
        output.poll(readable, now_s)
        inputs, output.inputs = output.inputs, []
        for descriptor in set(readable) & set(self._remotes.open):
            inputs += self._remotes.read(descriptor)
        for key in inputs:
            self._press(key, now_s)
        while order := self._next_order():
            self._obey(order, now_s)

    def _sprites(self) -> Sprites:
        tuner = self._output.tuner
        self._picture.stalled = bool(tuner and not tuner.playing)
        return self._picture.sprites(self._output.size, bool(tuner and tuner.playing), time.monotonic())

    def _press(self, key: Input, now_s: float) -> None:
        if key not in TUNING_KEYS:
            self._report(key)
        elif tuner := self._output.tuner:
            self._picture.note(tuner.press(key, now_s), now_s)
            self._report(tuner.tuning)

    def _obey(self, order: messages.Order, now_s: float) -> None:
        match order:
            case Film():
                self._next_film = order
            case messages.Show(card):
                self._picture.show(card, self._next_film, now_s)
                if self._alarmed != isinstance(card, AlarmCard):
                    self._alarmed = not self._alarmed
                    self._output.tune(now_s, ducked=self._speaking or self._alarmed)
            case messages.Accelerations(by_site):
                self._picture.feel(by_site, now_s)
            case messages.Upright(by_site):
                self._picture.upright = by_site
            case messages.Duck(ducked):
                self._speaking = ducked
                self._output.tune(now_s, ducked=self._speaking or self._alarmed)
            case messages.Tuning():
                self._output.tune(now_s, tuning=order)
            case messages.SavePicture():
                save = partial(self._save, order, self._sprites(), self._output.size)
                if isinstance(self._output.display, Overlay):
                    self._output.display.fetch_frame(order.path, then=save)
                else:
                    save(None)

    def _save(self, order: messages.SavePicture, sprites: Sprites, size: Size, frame: pygame.Surface | None) -> None:
        saved = True
        try:
            save_png(flatten(sprites, size, frame), order.path)
        except (OSError, pygame.error) as error:
            log.warning("The picture cannot be saved: %s", error)
            saved = False
        self._report(messages.PictureSaved(order.number, saved))

    # These two turn the connection's errors into EOFError, which keeps them apart from mpv's.

    def _next_order(self) -> messages.Order | None:
        try:
            return self._connection.recv() if self._connection.poll() else None
        except OSError as error:
            raise EOFError from error

    def _report(self, report: messages.Report) -> None:
        try:
            self._connection.send(report)
        except OSError as error:
            raise EOFError from error
