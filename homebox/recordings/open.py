"""Opens a recording."""

import gzip
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from homebox.recordings.recording import BLOCK_ROWS, Reading, ReadOptions, Recording, RecordingError
from homebox.samples import SCALAR_CHANNELS, Block


def open_recording(path: Path, options: ReadOptions = ReadOptions()) -> Recording:
    opener = gzip.open if str(path).endswith(".gz") else open
    with opener(path, "rt") as file:
        names = file.readline().strip().split(",")
    if names[0] != "t":
        raise RecordingError(f"{path}: not a recording")
    columns: dict[str, slice | int] = {n[:-2]: slice(i, i + 3) for i, n in enumerate(names) if n.endswith(".x")}
    columns |= {n: i for i, n in enumerate(names) if n in SCALAR_CHANNELS}

    def blocks() -> Iterator[Block]:
        with opener(path, "rt") as file:
            file.readline()
            while lines := list(islice(file, BLOCK_ROWS)):
                table = np.loadtxt(lines, delimiter=",", ndmin=2)
                yield Block(table[:, 0], {name: table[:, where] for name, where in columns.items()})

    return Recording(tuple(columns), blocks, Reading())
