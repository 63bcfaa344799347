"""Measures one repetition in plain units."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from homebox.exercise.definition import LEFT, RIGHT, TORSO, Exercise, Measure
from homebox.exercise.swings import LONGEST_FRAMES, Swing
from homebox.exercise.tape import FLUNG_G, SMOOTH_LAG_FRAMES, Singles, Tape, elevation_deg
from homebox.motion.frames import PERIOD_S, RATE_HZ
from homebox.samples import STANDARD_GRAVITY_MPS2, TRUNK

UNSEEN_PER_TRAVEL = 0.72  # a swing lacks the repetition's slow start and end
BLURRED_BELOW_S = 0.65  # in a quicker movement, inertia drowns what gravity tells of an angle
SINK_AT_RIGHT_ANGLE_M = 0.6  # of an adult's trunk, with the thighs level
LONGEST_INTEGRAL_FRAMES = 8 * RATE_HZ  # beyond it, a sensor's offset outgrows the movement
OFFSET_FRAMES = 10 * RATE_HZ
TREMOR_TAPS = np.array([1, 0, -4, 0, 6, 0, -4, 0, 1], np.float32) / 16  # passes 5 Hz whole, and 1 % of 1 Hz

Sides = tuple[float | None, float | None]  # right, left


@dataclass(frozen=True)
class Measurement:
    duration_s: float | None
    ranges_deg: Sides
    shake_g: float
    vigour_g_per_s: float  # how quickly the movement itself changes the reading
    sway_deg: float | None


def measure(exercise: Exercise, tape: Tape, swing: Swing) -> Measurement:
    start, end = swing.start - tape.origin, swing.end - tape.origin
    steady = [site for row, site in enumerate(tape.sites) if tape.live[row, start : end + 1].all()]
    watched = tape.rows(site for site in steady if any(site in watch.sites for watch in exercise.watches))
    shifts = tape.smooth[watched, :, start : end + 1] - tape.smooth[watched, :, start, None]
    away = np.linalg.norm(shifts, axis=(0, 1))
    travel = max(1, int((away < 0.8 * away.max()).sum()))  # frames, without a hold at the apex
    span = slice(start - max(SMOOTH_LAG_FRAMES, round(travel * UNSEEN_PER_TRAVEL / 2)), end + 1)

    duration_s: float | None = (end - start + UNSEEN_PER_TRAVEL * travel) * PERIOD_S
    if exercise.starts_out:  # the swing is only half of the cycle
        duration_s = swing.lags[0] * PERIOD_S if swing.lags[0] < LONGEST_FRAMES else None
    blurred = exercise.ballistic and swing.duration_s < BLURRED_BELOW_S
    torso = tape.rows(site for site in steady if site in TORSO)
    return Measurement(
        duration_s=duration_s,
        ranges_deg=(None, None) if blurred else _ranges_deg(exercise, tape, steady, span, start),
        shake_g=_shake_g(tape.raw[watched, :, min(span.start, end - len(TREMOR_TAPS)) : end + 1]),
        vigour_g_per_s=float(np.linalg.norm(shifts, axis=1).max(initial=0)) / (travel * PERIOD_S),
        sway_deg=float(np.median([_tilt_deg(tape.smooth[row, :, span]) for row in torso])) if torso else None,
    )


def _ranges_deg(exercise: Exercise, tape: Tape, steady: list[str], span: slice, start: int) -> Sides:
    for sites in exercise.range_sites:
        if worn := [site for site in sites if site in steady]:
            swept = {site: _swept_deg(exercise, tape, site, span) for site in worn}
            right, left = (next((deg for site, deg in swept.items() if site in side), None) for side in (RIGHT, LEFT))
            return right, left
    if exercise.sinks and (trunk := tape.rows(site for site in steady if site in TRUNK)):
        return _thigh_deg(tape.magnitude[trunk, : span.stop], span.stop - start + SMOOTH_LAG_FRAMES), None
    return None, None


def _swept_deg(exercise: Exercise, tape: Tape, site: str, span: slice) -> float | None:
    row = tape.sites.index(site)
    if np.nanmean(tape.magnitude[row, span]) > FLUNG_G:
        return None
    if any(watch.measure is Measure.TILT and site in watch.sites for watch in exercise.watches):
        return _tilt_deg(tape.brisk[row, :, span])
    elevations = elevation_deg(tape.smooth[row : row + 1, :, span])
    highest = np.nanmax(elevations)
    if exercise.is_quick:
        # Braking a quick limb cancels the gravity across it. Along it, only gravity is left at the turn.
        along = tape.raw[row, 1, span.start - SMOOTH_LAG_FRAMES : span.stop]
        highest = max(highest, np.degrees(np.arccos(np.clip(-np.nanmax(along[1:] + along[:-1]) / 2, -1, 1))))
    return float(highest - np.nanmin(elevations))


def _thigh_deg(magnitudes: Singles, frames: int) -> float | None:
    """From how far the trunk sank in the last frames. They begin and end at nearly the same height."""
    if frames > LONGEST_INTEGRAL_FRAMES:
        return None
    offsets = np.nanmean(magnitudes[:, -max(OFFSET_FRAMES, 3 * frames) :], axis=1, keepdims=True)
    lift_g = np.nan_to_num(magnitudes[:, -frames:] - offsets).mean(axis=0)
    heights_m = lift_g.cumsum().cumsum() * STANDARD_GRAVITY_MPS2 * PERIOD_S**2
    sink_m = float(np.abs(np.linspace(heights_m[0], heights_m[-1], frames) - heights_m).max())
    return float(np.degrees(np.arccos(np.clip(1 - sink_m / SINK_AT_RIGHT_ANGLE_M, -0.3, 1))))


def _tilt_deg(readings: Singles) -> float:
    """The widest angle between two readings of one sensor, of shape (3, frames)."""
    known = readings[:, np.isfinite(readings[0])]
    units = known / np.maximum(np.linalg.norm(known, axis=0), 1e-3)
    farthest = units[:, (units[:, 0] @ units).argmin()]
    return float(np.degrees(np.arccos(np.clip((farthest @ units).min(), -1, 1))))


def _shake_g(raw: Singles) -> float:
    """Of the shakiest sensor."""
    quick = np.nan_to_num(sliding_window_view(raw, len(TREMOR_TAPS), axis=2) @ TREMOR_TAPS)
    return float(np.sqrt(np.square(quick).sum(axis=1).mean(axis=1)).max(initial=0))
