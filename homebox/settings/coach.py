"""Settings of sessions, reminders and the day's goals."""

from datetime import time

from pydantic import Field

from homebox.settings.section import ClockTime, Section


class Coach(Section):
    programme: str = "seated"  # a shipped programme's name, or a file relative to the settings
    quiet_from: ClockTime = time(21, 0)
    quiet_until: ClockTime = time(8, 0)
    invitations: int = Field(default=3, ge=1, le=6)  # to one session
    invite_again_after_min: int = Field(default=30, ge=5, le=240)

    def is_quiet(self, at: time) -> bool:
        if self.quiet_from <= self.quiet_until:
            return self.quiet_from <= at < self.quiet_until
        return at >= self.quiet_from or at < self.quiet_until


class Reminder(Section):
    text: str = Field(min_length=1, max_length=120)
    time: ClockTime
    medication: bool = False


class Day(Section):
    steps_goal: int = Field(default=3000, ge=100, le=30000)
    summary_time: ClockTime = time(19, 0)
    nudge_after_min: int = Field(default=90, ge=0, le=480)  # 0: never
