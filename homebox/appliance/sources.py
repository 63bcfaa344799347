"""The live sources that the settings name."""

from homebox.radio.garment import garment_sources
from homebox.sensors import Source
from homebox.settings.model import Settings


def live_sources(settings: Settings) -> list[Source]:
    return [*garment_sources(settings.garments)]
