"""Before a session: is the garment on, does each sensor answer, and what does it read when she is upright?"""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from homebox.cards import FittingCard, Remark, Tone
from homebox.coach.actions import Upright
from homebox.coach.asking import choose, timer
from homebox.coach.guide import Guide, Postpone
from homebox.coach.scene import Script
from homebox.coach.stage import Stage
from homebox.motion.frames import RATE_HZ, Frames, joined
from homebox.samples import FREE_SITE, GARMENT_SITES, SHANKS, THIGHS, TRUNK, Floats
from homebox.sensors import Health, SourceStatus

FIRST_LOOK_S = 2.0
WAIT_FOR_GARMENT_S = 60.0
CHOICE_PATIENCE_S = 120.0
UPRIGHT_S = 3.0
UPRIGHT_TRIES = 3
STEADY_G = 0.1
MOST_LEAN_DEG = 35.0  # more than a stoop or a crooked garment explains; the neck's sensor may sit any way
LOOSE_KINDS = ("phone", "accelerometer")  # worn any way up; their sources turn them when they hear of `Upright`


def check_fitting(stage: Stage, guide: Guide, seated: bool) -> Script[dict[str, Floats]]:
    """Returns each sensor's upright reading: none where it could not be measured."""
    texts = stage.texts
    kinds = {source.kind for source in stage.senses.sources}
    suffix = "-sensor" if kinds & set(LOOSE_KINDS) and not kinds & set(GARMENT_SITES) else ""
    for body, seconds in (("looking", FIRST_LOOK_S), ("put-on", WAIT_FOR_GARMENT_S)):
        stage.say(texts(f"session-fitting-{body}{suffix}"))
        while seconds > 0 and not (body == "put-on" and stage.senses.worn(stage.now.monotonic_s)):
            seconds -= (yield from guide.step(_card(stage, texts(f"session-fitting-{body}{suffix}")))).elapsed_s
        if stage.senses.worn(stage.now.monotonic_s):
            return (yield from _measure_upright(stage, guide, seated))
    options = [texts("session-pause-later"), texts(f"session-fitting-without{suffix}")]
    if (yield from choose(stage, texts(f"session-fitting-none{suffix}"), options, CHOICE_PATIENCE_S)) != 1:
        raise Postpone
    return {}


def _measure_upright(stage: Stage, guide: Guide, seated: bool) -> Script[dict[str, Floats]]:
    texts = stage.texts
    body = texts("session-fitting-sit" if seated else "session-fitting-stand")
    if set(_loose_sites(stage.senses.sources)) - {*TRUNK, *THIGHS, *SHANKS}:
        body = f"{body} {texts('session-fitting-arms')}"
    remark = _card(stage, body).remark
    stage.say(remark.text if remark else "", body)
    for attempt in range(UPRIGHT_TRIES):
        if attempt:
            stage.say(texts("session-fitting-again"))
        yield from guide.listen(_card(stage, body), 2.0)
        runs: list[Frames] = []
        held_s = 0.0
        while held_s < UPRIGHT_S:
            cue = yield from guide.step(replace(_card(stage, body), timer=timer(UPRIGHT_S, held_s)))
            held_s += cue.elapsed_s
            if cue.frames:
                runs = [*(run for run in runs if run.sites == cue.frames.sites), cue.frames]
        if runs and (gravity := upright_gravity(joined(runs), _loose_sites(stage.senses.sources), seated)):
            stage.do(Upright({site: (float(x), float(y), float(z)) for site, (x, y, z) in gravity.items()}))
            stage.say(texts("coach-thank-you"))
            return gravity
    return {}


def _loose_sites(sources: Sequence[SourceStatus]) -> list[str]:
    """Where sources share a site, the frames hold the first that works."""
    kinds = {site: s.kind for s in reversed(sources) for site, health in s.sensors.items() if health is Health.OK}
    return [site for site, kind in kinds.items() if kind in LOOSE_KINDS]


def upright_gravity(frames: Frames, loose: Collection[str] = (), seated: bool = False) -> dict[str, Floats]:
    """Empty if she moved or leant. A limb that trembles or does not hang, as a thigh on a chair, is left out.

    A `loose` site may point any way, and is given as it will read once its source has turned it.
    """
    gravity = {}
    for site in frames.sites:
        readings = frames.channels[site]
        readings = readings[~np.isnan(readings).any(axis=1)]
        if len(readings) < RATE_HZ or (seated and site in loose and site in THIGHS):
            continue
        mean = readings.mean(axis=0)
        if site in loose:
            mean = np.array([0.0, -np.linalg.norm(mean), 0.0])
        leans = site != FREE_SITE and -mean[1] < np.linalg.norm(mean) * np.cos(np.radians(MOST_LEAN_DEG))
        if np.linalg.norm(readings.std(axis=0)) <= STEADY_G and not leans:
            gravity[site] = mean
        elif site in TRUNK:
            return {}
    return gravity


def _card(stage: Stage, body: str) -> FittingCard:
    texts, senses = stage.texts, stage.senses
    answering = senses.answering(stage.now.monotonic_s)
    silent = [site for site in senses.sites if site not in answering]
    remark = None
    if answering and silent:
        remark = Remark(
            texts("session-fitting-silent", count=len(silent), site=texts(f"site-{silent[0]}")), Tone.CAUTION
        )
    elif answering:
        remark = Remark(texts("session-fitting-good"), Tone.GOOD)
    return FittingCard(
        title=texts("session-fitting"),
        body=body,
        sensors=tuple((site, site in answering) for site in senses.sites),
        remark=remark,
        hint=texts("session-pause-hint"),
    )
