"""The public recordings and their scorer, which live outside the repository."""

import os
from functools import cache
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from homebox.motion.frames import Frames
from homebox.motion.resample import Resampler
from homebox.samples import Block

SHARED = Path(os.environ.get("HOMEBOX_SHARED", Path(__file__).resolve().parents[2] / "shared"))
FOLDS = (0, 1, 2)

Record = dict[str, Any]  # an entry of a set's index.json, with `set`, `path` and `sites`


@cache
def scorer() -> ModuleType:
    path = SHARED / "tools" / "score.py"
    spec = spec_from_file_location("score", path)
    if not path.exists() or spec is None or spec.loader is None:
        raise SystemExit(f"{path} is missing: set HOMEBOX_SHARED to the folder with data/ and tools/")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@cache
def records() -> list[Record]:
    found: list[Record] = scorer().Corpus(SHARED / "data", "", False, 0, None).records
    return found


def recorded(record: Record) -> Block:
    """The recording at its own rate."""
    return _block(*_table(record))


def delivered(record: Record, seed: int, drop: str = "") -> Block:
    """As a garment would deliver it (20 Hz, 10 bits, turned about y, rows lost), without the sites in `drop`."""
    columns, table = _table(record)
    kept = [i for i, column in enumerate(columns) if column.split(".")[0] not in drop.split()]
    columns, table = [columns[i] for i in kept], table[:, kept]
    rng = np.random.default_rng([seed, *f"{record['set']}/{record['file']}".encode()])
    return _block(columns, scorer().as_garment(columns, table, rng))


def frames_of(block: Block) -> Frames:
    return Resampler(block.channels).feed(block)


def read_plain(path: Path) -> Block:
    return _block(*_read(path))


def _table(record: Record) -> tuple[list[str], np.ndarray]:
    columns, table = _read(record["path"])
    return columns, table.copy()


@cache
def _read(path: Path) -> tuple[list[str], np.ndarray]:
    with np.lib.npyio.DataSource(None).open(str(path), "rt") as file:
        return file.readline().strip().split(","), np.loadtxt(file, delimiter=",", ndmin=2)


def _block(columns: list[str], table: np.ndarray) -> Block:
    channels = {name[:-2]: table[:, i : i + 3] for i, name in enumerate(columns) if name.endswith(".x")}
    channels |= {name: table[:, i] for i, name in enumerate(columns) if "." not in name and name != "t"}
    return Block(table[:, 0], channels)
