"""An X server to draw on, whose pixels can be read and whose keys can be pressed."""

import mmap
import os
import struct
import subprocess
from pathlib import Path

import numpy as np


class Xvfb:
    def __init__(self, folder: Path, size: tuple[int, int]) -> None:
        self.size = width, height = size
        options = f"-displayfd 1 -screen 0 {width}x{height}x24 -nolisten tcp -noreset -extension GLX"
        self._process = subprocess.Popen(
            ["Xvfb", *options.split(), "-fbdir", folder],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        assert self._process.stdout
        self.display = ":" + self._process.stdout.readline().decode().strip()
        with (folder / "Xvfb_screen0").open("rb") as file:
            memory = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        header = struct.unpack_from(">25I", memory)  # of an XWD file, which its colour table follows
        bgrx = np.frombuffer(memory, np.uint8, width * height * 4, offset=header[0] + 12 * header[19])
        self.pixels = bgrx.reshape(height, width, 4)[:, :, 2::-1]  # live: rows, columns, RGB

    def keys(self, *commands):
        # With no window manager, the keys go to the window under the pointer.
        command = ["xdotool", "mousemove", "200", "200", *commands]
        subprocess.run(command, env=os.environ | {"DISPLAY": self.display}, check=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.terminate()
        self._process.communicate()
