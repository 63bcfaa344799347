"""The day so far, as the MQTT topic `summary` carries it."""

from typing import Any

from homebox.entries.day import DayTotals


def summary_payload(totals: DayTotals, steps_goal: int) -> dict[str, Any]:
    """None, which becomes null, is unknown."""
    return {
        "date": totals.date.isoformat(),
        "steps": totals.steps,
        "steps_goal": steps_goal,
        "reps": totals.reps,
        "sets": totals.sets,
        "active_min": _rounded(totals.active_min),
        "worn_min": round(totals.worn_s / 60),
        "chair_rises": totals.chair_rises,
        "longest_sitting_min": _rounded(totals.longest_sitting_min),
        "kcal": _rounded(totals.kcal),
        "cadence_per_min": _rounded(totals.cadence_per_min),
        "speed_mps": _rounded(totals.speed_mps, 2),
        "sessions_completed": totals.sessions_completed,
        "sessions_missed": totals.sessions_missed,
        "minutes": {str(activity): round(seconds / 60) for activity, seconds in totals.seconds.items()},
    }


def _rounded(value: float | None, digits: int | None = None) -> float | None:
    return None if value is None else round(value, digits)
