"""Turns marks into pixels, and layers into a picture."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pygame

from homebox.overlay import marks, shapes
from homebox.overlay.figure import draw_figure
from homebox.overlay.lettering import font
from homebox.overlay.marks import Box, Layer, Mark, Size


class Sprite(NamedTuple):
    box: Box
    surface: pygame.Surface  # BGRA, premultiplied


def paint(layer: Sequence[Mark], brightness: float = 1.0) -> Sprite:
    box = Box(*pygame.Rect(layer[0].box).unionall([mark.box for mark in layer]))
    surface = shapes.clear_surface(box.w, box.h)
    for mark in layer:
        _draw(surface, mark.moved(-box.x, -box.y))
    if brightness < 1:
        surface.fill((round(255 * brightness),) * 3, special_flags=pygame.BLEND_RGB_MULT)
    return Sprite(box, surface)


def _draw(surface: pygame.Surface, mark: Mark) -> None:
    match mark:
        case marks.Line():
            letters = font(mark.size_px, mark.bold).render(mark.text, True, mark.colour)
            # The copy drops the padding of the rows, which premul_alpha takes for pixels.
            surface.blit(letters.copy().premul_alpha(), mark.box, special_flags=pygame.BLEND_PREMULTIPLIED)
        case marks.Plate():
            shapes.plate(surface, mark.colour, mark.box, mark.radius_px)
        case marks.Symbol():
            shapes.smoothly(surface, mark.box, partial(shapes.symbol, tone=mark.tone))
        case marks.Button():
            shapes.smoothly(surface, mark.box, shapes.button)
        case marks.Ring():
            ring = partial(shapes.ring, share=mark.share, colour=mark.colour, track=mark.track)
            shapes.smoothly(surface, mark.box, ring)
        case marks.Footsteps():
            shapes.footsteps(surface, mark.box, mark.left)
        case marks.Figure():
            draw_figure(surface, mark)


def compose(surface: pygame.Surface, sprites: Mapping[Layer, Sprite], origin: tuple[int, int] = (0, 0)) -> None:
    for _, (box, pixels) in sorted(sprites.items()):
        surface.blit(pixels, (box.x - origin[0], box.y - origin[1]), special_flags=pygame.BLEND_PREMULTIPLIED)


def save_png(picture: pygame.Surface, path: Path) -> None:
    with path.open("wb") as file:
        pygame.image.save(picture, file, "png")


def flatten(sprites: Mapping[Layer, Sprite], size: Size, programme: pygame.Surface | None = None) -> pygame.Surface:
    picture = pygame.Surface(size, depth=32)
    if programme:
        place = programme.get_rect().fit(picture.get_rect())
        picture.blit(pygame.transform.scale(programme, place.size), place)
    compose(picture, sprites)
    return picture
