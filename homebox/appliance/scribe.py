"""Writes entries and traces on a thread of its own, so that a slow card holds up nobody."""

from collections import deque
from collections.abc import Callable
from pathlib import Path

from homebox.appliance.worker import Worker
from homebox.diary.folder import trace_path
from homebox.diary.store import Diary, DiaryError
from homebox.entries import Entry
from homebox.entries.day import Minute
from homebox.falls.trace import Trace
from homebox.files import make_folder
from homebox.recordings.writer import write_recording

TURN_S = 300.0  # minutes of rest are written five at a time, to spare the card; all else at once
MOST_WAITING = 10_000


class Scribe:
    def __init__(self, diary: Diary, data_dir: Path, after_writing: Callable[[], None]) -> None:
        self._diary, self._data_dir, self._after_writing = diary, data_dir, after_writing
        self._entries: deque[Entry] = deque(maxlen=MOST_WAITING)
        self._traces: deque[Trace] = deque(maxlen=20)
        self.diary_failed = False
        self.worker = Worker("scribe", self._turn, self._turn)

    def note(self, entry: Entry) -> None:
        self._entries.append(entry)
        if not isinstance(entry, Minute) or entry.steps:  # she may ask for her steps right after a walk
            self.worker.wake()

    def keep(self, trace: Trace) -> None:
        if len(trace.block):
            self._traces.append(trace)
            self.worker.wake()

    def _turn(self) -> float:
        try:
            # The diary keeps what it could not write, and tries again with the next call.
            self._diary.add([self._entries.popleft() for _ in range(len(self._entries))])
            while self._traces:
                self._write(self._traces[0])
                self._traces.popleft()
            self._after_writing()
            self.diary_failed = False
        except (DiaryError, OSError):
            self.worker.note_failure()
            self.diary_failed = True
        return TURN_S

    def _write(self, trace: Trace) -> None:
        path = trace_path(self._data_dir, trace.alarm_id)
        make_folder(path.parent)
        partial = path.with_name(".partial.csv.gz")
        write_recording(partial, tuple(trace.block.channels), [trace.block])
        partial.replace(path)
