"""Writes one known movement as the garment's card and the phone apps would."""

import numpy as np

from homebox.recordings.open import open_recording
from homebox.recordings.recording import ReadOptions
from homebox.samples import STANDARD_GRAVITY_MPS2, joined_blocks

EPOCH_S = 1_773_480_600  # 2026-03-14 09:30 UTC


def swaying(seconds=5, rate_hz=20):
    """Times, and a standing person's x, y, z in g, in whole counts at any range."""
    t = np.arange(seconds * rate_hz) / rate_hz
    xyz = np.column_stack([0.2 * np.sin(5 * t), -1 + 0.1 * np.sin(9 * t), 0.1 * np.cos(3 * t)])
    return t, np.round(xyz * 64) / 64


def table_text(header, *columns, cell="{:.6f}"):
    rows = (",".join(cell.format(value) for value in row) for row in np.column_stack(columns))
    return "\n".join([header, *rows, ""])


def plain_text(seconds=5):
    return table_text("t,RSR.x,RSR.y,RSR.z", *swaying(seconds))


def card_text(xyz, first_s=0, counts=128, sites=("RSR",), rate_hz=20):
    lines = ["Uhr, zeit, , rechte, Seite, ", "MM, SS, Nr, " + ", ".join(f"{s}.{a}" for s in sites for a in "xyz")]
    for index, row in enumerate(np.round(xyz * counts).astype(int)):
        second = first_s + index // rate_hz
        lines.append(", ".join(map(str, [second // 60 % 60, second % 60, index % rate_hz + 1, *row])))
    return "\r\n".join([*lines, ""])


def as_android(xyz):
    """In m/s², from a phone that stands upright."""
    return xyz * [-1, -1, 1] * STANDARD_GRAVITY_MPS2


def phyphox_text(t, mps2, name="Acceleration"):
    header = ",".join(
        ['"Time (s)"', *(f'"{name} {axis} (m/s^2)"' for axis in "xyz"), '"Absolute acceleration (m/s^2)"']
    )
    return table_text(header, t, mps2, np.linalg.norm(mps2, axis=1), cell="{:.9E}")


def sensor_logger_text(t, values, names="z,y,x"):
    rows = (
        f"{EPOCH_S * 10**9 + round(time * 1e9)},{time:.6f}," + ",".join(f"{value:.7f}" for value in row[::-1])
        for time, row in zip(t, values, strict=True)
    )
    return "\n".join([f"time,seconds_elapsed,{names}", *rows, ""])


def save(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder / next(iter(files))


def read(path, **options):
    recording = open_recording(path, ReadOptions(**options))
    return recording, joined_blocks(list(recording.blocks()))
