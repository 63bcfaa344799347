"""What the sections of the settings file share."""

from datetime import time
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, str_strip_whitespace=True, defer_build=True, allow_inf_nan=False
    )


def _clock_time(value: Any) -> Any:
    if isinstance(value, time):
        return value
    hours, _, rest = str(value).strip().replace(".", ":").partition(":")
    try:
        if isinstance(value, str) and len(rest) >= 2:
            return time.fromisoformat(f"{hours:0>2}:{rest}").replace(tzinfo=None)
    except ValueError:
        pass
    raise ValueError('should be a time of day such as "08:30"')


ClockTime = Annotated[time, BeforeValidator(_clock_time)]
Port = Annotated[int, Field(ge=1, le=65535)]
