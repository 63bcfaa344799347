"""Keeps a recording's times rising and believable, and puts streams with clocks of their own side by side."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime

import numpy as np
from numpy.typing import NDArray

from homebox.recordings.recording import Reading, RecordingError
from homebox.samples import Block, Floats, joined_blocks, unknown

TIME_UNITS = {"s": 1.0, "ms": 1e3, "us": 1e6, "ns": 1e9}  # in a second
LONGEST_RECORDING_S = 2 * 366 * 86400
LONGEST_PERIOD_S = 1.0
SHORTEST_PERIOD_S = 1 / 20_000
LONG_HOLE_S = 30.0
FEW_ROWS = 5
EPOCHS_S = (1e9, 4e9)  # 2001 to 2096


def epoch_unit(time: float) -> float | None:
    """Ticks a second, if `time` counts from 1970."""
    return next((ticks for ticks in TIME_UNITS.values() if EPOCHS_S[0] <= time / ticks < EPOCHS_S[1]), None)


def moment(epoch_s: float) -> datetime | None:
    return datetime.fromtimestamp(epoch_s, UTC) if EPOCHS_S[0] <= epoch_s < EPOCHS_S[1] else None


def selected(block: Block, rows: NDArray[np.bool_]) -> Block:
    return Block(block.t[rows], {name: values[rows] for name, values in block.channels.items()})


def rising(blocks: Iterable[Block], reading: Reading, most_dropped_share: float = 0.4) -> Iterator[Block]:
    """Leaves out the rows whose time is unknown, repeated or out of order."""
    last_s = -np.inf
    rows = dropped = 0
    first_fault = ""
    for block in filter(len, blocks):
        rows += len(block)
        t = block.t
        if not (t[0] > last_s and (t[1:] > t[:-1]).all() and np.isfinite(t[-1])):
            kept = _in_order(t, last_s)
            dropped += len(t) - int(kept.sum())
            odd_s = t[np.argmin(kept)]
            first_fault = first_fault or (f"{odd_s:g} s" if np.isfinite(odd_s) else "a row without a time")
            if dropped > max(FEW_ROWS, most_dropped_share * rows):
                raise RecordingError(
                    f"its times do not rise, first at {first_fault}; sort the rows, or split joined recordings"
                )
            reading.note(f"rows left out as their time does not rise: {dropped}, first at {first_fault}", "order")
            block = selected(block, kept)
        if len(block):
            last_s = block.t[-1]
            yield block


def _in_order(t: Floats, last_s: float) -> NDArray[np.bool_]:
    t = np.where(np.isfinite(t), t, -np.inf)
    before = np.concatenate([[last_s], t[:-1]])
    # One row far ahead of its neighbours must not push out all that follow.
    t[:-1][(t[:-1] > t[1:]) & (t[1:] > before[:-1])] = -np.inf
    return t > np.maximum.accumulate(np.concatenate([[last_s], t[:-1]]))


def believable(blocks: Iterable[Block]) -> Iterator[Block]:
    """Refuses times that no sensor gives. Each hole costs the detectors work, so this also bounds the time taken."""
    first_s = None
    for block in blocks:
        first_s = float(block.t[0]) if first_s is None else first_s
        periods = np.diff(block.t)
        odd = np.count_nonzero((periods > LONGEST_PERIOD_S * 1.5) | (periods < SHORTEST_PERIOD_S))
        if odd > max(FEW_ROWS, len(periods) / 2):
            raise RecordingError(
                f"its rows are {np.median(periods):g} s apart; if its times are not seconds, give --time-unit"
            )
        if odd > FEW_ROWS and np.count_nonzero(periods > LONG_HOLE_S) > max(FEW_ROWS, len(periods) / 50):
            raise RecordingError(f"its times jump by more than {LONG_HOLE_S:g} s every few rows")
        if block.t[-1] - first_s > LONGEST_RECORDING_S or abs(first_s) > EPOCHS_S[1]:
            raise RecordingError(f"its times run from {first_s:g} to {block.t[-1]:g} s; two years is the limit")
        yield block
    if first_s is None:
        raise RecordingError("holds no samples")


class Follower:
    """One channel of another stream, interpolated at the times of the leading one."""

    def __init__(self, blocks: Iterable[Block], name: str, longest_gap_s: float) -> None:
        self._blocks, self._name, self._longest_gap_s = iter(blocks), name, longest_gap_s
        self._held = Block(np.empty(0), {name: unknown(name, 0)})

    def at(self, t: Floats) -> Floats:
        values = unknown(self._name, len(t))
        done = 0
        while done < len(t):
            ended = not self._reach(t[done])
            if not len(self._held):
                break
            end = len(t) if ended else int(np.searchsorted(t, self._held.t[-1], side="right"))
            values[done:end] = self._interpolated(t[done:end])
            done = end
        return values

    def _reach(self, time_s: float) -> bool:
        while not len(self._held) or self._held.t[-1] < time_s:
            block = next(self._blocks, None)
            if block is None:
                return False
            self._held = joined_blocks([self._held[-1:], block])
        return True

    def _interpolated(self, t: Floats) -> Floats:
        times, known = self._held.t, self._held.channels[self._name]
        values = np.column_stack([np.interp(t, times, column) for column in known.reshape(len(times), -1).T])
        after = np.minimum(np.searchsorted(times, t), len(times) - 1)
        distance_s = np.minimum(np.abs(times[after] - t), np.abs(t - times[np.maximum(after - 1, 0)]))
        values[distance_s > self._longest_gap_s / 2] = np.nan
        return values.reshape(len(t), *known.shape[1:])
