"""Simulated people, and what the exercise counters make of them."""

from functools import cache

import numpy as np

from homebox.body.movements import MOVEMENTS
from homebox.exercise.events import Repetition
from homebox.exercise.guided import GuidedCounter
from homebox.motion.frames import Frames
from homebox.motion.resample import Resampler
from homebox.samples import GARMENT_SITES, THIGHS
from homebox.simulator.wearer import Traits, simulate

SHIRT = GARMENT_SITES["shirt"]
BOTH = (*SHIRT, *THIGHS)


@cache
def performed(script, sites=SHIRT, seed=1, **traits):
    """The frames, and the true end of each repetition."""
    block, truth = simulate(f"{_lead_in(script)}; {script}; rest 2", sites, seed=seed, traits=Traits(**traits))
    return Resampler(sites).feed(block), truth.reps


def _lead_in(script):
    """A moment of rest in the posture in which the first movement begins."""
    first = MOVEMENTS.get(script.split()[0])
    return "sitting 2" if first and first.posture == "sitting" else "rest 2"


def events_of(counter, frames, run=10_000):
    events = [event for first in range(0, len(frames), run) for event in counter.feed(frames[first : first + run])]
    return events + counter.finish()


def reps_of(counter, frames):
    return [event for event in events_of(counter, frames) if isinstance(event, Repetition)]


def guided(exercise, frames, **options):
    return reps_of(GuidedCounter(exercise, frames.sites, **options), frames)


def without(frames, sites, start_s, end_s=np.inf):
    lost = ((frames.t >= start_s) & (frames.t < end_s))[:, None]
    return Frames(
        frames.t, frames.known_t, frames.channels | {s: np.where(lost, np.nan, frames.channels[s]) for s in sites}
    )
