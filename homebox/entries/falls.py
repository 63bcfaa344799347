"""Falls that the box did not witness."""

from dataclasses import dataclass

from homebox.entries import Entry


@dataclass(frozen=True, kw_only=True)
class RecordedFall(Entry):
    """Found in an imported recording, so it raised no alarm. Its time is that of the impact."""

    KIND = "recorded_fall"
    peak_g: float
