"""Simulated recordings for the Parkinson tests, and a live box without its threads."""

from functools import cache

import numpy as np

from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Options
from homebox.appliance.parkinson import parkinson_attendants
from homebox.coach.rehearsal import Rehearsal
from homebox.motion.frames import RATE_HZ
from homebox.motion.resample import Resampler
from homebox.samples import GARMENT_SITES, Block
from homebox.settings.model import Settings
from homebox.simulator.wearer import Traits, simulate
from tests.support.coaching import local, short_programme

SHIRT, TROUSERS, GLOVE = (GARMENT_SITES[kind] for kind in ("shirt", "trousers", "glove"))


@cache
def played(script, sites=TROUSERS, rate_hz=20, seed=0, **traits):
    return simulate(script, sites, rate_hz, seed, Traits(**traits))


def spans(truth, kind):
    return [(start_s, end_s) for step, start_s, end_s in truth.spans if isinstance(step, kind)]


def with_dead(block, sites, reading):
    return Block(block.t, {site: g * reading if site in sites else g for site, g in block.channels.items()})


def frames_of(block):
    return Resampler(block.channels).feed(block)


def findings(block, **options):
    return analyze_blocks(tuple(block.channels), [block], Options(**options), ["parkinson"])


def events_in_runs(detector, frames, lengths):
    events, start = [], 0
    while start < len(frames):
        for length in lengths:
            events += detector.feed(frames[start : start + length]) if start < len(frames) else []
            start += length
    return events + list(detector.finish())


class LiveBox(Rehearsal):
    """The real coach and attendants. `wear` plays a signal to them."""

    def __init__(self, sites, at="14:00", **uses):
        self.sites = sites
        settings = Settings.model_validate(
            {"person": {"name": "Erika"}, "time_zone": "Europe/Berlin", "parkinson": uses}
        )
        super().__init__(settings, short_programme(days=[]), local(at))

    def power_up(self):
        super().power_up()
        self.person.quality = None
        self.attendants = parkinson_attendants({"garment": self.sites}, self.coach, self.diary)

    def wear(self, block, turn_s=0.25):
        """Returns each card that came up, with the second of the signal."""
        origin_s, shown = self.now.monotonic_s, [(0.0, self.card)]
        block = Block(block.t + origin_s, block.channels)
        frames, count = frames_of(block), round(turn_s * RATE_HZ)
        for start in range(0, len(frames), count):
            run = frames[start : start + count]
            self.now = self.now.after(len(run) / RATE_HZ)
            samples = block[slice(*np.searchsorted(block.t, [run.t[0] - 0.01, run.t[-1] + 0.04]))]
            for attendant in self.attendants:
                self.take(list(attendant.take_block("garment", samples, self.now)))
                self.take([*attendant.feed(run, self.now), *attendant.tick(self.now)])
            self.take(self.coach.feed(run, self.now))
            if self.card != shown[-1][1]:
                shown.append((self.now.monotonic_s - origin_s, self.card))
        return shown

    def shut_down(self):
        for part in (*self.attendants, self.coach):
            self.take(list(part.close(self.now)))
