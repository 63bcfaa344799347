"""Plays the playlist on a thread of its own. No call here waits for a sound."""

import logging
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from homebox.errors import HomeboxError
from homebox.samples import Floats
from homebox.settings.room import Voice
from homebox.texts import Language
from homebox.voice import waves
from homebox.voice.playlist import Kind, Playlist, Sound
from homebox.voice.synthesis import Synthesizer

REST_AFTER_S = 60.0
PROBE_EVERY_S = 3600.0
PLAYER_GRACE_S = 5.0
MEMORY_FOLDER = "/dev/shm"  # spares the SD card
log = logging.getLogger(__name__)


def sound_failure(settings: Voice) -> str | None:
    """Plays a moment of silence, and says why that failed."""
    with tempfile.NamedTemporaryFile(suffix=".wav") as file:
        file.write(waves.write_wav(waves.silence(), 0))
        file.flush()
        try:
            player = subprocess.run([*settings.player, file.name], capture_output=True, timeout=PLAYER_GRACE_S)
        except (OSError, subprocess.TimeoutExpired) as error:
            return str(error)
    last_words = player.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    return (last_words or f"{settings.player[0]} ended with status {player.returncode}") if player.returncode else None


class Speaker:
    """`on_sounding` is told when speech starts and ends, so that the programme can be turned down."""

    def __init__(self, settings: Voice, language: Language, on_sounding: Callable[[bool], None]) -> None:
        self._settings, self._language, self._on_sounding = settings, language, on_sounding
        self._playlist = Playlist()
        self._changed = threading.Condition()
        self._stopped = False
        self._mute = self._no_card = False
        self._thread = threading.Thread(target=self._run, name="voice", daemon=True)

    def start(self) -> None:
        if self._settings.enabled:
            self._thread.start()

    def stop(self) -> None:
        with self._changed:
            self._stopped = True
            self._changed.notify()
        if self._thread.is_alive():
            self._thread.join(2)

    def say(self, text: str, kind: Kind = Kind.SPEECH, urgency: float = 0.0) -> None:
        self._change(lambda: self._playlist.add(Sound(kind, time.monotonic(), text, urgency)))

    def chime(self) -> None:
        self.say("", Kind.CHIME)

    def beat(self, beats_per_min: float | None) -> None:
        sound = Sound(Kind.BEAT, time.monotonic(), beats_per_min=beats_per_min) if beats_per_min else None
        self._change(lambda: self._playlist.set_beat(sound))

    def hush(self) -> None:
        self._change(self._playlist.hush)

    @property
    def speaking(self) -> bool:
        with self._changed:
            return self._playlist.speaking

    def problem(self) -> str | None:
        """The id of a text that says why she cannot hear the box."""
        if self._no_card:
            return "box-no-sound"
        died = self._thread.ident is not None and not self._thread.is_alive()
        return "box-no-speech" if self._mute or died else None

    def _change(self, change: Callable[[], None]) -> None:
        if self._settings.enabled:
            with self._changed:
                change()
                self._changed.notify()

    def _run(self) -> None:
        parent = MEMORY_FOLDER if os.access(MEMORY_FOLDER, os.W_OK) else None
        with tempfile.TemporaryDirectory(prefix="homebox-voice-", dir=parent) as folder:
            synthesizer = Synthesizer(self._language, self._settings.words_per_min, Path(folder))
            counts = lru_cache(maxsize=20)(synthesizer.render)
            probe_due_s = 0.0
            while not self._stopped:
                with self._changed:
                    if time.monotonic() >= probe_due_s:
                        probe_due_s = time.monotonic() + PROBE_EVERY_S
                        self._playlist.add(Sound(Kind.PROBE, time.monotonic()))
                    sound = self._playlist.advance(time.monotonic())
                    idle = sound is None and not self._stopped and not self._changed.wait(REST_AFTER_S)
                if idle:
                    synthesizer.rest()
                elif sound is not None:
                    self._sound(sound, counts if sound.kind is Kind.COUNT else synthesizer.render, Path(folder))
            synthesizer.rest()

    def _sound(self, sound: Sound, render: Callable[[str, bool], Floats], folder: Path) -> None:
        if sound.kind is not Kind.PROBE:
            self._on_sounding(True)
        samples = self._samples(sound, render)
        usual = self._settings.volume_percent / 100
        path = folder / "playing.wav"
        try:
            path.write_bytes(waves.write_wav(samples, usual + (1 - usual) * sound.urgency))
            self._play(sound, path, len(samples) / waves.RATE_HZ)
            self._no_card = False
        except (OSError, HomeboxError) as error:
            if not self._no_card:
                log.warning("no sound: %s", error)
            self._no_card = True
            with self._changed:  # or the beat would retry in a tight loop
                self._changed.wait_for(lambda: sound.kind is not Kind.BEAT or self._is_over(sound))
        with self._changed:
            self._playlist.playing = None
            quiet = not self._playlist.speaking
        if quiet and sound.kind is not Kind.PROBE:
            self._on_sounding(False)

    def _samples(self, sound: Sound, render: Callable[[str, bool], Floats]) -> Floats:
        if sound.kind is Kind.BEAT:
            return waves.beat(sound.beats_per_min)
        if not sound.text.strip():
            return waves.chime() if sound.kind is Kind.CHIME else waves.silence()
        try:
            samples = render(sound.text, sound.kind is Kind.ALARM)
        except HomeboxError:
            self._mute = True
            return waves.siren() if sound.kind is Kind.ALARM else waves.silence()
        self._mute = False
        return samples

    def _is_over(self, sound: Sound) -> bool:
        return self._stopped or self._playlist.playing is not sound

    def _play(self, sound: Sound, path: Path, duration_s: float) -> None:
        if self._is_over(sound):
            return
        quiet = subprocess.DEVNULL
        player = subprocess.Popen([*self._settings.player, str(path)], stdin=quiet, stdout=quiet, stderr=quiet)
        deadline_s = time.monotonic() + duration_s + PLAYER_GRACE_S
        try:
            while player.poll() is None:
                with self._changed:
                    if self._changed.wait_for(lambda: self._is_over(sound), 0.05):
                        return
                if time.monotonic() > deadline_s:
                    raise HomeboxError(f"{self._settings.player[0]} hangs")
        finally:
            player.kill()
            player.wait()
        if player.returncode:
            raise HomeboxError(f"{self._settings.player[0]} ended with status {player.returncode}")
