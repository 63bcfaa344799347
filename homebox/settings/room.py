"""Settings of the voice, the button and the LEDs."""

from typing import Annotated

from pydantic import Field

from homebox.settings.section import Section

GpioPin = Annotated[int, Field(ge=0, le=27)]


class Voice(Section):
    enabled: bool = True
    words_per_min: int = Field(default=140, ge=80, le=220)
    volume_percent: int = Field(default=70, ge=10, le=100)  # an alarm rises from here to 100
    player: tuple[str, ...] = Field(default=("aplay", "-q"), min_length=1)  # is given a WAV file


class Panel(Section):
    enabled: bool = True
    button_pin: GpioPin = 17
    green_pin: GpioPin = 27
    red_pin: GpioPin = 22
