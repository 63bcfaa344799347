"""Keeps a programme playing in mpv: the channel, the volume, and trying again when the stream stalls."""

import logging
import math
import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from typing import Any

from homebox.errors import HomeboxError
from homebox.overlay.channels import Channel, find_channels
from homebox.overlay.messages import Input, Setup, Tuning

log = logging.getLogger(__name__)

STALLED_AFTER_S = 8.0
RETRY_S = 20.0
DUCKED = 0.45  # mpv's scale is cubic: this is 21 dB down
VOLUME_STEP = 5
TUNING_KEYS = (Input.NEXT_CHANNEL, Input.PREVIOUS_CHANNEL, Input.LOUDER, Input.QUIETER, Input.MUTE)


class Tuner:
    """`send` takes mpv's commands. Nothing is tuned in before the first `tick`."""

    def __init__(self, setup: Setup, send: Callable[[list[Any] | dict[str, Any]], None], now_s: float) -> None:
        self._setup = setup
        self._send = send
        self.tuning = Tuning()
        self._ducked = False
        self._channels: list[Channel] = []
        self._search: Future[list[Channel]] | None = None
        self._list_is_bad = False
        self._tried_s = -math.inf
        self._position: float | None = None
        self._moved_s = now_s
        self.playing = True  # also while a channel is given time to start

    @property
    def problem(self) -> str | None:
        return "tv-no-list" if self._list_is_bad and not self._channels else None if self.playing else "tv-stalled"

    @property
    def searching(self) -> bool:
        return self._search is not None

    def set(self, tuning: Tuning, ducked: bool, now_s: float) -> None:
        switch = tuning.channel != self.tuning.channel
        self.tuning, self._ducked = tuning, ducked
        self._send(["set_property", "volume", 0 if tuning.muted else tuning.volume * (DUCKED if ducked else 1)])
        if switch and self._channels:
            self._moved_s, self.playing = now_s, True
            self._load(now_s)

    def press(self, key: Input, now_s: float) -> str:
        """Returns the words to show for it."""
        tuning, words = self.tuning, self._setup.words
        if key in (Input.NEXT_CHANNEL, Input.PREVIOUS_CHANNEL):
            if len(self._channels) < 2:
                return ""
            number = (tuning.channel + (1 if key is Input.NEXT_CHANNEL else -1)) % len(self._channels)
            self.set(replace(tuning, channel=number), self._ducked, now_s)
            return f"{number + 1}\u2002 {self._channels[number].name}"
        if key is Input.MUTE:
            tuning = replace(tuning, muted=not tuning.muted)
        else:
            volume = tuning.volume + (VOLUME_STEP if key is Input.LOUDER else -VOLUME_STEP)
            tuning = replace(tuning, volume=min(100, max(0, volume)), muted=False)
        self.set(tuning, self._ducked, now_s)
        return words["tv-sound-off"] if tuning.muted else f"{words['tv-volume']} {tuning.volume}"

    def hear_position(self, position: float | None, now_s: float) -> None:
        """A stall sends no event: only the position tells."""
        if None not in (position, self._position) and position != self._position:
            self._moved_s, self.playing = now_s, True
        self._position = position

    def tick(self, now_s: float) -> None:
        if now_s - self._moved_s > STALLED_AFTER_S:
            self.playing = False
        if self._search and self._search.done():
            self._take_channels(self._search, now_s)
        elif not self._search and not (self._channels and self.playing) and now_s - self._tried_s > RETRY_S:
            # The list is read anew, as the tickets in its addresses expire.
            self._search = Future()
            threading.Thread(target=self._find, args=(self._search,), daemon=True).start()

    def _find(self, search: Future[list[Channel]]) -> None:
        try:
            search.set_result(find_channels(self._setup.source or "", self._setup.folder, self._setup.capture_sound))
        except Exception as error:
            search.set_exception(error)

    def _take_channels(self, search: Future[list[Channel]], now_s: float) -> None:
        self._search, self._tried_s = None, now_s
        was_tuned = bool(self._channels)
        if error := search.exception():
            if not self._list_is_bad:
                log.warning("%s", error, exc_info=None if isinstance(error, HomeboxError) else error)
            self.playing = self.playing and was_tuned
        else:
            self._channels = search.result()
        self._list_is_bad = error is not None
        if self._channels and not (was_tuned and self.playing):
            self._load(now_s)

    def _load(self, now_s: float) -> None:
        channel = self._channels[self.tuning.channel % len(self._channels)]
        self._tried_s, self._position = now_s, None
        self._send({"name": "loadfile", "url": channel.address, "options": dict(channel.options)})
