"""Writes this release's folder, of made-up data: `python -m tests.released.freeze`. Never change an older one."""

import json
import shutil
import sqlite3
import tempfile
import zipfile
from contextlib import closing
from datetime import UTC, date
from pathlib import Path

from benchmarks.diary import made_up_day
from homebox import __version__
from homebox.care.service import Care
from homebox.care.store import COPIES, care_folder
from homebox.clock import Clock
from homebox.coach.programme_file import programme_path
from homebox.diary.backup import MANIFEST, write_backup
from homebox.diary.store import Diary
from homebox.entries.care import News
from homebox.entries.falls import RecordedFall
from homebox.entries.parkinson import Tremor, TremorTest
from homebox.entries.training import Prompted
from homebox.entries.vitals import LimitPassed
from homebox.settings.file import load_settings
from tests.released.interfaces import interfaces
from tests.support.care import Witness
from tests.support.home import PHONE, write_settings


def one_of_each_kind():
    entries = [entry for day in range(1, 8) for entry in made_up_day(date(2026, 5, day), UTC)]
    epoch_s, tremor = entries[-1].epoch_s, Tremor(grade=2, amplitude_cm=1.8, frequency_hz=5.1, frequency_grade=3)
    entries += [
        News(epoch_s=epoch_s, key="battery", text="The battery is low.", mended=True),
        RecordedFall(epoch_s=epoch_s, peak_g=4.5),
        TremorTest(epoch_s=epoch_s, rest={"right": tremor}, posture={"left": tremor}),
        Prompted(epoch_s=epoch_s, topic="check", subject="chair_stand"),
        LimitPassed(epoch_s=epoch_s, sign="pulse", value=131, limit=120, outcome="settled"),
    ]
    return {entry.KIND: entry for entry in entries}.values()


def freeze(target, scratch):
    target.mkdir()
    (target / "interfaces.txt").write_text("".join(f"{line}\n" for line in sorted(interfaces())))
    config = write_settings(scratch, contacts=[{"name": "Anna", "phone": PHONE}], modem={"port": "/nonexistent"})
    shutil.copy(config, target)
    shutil.copy(programme_path("standing", scratch), target / "programme.toml")
    settings = load_settings(config)
    with closing(Diary(settings.data_dir, UTC)) as diary, (scratch / "backup.zip").open("w+b") as backup:
        diary.add(one_of_each_kind())
        write_backup(config, diary, backup)
        zipfile.ZipFile(backup).extract(MANIFEST, target)
    with closing(sqlite3.connect(diary.database.path)) as database:
        [version] = database.execute("PRAGMA user_version").fetchone()
        (target / "diary.sql").write_text("\n".join([*database.iterdump(), f"PRAGMA user_version = {version};\n"]))
    care = Care(settings, Clock(UTC), Witness())
    care.start()
    care.call_for_help()
    care.stop()
    state = json.loads((care_folder(settings.data_dir) / COPIES[0]).read_bytes())
    (target / COPIES[0]).write_text(json.dumps(state | {"boot": "an earlier boot"}, indent=1) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        freeze(Path(__file__).with_name(__version__), Path(folder))
