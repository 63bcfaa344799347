"""A simulated garment's USB receiver: a pseudo-terminal, served by a thread."""

import threading
import time
from pathlib import Path
from typing import Self

from homebox.errors import HomeboxError
from homebox.simulator.garment import SimulatedGarment
from homebox.simulator.terminal import PseudoTerminal

_LOOK_UP_S = 0.05


class Receiver:
    """Plugged in within a `with` block. Only with a `link` is `port` sure to be the same after `plug()`."""

    def __init__(self, garment: SimulatedGarment, link: Path | None = None) -> None:
        self.garment = garment
        self.port = ""
        self._link = link
        self._pulled = threading.Event()
        self._thread: threading.Thread | None = None
        self._error: HomeboxError | None = None

    def plug(self) -> None:
        if self._thread is None:
            terminal = PseudoTerminal(self._link)
            self.port = terminal.port
            self._pulled.clear()
            self._thread = threading.Thread(target=self._serve, args=[terminal], name="receiver", daemon=True)
            self._thread.start()

    def unplug(self) -> None:
        if self._thread is not None:
            self._pulled.set()
            self._thread.join()
            self._thread = None

    def wait(self, seconds: float | None = None) -> None:
        """Lets it serve. Raises what ended it early, such as a damaged recording."""
        self._pulled.wait(seconds)
        if self._error:
            raise self._error

    def __enter__(self) -> Self:
        self.plug()
        return self

    def __exit__(self, *_: object) -> None:
        self.unplug()

    def _serve(self, terminal: PseudoTerminal) -> None:
        on_air: list[tuple[float, bytes]] = []
        try:
            while not self._pulled.is_set():
                data = terminal.read(min(on_air[0][0] - time.monotonic(), _LOOK_UP_S) if on_air else _LOOK_UP_S)
                on_air += self.garment.receive(data, time.monotonic())
                on_air.sort(key=lambda reply: reply[0])
                while on_air and on_air[0][0] <= time.monotonic():
                    terminal.write(on_air.pop(0)[1])
        except HomeboxError as error:
            self._error = error
        finally:
            terminal.close()
            self._pulled.set()
