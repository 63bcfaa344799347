"""Keeps the best display that works: mpv where there is a programme, else a window, else none."""

import logging
import math
from shutil import which

import pygame

from homebox.overlay.desktop import connected_outputs, has_desktop
from homebox.overlay.displays import Overlay, Sprites, Window
from homebox.overlay.marks import Size
from homebox.overlay.messages import Input, Setup, Tuning
from homebox.overlay.tuner import Tuner

log = logging.getLogger(__name__)

UNSEEN_SIZE = (1920, 1080)
RETRY_DISPLAY_S = 10.0
RETRY_PLAYER_S = 120.0
WINDOWLESS_S = 10.0
PLAYER_HUNG_S = 10.0
PLAYER_HUNG_IN_ALARM_S = 2.0  # her countdown is running


class Output:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._on_desktop = has_desktop()
        self._sockets: frozenset[str] = frozenset()
        self.display: Window | Overlay | None = None
        self.tuner: Tuner | None = None
        self.inputs: list[Input] = []  # for the caller to take
        self._tuning, self._ducked = Tuning(), False
        self._opened_s = self._player_failed_s = -math.inf
        self._player_problem: str | None = None
        self._has_warned = False

    @property
    def size(self) -> Size:
        return self.display.size if self.display and all(self.display.size) else UNSEEN_SIZE

    @property
    def problem(self) -> str | None:
        if not self.display:
            return None if self._setup.headless else "tv-no-display"
        return self.tuner.problem if self.tuner else self._player_problem

    @property
    def patience_s(self) -> float:
        """How soon `poll` is due again. SDL has no descriptor to wait on, and nor has the search for channels."""
        has_keys = isinstance(self.display, Window) and self._on_desktop
        return 0.1 if has_keys or (self.tuner and self.tuner.searching) else math.inf

    def descriptors(self) -> list[int]:
        return [self.display.mpv.fileno()] if isinstance(self.display, Overlay) else []

    def tune(self, now_s: float, tuning: Tuning | None = None, ducked: bool | None = None) -> None:
        self._tuning = tuning or (self.tuner.tuning if self.tuner else self._tuning)
        self._ducked = self._ducked if ducked is None else ducked
        if self.tuner:
            self.tuner.set(self._tuning, self._ducked, now_s)

    def poll(self, readable: list[int], now_s: float) -> None:
        if isinstance(self.display, Window) or (self.display and self.display.mpv.fileno() in readable):
            self.inputs += self.display.inputs()
        if self.tuner:
            self.tuner.tick(now_s)

    def present(self, sprites: Sprites) -> None:
        if self.display and all(self.display.size):
            self.display.present(sprites)

    def supervise(self, now_s: float, at_rest: bool, alarmed: bool) -> None:
        """About once a second. mpv is tried again only at rest, because changing over blanks the screen."""
        if not self._on_desktop and (sockets := connected_outputs()) != self._sockets:
            if sockets:  # the TV is back, and would stay black on the old connection
                self._close()
            self._sockets = sockets
        if self._player_problem and at_rest and now_s - self._player_failed_s > RETRY_PLAYER_S and which("mpv"):
            self._player_problem = None
            self._close()
        if not self.display and now_s - self._opened_s > RETRY_DISPLAY_S:
            self._open(now_s)
        if isinstance(self.display, Overlay) and (tuner := self.tuner):
            if not all(self.display.size) and now_s - self._opened_s > WINDOWLESS_S:
                raise TimeoutError("mpv opens no window")
            has_started = all(self.display.size) and now_s - self._opened_s > PLAYER_HUNG_IN_ALARM_S
            self.display.mpv.check(now_s, PLAYER_HUNG_IN_ALARM_S if alarmed and has_started else PLAYER_HUNG_S)
            self.display.mpv.send(["get_property", "time-pos"], lambda r: tuner.hear_position(r.get("data"), now_s))

    def recover(self, error: OSError, now_s: float) -> None:
        """mpv has failed. It gets one more chance at once; after that the cards matter more than the programme."""
        log.warning("The player failed: %s", error)
        if now_s - self._player_failed_s < RETRY_PLAYER_S:
            self._player_problem = "tv-player-failed"
        self._player_failed_s = now_s
        self._close()

    def _open(self, now_s: float) -> None:
        if self._setup.headless or not (self._on_desktop or self._sockets):
            return
        self._opened_s = now_s
        if self._setup.source and not self._player_problem:
            try:
                self.display = overlay = Overlay(self._on_desktop, self._setup.fullscreen)
            except OSError:
                self._player_problem, self._player_failed_s = "tv-no-player", now_s
            else:
                self.tuner = Tuner(self._setup, overlay.mpv.send, now_s)
                self.tuner.set(self._tuning, self._ducked, now_s)
                return
        try:
            self.display = Window(self._on_desktop, self._setup.fullscreen)
        except pygame.error as error:
            if not self._has_warned:
                log.warning("The screen cannot be opened: %s", error)
            self._has_warned = True

    def _close(self) -> None:
        if self.tuner:
            self._tuning = self.tuner.tuning
        if self.display:
            self.display.close()
            self.inputs.append(Input.BUTTON_UP)  # its release would never be heard
        self.display = self.tuner = None
        self._opened_s = -math.inf
