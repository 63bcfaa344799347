"""Anti-aliased shapes. On a clear surface, pygame's anti-aliasing leaves premultiplied alpha, as mpv wants it."""

import math
from collections.abc import Callable, Sequence

import pygame
from pygame import Vector2

from homebox.cards import Tone
from homebox.overlay import theme
from homebox.overlay.marks import Box
from homebox.overlay.theme import Colour

Point = Vector2 | tuple[float, float]


TOES = ((-0.08, 0.475, 0.047), (0.005, 0.48, 0.03), (0.066, 0.46, 0.026), (0.115, 0.425, 0.023), (0.148, 0.38, 0.02))


def clear_surface(width: int, height: int) -> pygame.Surface:
    return pygame.Surface((width, height), pygame.SRCALPHA, 32)


def disc(surface: pygame.Surface, colour: Colour, centre: Point, radius: float) -> None:
    pygame.draw.aacircle(surface, colour, (round(centre[0]), round(centre[1])), max(1, round(radius)))


def rod(
    surface: pygame.Surface, colour: Colour, start: Point, end: Point, radius: float, end_radius: float = 0
) -> None:
    """With round ends, and tapering if they differ."""
    first, last = round(Vector2(start)), round(Vector2(end))
    radius, end_radius = max(1, round(radius)), max(1, round(end_radius or radius))
    disc(surface, colour, first, radius)
    disc(surface, colour, last, end_radius)
    if first != last:
        side = (last - first).normalize().rotate(90)
        edges = (first + side * radius, last + side * end_radius, last - side * end_radius, first - side * radius)
        pygame.draw.polygon(surface, colour, [round(corner) for corner in _inset(edges, side)])
        for inset in (_inset(edges, side), edges):
            pygame.draw.aaline(surface, colour, inset[0], inset[1])
            pygame.draw.aaline(surface, colour, inset[2], inset[3])


def _inset(edges: Sequence[Vector2], side: Vector2) -> list[Vector2]:
    """The filling is drawn a little inside, so that its steps lie under the smooth outline."""
    return [corner + side * shift for corner, shift in zip(edges, (-0.7, -0.7, 0.7, 0.7), strict=True)]


def plate(surface: pygame.Surface, colour: Colour, box: Box, radius: int) -> None:
    """It replaces what is below it, so a translucent one is even all over."""
    radius = min(radius, (min(box.w, box.h) - 1) // 2)
    for x in (box.x + radius, box.x + box.w - radius - 1) if radius > 0 else ():
        for y in (box.y + radius, box.y + box.h - radius - 1):
            disc(surface, colour, (x, y), radius)
    surface.fill(colour, (box.x + radius, box.y, box.w - 2 * radius, box.h))
    if radius > 0:
        surface.fill(colour, (box.x, box.y + radius, box.w, box.h - 2 * radius))


def smoothly(surface: pygame.Surface, box: Box, draw: Callable[[pygame.Surface, float], object]) -> None:
    """For curved outlines: `draw` gets a larger surface and its width, and the result is shrunk into the box."""
    times = 2 if box.w > 200 else 4
    large = clear_surface(box.w * times, box.h * times)
    draw(large, box.w * times)
    small = pygame.transform.smoothscale(large, (box.w, box.h))
    surface.blit(small, box, special_flags=pygame.BLEND_PREMULTIPLIED)


def ring(surface: pygame.Surface, side: float, share: float, colour: Colour, track: Colour) -> None:
    centre, half = Vector2(side / 2), side * 0.042
    radius = side / 2 - half - 2
    pygame.draw.circle(surface, track, centre, radius + half, round(2 * half))
    if share > 0:
        steps = math.ceil(120 * share)
        rays = [Vector2(0, -1).rotate(360 * share * step / steps) for step in range(steps + 1)]
        outline = [centre + ray * (radius + half) for ray in rays] + [
            centre + ray * (radius - half) for ray in rays[::-1]
        ]
        pygame.draw.polygon(surface, colour, outline)
        for ray in (rays[0], rays[-1]):
            pygame.draw.circle(surface, colour, centre + ray * radius, half)


def symbol(surface: pygame.Surface, side: float, tone: Tone) -> None:
    """Each tone has a shape of its own: a bell, a tick, a triangle and an octagon."""
    colour, ink = theme.TONES[tone], theme.BACKGROUND

    def stroke(colour: Colour, radius: float, *points: tuple[float, float]) -> None:
        for start, end in zip(points, points[1:] or points, strict=False):
            rod(surface, colour, Vector2(start) * side, Vector2(end) * side, radius * side)

    if tone is Tone.CAUTION:
        corners = ((0.5, 0.11), (0.91, 0.85), (0.09, 0.85))
        pygame.draw.polygon(surface, colour, [Vector2(corner) * side for corner in corners])
        stroke(colour, 0.075, *corners, corners[0])
    elif tone is Tone.URGENT:
        pygame.draw.polygon(
            surface, colour, [(Vector2(0.52, 0).rotate(22.5 + 45 * n) + Vector2(0.5)) * side for n in range(8)]
        )
    else:
        stroke(colour, 0.48, (0.5, 0.5))
    if tone is Tone.GOOD:
        stroke(ink, 0.055, (0.28, 0.52), (0.44, 0.67), (0.72, 0.35))
    elif tone is Tone.NEUTRAL:
        stroke(ink, 0.17, (0.5, 0.43), (0.5, 0.5))
        pygame.draw.polygon(
            surface, ink, [Vector2(at) * side for at in ((0.33, 0.5), (0.67, 0.5), (0.72, 0.65), (0.28, 0.65))]
        )
        stroke(ink, 0.03, (0.27, 0.65), (0.73, 0.65))
        stroke(ink, 0.035, (0.5, 0.23))
        stroke(ink, 0.045, (0.48, 0.755), (0.52, 0.755))
    else:
        stroke(ink, 0.055, (0.5, 0.34 if tone is Tone.CAUTION else 0.25), (0.5, 0.57))
        stroke(ink, 0.062, (0.5, 0.76))


def button(surface: pygame.Surface, side: float) -> None:
    centre = Vector2(side / 2)
    pygame.draw.circle(surface, theme.TEXT, centre, side * 0.48, round(side * 0.07))
    pygame.draw.circle(surface, theme.TEXT, centre, side * 0.31)


def footsteps(surface: pygame.Surface, box: Box, left_is_down: bool) -> None:
    """The foot that is down is bright and a step ahead."""
    for out, is_down in ((-1, left_is_down), (1, not left_is_down)):
        colour = theme.WARM if is_down else theme.TRACK
        heel = Vector2(box.x + box.w / 2 + out * box.h * 0.2, box.y + box.h * (0.62 if is_down else 0.88))
        ahead = Vector2(0, -box.h).rotate(out * 9)
        outward = ahead.rotate(out * 90)
        rod(surface, colour, heel, heel + ahead * 0.3, box.h * 0.08, box.h * 0.125)
        for across, along, radius in TOES:
            disc(surface, colour, heel + outward * across + ahead * along, box.h * radius)
