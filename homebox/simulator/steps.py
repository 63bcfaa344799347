"""What a simulated wearer can be told to do, as objects or as a script such as `rest 2; squat 10 depth=0.5`."""

import dataclasses
import difflib
import re
from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import AfterValidator, ConfigDict, Field, TypeAdapter, ValidationError
from pydantic.dataclasses import dataclass

from homebox.body.movements import MOVEMENTS
from homebox.errors import HomeboxError

CHECKED = ConfigDict(extra="forbid", allow_inf_nan=False)


def _known(name: str) -> str:
    if name not in MOVEMENTS:
        raise ValueError(f"should be one of {', '.join(MOVEMENTS)}")
    return name


MovementName = Annotated[str, AfterValidator(_known)]
Seconds = Annotated[float, Field(ge=0, le=1e7)]


@dataclass(frozen=True, config=CHECKED)
class Exercise:
    name: MovementName
    reps: Annotated[int, Field(ge=1, le=100_000)] = 10
    period_s: Annotated[float, Field(ge=0.2, le=600)] | None = None  # the movement's usual one by default
    depth: Annotated[float, Field(ge=0, le=1.3)] = 1.0
    pause_s: Seconds = 0.0  # after each repetition


@dataclass(frozen=True, config=CHECKED)
class Hold:
    """Takes up the pose in which a movement begins, and keeps it."""

    name: MovementName
    seconds: Seconds = 5.0


@dataclass(frozen=True, config=CHECKED)
class Rest:
    """Stays as she is."""

    seconds: Seconds = 5.0


@dataclass(frozen=True, config=CHECKED)
class Walk:
    seconds: Annotated[float, Field(ge=1, le=86_400)] = 10.0
    cadence_per_min: Annotated[float, Field(ge=30, le=200)] = 105.0
    shuffling: bool = False


@dataclass(frozen=True, config=CHECKED)
class Fall:
    """She stays on the floor until a step needs her elsewhere."""

    direction: Literal["forward", "backward", "sideways", "collapse"] = "forward"


@dataclass(frozen=True, config=CHECKED)
class GetUp:
    pass


@dataclass(frozen=True, config=CHECKED)
class TakeOff:
    """The garment lies on a table until a step needs it worn."""

    seconds: Seconds = 60.0


@dataclass(frozen=True, config=CHECKED)
class TimedUpAndGo:
    """Rises, walks, turns, walks back, turns and sits down, in this time."""

    seconds: Annotated[float, Field(ge=6, le=120)] = 11.0


@dataclass(frozen=True, config=CHECKED)
class Freeze:
    """A freeze of gait: she stands, and her knees tremble."""

    seconds: Annotated[float, Field(ge=1, le=3600)] = 8.0
    trembling_hz: Annotated[float, Field(ge=2, le=10)] = 6.0


@dataclass(frozen=True, config=CHECKED)
class LegJerks:
    """In bed. Each interval begins with a jerk."""

    count: Annotated[int, Field(ge=1, le=100_000)] = 10
    interval_s: Annotated[float, Field(ge=2, le=86_400)] = 25.0
    side: Literal["right", "left", "both"] = "right"


@dataclass(frozen=True, config=CHECKED)
class TurnOver:
    """In bed: from her back onto her side, or back again."""


Step = Exercise | Hold | Rest | Walk | Fall | GetUp | TakeOff | TimedUpAndGo | Freeze | LegJerks | TurnOver
Script = str | Iterable[Step]

_HELD = ("standing", "sitting", "lying", "hands_on_thighs", "arms_forward", "tandem_stand", "one_leg_stand")
_WORDS: dict[str, type[Step]] = {name: Hold if name in _HELD else Exercise for name in MOVEMENTS} | {
    "rest": Rest,
    "walk": Walk,
    "walking": Walk,
    "fall": Fall,
    "get_up": GetUp,
    "take_off": TakeOff,
    "timed_up_and_go": TimedUpAndGo,
    "freeze": Freeze,
    "leg_jerks": LegJerks,
    "turn_over": TurnOver,
}


def steps_of(script: Script) -> list[Step]:
    """In a text, semicolons or lines part the steps. Each is a word and its values, in order or as `name=value`."""
    if not isinstance(script, str):
        return list(script)
    return [_step(line.strip()) for line in re.split(r"[;\n]", script) if line.strip()]


def _step(line: str) -> Step:
    word, *values = re.sub(r"\s*=\s*", "=", line.lower()).split()
    word = word.replace("-", "_")
    if word not in _WORDS:
        close = difflib.get_close_matches(word, _WORDS, n=1)
        advice = f"Did you mean '{close[0]}'?" if close else f"The steps are {', '.join(_WORDS)}."
        raise HomeboxError(f"'{word}' is not a step. {advice}")
    kind = _WORDS[word]
    names = [field.name for field in dataclasses.fields(kind)]
    given = {names.pop(0): word} if kind in (Exercise, Hold) else {}
    unnamed = iter(names)
    for value in values:
        name, text = value.split("=", 1) if "=" in value else (next(unnamed, ""), value)
        if name not in names or name in given:
            raise HomeboxError(f"'{line}': '{value}' does not fit; {word} takes {', '.join(names) or 'no values'}")
        given[name] = text
    try:
        return TypeAdapter(kind).validate_python(given)
    except ValidationError as error:
        fault = error.errors()[0]
        raise HomeboxError(f"'{line}': {fault['loc'][0]}: {fault['msg']}") from None
