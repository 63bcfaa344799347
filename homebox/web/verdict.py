"""The answer to "is she all right?". Only a box that sees her, and could call for help, says yes."""

from typing import NamedTuple

from homebox.activity.events import Activity
from homebox.cards import Tone
from homebox.entries.day import DAYTIME_HOURS
from homebox.web.box import BoxStatus

LONGEST_STILL_S = 2 * 3600
LONGEST_STILL_AT_NIGHT_S = 5 * 3600


class Verdict(NamedTuple):
    name: str  # of the texts `web-verdict-<name>` and `web-verdict-<name>-more`
    tone: Tone


def verdict(status: BoxStatus | None, local_hour: int) -> Verdict:
    if status is None:
        return Verdict("no-status", Tone.CAUTION)
    longest_s = LONGEST_STILL_S if local_hour in DAYTIME_HOURS else LONGEST_STILL_AT_NIGHT_S
    rules = (
        (status.care.alarm and not status.care.alarm.test, "alarm", Tone.URGENT),
        (status.care.away_days_left is not None, "away", Tone.NEUTRAL),
        (status.activity == Activity.NOT_WORN, "not-worn", Tone.CAUTION),
        (not status.watching, "not-watching", Tone.CAUTION),
        ((status.still_s or 0) > longest_s, "still", Tone.CAUTION),
        (not any(channel.ok for channel in status.channels.values()), "no-channel", Tone.CAUTION),
        (status.care.faults, "fault", Tone.CAUTION),
        (status.still_s is None or status.activity == Activity.UNKNOWN, "waiting", Tone.NEUTRAL),
    )
    return next((Verdict(name, tone) for applies, name, tone in rules if applies), Verdict("well", Tone.GOOD))
