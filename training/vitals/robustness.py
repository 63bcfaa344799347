"""The detectors on signals that they were not made on: other data sets, other recorders, and noise alone."""

from collections.abc import Callable, Iterator

import numpy as np

from homebox.analysis.pipeline import analyze_blocks
from homebox.analysis.topic import Findings, Options
from homebox.samples import Block
from training.corpus import recorded, records, scorer

NOISE_S, NOISE_HZ = 7200, 125

Change = Callable[[Block], Block]


def _at_rate(rate_hz: float) -> Change:
    def change(block: Block) -> Block:
        t = np.arange(block.t[0], block.t[-1], 1 / rate_hz)
        channels = block.channels.items()
        return Block(t, {name: np.apply_along_axis(lambda v: np.interp(t, block.t, v), 0, x) for name, x in channels})

    return change


def _scaled(gain: float, offset: float) -> Change:
    return lambda block: Block(block.t, {n: gain * x + offset if x.ndim == 1 else x for n, x in block.channels.items()})


def _with_holes(block: Block) -> Block:
    kept = block.t % 10 < 9.7
    return Block(block.t[kept], {name: values[kept] for name, values in block.channels.items()})


CHANGES: dict[str, Change] = {
    "as recorded": lambda block: block,
    "50 Hz": _at_rate(50),
    "500 Hz": _at_rate(500),
    "x -1000, + 100000": _scaled(-1000, 1e5),
    "0.3 s lost in 10": _with_holes,
}
RATES = (
    ("troika", ("ecg",), "heart_rate", "bpm"),
    ("bidmc", ("ecg",), "heart_rate", "bpm"),
    ("troika", ("ppg", "RUA"), "heart_rate", "bpm"),
    ("bidmc", ("ppg",), "heart_rate", "bpm"),
    ("bidmc", ("resp",), "breath_rate", "per_min"),
)


def other_signals() -> Iterator[str]:
    yield "Mean error a minute (and the share answered)"
    yield " " * 14 + "".join(f"{name:>20}" for name in CHANGES)
    for name, channels, key, unit in RATES:
        whole = [(record, recorded(record)) for record in records() if record["set"] == name]
        signals = [(record, Block(block.t, {one: block.channels[one] for one in channels})) for record, block in whole]
        runs = ([(record, _found(change(block))) for record, block in signals] for change in CHANGES.values())
        cells = ("{:.2f} ({:.2f})".format(*scorer().rate_error(run, key, unit)) for run in runs)
        yield f"{name:7}{channels[0]:7}" + "".join(f"{cell:>20}" for cell in cells)


def noise_alone() -> Iterator[str]:
    """The same noise is in both colours, as when the sensor has slipped."""
    rng, t = np.random.default_rng(0), np.arange(0, NOISE_S, 1 / NOISE_HZ)
    white = rng.normal(size=len(t))
    spikes = white * (rng.random(len(t)) < 1.5 / NOISE_HZ)
    yield "The share of spans that get a number"
    for name, noise in {"white": white, "drifting": white.cumsum() / 20, "spikes": spikes}.items():
        body = _found(Block(t, {"ecg": noise, "resp": noise}))
        light = _found(Block(t, {"ppg_red": 5e4 * np.exp(0.002 * noise), "ppg_ir": 6e4 * np.exp(0.003 * noise)}))
        counts = {
            "ecg": 2 * len(body["heart_rate"]),
            "ppg": 2 * len(light["heart_rate"]),
            "resp": 30 * len(body["breath_rate"]),
            "spo2": 5.12 * len(light["spo2"]),
        }
        yield f"{name:14}" + "".join(f"{sign:>8} {seconds / NOISE_S:.1%}" for sign, seconds in counts.items())


def _found(block: Block) -> Findings:
    return analyze_blocks(tuple(block.channels), [block], Options(), ["vitals"])
