"""The card at rest, and today's totals."""

from homebox.activity.events import Activity
from homebox.cards import Fact, HomeCard, Remark, Tone
from homebox.coach.stage import Stage
from homebox.coach.words import clock_time, long_date, number
from homebox.entries.training import ExerciseSet
from homebox.sensors import Battery, Health, Link, SourceStatus
from homebox.texts import Texts

WORN_KINDS = ("shirt", "trousers", "glove", "phone", "accelerometer", "replay")


def worn_kind(stage: Stage) -> str:
    """What to ask her to put on: a garment if she has one."""
    kinds = {source.kind for source in stage.senses.sources}
    return next((kind for kind in WORN_KINDS if kind in kinds), WORN_KINDS[0])


def todays_totals(stage: Stage, steps: int | None = None, reps_so_far: int = 0) -> tuple[Fact, ...]:
    """Steps that nobody counted are left out, not shown as none."""
    sets = stage.journal.entries(ExerciseSet, stage.now)
    totals = {
        "steps": steps,
        "reps": sum(done.reps or 0 for done in sets) + reps_so_far,
        "kcal": round(sum(done.kcal for done in sets)) or None,
    }
    return tuple(
        Fact(number(stage.texts, total), stage.texts(f"day-{name}-today", count=total))
        for name, total in totals.items()
        if total is not None
    )


def home_card(stage: Stage, steps: int | None) -> HomeCard:
    texts, local = stage.texts, stage.now.local
    part_of_day = "morning" if 4 <= local.hour < 12 else "afternoon" if 12 <= local.hour < 18 else "evening"
    return HomeCard(
        title=texts(f"day-good-{part_of_day}", name=stage.settings.person.name),
        time=clock_time(local.time()),
        date=long_date(texts, local.date()),
        facts=todays_totals(stage, steps),
        status=_status(stage),
        hint=texts("coach-home-hint"),
    )


def current_troubles(stage: Stage) -> list[str]:
    """What the home card warns of. A box that was set up without a garment has no trouble with it."""
    warnings = [remark.text for remark in _status(stage) if remark.tone == Tone.CAUTION]
    return [text for text in warnings if text != stage.texts("coach-status-no-sensor")]


def _status(stage: Stage) -> tuple[Remark, ...]:
    sensors = _sensor_status(stage)
    if not stage.senses.cut_off:
        return sensors
    warnings = [remark for remark in sensors if remark.tone == Tone.CAUTION]
    return (Remark(stage.texts("coach-status-cut-off"), Tone.CAUTION), *warnings[:1])


def _sensor_status(stage: Stage) -> tuple[Remark, ...]:
    """The worst first. All is well only where a sensor is known to be on her."""
    texts, sources = stage.texts, [source for source in stage.senses.sources if source.kind in WORN_KINDS]
    if not sources:
        return (Remark(texts("coach-status-no-sensor"), Tone.CAUTION),)
    troubles = [trouble for source in sources if (trouble := _trouble(texts, source))]
    if any(source.link == Link.OK for source in sources):
        if stage.senses.activity(stage.now.monotonic_s) == Activity.NOT_WORN:
            troubles.insert(0, Remark(texts("coach-status-not-worn", kind=worn_kind(stage)), Tone.CAUTION))
        elif not troubles:
            return (Remark(texts("coach-status-ready"), Tone.GOOD),)
    return tuple(dict.fromkeys(troubles))[:2] or (Remark(texts("coach-status-starting")),)


def _trouble(texts: Texts, source: SourceStatus) -> Remark | None:
    if source.link in (Link.UNPLUGGED, Link.SILENT):
        what = source.link.value
    elif source.battery in (Battery.LOW, Battery.EMPTY):
        what = "battery"
    elif Health.DEAD in source.sensors.values():
        what = "sensor"
    else:
        return None
    name = texts(f"source-{source.kind}")
    return Remark(texts(f"coach-status-{what}", source=name[0].upper() + name[1:], kind=source.kind), Tone.CAUTION)
