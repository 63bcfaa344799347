"""The TV as the appliance sees it. Another process draws, so that no fault in drawing can delay an alarm."""

import itertools
import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path

from homebox.cards import Card, ExerciseCard, Key
from homebox.overlay import messages
from homebox.overlay.cec import Cec
from homebox.overlay.film import film_for
from homebox.overlay.messages import Input, Order, Report
from homebox.overlay.posing import Vector
from homebox.settings.tv import Tv
from homebox.texts import Language, Texts

log = logging.getLogger(__name__)

KEYS = {Input.OK: Key.OK, Input.BACK: Key.BACK, Input.LEFT: Key.LEFT, Input.RIGHT: Key.RIGHT}
STEADY_AFTER_S = 60.0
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
            if self._process:
                self._process.terminate()
        if self._supervisor.is_alive() and threading.current_thread() is not self._supervisor:
            self._supervisor.join(1)
            self._kill()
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
            shown = self._standing.get(messages.Show)
            if isinstance(shown, messages.Show) and isinstance(shown.card, ExerciseCard):
                self._send(messages.Accelerations, messages.Accelerations(_plain(accelerations)))

    def upright(self, gravity: Mapping[str, Sequence[float]]) -> None:
        """What the sensors read while she is upright, so that a crooked garment does not draw a crooked figure."""
        self._order(messages.Upright(_plain(gravity)))

    def duck(self, ducked: bool) -> None:
        self._order(messages.Duck(ducked))

    def problem(self) -> str | None:
        """The id of a text that says what is wrong."""
        return self._problem or (self._cec.problem if self._cec else None)

    def save_picture(self, path: Path) -> Future[bool]:
        """Writes what is shown as a PNG, also where there is no display. The result says whether that worked."""
        saved: Future[bool] = Future()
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
        failures = 0
        while not self._stopping.is_set():
            began_s = time.monotonic()
            try:
                self._run_process()
            except (OSError, EOFError) as error:
                if not self._stopping.is_set():
                    log.warning("The drawing process is restarted: %s", str(error) or "it ended")
            # A space bar that stayed down would call for help.
            self._hear(Input.BUTTON_UP)
            self._give_up_pictures()
            failures = 1 if time.monotonic() - began_s > STEADY_AFTER_S else failures + 1
            if failures > 1 and not self._stopping.is_set():
                self._problem = "tv-screen-failed"
            self._stopping.wait(min(LONGEST_PAUSE_S, 0.1 * 2 ** min(failures, 10)))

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
        with suppress(OSError):  # the supervisor sees the end of the process too
            connection.send(self._setup)
            sent_film = None
            while True:
                with self._changed:
                    self._changed.wait_for(lambda: self._unsent or not self._process)
                    if not self._process:
                        return
                    orders, self._unsent = self._unsent, {}
                for order in orders.values():
                    film = film_for(order.card) if isinstance(order, messages.Show) else None
                    if film and film is not sent_film:
                        connection.send(sent_film := film)
                    connection.send(order)

    def _hear(self, report: Report) -> None:
        match report:
            case messages.Heartbeat(problem):
                self._problem = problem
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


def _plain(vectors: Mapping[str, Sequence[float]]) -> dict[str, Vector]:
    """The drawing process has no numpy to unpickle arrays with."""
    return {site: (float(x), float(y), float(z)) for site, (x, y, z) in vectors.items()}
