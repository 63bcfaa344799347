"""The two things that a picture's layers are shown on: pygame's own window or screen, and mpv."""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple, cast

import pygame

from homebox.overlay import keys
from homebox.overlay.marks import Box, Layer, Size
from homebox.overlay.messages import Input
from homebox.overlay.mpv import Message, Mpv
from homebox.overlay.painter import Sprite, compose
from homebox.overlay.shapes import clear_surface

Sprites = Mapping[Layer, Sprite]
WINDOW_SIZE = (1280, 720)


class Window:
    """A window on a desktop, or without one the whole screen by KMS. Raises `pygame.error` where there is neither."""

    def __init__(self, on_desktop: bool, fullscreen: bool) -> None:
        self._on_desktop = on_desktop
        os.environ["SDL_VIDEODRIVER"] = "x11,wayland" if on_desktop else "kmsdrm"
        os.environ["SDL_INPUT_LINUX_KEEP_KBD"] = "1"  # or a crash would leave the console's keyboard dead
        if os.environ.get("DISPLAY"):
            os.environ["SDL_FRAMEBUFFER_ACCELERATION"] = "0"  # OpenGL would cost 80 MB, and send whole frames
        pygame.display.init()
        try:
            pygame.display.set_caption("homebox")
            pygame.display.set_allow_screensaver(False)
            if fullscreen or not on_desktop:
                pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
            else:
                pygame.display.set_mode(WINDOW_SIZE, pygame.RESIZABLE)
            pygame.mouse.set_visible(False)
        except pygame.error:
            self.close()
            raise
        self._shown: Sprites = {}

    @property
    def size(self) -> Size:
        return pygame.display.get_window_size()

    def present(self, sprites: Sprites) -> None:
        changed = [layer for layer in Layer if sprites.get(layer) is not self._shown.get(layer)]
        dirty = {each[layer].box for layer in changed for each in (sprites, self._shown) if layer in each}
        screen = pygame.display.get_surface()
        if dirty and screen:
            for box in dirty:
                screen.set_clip(box)
                compose(screen, sprites)
            pygame.display.update(list(dirty))
        self._shown = sprites

    def inputs(self) -> list[Input]:
        found = []
        for event in pygame.event.get():
            if event.type == pygame.QUIT:
                found.append(Input.CLOSE)
            elif event.type in (pygame.WINDOWEXPOSED, pygame.WINDOWSIZECHANGED):
                self._shown = {}
            elif event.type in (pygame.KEYDOWN, pygame.KEYUP) and self._on_desktop:  # else they come from evdev
                state = keys.PRESSED if event.type == pygame.KEYDOWN else keys.RELEASED
                found += keys.meaning(keys.BY_SDL_NAME.get(pygame.key.name(event.key)), state)
        return found

    def close(self) -> None:
        pygame.display.quit()


class Tile(NamedTuple):
    """A layer with what shows through it, and with holes for those above it.

    Without a GPU, mpv adds up the colours of overlays that lie on each other, so no pixel may be in two of them.
    """

    box: Box
    sprites: Sprites
    holes: list[Box]

    @classmethod
    def of(cls, layer: Layer, sprites: Sprites) -> "Tile":
        box = sprites[layer].box
        near = {other: sprite for other, sprite in sprites.items() if sprite.box.touches(box)}
        below = {other: sprite for other, sprite in near.items() if other <= layer}
        return cls(box, below, [sprite.box for other, sprite in near.items() if other > layer])

    def sprite(self) -> Sprite:
        surface = clear_surface(self.box.w, self.box.h)
        compose(surface, self.sprites, self.box[:2])
        for hole in self.holes:
            surface.fill((0, 0, 0, 0), pygame.Rect(hole).clip(self.box).move(-self.box.x, -self.box.y))
        return Sprite(self.box, surface)


class Overlay:
    """Each layer is one of mpv's overlays, and is sent only when it has changed."""

    def __init__(self, on_desktop: bool, fullscreen: bool) -> None:
        self.mpv = Mpv(on_desktop, fullscreen)
        self.size: Size = (0, 0)  # until mpv has a window
        self._shown: dict[Layer, Tile | None] = {}
        self._files: dict[Layer, int] = {}  # that mpv has yet to read
        with suppress(OSError):  # an mpv that has ended already is found out at the next read
            self.mpv.send(["observe_property", 1, "osd-dimensions"])
            self.mpv.send(["keybind", "CLOSE_WIN", f"script-binding {Input.CLOSE.name}"])
            for key, names in keys.KEYS.items():
                for name in names.mpv:
                    # Unlike script-message, script-binding tells of the release too.
                    self.mpv.send(["keybind", name, f"script-binding {key.name}"])

    def present(self, sprites: Sprites) -> None:
        """A layer that mpv is still busy with waits for the next call, so a slow mpv drops frames and does not lag."""
        for layer in Layer:
            tile = Tile.of(layer, sprites) if layer in sprites else None
            if tile == self._shown.get(layer) or layer in self._files:
                continue
            self._shown[layer] = tile
            if tile:
                self._add(layer, tile.sprite())
            else:
                self.mpv.send(["overlay-remove", layer.value])

    def _add(self, layer: Layer, sprite: Sprite) -> None:
        # A fresh file in memory each time: mpv dies of one that shrinks, and a crash leaves none behind.
        self._files[layer] = descriptor = os.memfd_create("overlay")
        with open(descriptor, "wb", closefd=False) as file:
            file.write(cast(bytes, sprite.surface.get_buffer()))
        command = {"name": "overlay-add", "id": layer.value, "file": f"/proc/{os.getpid()}/fd/{descriptor}"}
        shape = {"offset": 0, "fmt": "bgra", "stride": sprite.surface.get_pitch(), **sprite.box._asdict()}
        self.mpv.send(command | shape, then=partial(self._was_read, layer))

    def _was_read(self, layer: Layer, reply: Message) -> None:
        os.close(self._files.pop(layer))
        if reply["error"] != "success":
            raise OSError(f"mpv refuses an overlay: {reply['error']}")

    def inputs(self) -> list[Input]:
        """Call it when mpv has something to read."""
        found = []
        for event in self.mpv.receive():
            if event["event"] == "property-change" and (dimensions := event.get("data")):
                self.size = dimensions["w"], dimensions["h"]
            elif event["event"] == "client-message" and event["args"][0] == "key-binding":
                _, name, flags, *_ = event["args"]
                state = {"u": keys.RELEASED, "r": keys.REPEATED}.get(flags[0], keys.PRESSED)
                found += keys.meaning(Input.__members__.get(name), state)
        return found

    def fetch_frame(self, scratch: Path, then: Callable[[pygame.Surface | None], object]) -> None:
        """The programme's picture, without the overlays, by way of the PNG file `scratch`."""

        def load(reply: Message) -> None:
            frame = None
            with suppress(OSError, pygame.error):
                frame = pygame.image.load(scratch) if reply["error"] == "success" else None
            then(frame)

        self.mpv.send(["screenshot-to-file", str(scratch), "video"], then=load)

    def close(self) -> None:
        self.mpv.close()
        for descriptor in self._files.values():
            os.close(descriptor)
