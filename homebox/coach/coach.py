"""The coach as the appliance sees it: events and the time go in; actions and a card come out."""

from collections.abc import Callable, Sequence

from homebox.activity.events import Stretch
from homebox.cards import Card, HomeCard, Key
from homebox.clock import Now
from homebox.coach.actions import Action, Hush
from homebox.coach.counters import Counters
from homebox.coach.counting import Counting
from homebox.coach.day import EveningSummary, Nudge, answer_a_press
from homebox.coach.home import home_card
from homebox.coach.invitation import Invitations, Sessions
from homebox.coach.journal import History
from homebox.coach.programme import Programme
from homebox.coach.reminders import Reminders
from homebox.coach.scene import Director, Rank, Scene
from homebox.coach.stage import Stage
from homebox.motion.frames import Frames
from homebox.sensors import SourceStatus
from homebox.settings.model import Settings
from homebox.texts import Texts

TREMBLE_S = 0.6  # two presses so close together are one
CALM_AFTER_ALARM_S = 20.0
STEPS_FRESH_S = 30.0


class Coach:
    """Call it from one thread."""

    def __init__(
        self, settings: Settings, texts: Texts, programme: Programme, history: History, counters: Counters | None = None
    ) -> None:
        self.stage = stage = Stage(settings, texts, history, counters or Counters())
        self._director = Director(stage)
        self._counting = Counting(stage)
        self._sessions = Sessions(stage, programme)
        for scene in (
            self._sessions,
            self._counting,
            Reminders(stage),
            Invitations(stage, self._sessions),
            EveningSummary(stage),
            Nudge(stage),
        ):
            self.add(scene)
        # What a press at rest leads to. A choice card has room for three of these.
        self._offers: dict[str, Callable[[], None]] = {texts("coach-menu-session"): self._sessions.start}
        self._silenced = False
        self._ok_s = self._steps_read_s = -float("inf")
        self._steps: int | None = None
        self._home: tuple[int, HomeCard] | None = None

    def add(self, scene: Scene) -> None:
        self._director.add(scene)

    def offer(self, option: str, start: Callable[[], None]) -> None:
        """Add an option to the menu."""
        self._offers[option] = start

    @property
    def card(self) -> Card:
        """A `HomeCard` while no scene plays."""
        return self._director.card or self._home_card()

    @property
    def live(self) -> bool:
        """Whether frames should come without delay."""
        return self._director.rank >= Rank.COUNTING

    @property
    def at_rest(self) -> bool:
        return not self._director.rank

    @property
    def in_session(self) -> bool:
        return self._director.is_playing(Rank.SESSION)

    @property
    def programme(self) -> Programme:
        return self._sessions.programme

    @programme.setter
    def programme(self, programme: Programme) -> None:
        """A session under way keeps the one that it began with."""
        self._sessions.programme = programme

    def feed(self, frames: Frames, now: Now) -> list[Action]:
        self.stage.set_time(now)
        if self._silenced or not len(frames):
            return []
        if self._director.rank >= Rank.SESSION:
            self.stage.senses.feed(frames, now.monotonic_s)
        else:
            self._counting.feed(frames)
        return self._advance(frames=frames)

    def observe(self, stretch: Stretch, now: Now) -> list[Action]:
        self.stage.set_time(now)
        self.stage.senses.observe(stretch, now.monotonic_s)
        return self.stage.take_actions()

    def sources(self, statuses: Sequence[SourceStatus], now: Now) -> list[Action]:
        self.stage.set_time(now)
        if statuses != self.stage.senses.sources:
            self.stage.senses.sources, self._home = statuses, None
        return self.stage.take_actions()

    def press(self, key: Key, now: Now) -> list[Action]:
        stage = self.stage
        stage.set_time(now)
        if self._silenced or (key == Key.OK and now.monotonic_s - self._ok_s < TREMBLE_S):
            return []
        stage.senses.pressed_s = now.monotonic_s
        if key == Key.OK:
            self._ok_s = now.monotonic_s
            if self.at_rest:
                self._director.cue()
                self._director.begin(Rank.ASKED, answer_a_press(stage, self._offers))
                return stage.take_actions()
        return self._advance(key)

    def start_session(self, now: Now) -> list[Action]:
        """As if she had asked for it."""
        self.stage.set_time(now)
        if not self._silenced and self._director.rank < Rank.SESSION:
            self._director.break_off()
            self._sessions.start()
        return self._advance()

    def alarm(self, active: bool, now: Now) -> list[Action]:
        """While an alarm has the screen, the voice and the button, the coach waits."""
        stage = self.stage
        stage.set_time(now)
        if active and not self._silenced:
            return self.close(now)
        if self._silenced and not active:
            self._silenced, stage.alarm_ended_s, self._ok_s = False, now.monotonic_s, now.monotonic_s
            self._director.hold_back(CALM_AFTER_ALARM_S)
        return stage.take_actions()

    def tick(self, now: Now, speaking: bool = False) -> list[Action]:
        self.stage.set_time(now)
        self.stage.speaking = speaking
        return self._advance()

    def close(self, now: Now) -> list[Action]:
        """Break off whatever is going on, and note it."""
        self.stage.set_time(now)
        self._silenced = True
        self._director.break_off()
        self._counting.finish()
        self.stage.do(Hush())
        return self.stage.take_actions()

    def _advance(self, key: Key | None = None, frames: Frames | None = None) -> list[Action]:
        if not self._silenced:
            self._director.cue(key, frames)
            self._director.begin_what_is_due()
            if self._director.rank >= Rank.SESSION:
                self._counting.finish()
        if not self.at_rest:
            self._home = None
        return self.stage.take_actions()

    def _home_card(self) -> HomeCard:
        now_s = self.stage.now.monotonic_s
        if self._home is None or self._home[0] != int(now_s):
            if now_s - self._steps_read_s >= STEPS_FRESH_S:
                self._steps, self._steps_read_s = (
                    self.stage.journal.days(self.stage.now.local.date(), 1)[0].steps,
                    now_s,
                )
            self._home = int(now_s), home_card(self.stage, self._steps)
        return self._home[1]
