"""The garment's SD card: one file an hour, in counts, stamped with minute, second and a number within the second."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from homebox.recordings.card_names import hours_of
from homebox.recordings.columns import CARD_CLOCK, channel_columns, is_card
from homebox.recordings.gravity import (
    COUNTS,
    HIGHEST_G,
    RANGES,
    fitting_unit,
    given_scale,
    measured_gravity,
    without_damage,
)
from homebox.recordings.members import Member
from homebox.recordings.recording import Reading, ReadOptions, Recording, RecordingError
from homebox.recordings.table import Table, find_table
from homebox.recordings.text import first_lines
from homebox.recordings.times import rising, selected
from homebox.samples import SITES, Block, Floats, joined_blocks, unknown

HOUR_S = 3600
USUAL_RATE_HZ = 20
HIGHEST_NUMBER = 200
NUMBER, RATE = "number", "rate"  # travel beside the sites until each row has its time


@dataclass(frozen=True)
class Config:
    """The syntax of config.txt is not published, so any line with a telling word or unit and a number will do."""

    rate_hz: int | None = None
    range_g: int | None = None

    @classmethod
    def among(cls, members: Sequence[Member]) -> "Config":
        try:
            text = "\n".join(line for m in members if m.stem == "config" for line in first_lines(m)).lower()
        except RecordingError:
            return cls()
        rate = re.search(r"(?:rate|freq)[^\d\n]*([1-5]\d)\b|\b([1-5]\d) ?hz", text)
        span = re.search(r"(?:range|bereich)[^\d\n]*([248])(?!\d)|(?<![\d.])([248]) ?g\b", text)
        return cls(int(rate[1] or rate[2]) if rate else None, int(span[1] or span[2]) if span else None)


def open_card(files: Sequence[Member], config: Config, options: ReadOptions) -> Recording:
    card = _Card(files, config, options)
    return Recording(card.sites, card.blocks, card.reading, card.start())


class _Card:
    def __init__(self, files: Sequence[Member], config: Config, options: ReadOptions) -> None:
        self._config, self._options, self._alone = config, options, len(files) == 1
        self.reading = Reading()
        self._hours = hours_of(files, options.year, datetime.now(), self.reading)
        self._scale: float | None = None
        self._last_s = -np.inf
        self._fault: RecordingError | None = None
        found: set[str] = set()
        for _, member in self._hours:
            try:
                found |= set(_sites(find_table(member)))
            except RecordingError as error:
                self._skip(member, error)
        self.sites = tuple(site for site in SITES if site in found)
        self._first_s = float(next(self._timed()).t[0])

    def start(self) -> datetime | None:
        first_hour = self._hours[0][0]
        return first_hour and first_hour + timedelta(seconds=self._first_s)

    def blocks(self) -> Iterator[Block]:
        blocks = (Block(block.t - self._first_s, block.channels) for block in self._timed())
        return rising(blocks, self.reading, most_dropped_share=1.0)  # a clock that was set back spoils no card

    def _timed(self) -> Iterator[Block]:
        self._last_s = -np.inf
        for block, before_s, after_s in _whole_seconds(self._rows()):
            yield _with_times(block, before_s, after_s, self.sites)
        if self._last_s == -np.inf:
            raise self._fault or RecordingError("holds no samples")

    def _rows(self) -> Iterator[Block]:
        """`t` is the whole second, counted from the start of the first file's hour."""
        first_hour = self._hours[0][0]
        for index, (hour, member) in enumerate(self._hours):
            own = Reading()
            try:
                hour_s = (hour - first_hour).total_seconds() if hour and first_hour else 0.0
                for block in self._in_g(self._counts(find_table(member), hour_s, own), own):
                    self.reading.progress = (index + own.progress) / len(self._hours)
                    self._last_s = block.t[-1]
                    yield block
            except RecordingError as error:
                self._skip(member, error)
            self.reading.adopt(own, "" if self._alone else f"{member.name}: ")

    def _skip(self, member: Member, error: RecordingError) -> None:
        if self._alone:
            raise error
        self._fault = RecordingError(f"{member.name}: {error}")
        self.reading.note(f"{member.name} is left out, or the rest of it: {error}", str(member.name))

    def _counts(self, table: Table, hour_s: float, reading: Reading) -> Iterator[Block]:
        sites = _sites(table)
        columns = [*map(table.names.index, CARD_CLOCK), *(index for xyz in sites.values() for index in xyz)]
        previous_s = rate_hz = None
        for rows in table.rows(columns, reading):
            sound = ((rows[:, :3] >= (0, 0, 0)) & (rows[:, :3] <= (59, 60, HIGHEST_NUMBER))).all(axis=1)
            if not sound.all():
                reading.note("rows with an impossible time are left out")
                rows = rows[sound]
            if not len(rows):
                continue
            seconds = rows[:, 0] * 60 + rows[:, 1]
            if previous_s is None:
                previous_s = seconds[0]
                if 0 <= hour_s - HOUR_S + seconds[0] - self._last_s <= 1:
                    hour_s -= HOUR_S  # the last rows of an hour went into the next one's file
            turns, strays = _turns_and_strays(np.diff(seconds, prepend=previous_s))
            hours_s = hour_s + HOUR_S * np.cumsum(turns)
            hour_s, previous_s = hours_s[-1], seconds[-1]
            rate_hz = rate_hz or self._rate_hz(seconds, rows[:, 2])
            channels = {site: rows[:, 3 * i + 3 : 3 * i + 6] for i, site in enumerate(sites)}
            block = Block(hours_s + seconds, channels | {NUMBER: rows[:, 2], RATE: np.full(len(rows), rate_hz)})
            if strays.any():
                reading.note("rows with an impossible time are left out")
            yield selected(block, ~strays) if strays.any() else block

    def _rate_hz(self, seconds: Floats, numbers: Floats) -> float:
        """What the fuller seconds hold. config.txt may have been changed since, so it counts only where it agrees."""
        highest = np.maximum.reduceat(numbers, np.flatnonzero(np.diff(seconds, prepend=-1)))
        stated = self._config.rate_hz
        if len(highest) < 3:
            return float(stated or USUAL_RATE_HZ)
        seen = max(1.0, float(np.percentile(highest, 80, method="higher")))
        return float(stated) if stated and 0.8 <= seen / stated <= 1.1 else seen

    def _in_g(self, blocks: Iterable[Block], reading: Reading) -> Iterator[Block]:
        scale = given_scale(self._options)
        for block in blocks:
            sites = {name: xyz for name, xyz in block.channels.items() if name in SITES}
            scale = scale or self._scale_of(measured_gravity(block.t, sites.values()), reading)
            in_g = {site: without_damage(xyz / (scale or 1.0), HIGHEST_G) for site, xyz in sites.items()}
            yield Block(block.t, block.channels | in_g)

    def _scale_of(self, gravity: float | None, reading: Reading) -> float | None:
        if gravity is None:
            return None
        stated = RANGES.get(self._config.range_g or 0)
        if unit := fitting_unit(gravity, COUNTS):
            self._scale = COUNTS[unit]
            if self._scale != stated:
                self.reading.note(f"read as {unit}, as gravity shows" + (", against config.txt" if stated else ""))
        elif scale := self._scale or stated:
            self._scale = scale
            reading.note(f"gravity reads {gravity:.0f} counts, and {scale:.0f} are taken for 1 g")
        else:
            raise RecordingError(
                f"gravity reads {gravity:.3g} counts, not 256, 128 or 64, so the range is unclear; give --range"
            )
        return self._scale


def _sites(table: Table) -> dict[str, list[int]]:
    sites = {name: columns for name, columns in channel_columns(table.names).items() if name in SITES}
    if not is_card(table.names) or not sites:
        raise RecordingError("lacks the header of a garment's card: MM, SS, Nr, RUA.x, RUA.y, RUA.z and so on")
    return sites


def _turns_and_strays(steps_s: Floats) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The rows at which the hour turns, and those with a damaged time: a leap that the next row takes back."""
    strays = np.append((np.abs(steps_s[:-1]) > 1) & (np.abs(steps_s[:-1] + steps_s[1:]) <= 1), False)
    return (steps_s < -HOUR_S / 2) & ~strays & ~np.roll(strays, 1), strays


def _whole_seconds(blocks: Iterable[Block]) -> Iterator[tuple[Block, float, float]]:
    """Blocks that part no second, each with the second before it and the one after."""
    held, before_s = None, -np.inf
    for block in blocks:
        block = block if held is None else joined_blocks([held, block])
        changes = np.flatnonzero(np.diff(block.t))
        end = changes[-1] + 1 if len(changes) else 0
        if len(block) - end > HIGHEST_NUMBER * 10:
            raise RecordingError("its clock stands still: thousands of rows have the same minute and second")
        held = block[end:]
        if end:
            yield block[:end], before_s, held.t[0]
            before_s = block.t[end - 1]
    if held is not None:
        yield held, before_s, np.inf


def _with_times(block: Block, before_s: float, after_s: float, sites: Sequence[str]) -> Block:
    """Place each row within its second.

    Where the numbers skip, they tell which rows are missing. Where a second is just short, nothing tells, and its rows
    are spread over it. In a second that begins or ends a run, they keep their pace and adjoin the run.
    """
    starts = np.flatnonzero(np.diff(block.t, prepend=-np.inf))
    counts = np.diff(starts, append=len(block))
    numbers = block.channels[NUMBER]
    rate_hz, highest = block.channels[RATE][starts], np.maximum(np.maximum.reduceat(numbers, starts), 1)
    adjoins = np.diff([before_s, *block.t[starts], after_s]) == 1
    unbroken = highest == counts
    spread = unbroken & adjoins[:-1] & adjoins[1:] & (counts >= rate_hz / 2)
    slots = np.where(spread, highest, np.maximum(rate_hz, highest))
    late = np.where(unbroken & ~adjoins[:-1] & adjoins[1:], slots - highest, 0)
    t = block.t + (numbers - 1 + np.repeat(late, counts)) / np.repeat(slots, counts)

    channels = {site: block.channels[site] if site in block.channels else unknown(site, len(t)) for site in sites}
    for xyz in channels.values():
        dead = ~np.logical_or.reduceat(xyz != 0, starts).any(axis=1)  # no live sensor reads 0, 0, 0 for a second
        xyz[np.repeat(dead, counts)] = np.nan
    return Block(t, channels)
