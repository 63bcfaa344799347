"""Measures one repetition in plain units."""

from dataclasses import dataclass

import numpy as np

from homebox.exercise.definition import LEFT, RIGHT, TORSO, Exercise
from homebox.exercise.swings import LONGEST_FRAMES, Swing
from homebox.exercise.tape import KEPT_FRAMES, SMOOTH_LAG_FRAMES, Singles, Tape, elevation_deg
from homebox.motion.frames import PERIOD_S
from homebox.samples import STANDARD_GRAVITY_MPS2, TRUNK

UNSEEN_PER_TRAVEL = 0.72  # of a smooth repetition, the slow ends lie outside its swing
SHOULDER_TO_SENSOR_M = {"RUA": 0.5, "LUA": 0.5, "ROA": 0.2, "LOA": 0.2}
SINK_AT_RIGHT_ANGLE_M = 0.5  # of an adult's trunk, with the thighs level
LONGEST_INTEGRAL_FRAMES = 90  # beyond it, a sensor's offset outgrows the movement
TREMOR_TAPS = np.array([1, 0, -4, 0, 6, 0, -4, 0, 1], np.float32) / 16  # passes 5 Hz whole, and 1 % of 1 Hz


@dataclass(frozen=True)
class Measurement:
    duration_s: float | None
    ranges_deg: tuple[float | None, float | None]  # right, left
    shake_g: float
    vigour_g_per_s: float  # how quickly the movement itself changes the reading
    sway_deg: float | None


def measure(exercise: Exercise, tape: Tape, swing: Swing) -> Measurement:
    start, apex, end = (frame - tape.origin for frame in (swing.start, swing.apex, swing.end))
    moving = tape.rows(dict.fromkeys(site for watch in exercise.watches for site in watch.sites))
    moving = [row for row in moving if tape.live[row, end]]
    seen = np.nan_to_num(tape.smooth[moving, :, start : end + 1] - tape.smooth[moving, :, start, None])
    away = np.linalg.norm(seen, axis=(0, 1))
    travel = int((away < 0.8 * away.max()).sum())
    lead = max(SMOOTH_LAG_FRAMES, (travel * 2) // (3 if exercise.starts_out else 5))
    span = slice(max(start - lead, end - KEPT_FRAMES + 1), end + 1)
    live = {site: row for row, site in enumerate(tape.sites) if tape.live[row, span][-(end - start) :].all()}
    torso = [row for site, row in live.items() if site in TORSO]

    ranges: tuple[float | None, float | None] = (None, None)
    for sites in exercise.range_sites:
        if swept := {site: _swept_deg(exercise, tape, site, span) for site in sites if site in live}:
            right, left = (next((deg for site, deg in swept.items() if site in side), None) for side in (RIGHT, LEFT))
            ranges = (right, left)
            break
    else:
        if exercise.sinks and (trunk := [row for site, row in live.items() if site in TRUNK]):
            ranges = (_thigh_deg(tape.magnitude[trunk, span.start : apex + 1]), None)

    duration_s: float | None = (end - start + UNSEEN_PER_TRAVEL * travel) * PERIOD_S
    if exercise.starts_out:  # the swing is only half of the cycle
        duration_s = swing.lags[0] * PERIOD_S if swing.lags[0] < LONGEST_FRAMES else None
    vigour = float(np.linalg.norm(seen, axis=1).max(initial=0)) / max(travel * PERIOD_S, PERIOD_S)
    sway_deg = _tilt_deg(tape.direction[torso, :, span]) if torso else None
    return Measurement(
        duration_s, ranges, _shake_g(tape.raw[moving, :, min(span.start, end - 12) : end + 1]), vigour, sway_deg
    )


def _swept_deg(exercise: Exercise, tape: Tape, site: str, span: slice) -> float:
    row = tape.sites.index(site)
    elevations = elevation_deg(tape.smooth[row : row + 1, :, span])
    tilted = float(np.nanmax(elevations) - np.nanmin(elevations))
    if not exercise.ballistic or site not in SHOULDER_TO_SENSOR_M:
        return tilted
    # A swung arm's pull towards the shoulder hides gravity, but tells how fast it turns: a = ω² r.
    pull_g = np.nan_to_num(np.maximum(-tape.brisk[row, 1, span] - 0.3, 0)) * (tape.magnitude[row, span] > 1.3)
    turned = np.sqrt(pull_g * STANDARD_GRAVITY_MPS2 / SHOULDER_TO_SENSOR_M[site]).sum() * PERIOD_S
    return min(max(tilted, float(np.degrees(turned)) / 2), 180.0)


def _thigh_deg(magnitudes: Singles) -> float | None:
    """From the height between two moments of rest, which also give the sensors' offset away."""
    lift = np.nanmean(magnitudes, axis=0) if np.isfinite(magnitudes).all() else None
    if lift is None or len(lift) > LONGEST_INTEGRAL_FRAMES:
        return None
    sink_m = abs(float(np.cumsum(lift - lift.mean()).sum())) * STANDARD_GRAVITY_MPS2 * PERIOD_S**2
    return float(np.degrees(np.arccos(max(1 - sink_m / SINK_AT_RIGHT_ANGLE_M, -0.3))))


def _tilt_deg(directions: Singles) -> float:
    """The widest angle between two directions of the same sensor, for the median sensor."""
    known = directions[:, :, np.isfinite(directions).all(axis=(0, 1))]
    farthest = np.linalg.norm(known - known[:, :, :1], axis=1).argmax(axis=1)
    chords = np.linalg.norm(known - np.take_along_axis(known, farthest[:, None, None], axis=2), axis=1).max(axis=1)
    return float(np.degrees(2 * np.arcsin(min(np.median(chords) / 2, 1))))


def _shake_g(raw: Singles) -> float:
    """Of the shakiest sensor."""
    quick = np.nan_to_num(np.lib.stride_tricks.sliding_window_view(raw, len(TREMOR_TAPS), axis=2) @ TREMOR_TAPS)
    return float(np.sqrt(np.square(quick).sum(axis=1).mean(axis=1)).max(initial=0))
