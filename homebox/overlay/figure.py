"""Draws a friendly person. A part that no sensor tells of is grey and dotted."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pygame
from pygame import Vector2

from homebox.cards import Tone
from homebox.overlay import shapes, theme
from homebox.overlay.marks import Box, Figure, Layer
from homebox.overlay.posing import SEGMENTS, Pose, Vector
from homebox.overlay.theme import Colour


class Outfit(NamedTuple):
    top: Colour
    trousers: Colour
    hair: Colour


HERS = Outfit((255, 196, 104, 255), (150, 172, 226, 255), (240, 242, 248, 255))
TEACHERS = Outfit((96, 210, 198, 255), (126, 160, 198, 255), (166, 116, 84, 255))
PLAIN = Outfit((104, 130, 166, 255), (88, 112, 146, 255), HERS.hair)  # lets the sensors stand out
SKIN: Colour = (240, 200, 172, 255)
SHOES: Colour = (236, 240, 246, 255)
GHOST: Colour = (66, 87, 113, 255)
FLOOR: Colour = (46, 66, 91, 255)
BELOW_FLOOR_M = 0.15
HEAD_M = 0.118

# On the trunk: how far from the pelvis to the neck, and from the middle to her left shoulder.
TRUNK_SITES = {"UBS": (0.1, 0), "RSR": (0.52, -0.5), "RSL": (0.52, 0.5), "SHV": (0.92, 0)}
HAND_SITES = {"FGS": "right_wrist", "MFS": "right_hand"}


def draw_figure(surface: pygame.Surface, figure: Figure) -> None:
    if figure.pose:
        outfit = PLAIN if figure.sensors is not None else HERS if figure.layer is Layer.LIVE else TEACHERS
        drawing = _Drawing(surface, figure.box, figure.pose, outfit)
        drawing.person()
        for site, answers in figure.sensors or ():
            drawing.sensor(site, answers)


class _Drawing:
    def __init__(self, surface: pygame.Surface, box: Box, pose: Pose, outfit: Outfit) -> None:
        self._surface, self._pose, self._outfit = surface, pose, outfit
        # Where she reaches beyond what the exercise needs, the view widens.
        left, right, top = pose.stage.bounds_with(pose.joints.values())
        self._px = min((box.w - 4) / (right - left), (box.h - 4) / (top + BELOW_FLOOR_M))  # a metre
        spare = box.h - (top + BELOW_FLOOR_M) * self._px
        self._origin = Vector2(box.x + (box.w - (left + right) * self._px) / 2, box.y + top * self._px + spare * 0.7)
        self._span = left, right
        self._at = {name: self._point(place) for name, place in pose.joints.items()}

    def person(self) -> None:
        left, right = (self._origin + Vector2(x * self._px, 0.03 * self._px) for x in self._span)
        inset = Vector2(0.07 * self._px, 0)
        shapes.rod(self._surface, FLOOR, left + inset, right - inset, 0.06 * self._px)
        joints, furniture = self._pose.joints, self._pose.stage.furniture
        trunk = self._nearness(joints["pelvis"], joints["neck"])
        parts: list[tuple[float, Callable[[], None]]] = [(trunk, self._trunk)]
        for side in ("right", "left"):
            arm = self._nearness(*(joints[f"{side}_{joint}"] for joint in ("shoulder", "elbow", "wrist")))
            hip = self._nearness(joints[f"{side}_hip"]) - self._nearness(joints["pelvis"])
            parts.append((trunk - 0.02 + hip / 10, partial(self._leg, side)))
            parts.append((trunk - 0.1 if self._is_far(side) else arm + 0.05, partial(self._arm, side)))
        for start, end in furniture.rods() if furniture else ():
            rod = partial(
                shapes.rod, self._surface, theme.FURNITURE, self._point(start), self._point(end), self._px * 0.02
            )
            parts.append((self._nearness(start, end) - 0.6, rod))
        for _, draw in sorted(parts, key=lambda part: part[0]):
            draw()

    def sensor(self, site: str, answers: bool) -> None:
        at = self._at
        if site in TRUNK_SITES:
            up, left = TRUNK_SITES[site]
            centre = at["pelvis"].lerp(at["neck"], up) + (at["left_shoulder"] - at["right_shoulder"]) * left / 2
        elif site in HAND_SITES:
            centre = at[HAND_SITES[site]]
        elif segment := next((segment for segment in SEGMENTS if site in segment.sites), None):
            centre = at[segment.near].lerp(at[segment.far], 0.5)
        else:
            return
        side = round(self._px * (0.15 if answers else 0.21))
        box = Box(round(centre.x - side / 2), round(centre.y - side / 2), side, side)
        shapes.smoothly(self._surface, box, partial(shapes.symbol, tone=Tone.GOOD if answers else Tone.CAUTION))

    def _point(self, place: Vector) -> Vector2:
        across, up, _ = self._pose.stage.seen(place)
        return self._origin + Vector2(across, -up) * self._px

    def _nearness(self, *places: Vector) -> float:
        return sum(self._pose.stage.seen(place)[2] for place in places) / len(places)

    def _shade(self, colour: Colour, side: str) -> Colour:
        """The far side is darker, which tells the two apart."""
        return theme.shaded(colour, 0.8 if self._is_far(side) else 1)

    def _is_far(self, side: str) -> bool:
        return side == "right" and self._pose.stage.yaw_deg > 45

    def _colour(self, colour: Colour, far: str) -> Colour:
        return GHOST if far in self._pose.unknown else colour

    def _part(self, colour: Colour, near: str, far: str, radius_m: float, far_radius_m: float) -> None:
        start, end = self._at[near], self._at[far]
        shapes.rod(self._surface, self._colour(colour, far), start, end, radius_m * self._px, far_radius_m * self._px)
        self._dot_if_unknown(near, far)

    def _dot_if_unknown(self, near: str, far: str) -> None:
        for share in (0.1, 0.3, 0.5, 0.7, 0.9) if far in self._pose.unknown else ():
            shapes.disc(self._surface, theme.UNKNOWN, self._at[near].lerp(self._at[far], share), 0.014 * self._px)

    def _leg(self, side: str) -> None:
        trousers = self._shade(self._outfit.trousers, side)
        shoe = self._colour(self._shade(SHOES, side), f"{side}_ankle")
        lift = (self._at[f"{side}_ankle"] - self._at[f"{side}_heel"]) * 0.35
        heel, toe = self._at[f"{side}_heel"] + lift, self._at[f"{side}_toe"] + lift
        shapes.rod(self._surface, shoe, heel, toe, 0.046 * self._px, 0.038 * self._px)
        self._part(trousers, f"{side}_knee", f"{side}_ankle", 0.062, 0.044)
        self._part(trousers, f"{side}_hip", f"{side}_knee", 0.086, 0.062)

    def _arm(self, side: str) -> None:
        sleeve = self._shade(theme.shaded(self._outfit.top, 0.88), side)
        self._part(sleeve, f"{side}_shoulder", f"{side}_elbow", 0.054, 0.045)
        skin, wrist = self._colour(self._shade(SKIN, side), f"{side}_wrist"), self._at[f"{side}_wrist"]
        fingers = wrist.lerp(self._at[f"{side}_hand"], 0.75)
        shapes.rod(self._surface, skin, wrist, fingers, 0.034 * self._px, 0.04 * self._px)
        self._part(sleeve, f"{side}_elbow", f"{side}_wrist", 0.045, 0.037)

    def _trunk(self) -> None:
        at, top = self._at, self._colour(self._outfit.top, "neck")
        shapes.rod(self._surface, theme.shaded(SKIN, 0.9), at["neck"], at["head"], 0.044 * self._px)
        chest = at["left_shoulder"].lerp(at["right_shoulder"], 0.5) + (at["pelvis"] - at["neck"]) * 0.14
        waist = at["neck"].lerp(at["pelvis"], 0.88)
        shoulders, hips = (at["left_shoulder"] - at["right_shoulder"]) * 0.22, (at["left_hip"] - at["right_hip"]) * 0.36
        for across in (-1, 1):
            shapes.rod(self._surface, top, chest + shoulders * across, waist + hips * across, 0.102 * self._px)
        for middle, half in ((chest, shoulders), (waist, hips)):
            shapes.rod(self._surface, top, middle - half, middle + half, 0.102 * self._px)
        self._dot_if_unknown("pelvis", "neck")
        self._head()

    def _head(self) -> None:
        centre, radius = self._at["head"], HEAD_M * self._px
        spine = centre - self._at["neck"]
        up = spine.normalize() * radius if spine else Vector2(0, -radius)
        right = up.rotate(90)
        turn = self._pose.stage.yaw_deg / 90
        shapes.disc(self._surface, self._outfit.hair, centre + up * 0.1 - right * 0.14 * turn, radius * 1.02)
        face = centre - up * 0.14 + right * 0.14 * turn
        shapes.disc(self._surface, SKIN, face, radius * 0.86)
        nose = face + right * 0.45 * turn
        for eye in (-1, 1):
            shapes.disc(
                self._surface, theme.BACKGROUND, nose + up * 0.14 + right * eye * (0.32 - 0.1 * turn), radius * 0.085
            )
        smile = [nose + right * x * (0.32 - 0.1 * turn) - up * (0.46 - 0.17 * x * x) for x in (-1, -0.5, 0, 0.5, 1)]
        for row in range(max(1, round(radius * 0.09))):
            pygame.draw.aalines(self._surface, (140, 70, 60), False, [point + Vector2(0, row * 0.9) for point in smile])
