"""Time and memory of `homebox analyze` on long recordings of the full shirt: `python -m benchmarks.analyze`."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import click
import numpy as np

from benchmarks.day import everyday_hour
from homebox.recordings.writer import write_recording
from homebox.samples import GARMENT_SITES, Block

# A small parent, because a child's peak memory is at least that of the process that forked it.
METER = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def hours_of(hour: Block, count: int) -> Iterator[Block]:
    return (Block(hour.t + 3600 * number, hour.channels) for number in range(count))


def analyze(path: Path) -> tuple[float, float]:
    """Seconds, with the start of Python, and peak megabytes."""
    command = [sys.executable, "-c", METER, sys.executable, "-m", "homebox", "analyze", "--json", str(path)]
    began_s = time.perf_counter()
    peak_kb = int(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return time.perf_counter() - began_s, peak_kb / 1000


def loadtxt_s(path: Path) -> float:
    began_s = time.perf_counter()
    np.loadtxt(path, delimiter=",", skiprows=1)
    return time.perf_counter() - began_s


@click.command(help=__doc__)
@click.option("--long-hours", default=80, help="The length of the second file; 0 leaves it out.")
def main(long_hours: int) -> None:
    hour = everyday_hour(GARMENT_SITES["shirt"])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "shirt.csv"
        write_recording(path, tuple(hour.channels), hours_of(hour, 8))
        reading_s = min(loadtxt_s(path) for _ in range(3))
        short_s, peak_mb = min(analyze(path) for _ in range(3))
        print(f"8 h: {short_s:.2f} s, {short_s / reading_s:.1f} times loadtxt's {reading_s:.2f} s; {peak_mb:.0f} MB")
        if long_hours:
            write_recording(path, tuple(hour.channels), hours_of(hour, long_hours))
            long_s, peak_mb = min(analyze(path) for _ in range(3))
            print(f"{long_hours} h: {long_s:.1f} s, {long_s / short_s:.1f} times as long; {peak_mb:.0f} MB")


if __name__ == "__main__":
    main()
