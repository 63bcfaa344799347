"""Writes the box's own form of a recording, block by block."""

import gzip
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Self

import numpy as np

from homebox.samples import SITES, Block, unknown


class RecordingWriter:
    """Writes CSV, gzipped where the name ends in `.gz`. Times count from `origin_s`, or else from the first sample.

    A channel that a block lacks is written as unknown.
    """

    def __init__(self, path: Path, channels: Sequence[str], origin_s: float | None = None) -> None:
        self._channels = tuple(channels)
        self._origin_s = origin_s
        names, formats = ["t"], ["%.3f" if set(channels) <= {*SITES, "pressure"} else "%.4f"]
        for name in channels:
            names += [f"{name}.{axis}" for axis in "xyz"] if name in SITES else [name]
            formats += ["%.3f"] * 3 if name in SITES else ["%.8g"]
        self._row = ",".join(formats) + "\n"
        self._file = gzip.GzipFile(path, "wb", compresslevel=6) if path.suffix.lower() == ".gz" else path.open("wb")
        self._file.write(f"{','.join(names)}\n".encode())

    def write(self, block: Block) -> None:
        if not len(block):
            return
        if self._origin_s is None:
            self._origin_s = float(block.t[0])
        values = [block.channels.get(name, unknown(name, len(block))) for name in self._channels]
        table = np.column_stack([block.t - self._origin_s, *values])
        self._file.write((self._row * len(table) % tuple(table.ravel().tolist())).encode())

    def flush(self) -> None:
        """What has been written can be read even if the writer is never closed."""
        self._file.flush()

    def close(self) -> None:
        self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def write_recording(path: Path, channels: Sequence[str], blocks: Iterable[Block]) -> None:
    with RecordingWriter(path, channels) as writer:
        for block in blocks:
            writer.write(block)
