"""The diary's size and writes, and the time that each page takes on five years: `python -m benchmarks.diary`.

The days are made up, and as heavy as they come: worn round the clock, with a pulse in every minute and all
Parkinson uses on.
"""

import random
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, nullcontext
from datetime import date, datetime, timedelta, tzinfo
from operator import methodcaller
from pathlib import Path

import click

from homebox.activity.events import Activity
from homebox.care.status import Channel, Status
from homebox.diary.store import Diary
from homebox.diary.totals import bounds_of, dates, epoch_of
from homebox.entries import Entry
from homebox.entries.care import AlarmState, AlarmStep
from homebox.entries.day import Minute
from homebox.entries.parkinson import GaitHour, Night, TremorHour
from homebox.entries.training import ExerciseSet, FitnessCheck, Reminded, Session
from homebox.entries.vitals import Recovery, RestingPulse
from homebox.sensors import Battery, Link, SourceStatus
from homebox.settings.model import Settings
from homebox.web.app import create_app
from homebox.web.box import BoxStatus
from homebox.web.settings_file import SettingsFile

PAGES = (
    *("/", "/day", "/day?date={yesterday}", "/week", "/months", "/year", "/alarms", "/alarms/{alarm}"),
    *("/settings/person", "/settings/test", "/data", "/report?days=90", "/report?days=365", "/report"),
)
MOST_MB_A_YEAR, MOST_MB_WRITTEN_A_DAY, MOST_MS_A_PAGE = 100, 20, 300
ALARM: tuple[tuple[int, AlarmState, str], ...] = (
    (0, "pending", "fell"),
    (30, "raised", "unanswered"),
    (34, "raised", "sent"),
    (41, "raised", "delivered"),
    (95, "acknowledged", "acknowledged"),
    (1300, "resolved", "resolved"),
)


class QuietBox:
    """Stands in for a box on which all is well."""

    def __init__(self) -> None:
        ready = Channel(True, "")
        self.now = BoxStatus(
            care=Status(None, (), ready, ready, None, None, 0),
            watching=True,
            activity=Activity.SITTING,
            still_s=200,
            sources=(SourceStatus("shirt", "shirt", Link.OK, Battery.FULL),),
        )

    def status(self) -> BoxStatus:
        return self.now

    def acknowledge(self, alarm_id: str, who: str) -> bool:
        return False

    resolve = acknowledge

    def test_alarm(self) -> str:
        return ""

    def set_away(self, days: float | None) -> None: ...

    def settings_saved(self, settings: Settings) -> None: ...

    def stopped(self) -> AbstractContextManager[object]:
        return nullcontext()


def made_up_day(day: date, zone: tzinfo) -> list[Entry]:
    dice = random.Random(day.toordinal())
    return [*_minutes(day, zone, dice), *made_up_events(day, zone), *_clinical(day, zone)]


def _minutes(day: date, zone: tzinfo, dice: random.Random) -> Iterator[Minute]:
    walks, pace = dice.uniform(0.08, 0.2), dice.uniform(0.7, 0.85)
    morning_s, night_s = epoch_of(day, zone, 7), epoch_of(day, zone, 22)
    start_s, end_s = bounds_of(day, day, zone)
    for epoch_s in range(int(start_s), int(end_s), 60):
        awake = morning_s <= epoch_s < night_s
        walking_s = dice.uniform(5, 25) if awake and dice.random() < walks else 0.0
        standing_s = dice.uniform(5, 30)
        moving = {"walking": walking_s, "standing": standing_s, "sitting": 60 - walking_s - standing_s}
        yield Minute(
            epoch_s=epoch_s,
            seconds=moving if walking_s else {"sitting" if awake else "lying": 60},
            steps=round(walking_s * 1.6),
            chair_rises=int(walking_s > 19),
            walked_m=walking_s * pace,
            kcal=dice.uniform(0.9, 1.1) + walking_s / 30,
            pulse_bpm=dice.uniform(60, 90),
        )


def made_up_events(day: date, zone: tzinfo) -> Iterator[Entry]:
    """A session and three reminders a day, and an alarm and two fitness checks a week."""
    dice, ten_s = random.Random(-day.toordinal()), epoch_of(day, zone, 10)
    done = dice.random() < 0.8
    yield Session(
        epoch_s=ten_s,
        programme="seated",
        outcome="completed" if done else "missed",
        sets_done=9 * done,
        sets_planned=9,
        effort="about_right" if done else None,
    )
    for number, name in enumerate(("sit_to_stand", "arm_raise", "arm_curl") * 3 * done):
        quality = dice.randint(60, 95)
        yield ExerciseSet(epoch_s=ten_s + 90 * number, exercise=name, reps=10, quality=quality, duration_s=45, kcal=2)
    for hour in (8, 13, 19):
        due_s = epoch_of(day, zone, hour)
        yield Reminded(epoch_s=due_s, text="Take your tablets", medication=True, confirmed_epoch_s=due_s + 70)
    if day.weekday() == 0:
        stands, seconds = dice.randint(8, 11), dice.uniform(10, 13)
        yield FitnessCheck(epoch_s=ten_s, check="chair_stand", value=stands, norm=9, meets_norm=stands >= 9)
        yield FitnessCheck(epoch_s=ten_s, check="timed_up_and_go", value=seconds, norm=12, meets_norm=seconds < 12)
        for after_s, state, step in ALARM:
            at_s, text_id = ten_s + 19_000 + after_s, f"alarm-step-{step}"
            yield AlarmStep(epoch_s=at_s, alarm_id=str(day), cause="fall", state=state, step=text_id, who="Anna")


def _clinical(day: date, zone: tzinfo) -> Iterator[Entry]:
    for hour in range(7, 22):
        at_s = epoch_of(day, zone, hour)
        yield TremorHour(epoch_s=at_s, duration_s=3600, rest_s=2000, tremor_s=20 * hour, amplitude_cm=1, frequency_hz=5)
        yield GaitHour(epoch_s=at_s, duration_s=3600, walking_s=200, freezes=1, frozen_s=6, longest_s=6)
        yield RestingPulse(epoch_s=at_s, pulse_bpm=60 + hour, doing="sitting", rmssd_ms=25)
    yield Recovery(epoch_s=epoch_of(day, zone, 11), doing="exercise", peak_bpm=110, after_bpm=92)
    yield Night(
        epoch_s=epoch_of(day, zone, 22),
        duration_s=28800,
        in_bed_s=28000,
        movements=96,
        periodic_movements=64,
        series=8,
        index_per_h=8.2,
        severity="mild",
        turns=12,
        times_up=1,
        slots=((875, 3, 2),) * 32,
    )


def _fill(diary: Diary, days: list[date]) -> None:
    """Each day repeats the first one's minutes. SQL copies them in a fraction of the time that `add` would take."""
    diary.add(made_up_day(days[0], diary.zone))
    first_s = epoch_of(days[0], diary.zone)
    copy = (
        "INSERT INTO entries SELECT kind, epoch_s - ?1 + ?2, number, fields FROM entries"
        " WHERE kind = 'minute' AND epoch_s < ?1 + ?3 - ?2"
    )
    for day in days[1:]:
        values = (first_s, *bounds_of(day, day, diary.zone))
        diary.database.write(methodcaller("execute", copy, values))
        diary.add([*made_up_events(day, diary.zone), *_clinical(day, diary.zone)])


def _written_bytes() -> int:
    """What this process has sent to the disk, as the kernel counts it."""
    fields = dict(line.split(": ") for line in Path("/proc/self/io").read_text().splitlines())
    return int(fields["write_bytes"])


def _judge(what: str, value: float, most: float, unit: str) -> bool:
    click.echo(f"{what:<34}{value:7.1f} {unit}  (at most {most})" + ("" if value <= most else "  MISSED"))
    return value <= most


@click.command(help=__doc__)
@click.option("--years", type=click.IntRange(1), default=5, show_default=True)
def main(years: int) -> None:
    # Not in /tmp, which may be in RAM, where no write is counted.
    with tempfile.TemporaryDirectory(dir="/var/tmp") as folder:
        config = Path(folder) / "homebox.toml"
        config.write_text('time_zone = "Europe/Berlin"\n[person]\nname = "Erika Muster"\n')
        file = SettingsFile(config)
        zone = file.current().zone
        with closing(Diary(file.current().data_dir, zone)) as diary:
            met = _measure(file, diary, datetime.now(zone).date(), years)
    sys.exit(not all(met))


def _measure(file: SettingsFile, diary: Diary, today: date, years: int) -> list[bool]:
    yesterday = today - timedelta(days=1)
    _fill(diary, dates(today - timedelta(days=365 * years), yesterday))
    before = _written_bytes()
    for entry in sorted(made_up_day(today, diary.zone), key=lambda entry: entry.epoch_s):
        diary.add([entry])
    diary.close()
    met = [
        _judge("written a day, entry by entry", (_written_bytes() - before) / 1e6, MOST_MB_WRITTEN_A_DAY, "MB"),
        _judge("size a year", diary.database.path.stat().st_size / 1e6 / years, MOST_MB_A_YEAR, "MB"),
    ]
    client = create_app(file, diary, QuietBox()).test_client()
    for page in PAGES:
        path, times_ms = page.format(yesterday=yesterday, alarm=diary.latest(AlarmStep)[0].alarm_id), []
        for _ in range(3):
            began_s = time.process_time()
            if (status := client.get(path).status_code) != 200:
                raise click.ClickException(f"{path} answered {status}")
            times_ms.append(1000 * (time.process_time() - began_s))
        met.append(_judge(path, max(times_ms), MOST_MS_A_PAGE, "ms"))
    return met


if __name__ == "__main__":
    main()
