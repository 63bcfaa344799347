"""Settings of the watch over her heart and oxygen."""

from pydantic import Field, field_validator

from homebox.settings.section import Section


def check_curve(curve: tuple[float, ...]) -> None:
    high, low = (sum(factor * ratio**power for power, factor in enumerate(curve)) for ratio in (0.5, 1.0))
    if not (90 <= high <= 105 and 65 <= low <= 90):
        raise ValueError("should give 90 to 105 % at a ratio of 0.5 and 65 to 90 % at 1, as [110, -25] does")


class Calibration(Section):
    sensor: str = Field(min_length=1, max_length=80)  # the source's name
    curve: tuple[float, ...] | None = Field(default=None, min_length=2, max_length=3)  # a + b R + c R², for raw light
    offset_percent: float = Field(default=0, ge=-5, le=5)

    @field_validator("curve")
    @classmethod
    def _suits_blood(cls, curve: tuple[float, ...] | None) -> tuple[float, ...] | None:
        if curve:
            check_curve(curve)
        return curve


class Vitals(Section):
    """A limit is her doctor's to give. Without one, that sign is shown and noted but stops nothing."""

    pulse_limit_bpm: int | None = Field(default=None, ge=70, le=200)
    oxygen_limit_percent: int | None = Field(default=None, ge=80, le=95)
    calibrations: tuple[Calibration, ...] = Field(default=(), max_length=16)

    @field_validator("calibrations")
    @classmethod
    def _sensors_differ(cls, calibrations: tuple[Calibration, ...]) -> tuple[Calibration, ...]:
        if len({calibration.sensor for calibration in calibrations}) < len(calibrations):
            raise ValueError("should each name a sensor of their own")
        return calibrations
