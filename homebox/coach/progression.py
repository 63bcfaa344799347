"""How much she is asked to do: small steps, within the prescribed limits."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from homebox.coach.programme import Prescription
from homebox.entries.training import Effort, Session

GOOD_QUALITY = 70
POOR_QUALITY = 40
TOO_FEW = 0.6  # of the repetitions asked for
LONG_BREAK_S = 14 * 86400


@dataclass(frozen=True)
class Attempt:
    """How one set went. `share` is of the amount asked for."""

    share: float
    done: bool
    quality: int | None = None  # None where it was timed


def amount_today(prescription: Prescription, earlier: Sequence[Session], epoch_s: float) -> int:
    """After a long break she starts no higher than on the first day."""
    for session in reversed(earlier):
        if (amount := session.next_amounts.get(prescription.key)) is not None:
            trained_s = max((other.epoch_s for other in earlier if other.sets_done), default=0.0)
            rusty = epoch_s - trained_s > LONG_BREAK_S
            return prescription.within_limits(min(amount, prescription.start) if rusty else amount)
    return prescription.start


def amount_next_time(
    prescription: Prescription, amount: int, attempts: Sequence[Attempt], effort: Effort | None, last: Session | None
) -> int:
    step = 1 if prescription.reps else 2 if prescription.start < 20 else 5
    qualities = [attempt.quality for attempt in attempts if attempt.quality is not None]
    counted_shares = [attempt.share for attempt in attempts if attempt.quality is not None]
    if effort == "too_hard" or (qualities and (fmean(qualities) < POOR_QUALITY or fmean(counted_shares) < TOO_FEW)):
        return prescription.within_limits(amount - step)
    if sum(attempt.done for attempt in attempts) < prescription.sets or (qualities and fmean(qualities) < GOOD_QUALITY):
        return amount
    managed_before = (
        last is not None
        and last.outcome == "completed"
        and last.effort in ("about_right", "easy")
        and last.amounts.get(prescription.key) == amount
    )
    # What was only timed was not seen, so nothing but her own word raises it.
    ready = effort == "easy" or (effort == "about_right" and bool(qualities) and managed_before)
    return prescription.within_limits(amount + step) if ready else amount
