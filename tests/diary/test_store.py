import resource
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from homebox.activity.events import Activity
from homebox.diary import database
from homebox.diary.store import Diary, DiaryError
from homebox.entries import Entry
from homebox.entries.care import AlarmStep, News
from homebox.entries.day import Minute
from homebox.entries.training import ExerciseSet

BERLIN = ZoneInfo("Europe/Berlin")
DAY = date(2026, 5, 4)
NOON = datetime(2026, 5, 4, 12, tzinfo=BERLIN).timestamp()


@pytest.fixture
def diary(tmp_path):
    with closing(Diary(tmp_path / "data", BERLIN)) as diary:
        yield diary


def walk(epoch_s, seconds=60, steps=100):
    return Minute(epoch_s=epoch_s, seconds={"walking": seconds}, steps=steps)


def squats(epoch_s, reps=10):
    return ExerciseSet(epoch_s=epoch_s, exercise="squat", reps=reps, quality=80, duration_s=30, kcal=3)


def test_entries_survive_a_restart_in_a_private_file(diary):
    step = AlarmStep(epoch_s=NOON + 0.25, alarm_id="a", cause="fall", state="raised", step="x", who="Jürgen '); --")
    diary.add([step, squats(NOON)])
    diary.close()
    with closing(Diary(diary.data_dir, BERLIN)) as again:
        assert again.entries(AlarmStep) == [step]
        assert again.day(DAY).kcal == 3
    assert diary.database.path.stat().st_mode & 0o777 == 0o600


def test_a_new_kind_needs_no_code_and_may_gain_fields(diary):
    @dataclass(frozen=True, kw_only=True)
    class Old(Entry):
        KIND = "novel"
        activity: Activity
        values: tuple[int, ...]

    @dataclass(frozen=True, kw_only=True)
    class New(Old):
        note: str = ""

    diary.add([Old(epoch_s=np.float64(NOON), activity=Activity.LYING, values=(np.int64(1), 2))])
    new = New(epoch_s=NOON, activity=Activity.LYING, values=(1, 2))
    assert diary.entries(New) == [new]
    assert diary.add([new]) == 0


def test_the_same_entry_twice_adds_nothing_but_another_at_that_time_does(diary):
    assert diary.add([squats(NOON), squats(NOON), walk(NOON)]) == 2
    assert diary.add([squats(NOON), walk(NOON), squats(NOON, reps=5)]) == 1


def test_entries_of_one_moment_keep_their_order(diary):
    news = [News(epoch_s=NOON, key=str(number), text="") for number in range(8)]
    diary.add(news)
    assert diary.entries(News) == news
    assert diary.latest(News, 2) == [news[7], news[6]]


def test_an_import_fills_gaps_and_doubles_nothing(diary):
    diary.add([walk(NOON), walk(NOON + 60, seconds=20, steps=30), squats(NOON)])
    card = [walk(NOON, steps=104), walk(NOON + 60), walk(NOON + 120), squats(NOON + 2, 11), squats(NOON + 90)]
    assert diary.add(card, imported=True) == 3
    assert diary.add(card, imported=True) == 0
    assert (diary.day(DAY).steps, diary.day(DAY).reps) == (300, 20)


def test_stored_totals_follow_a_late_entry_and_a_new_zone(diary):
    diary.add([walk(NOON - 11 * 3600), walk(NOON), walk(NOON + 86400)])
    assert diary.day(DAY).steps == 200
    diary.add([walk(NOON + 60)])
    assert diary.day(DAY).steps == 300
    diary.add([walk(NOON + 86460)])
    diary.zone = ZoneInfo("UTC")
    assert [day.steps for day in diary.days(date(2026, 5, 3), DAY)] == [100, 200]


@pytest.mark.parametrize(("day", "hours"), [(date(2026, 3, 29), 23), (date(2026, 10, 25), 25), (DAY, 24)])
def test_days_are_local_days(diary, day, hours):
    midnight_s = datetime(day.year, day.month, day.day, tzinfo=BERLIN).timestamp()
    diary.add(walk(midnight_s + 600 * number, steps=1) for number in range(-12, 170))
    assert diary.day(day).steps == hours * 6


def test_a_newer_schema_is_refused_unharmed(diary):
    diary.add([squats(NOON)])
    diary.database.run(lambda db: db.execute("PRAGMA user_version = 99"))
    diary.close()
    before = diary.database.path.read_bytes()
    with pytest.raises(DiaryError, match="newer homebox"):
        diary.add([walk(NOON)])
    assert diary.database.path.read_bytes() == before


def test_a_migration_happens_wholly_or_not_at_all(diary, monkeypatch):
    diary.add([squats(NOON)])
    diary.close()
    released = database.MIGRATIONS
    monkeypatch.setattr(database, "MIGRATIONS", [*released, ("DELETE FROM entries", "nonsense")])
    with pytest.raises(DiaryError):
        diary.day(DAY)
    monkeypatch.setattr(database, "MIGRATIONS", [*released, ("CREATE TABLE more (a)",)])
    assert diary.day(DAY).reps == 10
    with closing(sqlite3.connect(diary.database.path)) as db:
        assert db.execute("PRAGMA user_version").fetchone() == (len(released) + 1,)


@pytest.mark.parametrize("kept_bytes", [0, 4096])
def test_a_damaged_file_is_set_aside(diary, kept_bytes):
    diary.add([squats(NOON)])
    diary.close()
    whole = diary.database.path.read_bytes()
    damaged = whole[:kept_bytes].ljust(len(whole), b"\xa5")
    diary.database.path.write_bytes(damaged)
    assert diary.add([walk(NOON)]) == 1
    assert diary.set_aside.read_bytes() == damaged
    assert diary.day(DAY).steps == 100


def test_one_unreadable_row_hides_no_other(diary):
    diary.add([walk(NOON), walk(NOON + 60)])
    diary.database.write(lambda db: db.execute("UPDATE entries SET fields = '{' WHERE epoch_s = ?", (NOON,)))
    assert diary.day(DAY).steps == 100


def test_entries_wait_out_a_full_disk(diary):
    diary.add([walk(NOON)])
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1, limits[1]))
    try:
        with pytest.raises(DiaryError, match=r"diary\.sqlite"):
            diary.add([walk(NOON + 60)])
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert diary.add([walk(NOON + 120)]) == 2


def test_a_folder_that_cannot_be_made_is_one_known_error(diary):
    diary.data_dir.write_text("in the way")
    with pytest.raises(DiaryError):
        diary.add([walk(NOON)])
    diary.data_dir.unlink()
    assert diary.add([]) == 1


def test_threads_and_processes_write_at_once(diary):
    script = (
        "import sys, pathlib, datetime; from homebox.diary.store import Diary; from homebox.entries.care import News\n"
        "diary = Diary(pathlib.Path(sys.argv[1]), datetime.UTC); print(flush=True)\n"
        "for n in range(30): diary.add([News(epoch_s=n, key='other', text='')])"
    )
    with subprocess.Popen([sys.executable, "-c", script, diary.data_dir], stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with ThreadPoolExecutor(4) as pool:
            assert sum(pool.map(lambda n: diary.add([News(epoch_s=n, key="own", text="")]), range(30))) == 30
    assert (other.returncode, len(diary.entries(News))) == (0, 60)


def test_an_entry_that_cannot_be_stored_takes_no_other_with_it(diary):
    nonsense = [walk(float("nan")), Minute(epoch_s=NOON + 60, seconds={"walking": 60}, kcal=float("nan"))]
    assert diary.add([*nonsense, walk(NOON)]) == 1
