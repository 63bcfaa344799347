"""An acknowledgement counts once the box itself has published it. The broker's receipt proves nothing."""

import time
from dataclasses import dataclass

from homebox.errors import HomeboxError
from homebox.watch.fleet import Box, Fleet, plain
from homebox.watch.link import Link

ANSWER_S = 10.0


@dataclass(frozen=True)
class Outcome:
    taken: bool
    text: str


def raised_alarm(fleet: Fleet, wanted: str) -> tuple[Box, str]:
    """The box and the id of its alarm, from the id of either."""
    by_alarm = [box for box in fleet.boxes.values() if box.alarm and box.alarm.id == wanted]
    boxes = [fleet.boxes[wanted]] if wanted in fleet.boxes else by_alarm
    if len(boxes) != 1:
        raise HomeboxError(f"{'more than one' if boxes else 'no'} box or current alarm has the id {plain(wanted)}")
    [box] = boxes
    if (alarm := box.open_alarm) is None:
        raise HomeboxError(f"{plain(box.id)} has no open alarm")
    if alarm.state == "pending":
        raise HomeboxError(f"{plain(box.id)} is still asking its person; the alarm can be taken once it is raised")
    if alarm.state == "acknowledged":
        raise HomeboxError(f"{alarm.acknowledged_by or 'someone'} has already taken the alarm of {plain(box.id)}")
    return box, alarm.id


class Acknowledging:
    def __init__(self, link: Link, box: Box, alarm_id: str, who: str) -> None:
        self._link, self._box, self._alarm_id = link, box, alarm_id
        self._number = link.acknowledge(box.id, alarm_id, who)
        self._deadline_s = time.monotonic() + ANSWER_S

    def outcome(self) -> Outcome | None:
        """None while the box may still answer."""
        box, alarm = plain(self._box.id), self._box.open_alarm
        if self._number in self._link.refused:
            return Outcome(False, f"NOT TAKEN: the broker does not let this login acknowledge for {box}.")
        if alarm is None:
            return Outcome(False, f"NOT TAKEN: the alarm of {box} has ended meanwhile.")
        if alarm.id != self._alarm_id:
            return Outcome(False, f"NOT TAKEN: {box} has a newer alarm.")
        if alarm.state == "acknowledged":
            return Outcome(True, f"{box} confirms alarm {alarm.id}: {alarm.acknowledged_by or 'someone'} is coming.")
        if time.monotonic() > self._deadline_s:
            return Outcome(False, f"NOT TAKEN: {box} does not answer. Its person does not know that help is coming.")
        return None
