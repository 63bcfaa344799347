"""An exercise coach and fall alarm for a person who lives alone. Only the names here are public: see docs/python.md."""

from os import PathLike
from pathlib import Path
from typing import Any

from homebox.errors import HomeboxError

__version__ = "1.0.0"
__all__ = ["HomeboxError", "__version__", "analyze"]


def analyze(path: str | PathLike[str], *, exercise: str | None = None, tremor: bool = False) -> dict[str, Any]:
    """What `homebox analyze --json` prints for one recording. Raises `HomeboxError` if it cannot be read."""
    # Imported here, so that `homebox --help` does not wait for numpy.
    from homebox.analysis.file import analyze_file
    from homebox.analysis.topic import Options

    return {"file": str(path)} | analyze_file(Path(path), Options(exercise=exercise, tremor=tremor)).findings
