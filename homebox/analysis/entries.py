"""Turns a recording into entries for the diary."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from homebox.analysis.pipeline import FAMILIES, family_modules, feeding
from homebox.analysis.topic import EntryTopic, SpansHoles
from homebox.entries import Entry
from homebox.recordings.recording import Pause, Recording
from homebox.samples import Block
from homebox.settings.model import Settings

DIARY_FAMILIES = ("exercise_sets", "recorded_falls", *FAMILIES)  # each may have `diary_topics`


def entries_of(recording: Recording, start: datetime, settings: Settings) -> Iterator[list[Entry]]:
    """The entries finished by each block. `start` is the wall clock at t = 0; without a zone, it is the box's."""
    start_epoch_s = (start if start.tzinfo else start.replace(tzinfo=settings.zone)).timestamp()
    topics: list[EntryTopic] = [
        topic
        for family in family_modules(DIARY_FAMILIES)
        if hasattr(family, "diary_topics")
        for topic in family.diary_topics(recording.channels, settings, start_epoch_s)
    ]

    def on_local_clock(entry: Entry) -> Entry:
        # A card's hours are local ones, also after a change to summer time. So a file means the same alone as in its
        # folder.
        local = start + timedelta(seconds=entry.epoch_s - start_epoch_s)
        change_s = round(local.replace(tzinfo=settings.zone).timestamp() - entry.epoch_s)
        return replace(entry, epoch_s=entry.epoch_s + change_s)

    def finished() -> list[Entry]:
        entries = [entry for topic in topics for entry in topic.take_entries()]
        return entries if start.tzinfo else [on_local_clock(entry) for entry in entries]

    for _ in feeding(recording.channels, _with_pauses(recording.blocks(), recording.pauses), topics):
        yield finished()
    for note in [note for topic in topics if isinstance(topic, SpansHoles) for note in topic.close()]:
        recording.reading.note(note)
    yield finished()


def _with_pauses(blocks: Iterable[Block], pauses: Sequence[Pause]) -> Iterator[Block]:
    times_s = np.array([pause.at_s for pause in pauses])
    paused_s = np.cumsum([0.0, *(pause.duration_s for pause in pauses)])
    for block in blocks:
        yield Block(block.t + paused_s[np.searchsorted(times_s, block.t)], block.channels)
