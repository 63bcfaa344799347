"""Stands in for aplay: keeps each WAV file that it is given, and plays for as long as a file named `hold` exists."""

import wave

import numpy as np

SCRIPT = """#!/bin/sh
cp "$1" "{folder}/part" && mv "{folder}/part" "{folder}/$(date +%s%N).wav"
while [ -e "{folder}/hold" ]; do sleep 0.05; done
"""


class Loudspeaker:
    def __init__(self, folder):
        self.folder = folder / "loudspeaker"
        self.folder.mkdir()
        self.hold = self.folder / "hold"
        self.program = self.folder / "play"
        self.program.write_text(SCRIPT.format(folder=self.folder))
        self.program.chmod(0o755)

    def sounds(self):
        """The duration in seconds and the peak of each sound that was not silence."""
        found = []
        for path in sorted(self.folder.glob("*.wav")):
            with wave.open(str(path)) as file:
                samples = np.frombuffer(file.readframes(file.getnframes()), "<i2") / 32767
                if samples.any():
                    found.append((len(samples) / file.getframerate(), round(np.abs(samples).max(), 2)))
        return found
