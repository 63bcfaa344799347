import pytest

from homebox.coach.programme import Prescription
from homebox.coach.programme_file import SHIPPED_FOLDER, ProgrammeFile, load_programme
from homebox.coach.progression import Attempt, amount_next_time
from homebox.entries.training import Session
from homebox.errors import HomeboxError
from homebox.settings.coach import Coach
from tests.support.coaching import CURLS, rehearse, short_programme

GOOD = """\
name = "Übungen für Erika"
days = ["Dienstag", "Thu"]
times = ["9:30"]

[[exercises]]
exercise = "Arm raise"
reps = 6
at_most = 10
"""


def test_the_default_is_the_seated_programme_without_checks():
    programme = load_programme(Coach().programme)
    assert programme.seated and not programme.checks


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_programme_is_read_as_people_type_and_save_it(tmp_path, encoding):
    (tmp_path / "own.toml").write_bytes(GOOD.replace("\n", "\r\n").encode(encoding))
    programme = load_programme("own.toml", tmp_path)
    assert (programme.name, programme.days) == ("Übungen für Erika", ("tue", "thu"))
    assert programme.exercises[0].exercise == "arm_raise"


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("Arm raise", "arm_rase", "line 6: .*did you mean 'arm_raise'"),
        ("reps = 6", "rep = 6", "line 7: unknown key .*did you mean 'reps'"),
        ("reps = 6", "reps = 0", "line 7"),
        ("reps = 6", "reps = true", "line 7"),
        ("reps = 6", "reps = six", "line 7"),
        ("reps = 6", "", "line 5: .*either 'reps' or 'seconds'"),
        ("at_most = 10", "at_most = 5", "line 8: .*between the 6"),
        ("at_most = 10", "at_least = 7", "line 8: .*not be above the 6"),
        ("Thu", "Thy", "line 2: .*'Thy'"),
        ("9:30", "25:00", "line 3: .*time of day"),
    ],
)
def test_a_faulty_programme_is_refused_with_its_line(tmp_path, right, wrong, message):
    (tmp_path / "own.toml").write_text(GOOD.replace(right, wrong))
    with pytest.raises(HomeboxError, match=f"own.toml.*{message}"):
        load_programme("own.toml", tmp_path)


def test_the_last_good_programme_stays_in_force_also_after_a_restart(tmp_path):
    path = tmp_path / "own.toml"
    path.write_text(GOOD)
    file = ProgrammeFile("own.toml", tmp_path, tmp_path / "data")
    assert not file.refresh()
    path.write_text(GOOD.replace("= 6", "= 7 "))
    assert file.refresh() and file.fault is None
    path.write_text(GOOD.replace("= 6", "= 700"))
    assert file.refresh()
    for each in (file, ProgrammeFile("own.toml", tmp_path, tmp_path / "data")):
        assert each.programme.exercises[0].reps == 7 and "line 7" in each.fault
    path.write_text((SHIPPED_FOLDER / "fit.toml").read_text())
    assert file.refresh() and (file.programme.name, file.fault) == ("fit", None)


def test_with_no_good_programme_yet_the_seated_one_runs(tmp_path):
    file = ProgrammeFile("standng", tmp_path, tmp_path)
    assert file.programme.name == "seated" and "one of seated, standing, fit" in file.fault


@pytest.mark.parametrize(
    ("attempts", "effort", "expected"),
    [
        ([Attempt(1, True, 90)] * 2, "easy", 7),
        ([Attempt(1, True, 90)] * 2, "about_right", 6),
        ([Attempt(1, True, 90)] * 2, None, 6),
        ([Attempt(1, True, 90)] * 2, "too_hard", 5),
        ([Attempt(1, True, 60)] * 2, "easy", 6),
        ([Attempt(1, True, 30)] * 2, "easy", 5),
        ([Attempt(1, True, 90)], "easy", 6),
        ([Attempt(0.5, False, 90)] * 2, "about_right", 5),
        ([Attempt(1, True)] * 2, "easy", 7),
        ([], "easy", 6),
    ],
)
def test_progression_follows_completion_quality_and_her_answer(attempts, effort, expected):
    assert amount_next_time(Prescription(**CURLS), 6, attempts, effort, None) == expected


def train(play, effort, days_later=2):
    play.now = play.now.after(days_later * 86400)
    play.power_up()
    play.take(play.coach.start_session(play.now))
    play.pick(f"session-effort-{effort}")
    return play.diary.entries(Session)[-1].reps // 2


def test_progress_survives_restarts_and_stays_within_the_limits():
    play = rehearse("09:00")
    efforts = ["about_right", "about_right", "easy", "easy", *["too_hard"] * 6]
    assert [train(play, effort) for effort in efforts] == [6, 6, 7, 8, 8, 7, 6, 5, 4, 4]


def test_a_long_break_or_a_new_prescription_starts_afresh():
    play = rehearse("09:00")
    assert [train(play, "easy", days) for days in (2, 2, 20, 2)] == [6, 7, 6, 7]
    play.programme = short_programme(exercises=[CURLS | {"reps": 5}])
    assert train(play, "easy") == 5


def test_a_disk_that_cannot_be_written_is_not_blamed_on_the_programme(tmp_path):
    (tmp_path / "no-folder").touch()
    file = ProgrammeFile("fit", tmp_path, tmp_path / "no-folder")
    assert (file.programme.name, file.fault) == ("fit", None)
