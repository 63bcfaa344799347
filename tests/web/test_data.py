import csv
import io
import json
import zipfile
from contextlib import closing
from datetime import date

import pytest
from click.testing import CliRunner

from homebox.cli import main
from homebox.coach.programme_file import SHIPPED_FOLDER, load_programme
from homebox.diary.folder import trace_path
from homebox.diary.sheets import Sheet, to_csv
from homebox.diary.totals import epoch_of
from homebox.entries.care import News
from homebox.entries.day import Minute
from homebox.settings.file import load_settings
from homebox.web import password
from tests.support.page import PASSWORD, Home

DAY = date(2026, 5, 4)


@pytest.fixture
def home(home):
    noon_s = epoch_of(DAY, home.settings.zone, 12)
    walk = Minute(epoch_s=noon_s, seconds={"walking": 30, "sitting": 30}, steps=50, walked_m=22.5)
    home.diary.add([walk, News(epoch_s=noon_s, key="k", text="Grüße von Erika")])
    for path in (trace_path(home.diary.data_dir, "a1"), home.diary.data_dir / "care" / "state.json"):
        path.parent.mkdir()
        path.write_text("Erika")
    return home


def run(config, *arguments, **options):
    return CliRunner().invoke(main, [*map(str, arguments), "--config", str(config)], catch_exceptions=False, **options)


def backup_of(home):
    with home.submit("/backup", page=home.text("/data")) as response:
        return response.data


def restore(home, content):
    return home.submit("/restore", {"backup": (io.BytesIO(content), "b.zip")}, page=home.text("/data"))


def changed(content, members):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
        for name, data in ({name: old.read(name) for name in old.namelist()} | members).items():
            new.writestr(name, data)
    return result.getvalue()


@pytest.mark.parametrize(
    ("language", "start"),
    [
        ("en", "\ufeffDate,Worn (min),Steps,Walked (m)|2026-05-04,1,50,22.5,|2026-05-05,0,,,"),
        ("de", "\ufeffDatum;Getragen (min);Schritte;Gegangen (m)|2026-05-04;1;50;22,5;|2026-05-05;0;;;"),
    ],
)
def test_the_export_suits_each_excel_on_the_page_and_the_command_line(home, tmp_path, language, start):
    run(home.config, "export", tmp_path / "out", "--language", language, "--to", "5.5.2026")
    days = (tmp_path / "out" / "days.csv").read_bytes()
    lines = days.decode().split("\r\n")[:-1]
    assert all(line.startswith(expected) for line, expected in zip(lines, start.split("|"), strict=True))
    assert "2026-05-04 12:00:00" in (tmp_path / "out" / "minutes.csv").read_text(encoding="utf-8")
    with zipfile.ZipFile(io.BytesIO(home.client.get(f"/export?language={language}").data)) as archive:
        assert archive.read("days.csv").startswith(days)


@pytest.mark.parametrize("text", ["=1+1", " +1", "-1", "@A1", "\t=1", "a;=1", "a,=1", "a\n=1", 'a;"=1', "＝1"])
@pytest.mark.parametrize("language", ["en", "de"])
def test_no_text_becomes_a_formula_in_either_excel(text, language):
    content = to_csv(Sheet("", ["a", "b"], [["x", text], [text, "x"]]), language).decode("utf-8-sig")
    for separator in ",;":
        cells = [cell for row in csv.reader(io.StringIO(content, newline=""), delimiter=separator) for cell in row]
        assert not any(cell.lstrip().startswith(tuple("=+-@＝")) for cell in cells)


def test_the_report_is_one_private_file(home, tmp_path):
    file = tmp_path / "report.html"
    assert run(home.config, "report", file, "--from", DAY, "--to", DAY, "--language", "de").exit_code == 0
    html = file.read_text(encoding="utf-8")
    assert "Erika Muster" in html and "0,75" in html and "<svg" in html and "/static" not in html
    assert file.stat().st_mode & 0o777 == 0o600
    assert "is after the last" in run(home.config, "report", file, "--from", "2026-05-05", "--to", DAY).output


def test_a_restore_brings_back_all_but_alarms_and_keeps_what_it_replaces(home, tmp_path):
    (home.config.parent / "physio.toml").write_bytes((SHIPPED_FOLDER / "fit.toml").read_bytes())
    home.set("coach.programme", "physio.toml")
    home.set("voice.player", ["a-program"])
    other = Home(tmp_path / "other", 'time_zone = "UTC"\ndata_dir = "elsewhere"\n[person]\nname = "Otto"\n')
    other.set_password()
    other.submit("/login", {"password": PASSWORD})
    with closing(other.diary):
        other.diary.add([News(epoch_s=1, key="k", text="Otto's")])
        assert restore(other, changed(backup_of(home), {"care/state.json": "x", "../up": "x"})).status_code == 303
        settings, data_dir = other.box.calls[-1][1], other.diary.data_dir
        assert (settings.person.name, settings.data_dir, settings.voice.player[0]) == (
            "Erika Muster",
            data_dir,
            "aplay",
        )
        assert load_programme(settings.coach.programme) == load_programme("fit")
        assert other.diary.day(DAY).steps == 50 and trace_path(data_dir, "a1").read_text() == "Erika"
        assert not (data_dir / "care").exists() and not list(tmp_path.rglob("up"))
        [replaced] = (data_dir / "replaced").iterdir()
        restore(other, replaced.read_bytes())
        assert [news.text for news in other.diary.entries(News)] == ["Otto's"]


def test_a_bad_backup_changes_nothing(home):
    good = backup_of(home)
    diary = zipfile.ZipFile(io.BytesIO(good)).read("diary.sqlite")
    before = home.config.read_bytes()
    for content, cause in [
        (b"a letter", "not a whole homebox backup"),
        (good[: len(good) // 2], "not a whole homebox backup"),
        (changed(good, {"manifest.json": "[]"}), "not a homebox backup"),
        (changed(good, {"manifest.json": json.dumps({"format": "homebox-backup", "version": 2})}), "newer homebox"),
        (changed(good, {"diary.sqlite": diary[:60] + (99).to_bytes(4) + diary[64:]}), "newer homebox"),
        (changed(good, {"diary.sqlite": diary[:4096].ljust(len(diary), b"x")}), "damaged"),
        (changed(good, {"diary.sqlite": b""}), "damaged"),
        (changed(good, {"homebox.toml": "[person]"}), "is missing"),
    ]:
        response = restore(home, content)
        assert response.status_code == 422 and cause in response.text
    assert (home.config.read_bytes(), home.diary.day(DAY).steps, home.box.calls) == (before, 50, [])


def test_the_command_line_moves_a_box_to_a_new_card(home, tmp_path):
    home.set_password()
    file, config = tmp_path / "b.zip", tmp_path / "homebox.toml"
    run(home.config, "backup", file)
    assert b"password_hash" not in zipfile.ZipFile(file).read("homebox.toml")
    assert run(config, "restore", file, input="n\n").exit_code == 1 and not config.exists()
    assert run(config, "restore", file, "--yes").exit_code == 0
    assert load_settings(config).contacts == home.settings.contacts
    assert (tmp_path / "data" / "diary.sqlite").stat().st_mode & 0o777 == 0o600


def test_erasing_leaves_no_trace_of_her_and_spares_other_files(home):
    restore(home, backup_of(home))
    (home.diary.data_dir / "holiday.jpg").write_text("not ours")
    (home.diary.data_dir / "up-phone-RSR.json").write_text("Erika")
    home.set("parkinson.tremor", True)
    home.set("vitals.pulse_limit_bpm", 110)
    assert run(home.config, "erase", "--yes").exit_code == 0
    content = b"".join(path.read_bytes() for path in home.config.parent.rglob("*") if path.is_file())
    hers = (b"Erika", b"Muster", b"Anna", b"7700900", b"walking", b"tremor", b"pulse_limit")
    assert not [word for word in hers if word in content]
    assert b"not ours" in content and not list(home.diary.data_dir.rglob("*.zip"))
    assert home.diary.day(DAY).steps is None
    assert home.client.get("/").location == "/setup/person"


def test_the_page_erases_only_when_confirmed_and_never_during_an_alarm(home):
    page = home.text("/data")
    assert home.submit("/erase", {"confirm": "yes"}, page=page).status_code == 422
    home.box.raise_alarm()
    assert home.submit("/erase", {"confirm": "erase"}, page=page).status_code == 409
    assert home.diary.day(DAY).steps == 50
    home.box.set_care(alarm=None)
    home.submit("/erase", {"confirm": "Erase "}, page=page)
    assert (home.diary.first_day(), len(home.settings.contacts), home.box.calls) == (None, 2, [("stopped",)])


def test_the_password_command(home):
    assert "at least 8" in run(home.config, "password", input="short\nshort\n").output
    generated = run(home.config, "password", "--generate").output.split()[-1]
    assert password.matches(home.settings.web.password_hash, generated)
