"""Settings of the three uses in Parkinson's disease. Each is off until it is switched on for the person."""

from pydantic import Field

from homebox.settings.section import Section


class Parkinson(Section):
    tremor: bool = False
    freezing: bool = False
    freezing_sensitivity: int = Field(default=3, ge=1, le=5)
    leg_movements: bool = False
