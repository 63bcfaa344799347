"""How commands reach the running box, which holds the modem's port: one JSON line each way on a Unix socket."""

import json
import logging
import os
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, Protocol

from pydantic import TypeAdapter

from homebox.care.status import Status
from homebox.care.store import care_folder
from homebox.errors import HomeboxError
from homebox.files import make_folder
from homebox.settings.model import Settings

log = logging.getLogger(__name__)
PATIENCE_S = 10.0
LONGEST_REQUEST = 4096


class Controls(Protocol):
    """What commands can do, whether to the running box or to a stand-in."""

    def status(self) -> Status: ...

    def test_alarm(self) -> str: ...

    def resolve(self, alarm_id: str, who: str = "") -> bool: ...

    def set_away(self, days: float | None) -> None: ...


@contextmanager
def _address(data_dir: Path) -> Iterator[str]:
    # By way of a descriptor, as a socket's path may have only 107 bytes.
    folder = os.open(care_folder(data_dir), os.O_PATH)
    try:
        yield f"/proc/self/fd/{folder}/socket"
    finally:
        os.close(folder)


def _connect(data_dir: Path) -> socket.socket | None:
    connection = socket.socket(socket.AF_UNIX)
    connection.settimeout(PATIENCE_S)
    try:
        with _address(data_dir) as address:
            connection.connect(address)
    except OSError as error:
        connection.close()
        if isinstance(error, FileNotFoundError | NotADirectoryError | ConnectionRefusedError):
            return None
        hint = "; try it with sudo" if isinstance(error, PermissionError) else ""
        raise HomeboxError(f"{care_folder(data_dir)}: {error.strerror or error}{hint}") from error
    return connection


def is_running(data_dir: Path) -> bool:
    connection = _connect(data_dir)
    if connection:
        connection.close()
    return connection is not None


class RunningBox:
    def __init__(self, data_dir: Path) -> None:
        self._data_dir = data_dir

    def status(self) -> Status:
        return TypeAdapter(Status).validate_python(self._ask("status"))

    def test_alarm(self) -> str:
        return str(self._ask("test_alarm"))

    def resolve(self, alarm_id: str, who: str = "") -> bool:
        return bool(self._ask("resolve", alarm_id, who))

    def set_away(self, days: float | None) -> None:
        self._ask("set_away", days)

    def _ask(self, *request: object) -> Any:
        connection = _connect(self._data_dir)
        if connection is None:
            raise HomeboxError("the box has stopped")
        try:
            with connection, connection.makefile("rb") as lines:
                connection.sendall(json.dumps(request).encode() + b"\n")
                answer = json.loads(lines.readline())
        except (OSError, ValueError) as error:
            raise HomeboxError("the box is running but does not answer; restart it") from error
        if "error" in answer:
            raise HomeboxError(answer["error"])
        return answer["result"]


def ask_status(settings: Settings) -> Status | None:
    """None where the box is not running."""
    return RunningBox(settings.data_dir).status() if is_running(settings.data_dir) else None


class ControlServer:
    def __init__(self, data_dir: Path, care: Controls) -> None:
        self._data_dir = data_dir
        self._care = care
        self._socket: socket.socket | None = None

    def start(self) -> None:
        running = False
        with suppress(HomeboxError):  # a folder that is closed to us must not keep the box from starting
            running = is_running(self._data_dir)
        if running:
            raise HomeboxError(f"another box is already running on {self._data_dir}")
        listening = socket.socket(socket.AF_UNIX)
        try:
            make_folder(care_folder(self._data_dir))
            with _address(self._data_dir) as address:
                Path(address).unlink(missing_ok=True)
                listening.bind(address)
            listening.listen()
        except OSError as error:
            listening.close()
            log.warning("Commands such as test-alarm cannot reach this box: %s", error.strerror)
            return
        self._socket = listening
        threading.Thread(target=self._serve, args=(listening,), name="care-control", daemon=True).start()

    def stop(self) -> None:
        if self._socket:
            self._socket.shutdown(socket.SHUT_RDWR)

    def _serve(self, listening: socket.socket) -> None:
        with listening, suppress(OSError):  # `stop` makes `accept` fail
            while True:
                connection, _ = listening.accept()
                connection.settimeout(PATIENCE_S / 4)
                with connection, connection.makefile("rb") as lines, suppress(OSError):
                    connection.sendall(json.dumps(self._answer(lines.readline(LONGEST_REQUEST))).encode() + b"\n")

    def _answer(self, line: bytes) -> dict[str, object]:
        try:
            match json.loads(line):
                case ["status"]:
                    return {"result": asdict(self._care.status())}
                case ["test_alarm"]:
                    return {"result": self._care.test_alarm()}
                case ["resolve", str(alarm_id), str(who)]:
                    return {"result": self._care.resolve(alarm_id, who)}
                case ["set_away", (None | int() | float()) as days]:
                    self._care.set_away(days)
                    return {"result": None}
        except HomeboxError as error:
            return {"error": str(error)}
        except (ValueError, RecursionError):
            pass
        return {"error": "the running box does not know this request; restart it after an upgrade"}
