"""The guided tremor test: hands on the thighs, then arms forward."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from homebox.cards import Card, Demonstration, ExerciseCard, Fact, Key, NoticeCard, Remark, SummaryCard, Tone
from homebox.coach.actions import Chime, Hush
from homebox.coach.asking import ANSWERS, show, timer
from homebox.coach.scene import Rank, Script
from homebox.coach.stage import Stage
from homebox.entries.parkinson import Arm, Tremor, TremorTest
from homebox.motion.frames import RATE_HZ, Frames, joined
from homebox.parkinson.needs import ARM_SITES
from homebox.parkinson.postures import is_level, is_raised
from homebox.parkinson.tremor import WINDOW, Shaking, measure

PART_S = 15
ATTEMPTS = 3
PATIENCE_S = 45.0
WELCOME_S = 3.0
NOTICE_S = 8.0
RESULT_S = 30.0
LIFT_G = 0.05  # RMS; a hand keeps nearly level on its way up from the thigh
DEMONSTRATIONS = {"rest": "hands_on_thighs", "posture": "arms_forward"}
Arms = dict[Arm, str]  # the site that is measured


class _Cancelled(Exception):
    pass


class GuidedTremorTest:
    """`lack` says why the sensors do not suffice, if so. `sites` are those that do."""

    rank = Rank.SESSION

    def __init__(self, stage: Stage, lack: Callable[[], str | None], sites: Callable[[], tuple[str, ...]]) -> None:
        self._stage, self._lack, self._sites = stage, lack, sites
        self._asked = False

    def start(self) -> None:
        self._asked = True

    def due(self) -> Script[None] | None:
        asked, self._asked = self._asked, False
        return self._play() if asked else None

    def _play(self) -> Script[None]:
        stage, texts, began_s = self._stage, self._stage.texts, self._stage.now.epoch_s
        if lack := self._lack():
            yield from self._notice(lack)
            return
        # Meanwhile the box learns which sensors answer.
        welcome = NoticeCard(
            title=texts("parkinson-test"), body=texts("parkinson-test-welcome"), hint=texts("session-check-hint")
        )
        stage.say(welcome.body)
        if (yield from show(stage, welcome, WELCOME_S)):
            return
        if not (stage.senses.worn(stage.now.monotonic_s) and self._arms()):
            yield from self._notice(texts("parkinson-test-put-on"))
            return
        found: dict[str, dict[Arm, Tremor]] = {"rest": {}, "posture": {}}
        try:
            for part in found:
                found[part] = yield from self._part(part)
        except _Cancelled:
            stage.do(Hush())
            return
        finally:
            test = TremorTest(epoch_s=began_s, rest=found["rest"], posture=found["posture"])
            if test.rest or test.posture:
                stage.note(test)
        if test.rest or test.posture:
            card = result_card(stage, test)
            stage.say(card.title, card.body)
            yield from show(stage, card, RESULT_S)

    def _arms(self) -> Arms:
        usable = set(self._sites()) & set(self._stage.senses.answering(self._stage.now.monotonic_s))
        return {arm: site for arm, sites in ARM_SITES.items() for site in reversed(sites) if site in usable}

    def _notice(self, body: str) -> Script[None]:
        stage = self._stage
        stage.say(body)
        title, hint = stage.texts("parkinson-test"), stage.texts("coach-close-hint")
        yield from show(stage, NoticeCard(title=title, body=body, tone=Tone.CAUTION, hint=hint), NOTICE_S)

    def _part(self, part: str) -> Script[dict[Arm, Tremor]]:
        """An arm that lay still throughout one attempt keeps that result."""
        stage, texts = self._stage, self._stage.texts
        card = ExerciseCard(
            title=texts("parkinson-test"),
            subtitle=texts(f"parkinson-test-{part}"),
            remark=Remark(texts(f"parkinson-test-{part}-how")),
            demonstration=Demonstration(DEMONSTRATIONS[part], 4.0),
            demonstration_caption=texts("session-like-this"),
            figure_caption=texts("coach-you"),
            hint=texts("session-check-hint"),
        )
        found: dict[Arm, Tremor] = {}
        for attempt in range(ATTEMPTS):
            stage.say(texts("parkinson-test-again") * bool(attempt), texts(f"parkinson-test-{part}-say"))
            if not (arms := (yield from self._wait_for(part, card, lifted=attempt > 0))):
                break
            stage.do(Chime())
            stage.say(texts("parkinson-test-hold"))
            frames = yield from self._record(replace(card, remark=Remark(texts("parkinson-test-hold"))))
            for arm, site in arms.items():
                tremor = measure(frames.channels[site]) if frames else None
                if frames and tremor and not tremor.spoilt and _holds(part, frames[-WINDOW:], site):
                    found.setdefault(arm, tremor)
            if found.keys() >= arms.keys():
                return found
            card = replace(card, remark=Remark(texts("parkinson-test-again"), Tone.CAUTION))
        if not found:
            yield from self._notice(texts(f"parkinson-test-{part}-failed"))
        return found

    def _wait_for(self, part: str, card: Card, lifted: bool) -> Script[Arms]:
        """The arms that have settled in the posture. Without an upper arm to tell, one must have been seen to lift."""
        recent: list[Frames] = []
        waited_s = 0.0
        while waited_s < PATIENCE_S:
            cue = yield card
            _check(cue.key)
            waited_s += cue.elapsed_s
            if cue.resumed:
                recent = []
            if cue.frames is None or len((recent := [joined([*recent, cue.frames])[-WINDOW:]])[0]) < WINDOW:
                continue
            frames, arms = recent[0], self._arms()
            if not arms:
                continue
            shaking = Shaking.of(np.stack([frames.channels[site].T for site in arms.values()]))
            lifting = bool((shaking.slow_g > np.maximum(LIFT_G, shaking.fast_g / 10)).any())
            lifted |= lifting
            if shaking.voluntary.any() or (part == "rest" and self._stage.still_talking):
                continue
            ready = {arm: site for arm, site in arms.items() if _holds(part, frames, site)}
            if ready and (
                part == "rest" or (lifted and not lifting) or any(is_raised(frames, site) for site in ready.values())
            ):
                return ready
        return {}

    def _record(self, card: ExerciseCard) -> Script[Frames | None]:
        """None if something came between."""
        runs: list[Frames] = []
        count, waited_s = 0, 0.0
        while count < PART_S * RATE_HZ:
            cue = yield replace(card, timer=timer(PART_S, count / RATE_HZ))
            _check(cue.key)
            waited_s += cue.elapsed_s
            if cue.resumed or waited_s > 2 * PART_S:
                return None
            if cue.frames is not None:
                runs.append(cue.frames)
                count += len(cue.frames)
        return joined(runs)


def _check(key: Key | None) -> None:
    if key in ANSWERS:
        raise _Cancelled


def _holds(part: str, frames: Frames, site: str) -> bool:
    if part == "rest":
        return not is_raised(frames, site)
    return is_level(frames, site) and is_raised(frames, site) is not False


def result_card(stage: Stage, test: TremorTest) -> SummaryCard:
    """For each arm, the stronger of the two parts."""
    texts, facts = stage.texts, []
    for arm in ARM_SITES:
        if parts := [part[arm] for part in (test.rest, test.posture) if arm in part]:
            tremor, name = max(parts, key=lambda tremor: tremor.amplitude_cm), texts(f"parkinson-arm-{arm}")
            size = texts("parkinson-size", cm=round(tremor.amplitude_cm, 1), hz=tremor.frequency_hz or 0)
            label = f"{name}\n{size if tremor.grade else texts('parkinson-no-tremor')}"
            facts.append(Fact(texts("parkinson-grade", grade=tremor.grade), label))
    return SummaryCard(
        title=texts("parkinson-test-done"),
        body=texts("parkinson-test-noted"),
        facts=tuple(facts),
        hint=texts("coach-close-hint"),
    )
