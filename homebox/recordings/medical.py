"""EDF and WFDB files, through the optional libraries edfio and wfdb."""

import math
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

import numpy as np

from homebox.recordings.columns import channel_columns, column_of, unit_of
from homebox.recordings.gravity import UNITS
from homebox.recordings.recording import BLOCK_ROWS, Reading, Recording, RecordingError
from homebox.recordings.times import Follower
from homebox.recordings.units import MILLIVOLTS
from homebox.samples import SITES, VITAL_CHANNELS, Block, Floats

EDF_MARK = b"0       "
READ_ROWS = 20 * BLOCK_ROWS  # both libraries parse the header for each read

# For each channel, the labels that mean it, the best first. Lead II shows the beats most clearly.
_LABELS = {
    "ecg": (r"(ecg|ekg)?(lead)?(ml)?ii", r".*(ecg|ekg).*", r"(lead)?(ml)?(i|iii|v\d?|av[rlf]|mcl\d?|cm\d|d\d)"),
    "ppg_red": (r"(ppg|pleth)?red(ppg|pleth)?",),
    "ppg_ir": (r"(ppg|pleth)?(ir|infrared)(ppg|pleth)?",),
    "ppg": (r"(ppg|pleth|bvp)(?!red|ir|infrared).*",),
    "resp": (r"(resp|atmung)(?!.*(rate|freq)).*", r"(thor|chest).*", r"abd.*", r".*(flow|nasal).*"),
}


@dataclass(frozen=True)
class _Signal:
    label: str
    unit: str
    rate_hz: float
    length: int
    read: Callable[[int, int], Floats]  # from one sample up to another


def open_edf(path: Path) -> Recording:
    with _library("EDF"):
        from edfio import read_edf

        read_file = partial(read_edf, path, header_encoding="latin-1")
        with warnings.catch_warnings(record=True, action="always") as complaints:  # of a file cut short, mostly
            edf = read_file()
        if edf.reserved.startswith("EDF+D") and not edf.is_continuous:
            raise RecordingError("is an EDF+D file with breaks; convert it to EDF+C")

        def read(index: int, first: int, end: int) -> Floats:
            with _library("EDF"):
                signal = read_file().signals[index]  # afresh, or all that was read would stay mapped in memory
                return signal.get_data_slice(first / signal.sampling_frequency, end / signal.sampling_frequency)

        signals = [
            _Signal(
                signal.label,
                signal.physical_dimension,
                signal.sampling_frequency,
                signal.samples_per_data_record * edf.num_data_records,
                partial(read, index),
            )
            for index, signal in enumerate(edf.signals)
        ]
        start = None
        with suppress(ValueError):  # the date is often removed with the name
            start = edf.startdatetime
    recording = _recording(signals, start)
    for complaint in complaints or ():
        recording.reading.note(str(complaint.message))
    return recording


def open_wfdb(header_path: Path) -> Recording:
    name = str(header_path.absolute().with_suffix(""))
    with _library("WFDB"):
        import wfdb

        header = wfdb.rdheader(name)
        # A header need not state the length, and then the library can only read the whole.
        whole = None if header.sig_len else wfdb.rdrecord(name, smooth_frames=False)
        layout = whole or wfdb.rdrecord(name, sampto=1, smooth_frames=False)

        def read(index: int, first: int, end: int) -> Floats:
            if whole:
                return np.asarray(whole.e_p_signal[index][first:end])
            each = layout.samps_per_frame[index]
            with _library("WFDB"):
                part = wfdb.rdrecord(name, first // each, math.ceil(end / each), [index], smooth_frames=False)
            return np.asarray(part.e_p_signal[0][first % each :][: end - first])

        signals = [
            _Signal(
                layout.sig_name[index] or "ECG",  # the format's oldest records name none
                (layout.units or [""] * layout.n_sig)[index] or "",
                layout.fs * each,
                (whole or header).sig_len * each,
                partial(read, index),
            )
            for index, each in enumerate(layout.samps_per_frame)
        ]
    return _recording(signals, header.base_datetime)


@contextmanager
def _library(form: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except ImportError as error:
        raise RecordingError(f"reading {form} needs the optional extra: pip install 'homebox[medical]'") from error
    except FileNotFoundError as error:
        raise RecordingError(f"its file {Path(error.filename or '').name} is missing") from error
    except RecordingError:
        raise
    except Exception as error:  # on a damaged file, both libraries raise whatever comes
        raise RecordingError(f"is not a sound {form} file ({error})") from error


def _recording(signals: Sequence[_Signal], start: datetime | None) -> Recording:
    """Slower signals are interpolated at the times of the fastest."""
    chosen = _choose([signal for signal in signals if signal.rate_hz > 0 and signal.length > 0])
    if not chosen:
        labels = ", ".join(signal.label for signal in signals)[:200] or "none"
        raise RecordingError(f"has no samples of ECG, PPG, respiration or a site; its signals are: {labels}")
    reading = Reading()
    if len(signals) > 1:
        reading.note("signals used: " + ", ".join(f"{parts[0].label} as {name}" for name, parts in chosen.items()))
    leader = max(chosen, key=lambda name: chosen[name][0].rate_hz)
    duration_s = chosen[leader][0].length / chosen[leader][0].rate_hz

    def blocks() -> Iterator[Block]:
        followers = {
            name: Follower(_stream(name, parts), name, 2 / parts[0].rate_hz)
            for name, parts in chosen.items()
            if name != leader
        }
        for block in _stream(leader, chosen[leader]):
            reading.progress = float(block.t[-1]) / duration_s
            yield Block(block.t, block.channels | {name: other.at(block.t) for name, other in followers.items()})

    return Recording(tuple(chosen), blocks, reading, start)


def _choose(signals: Sequence[_Signal]) -> dict[str, list[_Signal]]:
    names = [column_of(signal.label).name for signal in signals]
    axes = channel_columns([name if name[:3].upper() in SITES else "" for name in names])
    chosen = {site: [signals[index] for index in indices] for site, indices in axes.items()}
    if any(len({part.rate_hz for part in parts}) > 1 for parts in chosen.values()):
        raise RecordingError("the axes of one site have different rates")
    for channel in VITAL_CHANNELS:
        fitting = (i for pattern in _LABELS[channel] for i, name in enumerate(names) if re.fullmatch(pattern, name))
        if (index := next(fitting, None)) is not None:
            chosen[channel] = [signals[index]]
    return chosen


def _stream(name: str, parts: Sequence[_Signal]) -> Iterator[Block]:
    signal = parts[0]
    unit = unit_of(signal.unit)
    factor = MILLIVOLTS.get(unit, 1.0) if name == "ecg" else 1 / UNITS.get(unit, 1.0) if name in SITES else 1.0
    for first in range(0, signal.length, READ_ROWS):
        end = min(first + READ_ROWS, signal.length)
        values = np.column_stack([part.read(first, end) for part in parts]) * factor
        block = Block(np.arange(first, end) / signal.rate_hz, {name: values if name in SITES else values[:, 0]})
        for row in range(0, len(block), BLOCK_ROWS):
            yield block[row : row + BLOCK_ROWS]
