"""Analyses one recording on disk."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Findings, Options
from homebox.recordings.open import open_recording
from homebox.recordings.recording import ReadOptions, Recording
from homebox.samples import Block

TREMOR_SITE = "RUA"  # a phone is held in the hand for that test


@dataclass(frozen=True)
class Analysis:
    recording: Recording
    findings: Findings


def analyze_file(
    path: Path,
    options: Options,
    reading: ReadOptions | None = None,
    tap: Callable[[Iterable[Block]], Iterable[Block]] = iter,
) -> Analysis:
    """`tap` sees the blocks on their way to the detectors."""
    reading = reading or ReadOptions()
    if options.tremor and not reading.site:
        reading = replace(reading, site=TREMOR_SITE)
    recording = open_recording(path, reading)
    return Analysis(recording, analyze_blocks(recording.channels, tap(recording.blocks()), options))
