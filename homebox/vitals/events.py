"""What the vital-sign detectors report."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Beat:
    t_s: float


@dataclass(frozen=True)
class Reading:
    """The value of one stretch of signal."""

    start_s: float
    end_s: float
    value: float | None  # None: the signal was poor


@dataclass(frozen=True)
class HeartRate(Reading):
    """Beats a minute, from the ECG."""


@dataclass(frozen=True)
class Pulse(Reading):
    """Beats a minute, from the PPG."""


@dataclass(frozen=True)
class BreathRate(Reading):
    """Breaths a minute."""


@dataclass(frozen=True)
class LightRatio(Reading):
    """The pulse's share of the red light over its share of the infrared. A calibration makes it a saturation."""


@dataclass(frozen=True)
class Variability:
    start_s: float
    end_s: float
    rmssd_ms: float
    sdnn_ms: float


VitalEvent = Beat | Reading | Variability
