import gzip
import re
import tracemalloc
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from homebox.recordings.open import open_recording
from homebox.recordings.recording import RecordingError
from homebox.recordings.table import number
from homebox.recordings.writer import RecordingWriter, write_recording
from homebox.samples import Block
from tests.support.recording_files import plain_text, read, save, swaying, table_text

T, XYZ = swaying()
CLEAN = plain_text()
HEADER, BODY = CLEAN.split("\n", 1)
LINES = CLEAN.splitlines(keepends=True)


def german(text):
    return text.replace(",", ";").replace(".", ",").replace("RSR,", "RSR.")


def quoted(text, separator=","):
    return re.sub(f"[^{separator}\n]+", r'"\g<0>"', text)


SAVED_AS = {
    "semicolons and decimal commas": german(CLEAN),
    "quoted decimal commas": quoted(german(CLEAN), ";").replace(";", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "padded": CLEAN.replace(",", " , "),
    "quoted": quoted(CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "upper case": CLEAN.upper(),
    "titles": "sep=,\nTime, as measured\n\n" + CLEAN,
    "a row of units": f"{HEADER}\ns,g,g,g\n{BODY}",
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "a separator at the end": CLEAN.replace("\n", ",\n"),
    "a column of text": CLEAN.replace("\n", ',"a, b"\n'),
    "the header again": "".join([*LINES[:40], LINES[0], *LINES[40:]]),
    "another order": table_text("RSR.z,t,RSR.x,RSR.y", XYZ[:, 2], T, XYZ[:, :2]),
    "m/s2": table_text(HEADER, T, XYZ * 9.80665),
    "counts": table_text(HEADER, T, XYZ * 64),
    "units in the header": table_text("t (ms),RSR.x [mg],RSR.y [mg],RSR.z [mg]", T * 1000, XYZ * 1000),
    "gzip": gzip.compress(CLEAN.encode()),
} | {name: f"Übung\n{CLEAN}".encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850")}


@pytest.mark.parametrize("form", SAVED_AS)
def test_any_way_of_saving_gives_the_same_samples(tmp_path, form):
    _, block = read(save(tmp_path, {"a.csv": SAVED_AS[form]}))
    assert_allclose(block.t, T)
    assert_allclose(block.channels["RSR"], XYZ, atol=1e-6)


@pytest.mark.parametrize("name", ["a.csv", "a.csv.gz"])
def test_what_is_written_is_read_back_with_its_unknowns(tmp_path, name):
    xyz = XYZ.copy()
    xyz[3] = np.nan
    pressure = 101_325.25 + T
    blocks = [Block(T[:50] + 7, {"RUA": xyz[:50]}), Block(T[50:] + 7, {"RUA": xyz[50:], "pressure": pressure[50:]})]
    write_recording(tmp_path / name, ["RUA", "pressure"], blocks)
    recording, block = read(tmp_path / name)
    assert_allclose(block.t, T)
    assert_allclose(block.channels["RUA"], xyz, atol=6e-4)
    assert_allclose(block.channels["pressure"], [np.nan] * 50 + list(pressure[50:]))
    assert (recording.notes, recording.progress) == ([], 1)


def test_a_gzip_that_was_never_closed_is_read_up_to_its_last_flush(tmp_path):
    with RecordingWriter(tmp_path / "a.csv.gz", ["RSR"]) as writer:
        writer.write(Block(T, {"RSR": XYZ}))
        writer.flush()
        recording, block = read(tmp_path / "a.csv.gz")
    assert len(block) == len(T)
    assert "never closed" in recording.notes[0]


@pytest.mark.parametrize("lost", range(2, len(LINES[-1]), 3))
def test_a_last_line_cut_short_is_left_out(tmp_path, lost):
    recording, block = read(save(tmp_path, {"a.csv": CLEAN[:-lost]}))
    assert_allclose(block.channels["RSR"], XYZ[:-1])
    assert "cut short" in recording.notes[0]


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("0.45,0.1,-1\n", "line 11 (3 cells under 4 names)"),
        ("0.45,0.1,-1,0.10.5,0,-1,0\n", "line 11 (7 cells"),
        ("0.45,0.1,oops,0\n", "line 11 (not all numbers)"),
        ("0.40,0,-1,0\n", "does not rise"),
        ("9999,0,-1,0\n", "does not rise"),
    ],
)
def test_a_bad_row_is_left_out_and_named(tmp_path, line, note):
    recording, block = read(save(tmp_path, {"a.csv": "".join([*LINES[:10], line, *LINES[11:]])}))
    assert_allclose(block.t, np.delete(T, 9))
    assert note in recording.notes[0]


def test_empty_and_impossible_cells_are_unknown(tmp_path):
    _, block = read(save(tmp_path, {"a.csv": f"{HEADER}\n0,,-1,NA\n0.05,inf,-1,1e9\n0.1,0,-1,0\n"}))
    assert_allclose(block.channels["RSR"], [[np.nan, -1, np.nan]] * 2 + [[0, -1, 0]])


REFUSED = {
    "is empty": "",
    "holds no samples": HEADER + "\n",
    "no header with a time column": "name,age\nErika,80\n",
    "it is no text": bytes(range(256)) * 9,
    "is JSON": '[{"x": 1}]',
    "RSR.z is missing": "t,RSR.x,RSR.y\n0,0,1\n",
    "ecg is there twice": "t,ecg,ECG\n0,0,1\n",
    "line of 64 KB": CLEAN + "1" * 70_000 + "\n",
    "times its size": gzip.compress(CLEAN.replace("\n0.", "\n" + (" " * 60_000 + "\n") * 8 + "0.").encode()),
    "without a row of numbers": CLEAN + "\n" * 1_600_000,
    "gzip is cut short": gzip.compress(CLEAN.encode())[:-30],
    "zip is damaged": b"PK\x03\x04 and no more",
    "too many rows cannot be read; the first is line 2": HEADER + "\n" + BODY.replace(".", ","),
    "times do not rise": CLEAN + BODY,
    "50 s apart.*--time-unit": table_text(HEADER, T * 1000, XYZ),
    "two years is the limit": CLEAN + "1e15,0,-1,0\n",
    "times jump": table_text(HEADER, T + np.arange(len(T)) // 5 * 100, XYZ),
    "fits no known unit; give --unit": table_text(HEADER, T, XYZ * 30),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(tmp_path, cause):
    with pytest.raises(RecordingError, match=f"a.csv: .*{cause}"):
        read(save(tmp_path, {"a.csv": REFUSED[cause]}))


def test_a_zip_that_unpacks_beyond_reason_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", bytes(10 << 20))
    with pytest.raises(RecordingError, match="times its size"):
        open_recording(tmp_path / "a.zip")


def test_options_settle_what_is_unclear(tmp_path):
    _, block = read(save(tmp_path, {"a.csv": table_text(HEADER, T * 1000, XYZ * 2)}), time_unit="ms", unit="mg")
    assert_allclose(block.t, T)
    assert_allclose(block.channels["RSR"], XYZ / 500)


def test_memory_does_not_grow_with_the_file(tmp_path):
    def peak(rows):
        path = save(tmp_path, {"a.csv": "t,ecg\n" + "".join(f"{row / 100:09.2f},0.5\n" for row in range(rows))})
        tracemalloc.start()
        assert sum(map(len, open_recording(path).blocks())) == rows
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(120_000) < 1.3 * peak(30_000)


@given(
    st.integers(0, 400),
    st.integers(0, 30),
    st.binary(max_size=8) | st.text(',;"\n\r\0e-. 19', max_size=8).map(str.encode),
)
def test_damage_gives_rising_times_or_a_clear_error(tmp_path, place, lost, junk):
    content = CLEAN.encode()
    try:
        _, block = read(save(tmp_path, {"a.csv": content[:place] + junk + content[place + lost :]}))
    except RecordingError as error:
        assert "\n" not in str(error)
    else:
        assert (np.diff(block.t) > 0).all()
        assert len(block) >= len(T) - 4


@pytest.mark.parametrize(
    ("cell", "value"),
    [("101.325,5", 101325.5), ("101,325.5", 101325.5), ("1.773.480", 1773480), ("1 013,2", 1013.2), ("−０．５", -0.5)],
)
def test_numbers_as_spreadsheets_show_them(cell, value):
    assert number(cell) == value


@pytest.mark.parametrize(("cell", "note"), [("#DIV/0!", "line 3 (not all numbers)"), ("", "a row without a time")])
def test_a_row_whose_time_is_spoilt_is_not_left_out_in_silence(tmp_path, cell, note):
    recording, block = read(save(tmp_path, {"a.csv": plain_text().replace("\n0.050000,", f"\n{cell},") + "# 1 note\n"}))
    assert (len(block), [note in one for one in recording.notes]) == (99, [True])
