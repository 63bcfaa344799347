"""Feeds a recording's blocks to the topics."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from itertools import pairwise
from types import ModuleType

import numpy as np

from homebox.analysis.topic import Findings, Listener, Options, Topic
from homebox.motion.resample import Resampler
from homebox.samples import Block

# Each is a module here, with `topics(channels, options)` and `describe(findings)`.
FAMILIES = ("exercise", "falls", "activity", "parkinson", "vitals")
LONGEST_HOLE_S = 60.0  # detectors start afresh after it, so that days between two files cost nothing


def family_modules(families: Sequence[str]) -> list[ModuleType]:
    return [import_module(f"homebox.analysis.{name}") for name in families]


def analyze_blocks(
    channels: Sequence[str], blocks: Iterable[Block], options: Options, families: Sequence[str] = FAMILIES
) -> Findings:
    topics: list[Topic] = [topic for family in family_modules(families) for topic in family.topics(channels, options)]
    findings: Findings = {"duration_s": round(feed_topics(channels, blocks, topics), 3)}
    messages: list[str] = []
    for topic in topics:
        found = topic.findings()
        messages += found.pop("messages", [])
        findings |= found
    return findings | ({"messages": messages} if messages else {})


def describe(findings: Findings) -> list[str]:
    """The findings as lines for people."""
    lines = [line for family in family_modules(FAMILIES) for line in family.describe(findings)]
    return lines + list(findings.get("messages", []))


def feed_topics(channels: Sequence[str], blocks: Iterable[Block], topics: Sequence[Listener]) -> float:
    """Run the whole recording through the topics, and return its duration in seconds."""
    return max(feeding(channels, blocks, topics))


def feeding(channels: Sequence[str], blocks: Iterable[Block], topics: Sequence[Listener]) -> Iterator[float]:
    """Yields the seconds fed so far: after each block, and once more when the topics have been told of the end."""
    resampler = Resampler(channels)
    first_s = last_s = None
    for block in _split_at_holes(blocks):
        if last_s is not None and block.t[0] - last_s > LONGEST_HOLE_S:
            silence = resampler.pad_until(last_s + LONGEST_HOLE_S)
            for topic in topics:
                topic.feed(block[:0], silence)
                topic.interrupt()
            resampler = Resampler(channels)
        frames = resampler.feed(block)
        for topic in topics:
            topic.feed(block, frames)
        first_s = float(block.t[0]) if first_s is None else first_s
        last_s = float(block.t[-1])
        yield last_s - first_s
    for topic in topics:
        topic.interrupt()
    yield 0.0 if first_s is None or last_s is None else last_s - first_s


def _split_at_holes(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in filter(len, blocks):
        holes = np.flatnonzero(np.diff(block.t) > LONGEST_HOLE_S) + 1
        for start, end in pairwise([0, *holes, len(block)]):
            yield block[start:end]
