"""The box's own sounds, and WAV files."""

import io
import wave

import numpy as np

from homebox.samples import Floats

RATE_HZ = 22050  # espeak-ng's
BEAT_LOOP_S = 60


def read_wav(content: bytes) -> Floats:
    with wave.open(io.BytesIO(content)) as file:
        samples: Floats = np.frombuffer(file.readframes(file.getnframes()), "<i2") / 32768
        rate_hz = file.getframerate()
    if not samples.any():
        raise wave.Error("it holds no sound")
    if rate_hz != RATE_HZ:
        samples = np.interp(np.arange(0, len(samples), rate_hz / RATE_HZ), np.arange(len(samples)), samples)
    return samples


def write_wav(samples: Floats, volume: float) -> bytes:
    """With its peak at `volume` of full scale."""
    peak = float(np.abs(samples).max()) or 1.0
    content = io.BytesIO()
    with wave.open(content, "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes((samples * (32767 * volume / peak)).astype("<i2").tobytes())
    return content.getvalue()


def silence() -> Floats:
    return np.zeros(RATE_HZ // 20)


# All below 1 kHz, since old ears lose the high notes first.
def chime() -> Floats:
    return np.concatenate([_bell(523, 0.3), _bell(659, 0.7)])


def siren() -> Floats:
    return np.concatenate([_bell(hz, 0.3) for hz in (880, 659) * 3])


def beat(beats_per_min: float) -> Floats:
    period_s = 60 / beats_per_min
    return np.tile(_bell(784, period_s, decay_s=0.04), round(BEAT_LOOP_S / period_s))


def _bell(frequency_hz: float, duration_s: float, decay_s: float = 0.2) -> Floats:
    t = np.arange(round(duration_s * RATE_HZ)) / RATE_HZ
    edges = np.minimum(1, np.minimum(t, duration_s - t) / 0.005)  # or it clicks
    return np.asarray(np.sin(2 * np.pi * frequency_hz * t) * np.exp(-t / decay_s) * edges)
