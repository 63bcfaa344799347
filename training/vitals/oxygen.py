"""The default calibration, and the error of SpO2 with artefacts mixed into real pulses.

No public recording has both motion and SpO2. The pulses are OxiWear's, each clip's whole beats repeated to the length
of a block. The artefacts are made from TROIKA's wrist accelerations.
"""

from collections.abc import Callable, Iterator

import numpy as np

from homebox.samples import Floats
from homebox.vitals.oxygen import DEFAULT_CURVE, LENGTH, RATE_HZ, Oximeter, plain_ratio, pulsation
from homebox.vitals.rscd import demix
from training.corpus import Record, recorded, records

STRENGTHS = (0.0, 0.5, 1.0, 2.0, 4.0)  # of the artefact, as a multiple of the pulse in the infrared
MIXTURES = 4  # of each clip
ARTEFACT_RATIOS = (0.9, 1.5)  # moved tissue and venous blood
LONGEST_SKEW_S = 0.04  # between the colours, which makes the mixture convolutive


def _published(clean: Floats, light: Floats, motion_g: Floats) -> float:
    return max(demix(pulsation(light)), key=lambda part: part.entropy).ratio


def _homebox(clean: Floats, light: Floats, motion_g: Floats) -> float | None:
    """She was still for the block before."""
    oximeter = Oximeter()
    oximeter.measure(0, 10, clean)
    return oximeter.measure(10, 20, np.vstack([light, motion_g])).value


METHODS: dict[str, Callable[[Floats, Floats, Floats], float | None]] = {
    "plain ratio": lambda clean, light, motion_g: plain_ratio(pulsation(light)),
    "RSCD as published": _published,
    "homebox, no accelerometer": lambda clean, light, motion_g: _homebox(clean, light, motion_g[:0]),
    "homebox": _homebox,
}


def calibration() -> Iterator[str]:
    clips = _of("oxiwear")
    ratios = np.array([plain_ratio(pulsation(_light(clip))) for clip in clips])
    true = np.array([clip["spo2"][0]["percent"] for clip in clips])
    slope, intercept = np.polyfit(ratios, true, 1)
    others = ~np.eye(len(clips), dtype=bool)
    unseen = [np.polyval(np.polyfit(ratios[kept], true[kept], 1), r) for kept, r in zip(others, ratios, strict=True)]
    yield f"curve = [{intercept:.1f}, {slope:.1f}]"
    yield f"mean error with each clip left out of its fit: {np.abs(unseen - true).mean():.2f} %"
    yield f"with Volmer's curve: {np.abs((100 - 55 * ratios) / (0.9 - 0.35 * ratios) - true).mean():.2f} %"


def motion(seed: int) -> Iterator[str]:
    """Errors are against the plain ratio of the clean pulse, so that the calibration's own error is left out."""
    rng = np.random.default_rng(seed)
    wrists = [np.array(_resampled(b.t, *b.channels["RUA"].T)) for b in map(recorded, _of("troika"))]
    cases = [(_repeated(clip), *_artefact(wrists, rng)) for clip in _of("oxiwear") for _ in range(MIXTURES)]
    yield "Mean error in % SpO2 (and the share answered), by the artefact's strength"
    yield f"{'':26}" + "".join(f"{strength:>14}" for strength in STRENGTHS)
    for name, method in METHODS.items():
        cells = []
        for strength in STRENGTHS:
            errors = []
            for pulse, artefact, motion_g in cases:
                clean = np.exp(pulse)
                mixed = clean * np.exp(strength * pulsation(clean)[1].std() * artefact)
                if (ratio := method(clean, mixed, motion_g * (strength > 0))) is not None:
                    errors.append(abs(DEFAULT_CURVE[1] * (ratio - plain_ratio(pulsation(clean)))))
            cells.append(f"{np.mean(errors):.1f} ({len(errors) / len(cases):.2f})" if errors else "no answer")
        yield f"{name:26}" + "".join(f"{cell:>14}" for cell in cells)


def _of(name: str) -> list[Record]:
    return [record for record in records() if record["set"] == name]


def _resampled(t: Floats, *signals: Floats) -> list[Floats]:
    return [np.interp(np.arange(t[0], t[-1], 1 / RATE_HZ), t, signal) for signal in signals]


def _light(clip: Record) -> Floats:
    block = recorded(clip)
    return np.array(_resampled(block.t, block.channels["ppg_red"], block.channels["ppg_ir"]))


def _repeated(clip: Record) -> Floats:
    """The logarithm of the light, from the first upstroke to the last, again and again."""
    light = _light(clip)
    fall = -np.diff(pulsation(light)[1])
    steepest = [i for i in range(len(fall)) if fall[i] == fall[max(i - 25, 0) : i + 26].max() > 0.4 * fall.max()]
    beats = np.log(light[:, steepest[0] : steepest[-1] + 1] if len(steepest) > 1 else light)
    level = (beats - np.linspace(beats[:, 0], beats[:, -1], beats.shape[1], axis=1))[:, :-1]
    return np.tile(level, LENGTH // level.shape[1] + 1)[:, :LENGTH]


def _artefact(wrists: list[Floats], rng: np.random.Generator) -> tuple[Floats, Floats]:
    """For red and infrared, of unit strength in the infrared, and the acceleration that caused it."""
    wrist = wrists[rng.integers(len(wrists))]
    start = rng.integers(30 * RATE_HZ, wrist.shape[1] - 30 * RATE_HZ - LENGTH)
    motion_g = wrist[:, start : start + LENGTH]
    push = rng.normal(size=3) @ (motion_g - motion_g.mean(axis=1, keepdims=True))
    push = push / push.std()
    push += 0.3 * np.abs(push)  # tissue gives way more in one direction
    hz = np.fft.rfftfreq(LENGTH, 1 / RATE_HZ)
    spectrum = np.fft.rfft(push - push.mean()) / (1 + 1j * hz / rng.uniform(1, 4))
    skew = np.exp(-2j * np.pi * hz * rng.uniform(-LONGEST_SKEW_S, LONGEST_SKEW_S))
    artefact = np.fft.irfft([rng.uniform(*ARTEFACT_RATIOS) * skew * spectrum, spectrum])
    return artefact / pulsation(np.exp(artefact))[1].std(), motion_g
