"""One garment's link, from bytes to blocks and a status. No I/O."""

import math

import numpy as np

from homebox.radio.health import SensorWatch
from homebox.radio.polling import Poller, Sample
from homebox.radio.replies import FULL_SCALE_COUNTS
from homebox.samples import GARMENT_SITES, Block
from homebox.sensors import Health, Link, SourceStatus
from homebox.settings.sources import Garment

SILENT_AFTER_S = 3.0


class GarmentLink:
    """Lasts for as long as the port stays open."""

    def __init__(self, garment: Garment, name: str, now_s: float) -> None:
        self._garment = garment
        self._name = name
        self._sites = GARMENT_SITES[garment.kind]
        self._poller = Poller(len(self._sites), garment.rate_hz, garment.range_g)
        self._watch = SensorWatch(self._sites, garment.rate_hz, garment.range_g)
        self._opened_s = now_s
        self._heard_s = -math.inf

    @property
    def deadline_s(self) -> float:
        return self._poller.deadline_s

    def exchange(self, received: bytes, now_s: float) -> tuple[bytes, list[Block]]:
        request, samples = self._poller.exchange(received, now_s)
        if samples:
            self._heard_s = now_s
        return request, [self._block(sample) for sample in samples]

    def status(self, now_s: float) -> SourceStatus:
        kind, port = self._garment.kind, self._garment.port
        health = dict.fromkeys(self._sites, Health.UNKNOWN)
        if now_s - self._heard_s < SILENT_AFTER_S:
            link, health, detail = Link.OK, self._watch.health, ""
            if gravity_g := self._watch.false_gravity_g:
                detail = f"{port}: gravity reads {gravity_g:.1f} g; is the garment's range ±{self._garment.range_g} g?"
        elif now_s - self._opened_s < SILENT_AFTER_S:
            link, detail = Link.STARTING, ""
        elif now_s - self._poller.damaged_s < SILENT_AFTER_S:
            link, detail = Link.SILENT, f"{port}: the replies do not fit the kind '{kind}'; is it another device?"
        else:
            link, detail = Link.SILENT, f"{port}: no reply; the garment is asleep, out of range or switched off"
        return SourceStatus(self._name, kind, link, self._poller.battery, health, detail)

    def _block(self, sample: Sample) -> Block:
        values_g = np.array(sample.counts, float).reshape(-1, 1, 3) * (self._garment.range_g / FULL_SCALE_COUNTS)
        if unusable := self._watch.check(sample.counts):
            values_g[unusable] = np.nan
        return Block(np.array([sample.t]), dict(zip(self._sites, values_g, strict=True)))
