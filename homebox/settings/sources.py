"""Settings of the sensors."""

from typing import Literal

from pydantic import Field

from homebox.settings.section import Section


class Garment(Section):
    kind: Literal["shirt", "trousers", "glove"] = "shirt"
    port: str = Field(default="/dev/ttyUSB0", min_length=1)
    range_g: Literal[2, 4, 8] = 8
    rate_hz: int = Field(default=20, ge=10, le=50)
