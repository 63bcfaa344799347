"""The fleet as lines of text, and as JSON."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from homebox.watch.fleet import Alarm, Box, Condition, plain

NO_BOXES = "No box is visible. Either none has connected, or the access list hides them from this login."
WIDEST_ID, WIDEST_NAME = 24, 20


def headline(boxes: Sequence[Box], epoch_s: float) -> str:
    counts = Counter(box.condition(epoch_s) for box in boxes)
    parts = ", ".join(f"{counts[condition]} {condition.name.lower()}" for condition in sorted(counts))
    return f"{len(boxes)} {'box' if len(boxes) == 1 else 'boxes'}: {parts}" if boxes else NO_BOXES


def lines(boxes: Sequence[Box], epoch_s: float) -> list[str]:
    """A line of headings, and then one for each box."""
    rows = [("STATE", "BOX", "PERSON", "DETAILS")]
    rows += [(box.condition(epoch_s).name, plain(box.id), box.name, details(box, epoch_s)) for box in boxes]
    state_width = max(len(row[0]) for row in rows)
    id_width = min(max(len(row[1]) for row in rows), WIDEST_ID)
    name_width = min(max(len(row[2]) for row in rows), WIDEST_NAME)
    return [
        f"{state:{state_width}}  {box_id:{id_width}}  {name:{name_width}}  {rest}".rstrip()
        for state, box_id, name, rest in rows
    ]


def details(box: Box, epoch_s: float) -> str:
    parts = []
    if box.silent(epoch_s):
        heard = "" if box.heard_epoch_s is None else f", last heard {_age(epoch_s - box.heard_epoch_s)} ago"
        parts.append(("no word" if box.online else "offline") + heard)
    elif box.watching is False:
        parts.append("cannot see falls")
    if alarm := box.open_alarm:
        parts.insert(0, _alarm_words(alarm, epoch_s))
        parts += [alarm.address, f"id {alarm.id}"]
    parts += [f"unreadable message on '{topic}'" for topic in sorted(box.unreadable)]
    return "; ".join(part for part in parts + box.faults[:5] if part)


def as_json(box: Box, epoch_s: float) -> dict[str, Any]:
    return {
        "box_id": box.id,
        "state": box.condition(epoch_s).name.lower(),
        "name": box.name or None,
        "silent": box.silent(epoch_s),
        "watching": box.watching,
        "alarm": box.open_alarm.model_dump(mode="json") if box.open_alarm else None,
        "faults": box.faults,
        "unreadable": sorted(box.unreadable),
    }


def is_urgent(box: Box, epoch_s: float) -> bool:
    return box.condition(epoch_s) <= Condition.UNREADABLE


def _alarm_words(alarm: Alarm, epoch_s: float) -> str:
    words = alarm.kind + (f" {_age(epoch_s - alarm.time.timestamp())} ago" if alarm.time else "")
    return f"{words}, {alarm.acknowledged_by or 'someone'} is coming" if alarm.state == "acknowledged" else words


def _age(seconds: float) -> str:
    for unit, length_s in (("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length_s:
            return f"{seconds // length_s:.0f} {unit}"
    return f"{max(seconds, 0):.0f} s"
