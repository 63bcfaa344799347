"""Frames a second, CPU, memory and delay of the screen at 1080p: `python -m benchmarks.screen`. Needs Xvfb and mpv.

Frames and delay are read from the X server's pixels, so they include everything up to the display.
"""

import os
import random
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import psutil
import pygame

from homebox.cards import Card, Demonstration, ExerciseCard, HomeCard, Remark, Timer, Tone
from homebox.overlay.figure import HERS, TEACHERS
from homebox.overlay.layout import Layout
from homebox.overlay.marks import Layer
from homebox.overlay.screen import Screen
from homebox.samples import SITES
from homebox.settings.tv import Tv
from tests.support.tv import Xvfb

SIZE = (1920, 1080)
SECONDS = 10
POSES_HZ = 20
CARD = ExerciseCard(
    title="Jumping jacks",
    subtitle="Set 1 of 2",
    count=0,
    count_caption="of 10",
    timer=Timer(30, 30),
    remark=Remark("Very good", Tone.GOOD),
    demonstration=Demonstration("jumping_jack", 1.5),
    demonstration_caption="Like this",
    figure_caption="You",
    hint="Press the button to pause",
)


def arms_at(angle: float) -> dict[str, tuple[float, float, float]]:
    raised = (float(np.sin(angle)), float(-np.cos(angle)), 0.0)
    return {site: raised if site.endswith("A") else (0.0, -1.0, 0.0) for site in SITES}


class Usage:
    """Of the drawing process and of mpv, from when it is made."""

    def __init__(self, screen: Screen) -> None:
        drawing = psutil.Process(screen.pid)
        self._processes = dict(zip(("drawing", "mpv"), (drawing, *drawing.children()), strict=False))
        for process in self._processes.values():
            process.cpu_percent()

    def __str__(self) -> str:
        return "; ".join(
            f"{name} {process.cpu_percent():.1f} % of a core, {process.memory_info().rss / 1e6:.0f} MB"
            for name, process in self._processes.items()
        )


class Watch:
    """Tells when a figure has moved, by where its clothes are. The programme behind it does not count."""

    def __init__(self, server: Xvfb, layer: Layer, over_programme: bool, card: Card = CARD) -> None:
        x, y, w, h = next(mark.box for mark in Layout(SIZE, {}).card(card, over_programme) if mark.layer is layer)
        self._red: Any = server.pixels[y : y + h : 3, x : x + w : 3, 0]
        self._brighter_than = min(HERS.top[0], TEACHERS.top[0]) * 0.8
        self._last = self._red > self._brighter_than

    def moved(self, beyond_share: float = 0.0) -> bool:
        before, self._last = self._last, self._red > self._brighter_than
        return bool(np.mean(before != self._last) > beyond_share)


def session(screen: Screen, watch: Watch) -> str:
    """Poses come as from a garment, the timer moves each second and the count every third."""
    usage, began_s = Usage(screen), time.monotonic()
    frames, poses, seen_s = 0, 0, 0.0
    while (elapsed_s := time.monotonic() - began_s) < SECONDS:
        if elapsed_s * POSES_HZ >= poses:
            poses += 1
            screen.pose(arms_at(1.5 + 1.4 * np.sin(3 * elapsed_s)))
            screen.show(replace(CARD, count=int(elapsed_s / 3), timer=Timer(30 - int(elapsed_s), 30)))
        if watch.moved() and elapsed_s - seen_s > 0.008:  # a frame that was caught half drawn counts once
            frames, seen_s = frames + 1, elapsed_s
        time.sleep(0.003)
    return f"{frames / SECONDS:.1f} frames a second; {usage}"


def delay(screen: Screen, watch: Watch) -> str:
    delays_ms = []
    for number in range(100):
        time.sleep(random.uniform(0.1, 0.15))
        watch.moved()
        sent_s = time.monotonic()
        screen.pose(arms_at(0.3 + number % 2 * 2))
        while not watch.moved() and time.monotonic() - sent_s < 1:
            time.sleep(0.001)
        delays_ms.append(1000 * (time.monotonic() - sent_s))
    return "median {:.0f} ms, 99th percentile {:.0f} ms".format(*np.percentile(delays_ms, (50, 99)))


def main() -> None:
    print(f"pygame-ce {pygame.__version__}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory() as folder, Xvfb(Path(folder), SIZE) as server:
        os.environ["DISPLAY"] = server.display
        for name, source in (("full screen", None), ("over mpv", "test")):
            screen = Screen(Tv(source=source, cec=False), "en")
            screen.start()
            try:
                screen.show(HomeCard(title="Good morning", time="9:41", date="Sunday"))
                time.sleep(5)
                usage = Usage(screen)
                time.sleep(SECONDS)
                print(f"{name}, at rest: {usage}")
                screen.show(CARD)
                time.sleep(1)
                print(f"{name}, in a session: {session(screen, Watch(server, Layer.DEMONSTRATION, bool(source)))}")
                print(f"{name}, pose to picture: {delay(screen, Watch(server, Layer.LIVE, bool(source)))}")
            finally:
                screen.stop()


if __name__ == "__main__":
    main()
