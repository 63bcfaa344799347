"""Her vital signs beside the coach: on the TV, against her limits, and into the diary."""

from collections.abc import Collection
from dataclasses import replace

from homebox.cards import ExerciseCard, Fact
from homebox.clock import Now
from homebox.coach.actions import Action, Note
from homebox.coach.coach import Coach
from homebox.coach.vitals.concern import Concern
from homebox.entries.day import Minute
from homebox.vitals.effort import EXERCISE, EffortLog
from homebox.vitals.energy import kcal_a_minute
from homebox.vitals.signs import Signs

PULSE_CHANNELS = frozenset({"pulse_bpm", "ecg", "ppg", "ppg_red", "ppg_ir"})
LEAST_EFFORT_S = 30  # of a minute; a fast pulse in the armchair burns nothing


class Watch:
    """`channels` are those of all sources: a silent sensor shows as a dash, and so does a limit without one."""

    def __init__(self, coach: Coach, channels: Collection[str]) -> None:
        self._coach, self._stage = coach, coach.stage
        limits = coach.stage.settings.vitals
        self.signs = Signs(limits.calibrations)
        self._tracks = {"pulse": self.signs.pulse} if limits.pulse_limit_bpm or PULSE_CHANNELS & set(channels) else {}
        if limits.oxygen_limit_percent or "spo2_percent" in channels or {"ppg_red", "ppg_ir"} <= set(channels):
            self._tracks["oxygen"] = self.signs.oxygen
        self._efforts = EffortLog(self.signs)
        coach.add(Concern(coach, self.signs))

    def tick(self, now: Now) -> list[Action]:
        stage = self._stage
        if not self._tracks:
            return []
        for sign, track in self._tracks.items():
            reading = track.latest(now.monotonic_s)
            shown = "\N{EN DASH}" if reading is None else str(round(reading))
            stage.live_facts[sign] = Fact(stage.texts(f"vitals-fact-{sign}", value=shown), "")
        card = self._coach.card if self._coach.live else None
        exercising = isinstance(card, ExerciseCard) and (card.count is not None or card.timer is not None)
        doing = EXERCISE if exercising else stage.senses.activity(now.monotonic_s)
        return [Note(entry) for entry in self._efforts.follow(doing, now)]

    def enriched(self, minute: Minute) -> Minute:
        """With her pulse if that was good, and with the energy from it if she exerted herself."""
        now = self._stage.now
        start_s = minute.epoch_s - now.epoch_s + now.monotonic_s
        pulse_bpm = self.signs.pulse.typical(start_s, start_s + 60)
        if pulse_bpm is None:
            return minute
        minute = replace(minute, pulse_bpm=round(pulse_bpm))
        kcal = kcal_a_minute(pulse_bpm, self._stage.settings.person, now.local.year)
        if kcal is None or self._efforts.effort_s(start_s, start_s + 60) < LEAST_EFFORT_S:
            return minute
        return replace(minute, kcal=round(kcal * minute.worn_s / 60, 3))
