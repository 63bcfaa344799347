"""Takes the phones' HTTP pushes. It is on the alarm path, so it shares nothing with the caregiver's page."""

import hmac
import logging
import socket
import threading
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from io import BufferedIOBase
from socketserver import ThreadingTCPServer
from typing import Any, cast

from homebox.radio.phone import PhoneSource, TooLarge, TooOften
from homebox.radio.phone_message import BadMessage

MOST_CONNECTIONS = 32
LARGEST_HEAD_BYTES = 8192
IDLE_S = 60.0
RETRY_S = 2.0
SHOW_ON_PHONE = 499  # Sensor Logger shows the body of such a reply, once a recording
_REFUSALS = {
    BadMessage: HTTPStatus.BAD_REQUEST,
    TooLarge: HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
    TooOften: HTTPStatus.TOO_MANY_REQUESTS,
}
log = logging.getLogger(__name__)


class HttpInlet:
    """One port, for any number of phones. It listens while one of them is attached."""

    def __init__(self, host: str, port: int) -> None:
        self._address = (host, port)
        self._phones: list[PhoneSource] = []
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None
        self._server: _Server | None = None

    def attach(self, phone: PhoneSource) -> None:
        self._phones.append(phone)
        if self._thread is None:
            self._stopping.clear()
            self._thread = threading.Thread(target=self._run, name="phone-http", daemon=True)
            self._thread.start()

    def detach(self, phone: PhoneSource) -> None:
        self._phones.remove(phone)
        if self._thread and not self._phones:
            self._stopping.set()
            if server := self._server:
                _hang_up(server.socket)  # wakes the thread
            self._thread.join(2 * RETRY_S)
            self._thread = None

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                with _Server(self._address, self._phones) as self._server:
                    self._report("")
                    while not self._stopping.is_set():
                        self._server.handle_request()
            except OSError as error:
                self._report(f"cannot listen on {self._address[0]}:{self._address[1]}: {error.strerror}")
                self._stopping.wait(RETRY_S)

    def _report(self, fault: str) -> None:
        for phone in list(self._phones):
            phone.unplugged = fault


class _Server(ThreadingTCPServer):
    """A thread a connection. When there are too many, the oldest that has shown no token makes room."""

    allow_reuse_address = daemon_threads = True
    request_queue_size = 2 * MOST_CONNECTIONS
    timeout = RETRY_S

    def __init__(self, address: tuple[str, int], phones: list[PhoneSource]) -> None:
        self.phones = phones
        self._trusted: dict[socket.socket, bool] = {}  # the one that was used last comes last
        self._lock = threading.Lock()
        super().__init__(address, _Handler)

    def trust(self, connection: socket.socket) -> None:
        with self._lock:
            if self._trusted.pop(connection, None) is not None:
                self._trusted[connection] = True

    def process_request(self, request: Any, client_address: Any) -> None:
        with self._lock:
            if len(self._trusted) >= MOST_CONNECTIONS:
                strangers = [connection for connection, trusted in self._trusted.items() if not trusted]
                oldest = next(iter(strangers if len(strangers) > MOST_CONNECTIONS / 4 else self._trusted))
                del self._trusted[oldest]
                _hang_up(oldest)
            self._trusted[request] = False
        super().process_request(request, client_address)

    def close_request(self, request: Any) -> None:
        with self._lock:
            self._trusted.pop(request, None)
        super().close_request(request)

    def server_close(self) -> None:
        with self._lock:
            for connection in self._trusted:
                _hang_up(connection)
        super().server_close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        log.exception("a push from %s failed", client_address[0])


class _Head:
    """Bounds a request's headers, of which the standard library would take six megabytes."""

    def __init__(self, stream: BufferedIOBase) -> None:
        self._stream, self._left_bytes = stream, LARGEST_HEAD_BYTES

    def readline(self, _limit: int) -> bytes:
        line = self._stream.readline(self._left_bytes + 1)
        self._left_bytes -= len(line)
        if self._left_bytes < 0:
            raise ConnectionAbortedError
        return line


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    protocol_version = "HTTP/1.1"
    timeout = IDLE_S
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with suppress(OSError):  # phones leave the Wi-Fi without a word
            super().handle()

    def parse_request(self) -> bool:
        stream, self.rfile = self.rfile, cast(BufferedIOBase, _Head(self.rfile))
        try:
            return super().parse_request()
        finally:
            self.rfile = stream

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "").strip()
        if (phone := self._phone()) is None:
            return self._answer(HTTPStatus.UNAUTHORIZED, "the token is missing or wrong")
        if not (length.isdecimal() and len(length) < 20):
            return self._answer(HTTPStatus.LENGTH_REQUIRED, "Content-Length is missing")
        self.server.trust(self.connection)
        try:
            phone.admit(int(length))
            phone.receive(self.rfile.read(int(length)))
        except (BadMessage, TooLarge, TooOften) as error:
            phone.note_refusal(error)
            return self._answer(_REFUSALS[type(error)], str(error))
        advice = phone.advice
        return self._answer(SHOW_ON_PHONE if advice else HTTPStatus.OK, advice or "ok")

    def version_string(self) -> str:
        return "homebox"

    def log_message(self, format: str, *args: Any) -> None:
        """Nothing is logged, as the path may hold the token."""

    def _phone(self) -> PhoneSource | None:
        in_path = self.path.partition("?")[0].rstrip("/").rpartition("/")[2]
        in_header = self.headers.get("Authorization", "").strip().rpartition(" ")[2]
        found = [
            phone
            for phone in list(self.server.phones)
            for shown in (in_path, in_header)
            if phone.settings.token and hmac.compare_digest(shown.encode(), phone.settings.token.encode())
        ]
        return found[0] if found else None

    def _answer(self, status: int, text: str) -> None:
        body = f"homebox: {text}\n".encode()
        self.send_response(status)
        self.send_header("Content-Type", "text/plain; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        if status not in (HTTPStatus.OK, SHOW_ON_PHONE):
            self.send_header("Connection", "close")  # the body may be unread
        self.end_headers()
        self.wfile.write(body)


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
