"""Carries out what the coach and the detectors decide."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, tzinfo
from typing import assert_never

from homebox.appliance.room import Room
from homebox.appliance.scribe import Scribe
from homebox.appliance.sources import learn_upright
from homebox.care.service import Care
from homebox.coach.actions import Action, Chime, Hush, Metronome, Note, Say, TellCaregiver, Upright
from homebox.entries import Entry
from homebox.entries.parkinson import Freeze, Night, TremorHour, TremorTest
from homebox.entries.training import ExerciseSet, FitnessCheck, Reminded, Session
from homebox.sensors import Source
from homebox.voice.playlist import Kind

# An entry's fields are the payload, with `time` for `epoch_s`. These names are public.
TOPICS: dict[type[Entry], str] = {
    ExerciseSet: "exercise",
    Session: "session",
    FitnessCheck: "fitness_check",
    Reminded: "reminder",
    TremorTest: "tremor_test",
    TremorHour: "tremor",
    Freeze: "freeze",
    Night: "night",
}


@dataclass(frozen=True)
class Outlets:
    room: Room
    scribe: Scribe
    care: Care
    sources: Sequence[Source]
    zone: tzinfo

    @property
    def cut_off(self) -> bool:
        """No channel is set up, or each is known to be down."""
        status = self.care.status()
        return all(channel is None or channel.ok is False for channel in (status.modem, status.broker))

    def perform(self, action: Action) -> None:
        match action:
            case Say():
                self.room.say(action.text, Kind(action.kind))
            case Chime():
                self.room.speaker.chime()
            case Hush():
                self.room.speaker.hush()
            case Metronome():
                self.room.speaker.beat(None if self.room.in_alarm else action.per_min)
            case Upright():
                self.room.screen.upright(action.gravity)
                learn_upright(self.sources, action.gravity)
            case TellCaregiver():
                self.care.tell(action.key, action.text, urgent=action.urgent)
            case Note():
                self._note(action.entry)
            case _:
                assert_never(action)

    def _note(self, entry: Entry) -> None:
        if not isinstance(entry, Freeze):  # the diary keeps their hourly totals
            self.scribe.note(entry)
        timed_only = isinstance(entry, ExerciseSet) and entry.reps is None  # `exercise` promises a count
        if type(entry) in TOPICS and not timed_only:
            payload = asdict(entry)
            time = datetime.fromtimestamp(payload.pop("epoch_s"), self.zone).isoformat(timespec="seconds")
            self.care.publish(TOPICS[type(entry)], payload | {"time": time})
