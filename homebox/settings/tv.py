"""Settings of the screen."""

from pydantic import field_validator

from homebox.settings.section import Section


class Tv(Section):
    source: str | None = None  # a stream address, M3U list, capture device or file; or "test"
    capture_sound: str | None = None  # the ALSA device that goes with a capture device
    fullscreen: bool = True
    cec: bool = True

    @field_validator("source", "capture_sound")
    @classmethod
    def _is_one_line(cls, text: str | None) -> str | None:
        if any(character < " " for character in text or ""):
            raise ValueError("should be one line of text")
        return text or None
