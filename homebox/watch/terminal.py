"""The live view."""

import curses
import math
import textwrap
import time
from contextlib import suppress

from homebox.watch import table
from homebox.watch.fleet import Box, Condition, plain
from homebox.watch.session import Session

TURN_S = 0.2
BELL_EVERY_S = 5.0
FOOT_LINES = 4
KEYS = "Up, Down: choose   Home: top   a: acknowledge   q: quit"
RED, YELLOW = 1, 2


def show(session: Session) -> None:
    with suppress(KeyboardInterrupt):
        curses.wrapper(lambda window: View(window, session).run())


class View:
    def __init__(self, window: curses.window, session: Session) -> None:
        self._window, self._session = window, session
        self._boxes: list[Box] = []
        self._chosen: str | None = None  # an id, since rows move. None: the top row, whichever it is
        self._rung_s = -math.inf
        self._urgent: set[str] = set()
        window.nodelay(True)
        with suppress(curses.error):  # a terminal without colours still has reverse and bold
            curses.use_default_colors()
            curses.init_pair(RED, curses.COLOR_RED, -1)
            curses.init_pair(YELLOW, curses.COLOR_YELLOW, -1)
            curses.curs_set(0)

    def run(self) -> None:
        while True:
            epoch_s = time.time()
            self._boxes = self._session.fleet.by_urgency(epoch_s)
            self._call_attention(epoch_s)
            self._draw(epoch_s)
            self._session.turn(TURN_S)
            while (key := self._window.getch()) != -1:
                if key == ord("q"):
                    return
                self._press(key)

    @property
    def _row(self) -> int:
        return next((row for row, box in enumerate(self._boxes) if box.id == self._chosen), 0)

    def _press(self, key: int) -> None:
        self._session.answer(key == ord("y"))
        page = self._window.getmaxyx()[0] // 2
        moves = {curses.KEY_UP: -1, curses.KEY_DOWN: 1, curses.KEY_PPAGE: -page, curses.KEY_NPAGE: page}
        if key == curses.KEY_HOME or not self._boxes:
            self._chosen = None
        elif key in moves:
            self._chosen = self._boxes[min(max(self._row + moves[key], 0), len(self._boxes) - 1)].id
        elif key == ord("a"):
            self._chosen = self._boxes[self._row].id
            self._session.offer(self._chosen)

    def _call_attention(self, epoch_s: float) -> None:
        urgent = {box.id for box in self._boxes if table.is_urgent(box, epoch_s)}
        if urgent - self._urgent:  # a new alarm must not stay scrolled out of view
            self._chosen = None
        self._urgent = urgent
        if (urgent or self._session.lost) and time.monotonic() - self._rung_s >= BELL_EVERY_S:
            self._rung_s = time.monotonic()
            curses.beep()

    def _draw(self, epoch_s: float) -> None:
        session, boxes, chosen = self._session, self._boxes, self._row
        height, width = self._window.getmaxyx()
        loud = curses.color_pair(RED) | curses.A_BOLD
        self._window.erase()
        if session.lost:
            warning = f"BROKER LOST at {_clock(session.lost_epoch_s)}. NO ALARM CAN REACH THIS SCREEN. Trying again."
            self._put(0, warning.ljust(width), loud | curses.A_REVERSE)
            self._put(1, plain(session.lost).ljust(width), loud | curses.A_REVERSE)
        else:
            self._put(0, f"{_clock(epoch_s)}  {table.headline(boxes, epoch_s)}", loud if self._urgent else 0)

        room = max(height - 3 - FOOT_LINES - 1, 1)
        first = max(chosen - room + 1, 0)
        shown = boxes[first : first + room]
        headings, *lines = table.lines(shown, epoch_s)
        self._put(2, "  " + headings, curses.A_BOLD)
        for row, (box, line) in enumerate(zip(shown, lines, strict=True)):
            condition = box.condition(epoch_s)
            style = 0 if condition is Condition.OK else loud if box.id in self._urgent else curses.color_pair(YELLOW)
            style = curses.A_DIM if session.lost else style
            self._put(3 + row, f"{'>' if first + row == chosen else ' '} {line}", style)

        about = f"{plain(boxes[chosen].id)}: {table.details(boxes[chosen], epoch_s) or 'ok'}" if boxes else ""
        for top, text, style in ((height - FOOT_LINES, about, 0), (height - 2, session.notice or KEYS, curses.A_BOLD)):
            for row, line in enumerate(textwrap.wrap(text, max(width - 1, 1))[:2]):
                self._put(top + row, line, style)
        self._window.refresh()

    def _put(self, row: int, text: str, style: int) -> None:
        """Inserted text is cut at the edge, however wide its characters are, and so never runs into the next row."""
        encoding = self._window.encoding
        with suppress(curses.error):  # the window is too small
            self._window.insstr(row, 0, text.encode(encoding, "replace").decode(encoding), style)


def _clock(epoch_s: float) -> str:
    return time.strftime("%H:%M:%S", time.localtime(epoch_s))
