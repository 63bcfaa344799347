"""The retained topic `now`. It changes all day and is worthless when late, so it bypasses the outbox and the disk."""

import json
import math
from collections.abc import Sequence

from homebox.activity.events import Activity
from homebox.care.dispatch import iso_time
from homebox.care.mqtt import MqttWorker
from homebox.clock import Clock
from homebox.sensors import Battery, SourceStatus
from homebox.settings.model import Settings

SHORTEST_GAP_S = 5.0
HEARTBEAT_S = 300.0  # a broker that has crashed sends no last will, so `status` alone can say "online" for ever
WEAKEST_FIRST = (Battery.EMPTY, Battery.LOW, Battery.FAIR, Battery.FULL)


class NowTopic:
    def __init__(self, settings: Settings, mqtt: MqttWorker, clock: Clock) -> None:
        self._topic, self._name = f"homebox/{settings.box_id}/now", settings.person.name
        self._mqtt, self._clock = mqtt, clock
        self._sent: object = None
        self._sent_s = -math.inf
        mqtt.on_connect(self._make_due)

    def update(self, activity: Activity, watching: bool, sources: Sequence[SourceStatus]) -> None:
        now = self._clock.now()
        batteries = {source.name: source.battery for source in sources if source.battery is not Battery.UNKNOWN}
        payload = {
            "name": self._name,
            "activity": None if activity is Activity.UNKNOWN else activity,
            "watching": watching,
            "battery": min(batteries.values(), key=WEAKEST_FIRST.index, default=None),
            "batteries": batteries,
        }
        if now.monotonic_s - self._sent_s >= (HEARTBEAT_S if payload == self._sent else SHORTEST_GAP_S):
            self._sent, self._sent_s = payload, now.monotonic_s
            self._mqtt.send(self._topic, json.dumps(payload | {"time": iso_time(now.epoch_s, now)}), retain=True)

    def _make_due(self) -> None:
        self._sent_s = -math.inf
