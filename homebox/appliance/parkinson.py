"""The three uses in Parkinson's disease, live."""

from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from statistics import median

from homebox.appliance.attendant import Attendant
from homebox.clock import Now
from homebox.coach.actions import Action, Note, TellCaregiver
from homebox.coach.coach import Coach
from homebox.coach.journal import History
from homebox.coach.parkinson.beat import Beat
from homebox.coach.parkinson.tremor_test import GuidedTremorTest
from homebox.entries.parkinson import Freeze, GaitHour
from homebox.errors import HomeboxError
from homebox.motion.frames import Frames
from homebox.parkinson.cadence import Walked
from homebox.parkinson.logs import GaitLog, Log, NightLog, TremorLog
from homebox.parkinson.needs import FREEZING, LEG_MOVEMENTS, TREMOR, Need, SampleRate
from homebox.samples import Block, unknown

JUDGED_INTERVALS = 50
COMMON_CADENCE_PER_MIN = 100.0  # until she has walked
REMEMBERED_DAYS = 30
REMEMBERED_WALKS = 600  # an hour of walking
WALKS_FOR_AN_HOUR = 10  # what an hour in the diary weighs

Channels = Mapping[str, Sequence[str]]  # by the source's name


def parkinson_attendants(channels: Channels, coach: Coach, history: History) -> list[Attendant]:
    uses, attendants = coach.stage.settings.parkinson, list[Attendant]()
    if uses.tremor:
        attendants.append(TremorAttendant(channels, coach))
    if uses.freezing:
        attendants.append(FreezeAttendant(channels, coach, history))
    if uses.leg_movements:
        attendants.append(_Use(LEG_MOVEMENTS, channels, coach, NightLog(_all(channels))))
    return attendants


def _all(channels: Channels) -> set[str]:
    return {name for names in channels.values() for name in names}


class _Use(Attendant):
    """Keeps one use's log. Sensors that are read too slowly count as unknown, and the caregiver is told."""

    def __init__(self, need: Need, channels: Channels, coach: Coach, log: Log) -> None:
        self._need, self._coach, self._log = need, coach, log
        self._sources = {source: need.sites(names) for source, names in channels.items() if need.sites(names)}
        self._rates = {source: SampleRate() for source in self._sources}
        self._slow_hz: dict[str, float] = {}
        self._told = False

    def sites(self) -> tuple[str, ...]:
        return tuple(site for source, sites in self._sources.items() if source not in self._slow_hz for site in sites)

    def lack(self) -> str | None:
        if self.sites():
            return None
        return self._need.lack(self._coach.stage.texts, _all(self._sources), max(self._slow_hz.values(), default=None))

    def take_block(self, source: str, block: Block, now: Now) -> Sequence[Action]:
        if rate := self._rates.get(source):
            rate.feed(block.t)
            if rate.intervals >= JUDGED_INTERVALS and (hz := rate.hz):
                self._rates[source] = SampleRate()
                self._slow_hz.pop(source, None)
                self._slow_hz |= {source: hz} if self._need.too_slow(hz) else {}
        return ()

    def tick(self, now: Now) -> Sequence[Action]:
        if self._told or not (lack := self.lack()):
            return ()
        self._told, stage = True, self._coach.stage
        text = stage.texts("parkinson-tell", name=stage.settings.person.name, lack=lack)
        return [TellCaregiver(f"parkinson-{self._need.use}", text)]

    def feed(self, frames: Frames, now: Now) -> Sequence[Action]:
        if not self._sources:
            return ()
        usable = () if self._is_paused() else self.sites()
        hidden = {site: unknown(site, len(frames)) for site in self._need.sites(frames.channels) if site not in usable}
        frames = Frames(frames.t, frames.known_t, frames.channels | hidden)
        return [Note(entry) for entry in self._log.feed(frames, _offset_s(now))]

    def close(self, now: Now) -> Sequence[Action]:
        return [Note(entry) for entry in self._log.finish(_offset_s(now))]

    def _is_paused(self) -> bool:
        """Arms held out are not at rest, and stepping on the spot is no freeze."""
        return self._coach.in_session


def _offset_s(now: Now) -> float:
    return now.epoch_s - now.monotonic_s


class TremorAttendant(_Use):
    def __init__(self, channels: Channels, coach: Coach) -> None:
        super().__init__(TREMOR, channels, coach, TremorLog(_all(channels), coach.stage.settings.zone))
        self.test = GuidedTremorTest(coach.stage, self.lack, self.sites)
        coach.add(self.test)
        coach.offer(coach.stage.texts("parkinson-test"), self.test.start)


class FreezeAttendant(_Use):
    def __init__(self, channels: Channels, coach: Coach, history: History) -> None:
        settings = coach.stage.settings
        self._gait = GaitLog(_all(channels), settings.zone, settings.parkinson.freezing_sensitivity)
        super().__init__(FREEZING, channels, coach, self._gait)
        self._history: History | None = history  # until it has been read
        self._cadences: deque[float] = deque(maxlen=REMEMBERED_WALKS)
        self._beat = Beat(coach.stage)
        coach.add(self._beat)

    @property
    def live(self) -> bool:
        return self._gait.detector.on_her_feet

    @property
    def usual_cadence_per_min(self) -> float:
        return round(median(self._cadences)) if self._cadences else COMMON_CADENCE_PER_MIN

    def feed(self, frames: Frames, now: Now) -> Sequence[Action]:
        self._recall(now)
        actions = list(super().feed(frames, now))
        for event in self._gait.news:
            if isinstance(event, Walked):
                self._cadences.append(event.cadence_per_min)
            else:
                duration_s = round(event.end_s - event.start_s, 1)
                actions.append(Note(Freeze(epoch_s=event.start_s + _offset_s(now), duration_s=duration_s)))
        self._beat.follow(self.usual_cadence_per_min if self._gait.detector.frozen else None)
        return actions

    def _recall(self, now: Now) -> None:
        history, self._history = self._history, None
        with suppress(HomeboxError):  # she is cued all the same, and her cadence is learnt anew
            for hour in (
                history.entries(GaitHour, now.epoch_s - REMEMBERED_DAYS * 86400, now.epoch_s) if history else ()
            ):
                self._cadences += [hour.cadence_per_min] * WALKS_FOR_AN_HOUR if hour.cadence_per_min else []
