"""What each release offered is still there, and what it stored still opens whole."""

import json
import shutil
import sqlite3
import zipfile
from contextlib import closing
from datetime import UTC
from pathlib import Path

import pytest

from homebox.care.store import Store, care_folder
from homebox.coach.programme_file import load_programme
from homebox.diary.backup import restore
from homebox.diary.codec import encode
from homebox.diary.store import Diary
from homebox.entries import Entry
from homebox.settings.file import load_settings
from tests.released.interfaces import interfaces
from tests.support.home import PHONE


@pytest.fixture(params=sorted(Path(__file__).parent.glob("[0-9]*")), ids=lambda path: path.name)
def release(request):
    return request.param


def kinds(base=Entry):
    own = {base.KIND: base} if "KIND" in vars(base) and base.__module__.startswith("homebox.") else {}
    return own | {kind: cls for sub in base.__subclasses__() for kind, cls in kinds(sub).items()}


def lay_out_diary(release, path):
    """Returns its rows."""
    with closing(sqlite3.connect(path)) as database:
        database.executescript((release / "diary.sql").read_text())
        return database.execute("SELECT kind, epoch_s, fields FROM entries").fetchall()


def assert_holds(diary, rows):
    assert len(rows) > 10
    for kind, epoch_s, fields in rows:
        [row] = map(encode, diary.entries(kinds()[kind]))
        assert row.epoch_s == epoch_s
        assert json.loads(row.fields).items() >= json.loads(fields).items()


def test_every_command_flag_key_and_topic_is_still_there(release):
    assert set((release / "interfaces.txt").read_text().splitlines()) - interfaces() == set()


def test_the_diary_opens(release, tmp_path):
    rows = lay_out_diary(release, tmp_path / "diary.sqlite")
    with closing(Diary(tmp_path, UTC)) as diary:
        assert_holds(diary, rows)


def test_a_backup_is_restored(release, tmp_path):
    rows = lay_out_diary(release, tmp_path / "diary.sqlite")
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        for path in (tmp_path / "diary.sqlite", release / "manifest.json", release / "homebox.toml"):
            archive.write(path, path.name)
        archive.write(release / "programme.toml", "programmes/programme.toml")
    with closing(Diary(tmp_path / "data", UTC)) as diary, (tmp_path / "backup.zip").open("rb") as backup:
        restore(tmp_path / "homebox.toml", diary, backup)
        assert_holds(diary, rows)
    settings = load_settings(tmp_path / "homebox.toml")
    assert [contact.phone for contact in settings.contacts] == [PHONE]
    assert load_programme(settings.coach.programme, tmp_path).name == "standing"


def test_an_open_alarm_and_its_unsent_sms_survive_the_upgrade(release, tmp_path):
    care_folder(tmp_path).mkdir()
    shutil.copy(release / "state.json", care_folder(tmp_path))
    state = Store(tmp_path).load().state
    assert [(alarm.kind, alarm.state) for alarm in state.alarms] == [("help", "raised")]
    assert any(message.to == PHONE and "ALARM" in message.body for message in state.outbox)
