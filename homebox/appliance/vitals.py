"""Hands the sources' pulse and oxygen to the coach."""

import logging
from collections.abc import Sequence

from homebox.appliance.attendant import Attendant
from homebox.clock import Now
from homebox.coach.actions import Action
from homebox.coach.coach import Coach
from homebox.coach.vitals.watch import Watch
from homebox.entries.day import Minute
from homebox.samples import Block
from homebox.sensors import Source

log = logging.getLogger(__name__)


class VitalsAttendant(Attendant):
    def __init__(self, sources: Sequence[Source], coach: Coach) -> None:
        self._watch = Watch(coach, {channel for source in sources for channel in source.channels})
        names = [source.name for source in sources]
        for calibration in coach.stage.settings.vitals.calibrations:
            if calibration.sensor not in names:
                log.warning("the calibration of %r is not used: the sources are %s", calibration.sensor, names)

    def take_block(self, source: str, block: Block, now: Now) -> Sequence[Action]:
        self._watch.signs.take(source, block)
        return ()

    def tick(self, now: Now) -> Sequence[Action]:
        return self._watch.tick(now)

    def enriched(self, minute: Minute) -> Minute:
        return self._watch.enriched(minute)
