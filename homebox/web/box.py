"""What the page needs from the running box. The page's own threads call it."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Protocol

from homebox.activity.events import Activity
from homebox.care.status import Channel, Status
from homebox.sensors import SourceStatus
from homebox.settings.model import Settings


@dataclass(frozen=True, kw_only=True)
class BoxStatus:
    care: Status
    watching: bool  # fall detection runs, and gets a signal from the trunk right now
    activity: Activity = Activity.UNKNOWN
    still_s: float | None = None  # since her last movement; None: none was seen since the start
    sources: tuple[SourceStatus, ...] = ()

    @property
    def channels(self) -> dict[str, Channel]:
        """Those that are set up."""
        both = {"modem": self.care.modem, "mqtt": self.care.broker}
        return {name: channel for name, channel in both.items() if channel}


class Box(Protocol):
    """A `HomeboxError` from any of these is shown to the caregiver."""

    def status(self) -> BoxStatus: ...

    def acknowledge(self, alarm_id: str, who: str) -> bool:
        """`who` is a contact's name, or empty. False if no such alarm is open."""

    def resolve(self, alarm_id: str, who: str) -> bool: ...

    def test_alarm(self) -> str: ...

    def set_away(self, days: float | None) -> None: ...

    def settings_saved(self, settings: Settings) -> None:
        """Restart the parts with these. The page's server follows the file by itself: leave it running."""

    def stopped(self) -> AbstractContextManager[object]:
        """For erasing: no part runs or remembers within it. They start again after it, with what the file says."""
