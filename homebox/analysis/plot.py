"""A picture of a recording with what was found in it."""

import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from homebox.analysis.topic import Findings
from homebox.errors import HomeboxError
from homebox.samples import SITES, Block, Floats, joined_blocks

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
MOST_BINS = 4000
AXIS_COLOURS = ("#0072b2", "#009e73", "#e69f00")  # told apart with any colour vision
ALARM_COLOUR = "#c1121f"
UNITS = {"ecg": "mV", "pressure": "Pa"} | dict.fromkeys(SITES, "g")
# The key of the findings, the key of its value, and the label.
RATES = (
    ("heart_rate", "bpm", "pulse\n/min"),
    ("breath_rate", "per_min", "breaths\n/min"),
    ("spo2", "percent", "SpO₂\n%"),
)


class Outline:
    """The lowest and highest value in each of a bounded number of time bins, so that no peak is lost."""

    def __init__(self) -> None:
        self._bin_s = 2.0**-12
        self._lows: list[Block] = []
        self._highs: list[Block] = []

    def tracing(self, blocks: Iterable[Block]) -> Iterator[Block]:
        for block in blocks:
            lows, highs = joined_blocks([*self._lows, block]), joined_blocks([*self._highs, block])
            while lows.t[-1] - lows.t[0] > MOST_BINS * self._bin_s:
                self._bin_s *= 2
            starts = np.flatnonzero(np.diff(lows.t // self._bin_s, prepend=-np.inf))
            self._lows, self._highs = [_reduced(lows, starts, np.fmin)], [_reduced(highs, starts, np.fmax)]
            yield block

    def lines(self) -> Block:
        """Each bin's low, then its high. A hole in the recording breaks the line."""
        (lows,), (highs,) = self._lows, self._highs
        holes = 2 * (np.flatnonzero(np.diff(lows.t) > max(1.5, 3 * self._bin_s)) + 1)
        t = np.repeat(lows.t, 2)

        def zigzag(low: Floats, high: Floats) -> Floats:
            return np.insert(np.stack([low, high], axis=1).reshape(len(t), *low.shape[1:]), holes, np.nan, axis=0)

        channels = {name: zigzag(low, highs.channels[name]) for name, low in lows.channels.items()}
        return Block(np.insert(t, holes, t[holes]), channels)


def _reduced(block: Block, starts: np.ndarray, extreme: np.ufunc) -> Block:
    return Block(block.t[starts], {name: extreme.reduceat(values, starts) for name, values in block.channels.items()})


def save_plot(path: Path, title: str, outline: Outline, findings: Findings) -> None:
    from matplotlib.figure import Figure

    signal = outline.lines()
    lanes = _lanes(findings)
    rates = [rate for rate in RATES if findings.get(rate[0])]
    heights = [0.25 * len(lanes) + 0.2] * bool(lanes) + [1.2] * len(signal.channels) + [0.9] * len(rates)
    figure = Figure(figsize=(14, sum(heights) + 1.4), dpi=110, layout="constrained")
    panels = list(figure.subplots(len(heights), sharex=True, height_ratios=heights, squeeze=False)[:, 0])
    figure.suptitle("\n".join(filter(None, [title, _totals(findings)])), parse_math=False)
    remaining = iter(panels)
    if lanes:
        _draw_lanes(next(remaining), lanes)
    for name, values in signal.channels.items():
        _draw_channel(next(remaining), name, signal.t, values, findings)
    for key, value, label in rates:
        panel = next(remaining)
        spans = np.array([(span["start"], span["end"], span[value]) for span in findings[key]], dtype=float)
        panel.hlines(spans[:, 2], spans[:, 0], spans[:, 1], color=AXIS_COLOURS[0])
        panel.set_ylabel(label)
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
        panel.ticklabel_format(axis="x", style="plain", useOffset=False)
    panels[-1].set_xlabel("seconds")
    panels[-1].set_xlim(signal.t[0], max(signal.t[-1], signal.t[0] + 1))
    if with_axes := next((panel for panel in panels if panel.get_legend_handles_labels()[0]), None):
        figure.legend(*with_axes.get_legend_handles_labels(), loc="outside lower right", ncols=3, frameon=False)
    figure.align_ylabels()
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # a letter that the font lacks
            figure.savefig(path)
    except OSError as error:
        raise HomeboxError(f"{path}: {error.strerror}") from error


def _lanes(findings: Findings) -> dict[str, list[tuple[float, float]]]:
    """For each kind of thing found, when it began and ended."""
    found = [(span["activity"], span["start"], span["end"]) for span in findings.get("activities", [])]
    found += [(rep["exercise"], rep["t"], rep["t"]) for rep in findings.get("reps", [])]
    found += [("freeze", span["start"], span["end"]) for span in findings.get("freezes", [])]
    found += [
        ("periodic leg movement" if one["periodic"] else "single leg movement", one["start"], one["start"])
        for one in findings.get("leg_movements", [])
    ]
    found += [("fall", fall["t"], fall["t"]) for fall in findings.get("falls", [])]
    lanes: dict[str, list[tuple[float, float]]] = {}
    for name, start_s, end_s in found:
        lanes.setdefault(name.replace("_", " "), []).append((start_s, end_s))
    return lanes


def _draw_lanes(panel: "Axes", lanes: dict[str, list[tuple[float, float]]]) -> None:
    labels = []
    for row, (name, spans) in enumerate(lanes.items()):
        colour = ALARM_COLOUR if name in ("fall", "freeze") else "#44546a"
        if all(start == end for start, end in spans):
            panel.vlines([start for start, _ in spans], row - 0.4, row + 0.4, color=colour, linewidth=2)
            labels.append(f"{name} × {len(spans)}")
        else:
            panel.broken_barh([(start, end - start) for start, end in spans], (row - 0.3, 0.6), color=colour)
            labels.append(name)
    panel.set_yticks(range(len(labels)), labels)
    panel.set_ylim(len(labels) - 0.4, -0.6)


def _draw_channel(panel: "Axes", name: str, t: Floats, values: Floats, findings: Findings) -> None:
    if name in SITES:
        for axis, column, colour in zip("xyz", values.T, AXIS_COLOURS, strict=True):
            panel.plot(t, column, color=colour, linewidth=0.7, label=axis)
        for fall in findings.get("falls", []):
            panel.axvline(fall["t"], color=ALARM_COLOUR, linewidth=1, linestyle="--")
    else:
        panel.plot(t, values, color=AXIS_COLOURS[0], linewidth=0.7)
        panel.ticklabel_format(axis="y", useOffset=False)
    if name == "ecg" and (beats := findings.get("beats", [])[:: len(findings.get("beats", [])) // MOST_BINS + 1]):
        panel.vlines(beats, 0.94, 1, transform=panel.get_xaxis_transform(), color=ALARM_COLOUR, linewidth=0.7)
    panel.set_ylabel(f"{name}\n{UNITS.get(name, '')}".strip())


def _totals(findings: Findings) -> str:
    totals = [f"{findings['steps']} steps"] if findings.get("steps") else []
    totals += [f"{len(findings['beats'])} beats"] if findings.get("beats") else []
    totals += [f"tremor at {site}: grade {found['grade']}" for site, found in findings.get("tremor", {}).items()]
    return ", ".join(totals)
