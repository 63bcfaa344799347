"""How well the box times Timed Up and Go on real people: `python -m training.timed_up_and_go`.

`tugwatch` has whole tests, but a wrist only. Its recordings end within a second of sitting down, so the last posture
is held for three more seconds; the end that is measured is the forearm's lift, which lies before that. `hapt` has
the waist, but no whole test: one is joined from a person's own rise, walk and sitting down, with a halt on the way.
"""

from dataclasses import dataclass

import click
import numpy as np

from homebox.coach.checks import UP_AND_GO_NORM_S
from homebox.coach.up_and_go import time_up_and_go
from homebox.motion.frames import PERIOD_S, RATE_HZ, Frames
from homebox.samples import Floats
from training.corpus import Record, delivered, frames_of, records

LOOKED_AT_FOLD = 0
HELD_S = 3
JOINED_TEST = (  # activity, and how many seconds of it
    ("sitting", 2.0),
    ("other:SIT_TO_STAND", None),
    ("walking", 4.0),
    ("standing", 4.0),
    ("walking", 4.0),
    ("other:STAND_TO_SIT", None),
    ("sitting", 6.0),
)


@dataclass(frozen=True)
class Trial:
    subject: str
    true_s: float
    measured_s: float | None


def _measure(site: str, signal: Floats, go_s: float) -> float | None:
    t = np.arange(len(signal), dtype=np.float64) * PERIOD_S
    span = time_up_and_go(Frames(t, t, {site: signal}), go_s)
    return span[1] - span[0] if span else None


def wrist_trial(record: Record) -> Trial:
    signal = frames_of(delivered(record, seed=0)).channels["LUA"]
    held = np.tile(np.nanmean(signal[-3:], axis=0), (HELD_S * RATE_HZ, 1))
    phases = [phase for phase in record["activities"] if phase["activity"] != "sitting"]
    return Trial(
        record["subject"], phases[-1]["end"] - phases[0]["start"], _measure("LUA", np.vstack([signal, held]), 0)
    )


def waist_trial(record: Record) -> Trial | None:
    frames = frames_of(delivered(record, seed=0))
    parts: list[Floats] = []
    for activity, seconds in JOINED_TEST:
        phase = next((phase for phase in record["activities"] if phase["activity"] == activity), None)
        if phase is None:
            return None
        rows = frames.channels["UBS"][(frames.t >= phase["start"]) & (frames.t < phase["end"])]
        count = len(rows) if seconds is None else round(seconds * RATE_HZ)
        # Take each part from the end that really adjoins a rise or a sitting down.
        parts.append(rows[-count:] if not parts or activity == "standing" else rows[:count])
    true_s = sum(len(part) for part in parts[1:-1]) * PERIOD_S
    return Trial(record["subject"], true_s, _measure("UBS", np.vstack(parts), len(parts[0]) * PERIOD_S))


def trials(data_set: str, looked_at: bool = False) -> list[Trial]:
    chosen = [r for r in records() if r["set"] == data_set and (r["fold"] == LOOKED_AT_FOLD) == looked_at]
    return [trial for trial in map(wrist_trial if data_set == "tugwatch" else waist_trial, chosen) if trial]


def errors_s(found: list[Trial]) -> Floats:
    return np.array([trial.measured_s - trial.true_s for trial in found if trial.measured_s is not None])


def describe(found: list[Trial]) -> str:
    errors = errors_s(found)
    agree = [(t.measured_s >= UP_AND_GO_NORM_S) == (t.true_s >= UP_AND_GO_NORM_S) for t in found if t.measured_s]
    return (
        f"{len(errors)} of {len(found)} timed, {len({trial.subject for trial in found})} people; "
        f"mean error {np.abs(errors).mean():.2f} s, bias {errors.mean():+.2f} s, "
        f"{np.mean(np.abs(errors) <= 1):.0%} within 1 s, worst {np.abs(errors).max():.1f} s; "
        f"{sum(agree)} on the right side of {UP_AND_GO_NORM_S:.0f} s"
    )


@click.command()
def main() -> None:
    """Print the errors, apart for the people on whom the constants were chosen."""
    for data_set in ("tugwatch", "hapt"):
        for looked_at in (True, False):
            click.echo(
                f"{data_set}, {'looked at' if looked_at else 'held out'}: {describe(trials(data_set, looked_at))}"
            )


if __name__ == "__main__":
    main()
