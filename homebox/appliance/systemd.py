"""Tells systemd that the box is ready, and that it is still alive."""

import logging
import os
import socket

log = logging.getLogger(__name__)


class Systemd:
    def __init__(self) -> None:
        # Taken out of the environment, so that no child can feed the watchdog.
        address = os.environ.pop("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address

    def notify(self, state: str) -> None:
        if self._address:
            try:
                with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
                    channel.sendto(state.encode(), socket.MSG_DONTWAIT, self._address)
            except OSError as error:
                log.warning("systemd was not told %s: %s", state, error)
