"""The TV as the appliance sees it. Another process draws, so that no fault in drawing can delay an alarm."""

import io
import itertools
import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any

import numpy as np

from homebox.cards import AlarmCard, Card, ExerciseCard, Key
from homebox.overlay import messages
from homebox.overlay.cec import Cec
from homebox.overlay.film import film_for
from homebox.overlay.messages import Input, Order, Report
from homebox.overlay.posing import Vector
from homebox.settings.tv import Tv
from homebox.texts import Language, Texts

log = logging.getLogger(__name__)

KEYS = {Input.OK: Key.OK, Input.BACK: Key.BACK, Input.LEFT: Key.LEFT, Input.RIGHT: Key.RIGHT}
STEADY_HEARTBEATS = 20
LONGEST_PAUSE_S = 30.0


def words_in(language: Language) -> dict[str, str]:
    """The texts that no card carries. They are passed on translated, which keeps Fluent out of the drawing process."""
    ids = ("tv-sensor-answers", "tv-sensor-silent", "tv-volume", "tv-sound-off", "tv-no-picture")
    return {text_id: Texts(language)(text_id) for text_id in ids}


class Screen:
    """Any thread may call it, and only `stop` waits. The callbacks come on a thread of the screen's."""

    def __init__(
        self,
        tv: Tv,
        language: Language,
        on_key: Callable[[Key], object] = lambda key: None,
        on_button: Callable[[bool], object] = lambda down: None,
        on_close: Callable[[], object] = lambda: None,
        *,
        folder: Path = Path(),
        headless: bool = False,
        devices: Path = Path("/dev"),
        hung_after_s: float = messages.HUNG_AFTER_S,
    ) -> None:
        words = words_in(language)
        self._setup = messages.Setup(words, tv.source, tv.capture_sound, folder, tv.fullscreen, headless, devices)
        self._on_key, self._on_button, self._on_close = on_key, on_button, on_close
        self._hung_after_s = hung_after_s
        self._cec = Cec(devices, plays_programme=bool(tv.source)) if tv.cec and not headless else None
        self._changed = threading.Condition()
        self._standing: dict[type, Order] = {}  # what a new drawing process must be told
        self._unsent: dict[object, Order] = {}
        self._pictures: dict[int, Future[bool]] = {}
        self._picture_numbers = itertools.count()
        self._problem: str | None = None
        self._failures = self._heartbeats = 0
        self._button_is_down = False
        self._process: subprocess.Popen[bytes] | None = None
        self._stopping = threading.Event()
        self._supervisor = threading.Thread(target=self._supervise, name="screen", daemon=True)

    def start(self) -> None:
        self._supervisor.start()
        if self._cec:
            self._cec.start()

    def stop(self) -> None:
        with self._changed:
            self._stopping.set()
            self._changed.notify_all()
        self._kill()
        if self._supervisor.is_alive() and threading.current_thread() is not self._supervisor:
            self._supervisor.join(1)
        if self._cec:
            self._cec.stop()
        self._give_up_pictures()

    def show(self, card: Card | None) -> None:
        if self._order(messages.Show(card)) and self._cec:
            self._cec.show(card)

    def pose(self, accelerations: Mapping[str, Sequence[float]]) -> None:
        """The latest sample of each site, in g. What is absent or NaN is drawn as unknown."""
        with self._changed:
            if isinstance(self._card, ExerciseCard):
                self._send(messages.Accelerations, messages.Accelerations(_plain(accelerations)))

    def upright(self, gravity: Mapping[str, Sequence[float]]) -> None:
        """What the sensors read while she is upright, so that a crooked garment does not draw a crooked figure."""
        self._order(messages.Upright(_plain(gravity)))

    def duck(self, ducked: bool) -> None:
        self._order(messages.Duck(ducked))

    def problem(self) -> str | None:
        """The id of a text that says what is wrong."""
        if self._failures > 1:
            return "tv-screen-failed"
        return self._problem or (self._cec.problem if self._cec else None)

    def save_picture(self, path: Path) -> Future[bool]:
        """Writes what is shown as a PNG, also where there is no display. The result says whether that worked."""
        saved: Future[bool] = Future()
        saved.set_running_or_notify_cancel()
        with self._changed:
            number = next(self._picture_numbers)
            self._pictures[number] = saved
            # What is ordered later must not overtake the picture, so it gets fresh keys.
            self._unsent = {object(): order for order in self._unsent.values()}
            self._send(number, messages.SavePicture(number, path.absolute()))
        if self._stopping.is_set():
            self._give_up_pictures()
        return saved

    @property
    def pid(self) -> int | None:
        """Of the drawing process."""
        process = self._process
        return process.pid if process else None

    @property
    def _card(self) -> Card | None:
        shown = self._standing.get(messages.Show)
        return shown.card if isinstance(shown, messages.Show) else None

    def _order(self, order: Order) -> bool:
        with self._changed:
            is_new = self._standing.get(type(order)) != order
            if is_new:
                self._standing[type(order)] = order
                self._send(type(order), order)
            return is_new

    def _send(self, key: object, order: Order) -> None:
        self._unsent[key] = order
        self._changed.notify_all()

    def _supervise(self) -> None:
        while not self._stopping.is_set():
            self._heartbeats = 0
            try:
                self._run_process()
            except (OSError, EOFError) as error:
                if not self._stopping.is_set():
                    log.warning("The drawing process is restarted: %s", str(error) or "it ended")
                    self._failures += 1
            # A space bar that stayed down would call for help.
            self._hear(Input.BUTTON_UP)
            self._give_up_pictures()
            self._pause()

    def _pause(self) -> None:
        """Longer after each failure, but an alarm that comes meanwhile does not wait."""
        with self._changed:
            had_alarm = isinstance(self._card, AlarmCard)
            self._changed.wait_for(
                lambda: self._stopping.is_set() or (isinstance(self._card, AlarmCard) and not had_alarm),
                min(LONGEST_PAUSE_S, 0.1 * 2 ** min(self._failures, 10)),
            )

    def _run_process(self) -> None:
        ours, theirs = Pipe()
        with ours:
            with theirs:
                # In a session of its own, so that mpv goes with it and Ctrl-C reaches only us.
                process = subprocess.Popen(
                    [sys.executable, "-P", "-m", "homebox.overlay.process", str(theirs.fileno())],
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    pass_fds=[theirs.fileno()],
                    start_new_session=True,
                )
            with self._changed:
                self._process = process
                self._unsent = {object(): order for order in self._standing.values()} | self._unsent
            writer = threading.Thread(target=self._write, args=(ours,), name="screen orders", daemon=True)
            writer.start()
            try:
                while not self._stopping.is_set():
                    if not ours.poll(self._hung_after_s):
                        raise TimeoutError("it hangs")
                    self._hear(ours.recv())
            finally:
                self._kill()
                writer.join()
                process.wait()

    def _kill(self) -> None:
        with self._changed:
            process, self._process = self._process, None
            self._changed.notify_all()
            if process:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)

    def _write(self, connection: Connection) -> None:
        sent_film = None
        try:
            connection.send(self._setup)
            while orders := self._next_orders():
                for order in orders:
                    film = film_for(order.card) if isinstance(order, messages.Show) else None
                    if film and film is not sent_film:
                        connection.send(sent_film := film)
                    connection.send_bytes(_pickled(order))
        except OSError:
            pass  # the supervisor sees the end of the process too
        finally:
            self._kill()  # a process that gets no more orders would show a stale card for ever

    def _next_orders(self) -> list[Order]:
        """Waits for some. There are none once the process is gone."""
        with self._changed:
            self._changed.wait_for(lambda: self._unsent or not self._process)
            orders, self._unsent = self._unsent, {}
            return list(orders.values()) if self._process else []

    def _hear(self, report: Report) -> None:
        match report:
            case messages.Heartbeat(problem):
                self._problem = problem
                self._heartbeats += 1
                if self._heartbeats >= STEADY_HEARTBEATS:
                    self._failures = 0
            case messages.PictureSaved(number, saved):
                if picture := self._pictures.pop(number, None):
                    picture.set_result(saved)
            case messages.Tuning():
                with self._changed:
                    self._standing[messages.Tuning] = report
                if self._cec:
                    self._cec.she_is_watching()
            case Input():
                try:
                    self._pass_on(report)
                except Exception:
                    log.exception("A key could not be handled")

    def _pass_on(self, pressed: Input) -> None:
        if pressed in KEYS:
            self._on_key(KEYS[pressed])
        elif pressed is Input.CLOSE:
            self._on_close()
        elif self._button_is_down != (pressed is Input.BUTTON_DOWN):
            self._button_is_down = not self._button_is_down
            self._on_button(self._button_is_down)

    def _give_up_pictures(self) -> None:
        with self._changed:
            pictures, self._pictures = self._pictures, {}
            self._unsent = {}  # the next process is told all that stands
        for picture in pictures.values():
            picture.set_result(False)


class _Pickler(pickle.Pickler):
    """The drawing process has no numpy, so a numpy number that has slipped into a card is sent as a plain one."""

    def reducer_override(self, value: object) -> Any:
        return (type(value.item()), (value.item(),)) if isinstance(value, np.generic) else NotImplemented


def _pickled(order: Order) -> bytes:
    _Pickler(buffer := io.BytesIO()).dump(order)
    return buffer.getvalue()


def _plain(vectors: Mapping[str, Sequence[float]]) -> dict[str, Vector]:
    return {site: (float(x), float(y), float(z)) for site, (x, y, z) in vectors.items()}
