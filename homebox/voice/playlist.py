"""Decides what is heard next: an alarm before the beat, the beat before speech, and nothing that is stale."""

from dataclasses import dataclass
from enum import Enum


class Kind(Enum):
    ALARM = "alarm"
    BEAT = "beat"
    COUNT = "count"
    SPEECH = "speech"
    CHIME = "chime"
    PROBE = "probe"  # silence, played to learn whether the sound card works


STALE_AFTER_S = {Kind.COUNT: 1.5, Kind.SPEECH: 45.0, Kind.CHIME: 45.0}
MOST_WAITING = 12


@dataclass(frozen=True, eq=False)
class Sound:
    kind: Kind
    asked_s: float
    text: str = ""
    urgency: float = 0.0  # 0 is the usual volume, 1 the loudest
    beats_per_min: float = 0.0


class Playlist:
    def __init__(self) -> None:
        self.playing: Sound | None = None  # whatever sounds and is not this must stop
        self._waiting: list[Sound] = []
        self._beat: Sound | None = None

    @property
    def speaking(self) -> bool:
        sounds = [self.playing, *self._waiting]
        return any(sound is not None and sound.kind is not Kind.PROBE for sound in sounds)

    def add(self, sound: Sound) -> None:
        if sound.kind is Kind.ALARM:
            # The newest words about an alarm are the true ones, so they replace even an older alarm's.
            self.playing, self._waiting, self._beat = None, [], None
        elif sound.kind is Kind.COUNT:
            self._waiting = [other for other in self._waiting if other.kind is not Kind.COUNT]
        self._waiting.append(sound)
        if len(self._waiting) > MOST_WAITING:
            self._waiting.remove(next(other for other in self._waiting if other.kind is not Kind.ALARM))

    def set_beat(self, beat: Sound | None) -> None:
        if self.playing is not None and (
            self.playing.kind is Kind.BEAT or (beat and self.playing.kind is not Kind.ALARM)
        ):
            self.playing = None
        self._beat = beat

    def hush(self) -> None:
        """Drop all speech but an alarm's."""
        self._waiting = [sound for sound in self._waiting if sound.kind is Kind.ALARM]
        if self.playing is not None and self.playing.kind not in (Kind.ALARM, Kind.BEAT):
            self.playing = None

    def advance(self, now_s: float) -> Sound | None:
        """The last sound has ended: choose the next."""
        self._waiting = [
            s for s in self._waiting if s.kind not in STALE_AFTER_S or now_s - s.asked_s <= STALE_AFTER_S[s.kind]
        ]
        if self._waiting and (self._beat is None or self._waiting[0].kind is Kind.ALARM):
            self.playing = self._waiting.pop(0)
        else:
            self.playing = self._beat
        return self.playing
