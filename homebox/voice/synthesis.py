"""Turns text into samples: by pyttsx3 in a child process with a deadline, or else by the espeak-ng command."""

import logging
import re
import select
import subprocess
import sys
import wave
from contextlib import suppress
from pathlib import Path

from homebox.errors import HomeboxError
from homebox.samples import Floats
from homebox.texts import Language
from homebox.voice.waves import read_wav

VOICES = {"en": "gmw/en", "de": "gmw/de"}
ENGINE = (sys.executable, "-m", "homebox.voice.engine")
DEADLINE_S = 4.0
log = logging.getLogger(__name__)


class Synthesizer:
    def __init__(self, language: Language, words_per_min: int, folder: Path, engine: tuple[str, ...] = ENGINE) -> None:
        self._voice, self._rate = VOICES[language], str(words_per_min)
        self._file = folder / "rendered.wav"
        self._command = [*engine, self._voice, self._rate, str(self._file)]
        self._engine: subprocess.Popen[bytes] | None = None

    def render(self, text: str, hurry: bool = False) -> Floats:
        """In a `hurry` there is no time to start pyttsx3 or to wait for its deadline."""
        # espeak-ng reads [[...]] as phonemes and <...> as markup, and a name must stay a name.
        line = (re.sub(r"[\s\[\]<>\x00-\x1f]+", " ", text) + "\n").encode(errors="replace")
        failure: Exception | None = None
        for way in (self._by_command, self._by_engine) if hurry else (self._by_engine, self._by_command):
            try:
                return read_wav(way(line))
            except (OSError, EOFError, wave.Error, subprocess.SubprocessError) as error:
                log.warning("speech synthesis failed: %r", error)
                failure = error
                self.rest()
        raise HomeboxError(f"espeak-ng does not speak: {failure}")

    def rest(self) -> None:
        """End the child, which would hold 20 MB through a silent day."""
        if engine := self._engine:
            self._engine = None
            engine.kill()
            with suppress(OSError):
                engine.communicate()

    def _by_engine(self, line: bytes) -> bytes:
        if self._engine is None:
            pipe = subprocess.PIPE
            self._engine = subprocess.Popen(self._command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        assert self._engine.stdin and self._engine.stdout
        self._file.unlink(missing_ok=True)
        self._engine.stdin.write(line)
        self._engine.stdin.flush()
        if not select.select([self._engine.stdout], [], [], DEADLINE_S)[0]:
            raise TimeoutError("pyttsx3 hangs")
        self._engine.stdout.readline()
        return self._file.read_bytes()

    def _by_command(self, line: bytes) -> bytes:
        command = ["espeak-ng", "-v", self._voice, "-s", self._rate, "--stdin", "--stdout"]
        return subprocess.run(command, input=line, capture_output=True, timeout=DEADLINE_S, check=True).stdout
