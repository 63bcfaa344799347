"""What there is to draw on."""

import os
from contextlib import suppress
from pathlib import Path


def has_desktop() -> bool:
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def connected_outputs(folder: Path = Path("/sys/class/drm")) -> frozenset[str]:
    """The sockets that have a screen plugged in. Some TVs drop out of these while they are off."""
    connected = set()
    for status in folder.glob("card*-*/status"):
        with suppress(OSError):
            if status.read_text().strip() == "connected":
                connected.add(status.parent.name)
    return frozenset(connected)


def has_display() -> bool:
    return has_desktop() or bool(connected_outputs())
