"""What lies in `data_dir` beside the diary. It may be a folder with other things in it, so all goes by name."""

import time
from pathlib import Path

TRACES = "traces"
PROGRAMMES = "programmes"
REPLACED = "replaced"

# Folders of personal files. They are backed up, restored and erased.
KEPT_FOLDERS = (TRACES, PROGRAMMES)
# Personal too, but only erased. An alarm or an outbox must never come back from a backup.
ONLY_ERASED = (REPLACED, "diary-damaged-*", ".restore-*", "care/*state*", "last-good-*.toml", "up-*.json")


def trace_path(data_dir: Path, alarm_id: str) -> Path:
    return data_dir / TRACES / f"{Path(alarm_id).name}.csv.gz"


def unused_path(path: Path) -> Path:
    """`path` with the time in its name, and a number too if that is taken."""
    stem = f"{path.stem}-{time.strftime('%Y%m%d-%H%M%S')}"
    candidate, number = path.with_stem(stem), 1
    while candidate.exists():
        number += 1
        candidate = path.with_stem(f"{stem}-{number}")
    return candidate
