"""Fits the two networks that judge heartbeats, on the MIT-BIH Arrhythmia Database made harder.

All noise is synthetic. The Noise Stress Test's recorded noise is never used here, so it stays a fair test.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from homebox.samples import Floats
from homebox.vitals.events import VitalEvent
from homebox.vitals.filters import in_band
from homebox.vitals.grid import Flags, Grid
from homebox.vitals.qrs import RATE_HZ, RHYTHM_MODEL, SHAPE_MODEL, Candidates, among_neighbours, find_candidates
from training.corpus import Record, recorded
from training.networks import fit_network, save_network

CLIP_S, CLIPS = 30.0, 36  # of each record, for each network
TOLERANCE_S = 0.075


def fit(records: Sequence[Record], folder: Path) -> None:
    rng = np.random.default_rng(0)
    records = [record for record in records if record["set"] == "mitdb"]
    first = [(found.features, _labels(found, beats)) for found, beats in _clips(records, rng)]
    shape = fit_network(*_stacked(first), count=1, units=48, alpha=0.02, max_iter=20)
    second = []
    for found, beats in _clips(records, rng):
        hopeful, features = among_neighbours(found, shape)
        second.append((features, _labels(hopeful, beats)))
    save_network(shape, folder / SHAPE_MODEL)
    save_network(fit_network(*_stacked(second), count=1, units=24, alpha=0.02, max_iter=15), folder / RHYTHM_MODEL)


def _stacked(examples: list[tuple[Floats, Floats]]) -> tuple[np.ndarray, np.ndarray]:
    features, labels = (np.concatenate(part) for part in zip(*examples, strict=True))
    return features[labels >= 0].astype(np.float32), labels[labels >= 0]


def _labels(found: Candidates, beats: Floats) -> np.ndarray:
    """1 for a beat, 0 for none, and -1 for one too near a beat to tell."""
    distance_s = np.abs(found.at[:, None] - beats).min(axis=1, initial=np.inf) / RATE_HZ
    return np.select([distance_s <= TOLERANCE_S, distance_s <= 1.4 * TOLERANCE_S], [1, -1], 0)


def _clips(records: Sequence[Record], rng: np.random.Generator) -> Iterator[tuple[Candidates, Floats]]:
    """Candidates, and the true beats in samples."""
    for record in records:
        block, beats_s = recorded(record), np.array(record["beats"])
        for _ in range(CLIPS):
            start = np.searchsorted(block.t, rng.uniform(0, block.t[-1] - CLIP_S))
            clip = block[int(start) : int(np.searchsorted(block.t, block.t[start] + CLIP_S))]
            t, beats = _retimed(clip.t, beats_s, rng)
            step = rng.choice([1, 4, 7, 12], p=[0.85, 0.07, 0.05, 0.03])  # slow sources
            ecg_mv = _on_grid(t[::step], clip.channels["ecg"][::step])
            size_mv = np.median(np.ptp(ecg_mv[: len(ecg_mv) // 120 * 120].reshape(-1, 120), axis=1))
            kind = rng.random()
            if kind < 0.08:
                yield find_candidates(_noise(len(ecg_mv), rng)), beats[:0]
                continue
            if kind < 0.4:
                ecg_mv = _with_taller_t_waves(ecg_mv, beats * RATE_HZ, size_mv, rng)
            if rng.random() < 0.7:
                ecg_mv = ecg_mv + size_mv * np.exp(rng.uniform(-2.8, 0.3)) * _noise(len(ecg_mv), rng)
            yield find_candidates(ecg_mv), beats * RATE_HZ


def _retimed(t: Floats, beats_s: Floats, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Other widths of the complex, and other rates: an exercising heart shortens the time between its complexes."""
    to_beat_s = np.abs(_from_nearest(t, beats_s))
    between = rng.choice([1.0, rng.uniform(0.3, 1.0), rng.uniform(1.0, 1.6)], p=[0.5, 0.35, 0.15])
    between = max(between, 0.22 / (np.median(np.diff(beats_s)) - 0.1))
    pace = np.interp(to_beat_s, [0.05, 0.12], [1, between]) * np.exp(rng.normal(0, 0.12))
    new_t = np.concatenate([[0.0], np.cumsum(np.diff(t) * pace[1:])])
    return new_t, np.interp(beats_s[(beats_s >= t[0]) & (beats_s <= t[-1])], t, new_t)


def _with_taller_t_waves(ecg_mv: Floats, beats: Floats, size_mv: float, rng: np.random.Generator) -> Floats:
    delay = rng.uniform(0.24, 0.34) * np.sqrt(np.median(np.diff(beats)) * RATE_HZ)
    offsets = _from_nearest(np.arange(len(ecg_mv)) - delay, beats) / (rng.uniform(0.035, 0.07) * RATE_HZ)
    return np.asarray(ecg_mv + size_mv * rng.uniform(-0.7, 0.7) * np.exp(-0.5 * np.minimum(offsets**2, 50)))


def _from_nearest(times: Floats, marks: Floats) -> Floats:
    return np.asarray(times - marks[np.searchsorted((marks[1:] + marks[:-1]) / 2, times)])


def _noise(count: int, rng: np.random.Generator) -> Floats:
    """Moving electrodes, jolts and muscles, coming and going. Its standard deviation is 1."""
    hz = np.fft.rfftfreq(count, 1 / RATE_HZ)

    def coloured(source: Floats, corner_hz: float, order: float) -> Floats:
        wave = np.fft.irfft(np.fft.rfft(source) / (1 + 1j * hz / corner_hz) ** order, count)
        return np.asarray(wave / (wave.std() + 1e-12))

    def swelling() -> Floats:
        return np.asarray(np.exp(rng.uniform(0, 0.9) * coloured(rng.normal(size=count), rng.uniform(0.1, 1.5), 2)))

    jolts = rng.normal(size=count) * (rng.random(count) < rng.uniform(0.5, 5) / RATE_HZ)
    parts = [
        coloured(rng.normal(size=count) * swelling(), rng.uniform(1.5, 8), rng.uniform(1.5, 3)),
        coloured(jolts, rng.uniform(1, 8), rng.uniform(1.3, 3.5)),
        np.exp(rng.uniform(-3, -0.5)) * in_band(rng.normal(size=count), rng.uniform(1, 20), 60, RATE_HZ) * swelling(),
    ]
    noise = rng.dirichlet([1, 0.8, 0.5]) @ parts
    return np.asarray(noise / noise.std())


class _Collector:
    samples: Floats

    def feed(self, samples: Floats, bridged: Flags) -> list[VitalEvent]:
        self.samples = samples[:, 0]
        return []

    def finish(self) -> list[VitalEvent]:
        return []


def _on_grid(t: Floats, values: Floats) -> Floats:
    collector = _Collector()
    Grid(RATE_HZ, lambda start_s: collector).feed(t, values[:, None])
    return collector.samples
