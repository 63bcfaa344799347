"""One mpv process, and its JSON protocol. It ends by itself when this process does."""

import itertools
import json
import os
import socket
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Message = dict[str, Any]

OPTIONS = (
    "--no-config",
    "--no-terminal",
    "--load-scripts=no",
    "--load-stats-overlay=no",
    "--load-osd-console=no",
    "--load-auto-profiles=no",
    "--ytdl=no",
    "--osc=no",
    "--osd-level=0",
    "--input-default-bindings=no",
    "--cursor-autohide=always",
    "--stop-screensaver=always",
    "--title=homebox",
    "--idle=yes",
    "--force-window=immediate",  # with "yes", a stream that hangs at its start leaves no window for the cards
    "--loop-file=inf",
    "--hwdec=auto-safe",
    # By default mpv draws a frame or two ahead, and her figure on them would lag by as much.
    "--video-timing-offset=0",
    "--video-latency-hacks=yes",
    "--audio-fallback-to-null=yes",
    "--demuxer-max-bytes=24MiB",
    "--demuxer-max-back-bytes=0",
)


class Mpv:
    """Raises `OSError` once mpv has died or hangs, and `FileNotFoundError` where it is not installed."""

    def __init__(self, on_desktop: bool, fullscreen: bool) -> None:
        output = ["--vo=gpu,x11"] if on_desktop else ["--vo=gpu,drm", "--gpu-context=drm"]
        if os.environ.get("DISPLAY") and not Path("/dev/dri").exists():
            # No GPU. Merely trying OpenGL in software would cost 100 MB, and the usual scaler twice the time.
            output = ["--vo=x11", "--profile=sw-fast", "--sws-allow-zimg=no", "--sws-scaler=fast-bilinear"]
        # Without a window manager, only the geometry fills the screen.
        size = ["--fs", "--geometry=100%x100%+0+0"] if fullscreen else ["--geometry=1280x720"]
        self._socket, theirs = socket.socketpair()
        with theirs:
            try:
                self._process = subprocess.Popen(
                    ["mpv", *OPTIONS, *output, *size, f"--input-ipc-client=fd://{theirs.fileno()}"],
                    stdin=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    pass_fds=[theirs.fileno()],
                )
            except OSError:
                self._socket.close()
                raise
        self._socket.settimeout(2)
        self._unread = b""
        self._numbers = itertools.count(1)
        self._awaited: dict[int, tuple[float, Callable[[Message], object] | None]] = {}

    def fileno(self) -> int:
        return self._socket.fileno()

    def send(self, command: list[Any] | Message, then: Callable[[Message], object] | None = None) -> None:
        number = next(self._numbers)
        self._awaited[number] = time.monotonic(), then
        line = json.dumps({"command": command, "request_id": number}, ensure_ascii=False)
        self._socket.sendall(line.encode(errors="surrogateescape") + b"\n")

    def receive(self) -> list[Message]:
        """Call it when there is something to read. It hands replies to those who await them, and returns events."""
        data = self._socket.recv(65536)
        if not data:
            raise ConnectionError("mpv has ended")
        *lines, self._unread = (self._unread + data).split(b"\n")
        events = []
        for message in (json.loads(line.decode(errors="replace")) for line in lines):
            if "event" in message:
                events.append(message)
            elif then := self._awaited.pop(message.get("request_id"), (0, None))[1]:
                then(message)
        return events

    def check(self, now_s: float, patience_s: float) -> None:
        if any(now_s - asked_s > patience_s for asked_s, _ in self._awaited.values()):
            raise TimeoutError("mpv hangs")

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._socket.close()
