"""The start of the alarm path: from samples and the button to `Care`. It waits for no screen, voice or disk."""

import logging
import time
from collections import defaultdict, deque
from collections.abc import Callable, Sequence

from homebox.appliance.fall_watch import FallWatch
from homebox.appliance.second_look import SecondLook
from homebox.appliance.worker import Worker
from homebox.care.service import Care
from homebox.clock import Clock
from homebox.falls.detector import can_detect_falls
from homebox.falls.events import Fall, FallEvent
from homebox.falls.trace import Trace
from homebox.panel.button import Button, Gesture
from homebox.radio.mounting import for_falls, late_for_falls
from homebox.radio.wearable import Wearable, channels_for_falls
from homebox.samples import Block, joined_blocks
from homebox.sensors import Source

TURN_S = 0.5
BUTTON_TURN_S = 0.05
log = logging.getLogger(__name__)


class Guard:
    """A press that no alarm takes goes to `on_press`. Neither callback may wait."""

    def __init__(
        self,
        sources: Sequence[Source],
        care: Care,
        clock: Clock,
        on_press: Callable[[], None],
        on_trace: Callable[[Trace], None],
    ) -> None:
        self._care, self._clock, self._on_press, self._on_trace = care, clock, on_press, on_trace
        self._sources = {source.name: source for source in sources if can_detect_falls(source.channels)}
        self._watches = {name: self._new_watch(name) for name in self._sources}
        self._arrived: dict[str, deque[Block]] = {name: deque() for name in self._sources}
        self._buttons: defaultdict[str, Button] = defaultdict(Button)
        self._contacts: deque[tuple[str, bool, float]] = deque()
        self._gestures: deque[Gesture] = deque()
        self._traced_alarm_id = ""
        self.button_stuck = False
        self._handing_over = False
        self.worker = Worker("guard", self._turn, self._last_turn)

    def take_over(self, before: "Guard") -> None:
        """What still reaches the guard before lands in the same queues."""
        self._watches, self._arrived, self._gestures = before._watches, before._arrived, before._gestures
        self._traced_alarm_id = before._traced_alarm_id

    def stop(self, hand_over: bool) -> None:
        self._handing_over = hand_over
        self.worker.stop()

    def deliver(self, source: str, block: Block) -> None:
        if source in self._arrived and len(block):
            self._arrived[source].append(block)

    def button(self, name: str, down: bool) -> None:
        self._contacts.append((name, down, time.monotonic()))
        self.worker.wake()

    def gesture(self, gesture: Gesture) -> None:
        self._gestures.append(gesture)
        self.worker.wake()

    def _turn(self) -> float:
        self._read_buttons()
        while self._gestures:
            if self._gestures.popleft() is Gesture.HOLD:
                alarm_id = self._care.call_for_help()
                if watch := max(self._watches.values(), key=lambda watch: watch.newest_s, default=None):
                    self._keep_trace(watch, alarm_id, self._clock.monotonic_s())
            elif not self._care.press():
                self._on_press()
        for name in self._sources:
            try:
                self._watch(name)
            except Exception:  # the button and the other sources must go on
                self.worker.note_failure()
                self._watches[name] = self._new_watch(name)
        self._pass_traces()
        return BUTTON_TURN_S if any(button.busy for button in self._buttons.values()) else TURN_S

    def _last_turn(self) -> None:
        """An impact takes seconds to judge. One that nobody will watch on is judged by what was seen of it."""
        self._turn()
        if not self._handing_over:
            for name, watch in self._watches.items():
                self._report(name, watch.finish())
            self._pass_traces(closing=True)

    def _read_buttons(self) -> None:
        now_s = time.monotonic()
        found = []
        while self._contacts:
            name, down, time_s = self._contacts.popleft()
            found.append(self._buttons[name].change(down, time_s))
        found += [button.tick(now_s) for button in self._buttons.values()]
        self._gestures.extend(filter(None, found))
        self.button_stuck = any(button.stuck(now_s) for button in self._buttons.values())

    def _watch(self, name: str) -> None:
        watch, arrived, now_s = self._watches[name], self._arrived[name], self._clock.monotonic_s()
        blocks = [arrived.popleft() for _ in range(len(arrived))]
        if blocks and watch.newest_s == float("-inf"):
            log.info("watching for falls with the %s", name)
        self._report(name, watch.feed(joined_blocks([*map(for_falls, blocks)]), now_s) if blocks else watch.wait(now_s))
        if isinstance(watch, SecondLook) and (late := [*filter(None, map(late_for_falls, blocks))]):
            self._report(name, watch.fill(late, now_s))

    def _report(self, name: str, events: list[FallEvent]) -> None:
        for event in events:
            if isinstance(event, Fall):
                alarm_id = self._care.report_fall()
                log.warning("fall seen by the %s, %.1f g", name, event.peak_g)
                self._keep_trace(self._watches[name], alarm_id, event.impact_s)
            else:
                self._care.report_got_up()

    def _keep_trace(self, watch: FallWatch, alarm_id: str, time_s: float) -> None:
        if alarm_id != self._traced_alarm_id:
            self._traced_alarm_id = alarm_id
            watch.keep_trace(alarm_id, time_s)

    def _pass_traces(self, closing: bool = False) -> None:
        for watch in self._watches.values():
            for trace in watch.take_traces(closing):
                self._on_trace(trace)

    def _new_watch(self, name: str) -> FallWatch:
        source = self._sources[name]
        watch = SecondLook if isinstance(source, Wearable) and source.kind == "phone" else FallWatch
        return watch(channels_for_falls(source), source.patience_s)
