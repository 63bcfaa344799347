"""The garment driver's cost and its handling of a bad link: `python -m benchmarks.radio`."""

import subprocess
import sys
import time

from homebox.radio.garment import GarmentSource
from homebox.settings.sources import Garment

SECONDS = 15
CASES = {
    "at rest": ["--do", "sitting"],
    "jumping jacks": ["--do", "jumping_jack 100"],
    "80 ms of latency": ["--do", "sitting", "--latency-s", "0.08"],
    "5 % of each fault": [
        *("--do", "sitting"),
        *(f"--{fault}=0.05" for fault in ("lost", "late", "short", "shifted", "doubled")),
    ],
}


def measure(options: list[str]) -> tuple[float, float]:
    """The share of a core, and the share of polls that gave a sample."""
    command = [sys.executable, "-m", "homebox", "simulate", "garment", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as simulator:
        assert simulator.stdout
        garment = Garment(port=simulator.stdout.readline().strip())
        source = GarmentSource(garment, "shirt")
        times: list[float] = []
        before_s = time.process_time()
        try:
            source.start(lambda block: times.extend(block.t))
            time.sleep(SECONDS)
            return (time.process_time() - before_s) / SECONDS, len(times) / (SECONDS * garment.rate_hz)
        finally:
            source.stop()
            simulator.terminate()


if __name__ == "__main__":
    for name, options in CASES.items():
        core, delivered = measure(options)
        print(f"{name:20} {core:.2%} of a core, {delivered:.0%} of polls delivered")
