"""Settings of the three uses in Parkinson's disease. Each is off until it is switched on for the person."""

from datetime import time

from pydantic import Field

from homebox.settings.section import ClockTime, Section


class Parkinson(Section):
    tremor: bool = False
    tremor_test_time: ClockTime | None = None  # a daily invitation; the test is always in the menu
    freezing: bool = False
    freezing_sensitivity: int = Field(default=3, ge=1, le=5)
    leg_movements: bool = False
