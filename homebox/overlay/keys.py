"""The keys, under the names that Linux, SDL and mpv have for them, and reading them from evdev."""

import os
import struct
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from homebox.overlay.messages import Input


class Names(NamedTuple):
    evdev: tuple[int, ...]  # linux/input-event-codes.h
    sdl: tuple[str, ...]
    mpv: tuple[str, ...]


KEYS = {
    Input.BUTTON_DOWN: Names((57,), ("space",), ("SPACE",)),
    Input.OK: Names((28, 96, 0x160, 0x161), ("return", "enter"), ("ENTER", "KP_ENTER")),
    Input.BACK: Names((1, 14, 158, 174), ("escape", "backspace"), ("ESC", "BS")),
    Input.LEFT: Names((105,), ("left",), ("LEFT",)),
    Input.RIGHT: Names((106,), ("right",), ("RIGHT",)),
    # Many TVs keep the channel keys to themselves, and pass on only the arrows.
    Input.NEXT_CHANNEL: Names((0x192, 104, 103), (), ("PGUP", "UP")),
    Input.PREVIOUS_CHANNEL: Names((0x193, 109, 108), (), ("PGDWN", "DOWN")),
    Input.LOUDER: Names((115, 78), (), ("VOLUME_UP", "+")),
    Input.QUIETER: Names((114, 74), (), ("VOLUME_DOWN", "-")),
    Input.MUTE: Names((113, 50), (), ("MUTE", "m")),
}
BY_CODE = {code: key for key, names in KEYS.items() for code in names.evdev}
BY_SDL_NAME = {name: key for key, names in KEYS.items() for name in names.sdl}
REPEATING = (Input.LOUDER, Input.QUIETER)
RELEASED, PRESSED, REPEATED = 0, 1, 2

EVENT = struct.Struct("llHHi")  # struct input_event: time, type, code, value
EV_KEY = 1
BUS_CEC = 0x1E
# A desktop passes on the other keys itself, which would make them count twice.
UNKNOWN_TO_DESKTOPS = frozenset((0x160, 0x161, 0x192, 0x193, 174))


def meaning(key: Input | None, state: int) -> list[Input]:
    """Only the button is told of its release, and only the volume follows a key that is held."""
    if state == RELEASED:
        return [Input.BUTTON_UP] if key is Input.BUTTON_DOWN else []
    return [key] if key and (state == PRESSED or key in REPEATING) else []


class Remotes:
    """The TV's remote, which the kernel's CEC driver presents as an input device; without a desktop, keyboards too."""

    def __init__(self, devices: Path, on_desktop: bool) -> None:
        self._folder = devices / "input"
        self._on_desktop = on_desktop
        self.open: dict[int, Path] = {}

    def scan(self) -> None:
        for path in set(self._folder.glob("event*")) - set(self.open.values()):
            with suppress(OSError):
                if not self._on_desktop or _bus(path) == BUS_CEC:
                    self.open[os.open(path, os.O_RDONLY | os.O_NONBLOCK)] = path

    def read(self, descriptor: int) -> list[Input]:
        try:
            data = os.read(descriptor, EVENT.size * 64)
        except BlockingIOError:
            return []
        except OSError:
            data = b""
        if not data or len(data) % EVENT.size:  # unplugged, perhaps with the space bar down
            os.close(descriptor)
            del self.open[descriptor]
            return [Input.BUTTON_UP]
        return [
            pressed
            for _, _, kind, code, state in EVENT.iter_unpack(data)
            if kind == EV_KEY and (not self._on_desktop or code in UNKNOWN_TO_DESKTOPS)
            for pressed in meaning(BY_CODE.get(code), state)
        ]


def _bus(device: Path) -> int:
    return int(Path("/sys/class/input", device.name, "device/id/bustype").read_text(), 16)
