"""Describes a swing as each kind of sensor saw it, in terms that do not depend on the sensor's turn about `y`.

Most features are taken at fixed shares of the swing, so a slow repetition looks much like a quick one.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from homebox.exercise.definition import LEFT, RIGHT, TORSO
from homebox.exercise.swings import SEEN_SHARE, Swing
from homebox.exercise.tape import KEPT_FRAMES, SMOOTH_LAG_FRAMES, Singles, Tape
from homebox.samples import FOREARMS, THIGHS, UPPER_ARMS

KINDS = (FOREARMS, UPPER_ARMS, TORSO, THIGHS, ("SHV",))
WAY_OUT = np.linspace(-0.4, 1, 8)
WAY_BACK = np.linspace(0.25, 1, 4)
START, APEX = 2, 7  # among those points
BEFORE_FRAMES = np.array([4, 9, 15, 22, 30, 40])
AROUND_APEX = np.arange(-7, 1)  # a punch is over within these frames, whatever the pause before it
CYCLE = np.arange(-11, 1) / 12  # shares of one cycle, up to the swing's end
HARMONICS = np.exp(-2j * np.pi * np.outer(CYCLE, [1, 2])).astype(np.complex64) * 2 / len(CYCLE)
LATELY = np.arange(-23, 1)  # frames: nearly two strides of a run
CALM_G = 0.15  # from one frame to the next
SMALL_G = 0.01

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Descriptions:
    """One row for each swing and each kind of sensor that was live throughout it."""

    swing: Indices
    kind: Indices
    features: Singles
    unlikeness: Singles  # to the swing before: 0 for the same movement, about 1 for an unrelated one


def describe(tape: Tape, swings: Sequence[Swing], sided: bool) -> Descriptions:
    facts = np.array(
        [(s.start, s.apex, s.end, *s.lags, s.side, s.view, s.size, s.growth, s.prominence) for s in swings]
    )
    # Counted from the start of the stream: how a half rounds must not depend on where the tape now begins.
    start, apex, end = (facts[:, i, None] + KEPT_FRAMES for i in range(3))
    columns = np.rint(np.hstack([start + (apex - start) * WAY_OUT, apex + (end - apex) * WAY_BACK])).astype(np.intp)
    columns -= tape.origin + KEPT_FRAMES
    seen = tape.smooth[:, :, columns[:, START:]].swapaxes(0, 1)
    seen[:, ~tape.live[:, columns[:, START:]].all(axis=2)] = np.nan
    moved = _spread(seen)
    swing, kind, row, twin = _witnesses(tape, moved, facts[:, 5] if sided else None)
    company = _company(tape, seen, moved)[swing]
    facts, columns = facts[swing], columns[swing]
    oldest = columns[:, -1:] - KEPT_FRAMES + 1

    def at(signal: Singles, where: Indices) -> Singles:
        """Of shape (3, rows, points)."""
        flat = np.maximum(where, oldest) + (row * 3 * signal.shape[2])[:, None]
        return np.stack([signal.take(flat + axis * signal.shape[2]) for axis in range(3)])

    shape = at(tape.smooth, columns)
    lags = np.minimum(facts[:, 3:5], KEPT_FRAMES).astype(np.intp)
    spread = _spread(shape)
    echoes = [_rms(at(tape.smooth, columns - lags[:, i, None]) - shape) / (1.4 * spread) for i in range(2)]
    before = at(tape.smooth, columns[:, START, None] - BEFORE_FRAMES)
    sharp = at(tape.raw, columns[:, APEX, None] + AROUND_APEX)
    jitter = _rms(at(tape.raw, columns - SMOOTH_LAG_FRAMES) - shape)
    span = facts[:, 2] - facts[:, 0]
    period = np.where(lags[:, 0] < 2.5 * span, lags[:, 0], span / SEEN_SHARE)
    cycle = at(tape.brisk, columns[:, -1:] + np.rint(period[:, None] * CYCLE).astype(np.intp))
    features = np.column_stack(
        [
            kind,
            facts[:, 6:],
            span,
            (facts[:, 1] - facts[:, 0]) / span,
            lags,
            lags / span[:, None],
            lags[:, 1] / lags[:, 0],
            *echoes,
            np.fmin(*echoes),
            spread,
            jitter,
            jitter / spread,
            _spread(before),
            _spread(before) / spread,
            _length(before.mean(axis=2) - shape[:, :, START]),
            before[1].mean(axis=1),
            twin,
            sharp[1].min(axis=1),
            sharp[1].max(axis=1),
            _length(sharp).max(axis=1),
            _length(np.diff(sharp)).max(axis=1),
            *_outline(shape, span),
            *_rhythm(cycle, period, facts[:, 2] - facts[:, 1]),
            *_unrest(at(tape.raw, columns[:, -1:] + LATELY)),
            company,
            company[:, :3] / spread[:, None],
            company[:, 3] * span**2,
        ]
    ).astype(np.float32)
    return Descriptions(swing, kind, features, np.fmin(*echoes))


def _witnesses(tape: Tape, moved: Singles, sides: np.ndarray | None) -> tuple[Indices, Indices, Indices, Singles]:
    """For each swing and kind, the sensor that moved most, and how much its twin moved in proportion."""
    found = []
    for kind, sites in enumerate(KINDS):
        if not (rows := np.array(tape.rows(sites), np.intp)).size:
            continue
        eligible = np.nan_to_num(moved[rows], nan=-1)
        paired = sites[0] in RIGHT
        if paired and sides is not None:
            eligible[np.array([tape.sites[row] in LEFT for row in rows])[:, None] != sides] = -1
        swings = np.flatnonzero(eligible.max(axis=0) >= 0)
        best = eligible.argmax(axis=0)[swings]
        twin = np.full(len(swings), np.nan, np.float32)
        if paired and len(rows) == 2:
            twin = moved[rows[1 - best], swings] / moved[rows[best], swings]
        found.append((swings, np.full(len(swings), kind), rows[best], twin))
    swing, kinds, row, twins = map(np.concatenate, zip(*found, strict=True))
    return swing, kinds, row, twins


def _company(tape: Tape, seen: Singles, moved: Singles) -> Singles:
    """What the rest of the body did meanwhile. NaN for a part without a live sensor."""
    along = seen[1].mean(axis=2)
    bounce = _length(seen).std(axis=2)
    parts = [(moved, TORSO), (moved, FOREARMS), (moved, UPPER_ARMS), (bounce, TORSO), (moved, THIGHS)]
    parts += [(along, TORSO), (along, FOREARMS), (along, UPPER_ARMS)]
    return np.column_stack([np.fmax.reduce(values[tape.rows(sites)], initial=np.nan) for values, sites in parts])


def _outline(shape: Singles, span: np.ndarray) -> list[np.ndarray]:
    length = _length(shape)
    unit = (shape / np.maximum(length, 0.3)).astype(np.float32)
    along, excess = unit[1], length - length.mean(axis=1, keepdims=True)
    turned = _length(unit - unit[:, :, :1])
    leg = unit[:, :, APEX] - unit[:, :, START]
    lifted = np.ptp(np.arccos(np.clip(along, -1, 1)), axis=1)
    tilt = _spread(unit)
    bounce = length.std(axis=1) + SMALL_G / 10
    path = _length(np.diff(shape)).sum(axis=1)
    return [
        along[:, [0, 2, 4, 7, 9, 11]],
        length[:, [0, 2, 4, 6, 7, 9, 11]],
        turned[:, [4, 7, 11]],
        excess[:, [0, 4, 7, 10]] / bounce[:, None],
        *(statistic(values, axis=1) for values in (along, shape[1], length) for statistic in (np.min, np.max, np.mean)),
        leg[1],
        lifted,
        lifted / tilt,
        tilt,
        bounce,
        bounce / tilt,
        bounce * span**2,  # in proportion to the height through which it moved, at any pace
        (excess * (along - along.mean(axis=1, keepdims=True))).mean(axis=1) / (bounce * tilt),
        path / _spread(shape),
        _length(shape[:, :, -1] - shape[:, :, START]) / _spread(shape),
    ]


def _rhythm(cycle: Singles, period: np.ndarray, way_back: np.ndarray) -> list[np.ndarray]:
    """In a squat the body sinks once in a cycle. In a walk or a run it bounces twice for each swing of the arm."""
    length = _length(cycle)
    whole, vertical = np.einsum("arp,ph->arh", cycle, HARMONICS), np.einsum("rp,ph->rh", length, HARMONICS)
    strength, bounce = _length(np.abs(whole)) + SMALL_G, np.abs(vertical) + SMALL_G / 10
    from_apex = vertical[:, 0] * np.exp(-2j * np.pi * way_back / period) * (1 / bounce[:, 0])
    with_limb = vertical[:, 0] * whole[1, :, 0].conj() * (1 / (bounce[:, 0] * strength[:, 0]))
    return [
        bounce,
        bounce / strength,
        bounce / (length.std(axis=1, keepdims=True) + SMALL_G),
        bounce[:, 1] / bounce[:, 0],
        bounce[:, 0] * period**2,
        np.abs(whole[1]) / strength,
        strength[:, 1] / strength[:, 0],
        *(part for phase in (from_apex, with_limb) for part in (phase.real, phase.imag)),
    ]


def _unrest(raw: Singles) -> list[np.ndarray]:
    """A fist rests between punches and is jolted along the arm. A runner's wrist never rests, and is jolted upwards."""
    length, steps = _length(raw), np.diff(raw)
    jolts = _length(steps)
    mean_jolt = jolts.mean(axis=1) + SMALL_G
    return [
        length.mean(axis=1),
        length.min(axis=1),
        np.abs(length - 1).mean(axis=1),
        _length(raw.mean(axis=2)),
        (jolts < CALM_G).mean(axis=1),
        jolts.max(axis=1) / mean_jolt,
        np.abs(steps[1]).mean(axis=1) / mean_jolt,
        np.abs(np.diff(length)).mean(axis=1) / mean_jolt,
    ]


def _length(vectors: Singles) -> Singles:
    length: Singles = np.sqrt(vectors[0] ** 2 + vectors[1] ** 2 + vectors[2] ** 2)
    return length


def _rms(vectors: Singles) -> Singles:
    rms: Singles = np.sqrt(np.square(vectors).sum(axis=0).mean(axis=-1))
    return rms


def _spread(vectors: Singles) -> Singles:
    return _rms(vectors - vectors.mean(axis=-1, keepdims=True)) + np.float32(SMALL_G)
