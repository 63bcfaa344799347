"""Serves the page with waitress, on a thread of the appliance."""

import logging
import os
import socket
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from homebox.diary.store import Diary
from homebox.settings.web import Web
from homebox.web.box import Box
from homebox.web.settings_file import SettingsFile

Address = tuple[str, int]
THREADS = 4
POLL_S = 1.0
RETRY_S = 10.0
log = logging.getLogger(__name__)


def address_for(web: Web) -> Address | None:
    return (str(web.host) if web.password_hash else "127.0.0.1", web.port) if web.enabled else None


class WebServer:
    """Follows the settings file by itself: a password or port takes effect within a second, and nobody is cut off."""

    def __init__(self, config: Path, diary: Diary, box: Box) -> None:
        self.address: Address | None = None  # where it listens now
        self.fault: str | None = None
        self._config, self._diary, self._box = config, diary, box
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="web", daemon=True)
        self._server: Any = None
        self._channels: dict[int, Any] = {}

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        with suppress(AttributeError, OSError):  # it may have no server, or be closing it
            self._server.pull_trigger()
        if self._thread.is_alive():
            self._thread.join(5 * POLL_S)

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                self._serve()
            except Exception as error:
                self._report(str(error))
                self._stopping.wait(RETRY_S)

    def _serve(self) -> None:
        file = SettingsFile(self._config)
        try:
            while not self._stopping.is_set():
                if (wanted := address_for(file.current().web)) != self.address:
                    self._move_to(wanted, file)
                if self._server:
                    self._server.asyncore.loop(POLL_S, use_poll=True, map=self._channels, count=1)
                else:
                    self._stopping.wait(POLL_S)
        finally:
            server, self._server, self.address = self._server, None, None
            if server:
                server.task_dispatcher.shutdown(timeout=POLL_S)
                server.asyncore.close_all(self._channels)

    def _move_to(self, address: Address | None, file: SettingsFile) -> None:
        """Only the listening socket changes. The answer that set the password is still on its way over another."""
        if self.address:
            self._server.del_channel()
            self._server.socket.close()
        self.address = None
        if address is None:
            self.fault = None
            return
        try:
            listener = socket.create_server(address)
        except OSError as error:
            self._report(f"cannot listen on {address[0]}:{address[1]}: {os.strerror(error.errno or 0)}")
            return
        listener.setblocking(False)
        if self._server:
            self._server.set_socket(listener)
        else:
            self._server = self._create(listener, file)
        self.address, self.fault = address, None

    def _create(self, listener: socket.socket, file: SettingsFile) -> Any:
        # Imported here, so that neither the start of the box nor a box without a page pays for them.
        from waitress.server import create_server

        from homebox.web.app import create_app
        from homebox.web.views.data import LARGEST_UPLOAD_BYTES

        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        return create_server(
            create_app(file, self._diary, self._box),
            map=self._channels,
            sockets=[listener],
            threads=THREADS,
            ident="homebox",
            channel_timeout=60,
            max_request_body_size=LARGEST_UPLOAD_BYTES,
        )

    def _report(self, fault: str) -> None:
        if fault != self.fault:
            log.warning("caregiver's page: %s", fault)
        self.fault = fault
