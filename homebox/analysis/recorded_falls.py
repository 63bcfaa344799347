"""The falls in a recording, as entries for the diary."""

from collections.abc import Sequence

from homebox.analysis.topic import EntryTopic, MotionEntries
from homebox.entries.falls import RecordedFall
from homebox.falls.detector import FallDetector, can_detect_falls
from homebox.falls.events import Fall, FallEvent
from homebox.settings.model import Settings


def diary_topics(channels: Sequence[str], settings: Settings, start_epoch_s: float) -> list[EntryTopic]:
    def entries(events: list[FallEvent], _ended: bool) -> list[RecordedFall]:
        falls = (event for event in events if isinstance(event, Fall))
        return [RecordedFall(epoch_s=start_epoch_s + fall.impact_s, peak_g=round(fall.peak_g, 1)) for fall in falls]

    return [MotionEntries(lambda: FallDetector(channels), entries)] if can_detect_falls(channels) else []
