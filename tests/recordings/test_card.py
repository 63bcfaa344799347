import shutil
from datetime import datetime
from pathlib import PurePosixPath

import numpy as np
import pytest
from numpy.testing import assert_allclose

from homebox.recordings import table
from homebox.recordings.card_names import hours_of
from homebox.recordings.members import Member
from homebox.recordings.recording import Reading, RecordingError
from tests.support.recording_files import card_text, read, save, swaying

T, XYZ = swaying(10)
NAME = "03-14_09.txt"


def without(text, rows):
    return "".join(line for index, line in enumerate(text.splitlines(keepends=True), -2) if index not in rows)


@pytest.mark.parametrize("counts", [64, 128, 256])
@pytest.mark.parametrize("rate_hz", [10, 20, 50])
def test_range_and_rate_come_from_the_rows(tmp_path, counts, rate_hz):
    t, xyz = swaying(6, rate_hz)
    recording, block = read(save(tmp_path, {NAME: card_text(xyz, 28 * 60 + 59, counts, rate_hz=rate_hz)}), year=2025)
    assert_allclose(block.t, t)
    assert_allclose(block.channels["RSR"], xyz)
    assert recording.start == datetime(2025, 3, 14, 9, 28, 59)


def test_the_layout_as_a_spreadsheet_saves_it(tmp_path):
    text = card_text(XYZ).replace(", ", "\t")
    text = "".join(line.replace("\t", "|", 2).replace("\t", "\t\t", 1) for line in text.splitlines(keepends=True))
    _, block = read(save(tmp_path, {"renamed.csv": text.replace("|", "\t").encode("utf-16")}))
    assert_allclose(block.channels["RSR"], XYZ)


def test_skipped_numbers_tell_which_rows_were_dropped(tmp_path):
    dropped = [25, 26, 27, 70, *range(100, 120)]
    _, block = read(save(tmp_path, {NAME: without(card_text(XYZ), dropped)}))
    assert_allclose(block.t, np.delete(T, dropped))


def test_a_short_second_is_spread_and_a_short_first_one_adjoins_the_next(tmp_path):
    _, block = read(save(tmp_path, {NAME: without(card_text(XYZ), [*range(5, 20), *range(56, 60), 199])}))
    assert_allclose(np.diff(block.t), [0.05] * 25 + [1 / 16] * 16 + [0.05] * 138)


def test_the_size_of_a_block_changes_nothing(tmp_path, monkeypatch):
    path = save(tmp_path, {NAME: without(card_text(swaying(60)[1], 3570), range(3, 1200, 17))})
    _, whole = read(path)
    monkeypatch.setattr(table, "BLOCK_ROWS", 1)
    recording, parted = read(path)
    assert len(list(recording.blocks())) > 4
    assert_allclose(parted.t, whole.t)


def test_the_hour_turns_within_a_file(tmp_path):
    _, block = read(save(tmp_path, {NAME: card_text(XYZ, 3595)}))
    assert_allclose(block.t, T)


@pytest.mark.parametrize(("first_s", "minute"), [(600, "55"), (3000, "5")])
def test_one_damaged_minute_does_not_turn_the_hour(tmp_path, first_s, minute):
    text = card_text(XYZ, first_s).replace(f"\n{first_s // 60}, 2, 5,", f"\n{minute}, 2, 5,")
    _, block = read(save(tmp_path, {NAME: text}))
    assert_allclose(block.t, np.delete(T, 44))


@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.parametrize("turn", [100, 80])
def test_a_folder_runs_over_the_turn_of_the_year(tmp_path, zipped, turn):
    files = {
        "01-01_00.TXT": card_text(XYZ[turn:], 3595 + turn // 20, counts=64),
        "12-31_23.txt": card_text(XYZ[:turn], 3595),
        "01-01_01.txt": "",
        "._12-31_23.txt": b"\0\5",
        "config.txt": "Version 1.2\nSHIRT\n20Hz\n",
    }
    card = save(tmp_path / "card", files).parent
    recording, block = read(
        shutil.make_archive(tmp_path / "card", "zip", tmp_path, "card") if zipped else card, year=2025
    )
    assert_allclose(block.t, T)
    assert_allclose(block.channels["RSR"], XYZ)
    assert recording.start == datetime(2025, 12, 31, 23, 59, 55)
    assert any("01-01_01.txt is left out" in note for note in recording.notes)


def test_a_dead_sensor_is_unknown_and_does_not_spoil_the_range(tmp_path):
    _, block = read(save(tmp_path, {NAME: card_text(np.hstack([XYZ, 0 * XYZ]), sites=("RSR", "RSL"))}))
    assert_allclose(block.channels["RSR"], XYZ)
    assert np.isnan(block.channels["RSL"]).all()


def test_an_unclear_range_is_settled_by_the_option_or_config(tmp_path):
    path = save(tmp_path, {NAME: card_text(XYZ, counts=90)})
    with pytest.raises(RecordingError, match="give --range"):
        read(path)
    assert_allclose(read(path, range_g=8)[1].channels["RSR"], XYZ * 90 / 64, atol=0.01)
    save(tmp_path, {"CONFIG.TXT": "Messbereich = 4\nFrequenz = 20"})
    assert_allclose(read(path)[1].channels["RSR"], XYZ * 90 / 128, atol=0.01)


@pytest.mark.parametrize(
    ("names", "first"),
    [
        (["03-14_09"], datetime(2026, 3, 14, 9)),
        (["11-02_09"], datetime(2025, 11, 2, 9)),
        (["01-02_08", "12-30_10"], datetime(2025, 12, 30, 10)),
        (["02-29_10"], datetime(2024, 2, 29, 10)),
    ],
)
def test_the_year_is_the_latest_that_is_not_in_the_future(tmp_path, names, first):
    files = [Member(PurePosixPath(f"{name}.txt"), 0, tmp_path) for name in names]
    assert hours_of(files, None, datetime(2026, 6, 1), Reading())[0][0] == first
