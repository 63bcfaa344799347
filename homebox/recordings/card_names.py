"""The hour that each file of an SD card holds. Its name, `MM-DD_HH.txt`, has no year."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import pairwise

from homebox.recordings.members import Member
from homebox.recordings.recording import Reading, RecordingError

LEAP_YEAR = 2000
CLOCK_AHEAD = timedelta(days=1)  # how far a garment's clock may be ahead of ours


def named_hour(member: Member) -> datetime | None:
    """In a leap year, so that every day exists."""
    match = re.fullmatch(r"(\d\d)-(\d\d)_(\d\d)", member.stem)
    try:
        return datetime(LEAP_YEAR, int(match[1]), int(match[2]), int(match[3])) if match else None
    except ValueError:
        return None


def hours_of(
    files: Sequence[Member], year: int | None, now: datetime, reading: Reading
) -> list[tuple[datetime | None, Member]]:
    """The files in the order of time. The card begins after its longest break, which may lie in the old year."""
    named = sorted(((hour, file) for file in files if (hour := named_hour(file))), key=lambda pair: pair[0])
    if not named:
        return [(None, file) for file in files]
    breaks = [named[0][0] + timedelta(days=366) - named[-1][0]]
    for (earlier, one), (later, other) in pairwise(named):
        if earlier == later:
            raise RecordingError(f"{one.name} and {other.name} hold the same hour; name one card at a time")
        breaks.append(later - earlier)
    first = breaks.index(max(breaks))
    named = named[first:] + named[:first]

    for candidate in [year] if year else range(now.year + 1, now.year - 9, -1):
        try:
            hours = [hour.replace(year=candidate + (hour < named[0][0])) for hour, _ in named]
        except ValueError:
            continue
        if year or hours[-1] <= now + CLOCK_AHEAD:
            if not year:
                reading.note(f"the card names no year, so it is taken to begin in {candidate} (--year)")
            return [(hour, file) for hour, (_, file) in zip(hours, named, strict=True)]
    raise RecordingError(f"holds 29 February, which does not fit --year {year}")
