"""Settings of the screen."""

from homebox.settings.section import Section


class Tv(Section):
    source: str | None = None  # a stream address, M3U list, capture device or file
    fullscreen: bool = True
    cec: bool = True
