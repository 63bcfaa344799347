"""Everything that she does not depend on for her life: the detectors of the day, and the coach."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from homebox.appliance.activity import ActivityAttendant
from homebox.appliance.attendant import Attendant
from homebox.appliance.outlets import Outlets
from homebox.appliance.parkinson import parkinson_attendants
from homebox.appliance.vitals import VitalsAttendant
from homebox.appliance.worker import Worker
from homebox.cards import Key
from homebox.clock import Clock, Now
from homebox.coach.actions import Action
from homebox.coach.coach import Coach
from homebox.coach.programme_file import ProgrammeFile
from homebox.diary.store import Diary
from homebox.motion.frames import Frames
from homebox.motion.timeline import Timeline
from homebox.samples import Block, joined_blocks
from homebox.sensors import Source
from homebox.settings.model import Settings
from homebox.texts import Texts

REST_TURN_S = 1.0
LIVE_TURN_S = 0.1  # and at every sample
LOOK_AROUND_S = 1.0
MOST_WAITING_BLOCKS = 5000

Step = Callable[[Now], Sequence[Action]]


class Companion:
    def __init__(
        self, settings: Settings, folder: Path, sources: Sequence[Source], diary: Diary, outlets: Outlets, clock: Clock
    ) -> None:
        self._sources, self._outlets, self._clock = sources, outlets, clock
        self._programme = ProgrammeFile(settings.coach.programme, folder, settings.data_dir)
        self._coach = Coach(settings, Texts(settings.language), self._programme.programme, diary)
        self._timeline = Timeline([(s.name, s.channels, s.patience_s) for s in sources], clock.monotonic_s())
        vitals = VitalsAttendant(sources, self._coach)
        self.day = ActivityAttendant(settings.person, self._timeline.channels, self._coach, vitals.enriched)
        self._attendants: list[Attendant] = [vitals, self.day]
        self._attendants += parkinson_attendants({s.name: s.channels for s in sources}, self._coach, diary)
        self._parts: list[Attendant | Coach] = [*self._attendants, self._coach]
        self._arrived: deque[tuple[str, Block, float]] = deque(maxlen=MOST_WAITING_BLOCKS)
        self._wishes: deque[Step] = deque(maxlen=10)
        self._live = False
        self._looked_s = float("-inf")
        self.worker = Worker("companion", self._turn, self._close)

    @property
    def programme_fault(self) -> str | None:
        return self._programme.fault

    def deliver(self, source: str, block: Block) -> None:
        self._arrived.append((source, block, self._clock.monotonic_s()))
        if self._live:
            self.worker.wake()

    def press(self, key: Key) -> None:
        self._wish(lambda now: self._coach.press(key, now))

    def start_session(self) -> None:
        self._wish(self._coach.start_session)

    def _wish(self, step: Step) -> None:
        self._wishes.append(step)
        self.worker.wake()

    def _turn(self) -> float:
        now, coach, room = self._clock.now(), self._coach, self._outlets.room
        self._try(lambda now: coach.alarm(room.in_alarm, now), now)
        if now.monotonic_s - self._looked_s >= LOOK_AROUND_S:
            self._looked_s = now.monotonic_s
            self._try(self._look_around, now)
        self._take_blocks(now)
        if len(frames := self._timeline.advance(now.monotonic_s)):
            self._feed(frames, now)
        while self._wishes:
            self._try(self._wishes.popleft(), now)
        for attendant in self._attendants:
            self._try(attendant.tick, now)
        self._try(lambda now: coach.tick(now, room.speaker.speaking), now)
        room.show(coach.card)
        self._outlets.care.set_worried(coach.stage.worries > 0)
        self._live = coach.live or any(attendant.live for attendant in self._attendants)
        return (LIVE_TURN_S if self._live else REST_TURN_S) / self._clock.speed

    def _look_around(self, now: Now) -> Sequence[Action]:
        if self._programme.refresh():
            self._coach.programme = self._programme.programme
        self._coach.stage.senses.cut_off = self._outlets.cut_off
        return self._coach.sources([source.status() for source in self._sources], now)

    def _take_blocks(self, now: Now) -> None:
        by_source: defaultdict[str, list[Block]] = defaultdict(list)
        for _ in range(len(self._arrived)):
            source, block, arrived_s = self._arrived.popleft()
            self._timeline.add(source, block, arrived_s)
            by_source[source].append(block)
        for source, blocks in by_source.items():
            block = joined_blocks(blocks)
            for attendant in self._attendants:
                self._try(partial(attendant.take_block, source, block), now)

    def _feed(self, frames: Frames, now: Now) -> None:
        self._outlets.room.screen.pose({site: frames.channels[site][-1].tolist() for site in frames.sites})
        for part in self._parts:
            self._try(partial(part.feed, frames), now)

    def _close(self) -> None:
        for part in self._parts:
            self._try(part.close, self._clock.now())

    def _try(self, step: Step, now: Now) -> None:
        """One part's fault must not cost the others their turn."""
        try:
            for action in step(now):
                self._outlets.perform(action)
        except Exception:
            self.worker.note_failure()
