"""Cards as still pictures, with no display."""

import math
from collections.abc import Mapping

import pygame

from homebox.cards import Card, ExerciseCard
from homebox.overlay.film import film_for
from homebox.overlay.marks import Size
from homebox.overlay.painter import flatten
from homebox.overlay.picture import Picture
from homebox.overlay.posing import SEGMENTS, Pose, Vector

PHASE = 0.4


def still(card: Card, size: Size, words: Mapping[str, str], programme: pygame.Surface | None = None) -> pygame.Surface:
    """In an exercise, she wears shirt and trousers, and is a little behind the figure that shows it."""
    picture, film = Picture(words), film_for(card)
    picture.show(card, film, 0)
    now_s = 0.0
    if isinstance(card, ExerciseCard) and film:
        now_s = PHASE * card.demonstration.period_s if card.demonstration else 0
        picture.feel(gravity_in(film.pose(PHASE - 0.08 if card.demonstration or card.movement else 0)), now_s)
    return flatten(picture.sprites(size, programme is not None, now_s), size, programme)


def gravity_in(pose: Pose) -> dict[str, Vector]:
    """What a sensor on each segment reads in a pose that is held."""
    readings = {}
    for segment in SEGMENTS:
        near, far = pose.joints[segment.near], pose.joints[segment.far]
        y = (far[2] - near[2]) / math.dist(near, far) * (-1 if segment.far == "neck" else 1)
        readings[segment.sites[0]] = (math.sqrt(max(0, 1 - y * y)), y, 0.0)
    return readings


def neutral_programme(size: Size) -> pygame.Surface:
    """A bright landscape, which is hard on a translucent card."""
    sky = pygame.Surface((1, 2), depth=32)
    sky.set_at((0, 0), (120, 178, 232))
    sky.set_at((0, 1), (255, 250, 236))
    picture = pygame.transform.smoothscale(sky, size)
    width, height = size
    for level, waves, colour in ((0.52, 9, (160, 188, 194)), (0.66, 5, (150, 192, 140)), (0.84, 7, (232, 218, 150))):
        ridge = [(x, height * (level + 0.06 * math.sin(waves * (1 + x / width)))) for x in range(width + 1)]
        pygame.draw.polygon(picture, colour, [*ridge, size, (0, height)])
    return picture
