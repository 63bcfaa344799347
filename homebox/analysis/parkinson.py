"""Freezes of gait, a tremor test or a night's leg movements in a recording."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

import numpy as np

from homebox.analysis.topic import EntryTopic, Findings, MotionTopic, Options, Topic
from homebox.entries import Entry
from homebox.entries.parkinson import Tremor
from homebox.motion.frames import RATE_HZ, Frames, joined
from homebox.parkinson.bed import BedDetector, BedEvent, LegMovement
from homebox.parkinson.freezing import Episode, FreezeDetector
from homebox.parkinson.logs import GaitLog, Log, NightLog, TremorLog
from homebox.parkinson.needs import FREEZING, LEG_MOVEMENTS, TREMOR, Need, SampleRate
from homebox.parkinson.night import SHORTEST_NIGHT_S, night_of, periodic_series
from homebox.parkinson.postures import raised_rows
from homebox.parkinson.tremor import measure
from homebox.samples import THIGHS, Block
from homebox.texts import Texts

if TYPE_CHECKING:  # `analyze` has no settings, and pydantic is slow to import
    from homebox.settings.model import Settings

LONGEST_TEST_MIN = 10
SHORTEST_PART = 5 * RATE_HZ
SHORTEST_LYING_S = 60.0
ENGLISH = Texts("en")


def _without_dead(frames: Frames) -> Frames:
    """A dead sensor may be recorded as zeros, which would pass for a limb that lies still."""
    channels = dict(frames.channels)
    for site in frames.sites:
        level = np.flatnonzero(channels[site][:, 1] == 0)
        if len(dead := level[~channels[site][level].any(axis=1)]):
            channels[site] = channels[site].copy()
            channels[site][dead] = np.nan
    return Frames(frames.t, frames.known_t, channels)


class _Checked:
    """Gives a message in place of a topic's findings where the sensors do not suffice."""

    def __init__(self, need: Need, channels: Sequence[str], topic: Topic) -> None:
        self._need, self._channels, self._topic = need, channels, topic
        self._rate = SampleRate()
        self._heard: tuple[str, ...] = ()  # the first sites that gave a signal

    def feed(self, block: Block, frames: Frames) -> None:
        if sites := self._need.sites(self._channels):
            frames = _without_dead(frames)
            self._heard = self._heard or tuple(site for site in sites if not np.isnan(frames.channels[site]).all())
            self._rate.feed(block.t)
            self._topic.feed(block, frames)

    def interrupt(self) -> None:
        self._topic.interrupt()

    def findings(self) -> Findings:
        lack = self._need.lack(ENGLISH, self._channels, self._rate.hz) or self._need.lack(ENGLISH, self._heard, None)
        return {"messages": [lack]} if lack else self._topic.findings()


class _TremorTest:
    def __init__(self) -> None:
        self._runs: list[Frames] = []
        self._room = LONGEST_TEST_MIN * 60 * RATE_HZ

    def feed(self, block: Block, frames: Frames) -> None:
        if len(frames) and self._room > 0:
            self._runs.append(frames[: self._room])
        self._room -= len(frames)

    def interrupt(self) -> None:
        pass

    def findings(self) -> Findings:
        messages = [f"Only the first {LONGEST_TEST_MIN} minutes are taken as the tremor test."] * (self._room < 0)
        tremor = {}
        if self._runs:
            frames = joined(self._runs)
            tremor = {site: found for site in TREMOR.sites(frames.sites) if (found := _arm(frames, site))}
        if not tremor:
            return {"messages": [*messages, "Tremor cannot be measured: the arms gave too little signal."]}
        if spoilt := [site for site, found in tremor.items() if found["spoilt"]]:
            messages.append(f"Voluntary movement at {', '.join(spoilt)} spoilt the tremor test: please repeat it.")
        return {"tremor": tremor, "messages": messages}


def _arm(frames: Frames, site: str) -> Findings | None:
    """Where the upper arm shows both parts of the test, each is measured, and the stronger stands for the arm."""
    readings, raised = frames.channels[site], raised_rows(frames, site, RATE_HZ)
    first = int(raised.argmax())
    parts: dict[str, Tremor] = {}
    if min(first, int(raised.sum())) >= SHORTEST_PART:
        # The second on either side belongs to the lifting.
        both = {"rest": readings[: first - RATE_HZ], "posture": readings[raised][RATE_HZ:-RATE_HZ]}
        parts = {name: tremor for name, rows in both.items() if (tremor := measure(rows))}
    if not parts:
        whole = measure(readings)
        return asdict(whole) if whole else None
    stronger = asdict(max(parts.values(), key=lambda tremor: tremor.amplitude_cm))
    spoilt = any(tremor.spoilt for tremor in parts.values())
    return stronger | {"spoilt": spoilt} | {name: asdict(tremor) for name, tremor in parts.items()}


def _freezes(episodes: list[Episode]) -> Findings:
    times_s = [{"start": one.start_s, "end": one.end_s, "reported": one.reported_s} for one in episodes]
    return {"freezes": [{key: round(at_s, 3) for key, at_s in one.items()} for one in times_s]}


def _night(events: list[BedEvent]) -> Findings:
    night = night_of(events)
    if night is None or night.in_bed_s < SHORTEST_LYING_S:
        return {"messages": ["Leg movements in sleep cannot be measured: the recording holds no time in bed."]}
    movements = [event for event in events if isinstance(event, LegMovement)]
    periodic = {movement for series in periodic_series(movements) for movement in series}
    totals = {key: value for key, value in asdict(night).items() if key not in ("epoch_s", "duration_s", "slots")}
    return {
        "night": {"start": night.epoch_s, "end": round(night.epoch_s + night.duration_s, 3)} | totals,
        "leg_movements": [
            {"start": round(one.start_s, 3), "end": round(one.end_s, 3), "periodic": one in periodic}
            for one in movements
        ],
        "messages": ["The time in bed is too short for the index to stand for a night."]
        * (night.in_bed_s < SHORTEST_NIGHT_S),
    }


def topics(channels: Sequence[str], options: Options) -> list[Topic]:
    wanted: list[tuple[Need, Topic]] = []
    if FREEZING.sites(channels) or set(THIGHS) & set(channels):  # nobody expects it of a shirt
        wanted.append((FREEZING, MotionTopic(lambda: FreezeDetector(channels, models=options.models), _freezes)))
    if options.tremor:
        wanted.append((TREMOR, _TremorTest()))
    if options.night:
        wanted.append((LEG_MOVEMENTS, MotionTopic(lambda: BedDetector(channels), _night)))
    return [_Checked(need, channels, topic) for need, topic in wanted]


class _Logged:
    def __init__(self, need: Need, log: Log, start_epoch_s: float) -> None:
        self._need, self._log, self._start_epoch_s = need, log, start_epoch_s
        self._rate = SampleRate()
        self._entries: list[Entry] = []

    def feed(self, block: Block, frames: Frames) -> None:
        self._rate.feed(block.t)
        if len(frames) and not self._need.too_slow(self._rate.hz):
            self._entries += self._log.feed(_without_dead(frames), self._start_epoch_s)

    def interrupt(self) -> None:
        self._entries += self._log.interrupt(self._start_epoch_s)

    def take_entries(self) -> list[Entry]:
        entries, self._entries = self._entries, []
        return entries

    def close(self) -> list[str]:
        self._entries += self._log.finish(self._start_epoch_s)
        return list(filter(None, [self._need.lack(ENGLISH, self._need.any_of, self._rate.hz)]))


def diary_topics(channels: Sequence[str], settings: "Settings", start_epoch_s: float) -> list[EntryTopic]:
    """A shirt's card says nothing of the legs, and that needs no message."""
    uses, zone = settings.parkinson, settings.zone
    logs: list[tuple[bool, Need, Callable[[], Log]]] = [
        (uses.tremor, TREMOR, lambda: TremorLog(channels, zone)),
        (uses.freezing, FREEZING, lambda: GaitLog(channels, zone, uses.freezing_sensitivity)),
        (uses.leg_movements, LEG_MOVEMENTS, lambda: NightLog(channels)),
    ]
    return [_Logged(need, log(), start_epoch_s) for on, need, log in logs if on and need.sites(channels)]


def describe(findings: Findings) -> list[str]:
    lines = []
    if freezes := findings.get("freezes"):
        lengths_s = [freeze["end"] - freeze["start"] for freeze in freezes]
        lengths = f"{sum(lengths_s):.0f} s in all, the longest {max(lengths_s):.0f} s"
        lines.append(f"Possible freezes of gait: {len(freezes)}, {lengths}")
    elif "freezes" in findings:
        lines.append("No freezes of gait")
    for site, arm in findings.get("tremor", {}).items():
        parts = {f"{site}, {name}": arm[name] for name in ("rest", "posture") if name in arm} or {site: arm}
        lines += [f"Tremor at {where}: {_tremor_in_words(tremor)}" for where, tremor in parts.items()]
    if night := findings.get("night"):
        lines += [
            f"In bed for {night['in_bed_s'] / 3600:.1f} h; turns: {night['turns']}; times up: {night['times_up']}",
            f"Leg movements: {night['movements']}, {night['periodic_movements']} of them in {night['series']} "
            f"periodic series; index {night['index_per_h']} an hour ({night['severity']})",
        ]
    return lines


def _tremor_in_words(tremor: Findings) -> str:
    if not tremor["grade"]:
        return "none (grade 0)"
    return (
        f"grade {tremor['grade']}, {tremor['amplitude_cm']:.1f} cm at {tremor['frequency_hz']} Hz "
        f"(frequency grade {tremor['frequency_grade']})"
    )
