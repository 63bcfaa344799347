"""Keeps care's state through kills, power cuts, and disks that are full, read-only, hung or damaged."""

import errno
import hashlib
import os
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pydantic import TypeAdapter

from homebox.care.state import State
from homebox.clock import Clock, Now
from homebox.files import make_folder, write_durably

COPIES = ("state.json", "state-copy.json")
RESERVE_BYTES = 1_000_000  # given up when the disk is full
# Nothing trustworthy says how long the power was off, so a reboot counts as about the least that it takes.
REBOOT_S = 30.0
FORMAT = TypeAdapter(State)


def care_folder(data_dir: Path) -> Path:
    return data_dir / "care"


def in_memory(path: Path) -> Path:
    """The stand-in for a file on a file system in RAM, which outlives the process but not the power."""
    folder = os.environ.get("RUNTIME_DIRECTORY", "/dev/shm").partition(":")[0]
    return Path(folder) / f"homebox-{hashlib.sha256(os.fsencode(path.absolute())).hexdigest()[:16]}-{path.name}"


def read_own(path: Path) -> bytes:
    """Anyone may write to /dev/shm, so only our own file there counts."""
    with path.open("rb") as file:
        if os.fstat(file.fileno()).st_uid != os.geteuid():
            raise FileNotFoundError(errno.ENOENT, "not ours", str(path))
        return file.read()


class RunningClock:
    """A monotonic clock that carries on from where the stored state left it."""

    def __init__(self, clock: Clock, state: State) -> None:
        self._clock = clock
        self._boot = f"{_boot_id()} x{clock.speed:g}"
        monotonic_s = clock.monotonic_s()
        same_boot = state.boot == self._boot and monotonic_s >= state.monotonic_s
        self.down_s = monotonic_s - state.monotonic_s if same_boot else None  # None: unknown
        self._offset_s = state.running_s + (REBOOT_S if self.down_s is None else self.down_s) - monotonic_s

    def now(self) -> Now:
        now = self._clock.now()
        return Now(now.monotonic_s + self._offset_s, now.local)

    def stamped(self, state: State) -> bytes:
        state.boot, state.monotonic_s = self._boot, self._clock.monotonic_s()
        state.running_s = state.monotonic_s + self._offset_s
        return FORMAT.dump_json(state)


def _boot_id() -> str:
    try:
        return Path("/proc/sys/kernel/random/boot_id").read_text().strip()
    except OSError:
        return f"process {os.getpid()}"


@dataclass(frozen=True)
class Loaded:
    state: State | None  # None: a new box, or no copy could be read
    damaged: bool


class Store:
    def __init__(self, data_dir: Path) -> None:
        self._folder = care_folder(data_dir)
        self._memory = in_memory(self._folder / COPIES[0])
        self._in_memory = b""
        self._memory_lock = threading.Lock()

    def load(self) -> Loaded:
        """The newest copy that can be read. A damaged one is set aside."""
        states, damaged = [], False
        for path in (self._memory, *(self._folder / name for name in COPIES)):
            try:
                states.append(FORMAT.validate_json(read_own(path) if path == self._memory else path.read_bytes()))
            except (FileNotFoundError, NotADirectoryError):
                continue
            except PermissionError:
                continue  # not damaged, and the first save will report it
            except (OSError, ValueError):
                damaged = True
                with suppress(OSError):
                    path.rename(path.with_name(f"{path.name}.damaged-{time.time_ns()}"))
        return Loaded(max(states, key=lambda state: state.revision, default=None), damaged)

    def save_to_memory(self, content: bytes) -> None:
        with self._memory_lock, suppress(OSError):
            self._in_memory = content
            write_durably(self._memory, content)

    def save_to_disk(self, content: bytes) -> None:
        """Raises `OSError` if that fails. If not, the copy in RAM goes, unless it is newer."""
        try:
            self._write(content)
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT):
                raise
            (self._folder / "reserve").unlink(missing_ok=True)
            self._write(content)
        with self._memory_lock, suppress(OSError):
            if content is self._in_memory:
                self._memory.unlink()

    def _write(self, content: bytes) -> None:
        make_folder(self._folder)
        for name in COPIES:
            write_durably(self._folder / name, content)

    def tidy(self) -> None:
        """Clear away what kills have left half written, and set room aside. Raises `OSError` if there is none."""
        for name in (*COPIES, "reserve"):
            for partial in self._folder.glob(f".{name}.*"):
                partial.unlink()
        with self._memory_lock, suppress(OSError):
            for partial in self._memory.parent.glob(f".{self._memory.name}.*"):
                partial.unlink()
        if not (self._folder / "reserve").exists():
            write_durably(self._folder / "reserve", bytes(RESERVE_BYTES))
