"""What the TV shows, as plain data with its texts already translated. Decisions make cards; `overlay` draws them."""

from dataclasses import dataclass
from enum import StrEnum


class Key(StrEnum):
    """What she can ask for. A short press of the button is OK; the others need the TV's remote."""

    OK = "ok"
    BACK = "back"
    LEFT = "left"
    RIGHT = "right"


class Tone(StrEnum):
    """Drawn as a colour and a symbol, always beside words."""

    NEUTRAL = "neutral"
    GOOD = "good"
    CAUTION = "caution"
    URGENT = "urgent"


@dataclass(frozen=True)
class Remark:
    text: str
    tone: Tone = Tone.NEUTRAL


@dataclass(frozen=True)
class Fact:
    value: str
    label: str


@dataclass(frozen=True)
class Timer:
    left_s: int
    total_s: int


@dataclass(frozen=True)
class Demonstration:
    movement: str  # a name from `homebox.body.movements`
    period_s: float


@dataclass(frozen=True)
class Bar:
    label: str
    value: float | None  # None: not worn
    caption: str = ""
    today: bool = False


@dataclass(frozen=True, kw_only=True)
class BaseCard:
    title: str
    hint: str = ""  # what the button does now


@dataclass(frozen=True, kw_only=True)
class HomeCard(BaseCard):
    """At rest. Shown only where no programme plays. The title is a greeting."""

    time: str
    date: str
    facts: tuple[Fact, ...] = ()  # up to 3
    status: tuple[Remark, ...] = ()  # up to 2


@dataclass(frozen=True, kw_only=True)
class NoticeCard(BaseCard):
    """An invitation, reminder, question or rest. A `small` one leaves most of the programme free."""

    body: str = ""
    tone: Tone = Tone.NEUTRAL
    timer: Timer | None = None
    small: bool = False


@dataclass(frozen=True, kw_only=True)
class ExerciseCard(BaseCard):
    """Has a `count` or a `timer` or both, or neither while it is explained."""

    subtitle: str = ""  # "Set 1 of 2"
    count: int | None = None
    count_caption: str = ""  # "of 10"
    timer: Timer | None = None
    remark: Remark | None = None  # the quality in words, or advice, or the instruction
    demonstration: Demonstration | None = None
    movement: str = ""  # what she is doing, where nothing is demonstrated: it tells which way her figure's limbs go
    demonstration_caption: str = ""
    figure_caption: str = ""  # under her live figure
    facts: tuple[Fact, ...] = ()  # up to 3: today's totals, her pulse


@dataclass(frozen=True, kw_only=True)
class ChoiceCard(BaseCard):
    """The mark moves from option to option, and the button takes the marked one."""

    options: tuple[str, ...]  # up to 4
    marked: int


@dataclass(frozen=True, kw_only=True)
class FittingCard(BaseCard):
    body: str
    sensors: tuple[tuple[str, bool], ...] = ()  # site, and whether it answers
    remark: Remark | None = None
    timer: Timer | None = None


@dataclass(frozen=True, kw_only=True)
class SummaryCard(BaseCard):
    body: str = ""
    facts: tuple[Fact, ...] = ()  # up to 3
    bars: tuple[Bar, ...] = ()  # a week
    goal: float | None = None
    goal_caption: str = ""


@dataclass(frozen=True, kw_only=True)
class BeatCard(BaseCard):
    """The visual cue for a freeze of gait."""

    steps_per_min: float
    since_monotonic_s: float


@dataclass(frozen=True, kw_only=True)
class AlarmCard(BaseCard):
    """Covers everything else. With a timer, it is the countdown."""

    body: str = ""
    tone: Tone = Tone.URGENT
    timer: Timer | None = None


Card = HomeCard | NoticeCard | ExerciseCard | ChoiceCard | FittingCard | SummaryCard | BeatCard | AlarmCard
