"""Colours and sizes. Sizes are in units: pixels at 1080p."""

from homebox.cards import Tone

Colour = tuple[int, int, int, int]  # premultiplied by its alpha, as mpv wants it

BACKGROUND: Colour = (14, 26, 41, 255)
TILE: Colour = (26, 43, 63, 255)
TILE_ON_GLASS: Colour = (42, 62, 87, 255)
GLASS: Colour = (11, 20, 32, 228)  # as clear as 7:1 contrast over a white picture allows
TRACK: Colour = (66, 88, 113, 255)
TEXT: Colour = (250, 247, 240, 255)
SOFT: Colour = (214, 224, 234, 255)
ACCENT: Colour = (140, 232, 222, 255)
WARM: Colour = (255, 216, 128, 255)
UNKNOWN: Colour = (134, 152, 172, 255)
FURNITURE: Colour = (158, 126, 96, 255)

TONES: dict[Tone, Colour] = {
    Tone.NEUTRAL: ACCENT,
    Tone.GOOD: (164, 236, 170, 255),
    Tone.CAUTION: WARM,
    Tone.URGENT: (255, 208, 198, 255),
}
ALARM_BACKGROUNDS: dict[Tone, Colour] = {
    Tone.NEUTRAL: BACKGROUND,
    Tone.GOOD: (10, 54, 40, 255),
    Tone.CAUTION: (66, 42, 6, 255),
    Tone.URGENT: (112, 14, 20, 255),
}

SMALLEST_TEXT = 48
BODY = 60
HEADING = 76
TITLE = 96

SAFE_MARGIN = 0.05  # of each edge, which a TV may crop
DRIFT = 12  # how far still content wanders against burn-in
DIMMED = 0.82  # the darkest that keeps 7:1


def shaded(colour: Colour, brightness: float) -> Colour:
    red, green, blue, alpha = colour
    return round(red * brightness), round(green * brightness), round(blue * brightness), alpha
