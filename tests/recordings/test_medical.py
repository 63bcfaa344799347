import sys
from datetime import date, datetime, time

import edfio
import numpy as np
import pytest
import wfdb
from numpy.testing import assert_allclose

from homebox.recordings import medical
from homebox.recordings.recording import RecordingError
from tests.support.recording_files import read

pytestmark = pytest.mark.filterwarnings("ignore:The inplace keyword")

T = np.arange(2000) / 200
ECG_MV, BREATH = np.sin(7 * T), np.sin(T)


@pytest.fixture(autouse=True)
def short_reads(monkeypatch):
    monkeypatch.setattr(medical, "READ_ROWS", 333)


@pytest.fixture
def edf(tmp_path):
    signals = [
        edfio.EdfSignal(T[::200], 1, label="Resp rate"),
        edfio.EdfSignal(-ECG_MV * 1000, 200, label="ECG V1", physical_dimension="uV"),
        edfio.EdfSignal(ECG_MV * 1000, 200, label="ECG II", physical_dimension="uV"),
        edfio.EdfSignal(BREATH[::4], 50, label="Resp chest"),
    ]
    recording = edfio.Recording(startdate=date(2026, 3, 14))
    edfio.Edf(signals, recording=recording, starttime=time(9, 30)).write(tmp_path / "a.edf")
    return tmp_path / "a.edf"


@pytest.fixture
def record(tmp_path):
    wfdb.wrsamp(
        "a",
        fs=50,
        units=["mV", "NU"],
        sig_name=["MLII", "RESP"],
        e_p_signal=[ECG_MV, BREATH[::4]],
        samps_per_frame=[4, 1],
        fmt=["16", "16"],
        adc_gain=[10_000, 10_000],
        baseline=[0, 0],
        base_datetime=datetime(2026, 3, 14, 9, 30),
        write_dir=str(tmp_path),
    )
    return tmp_path / "a.hea"


@pytest.mark.parametrize(("form", "suffix"), [("edf", ".edf"), ("record", ".hea"), ("record", ".dat"), ("record", "")])
def test_signals_are_found_by_label_in_our_units_at_one_rate(request, form, suffix):
    recording, block = read(request.getfixturevalue(form).with_suffix(suffix))
    assert recording.channels == ("ecg", "resp")
    assert recording.start == datetime(2026, 3, 14, 9, 30)
    assert_allclose(block.t, T)
    assert_allclose(block.channels["ecg"], ECG_MV, atol=1e-3)
    assert_allclose(block.channels["resp"][:-4], BREATH[:-4], atol=1e-3)


def test_a_missing_extra_is_named(edf, monkeypatch):
    monkeypatch.setitem(sys.modules, "edfio", None)
    with pytest.raises(RecordingError, match=r"homebox\[medical\]"):
        read(edf)


def test_damage_is_named(edf, record):
    edf.write_bytes(edf.read_bytes()[:300])
    with pytest.raises(RecordingError, match="not a sound EDF file"):
        read(edf)
    record.with_suffix(".dat").unlink()
    with pytest.raises(RecordingError, match=r"a\.dat is missing"):
        read(record)


def test_a_file_without_a_known_signal_lists_its_labels(tmp_path):
    edfio.Edf([edfio.EdfSignal(T, 200, label="EEG Fpz")]).write(tmp_path / "a.edf")
    with pytest.raises(RecordingError, match="its signals are: EEG Fpz"):
        read(tmp_path / "a.edf")


def test_an_edf_cut_short_is_read_as_far_as_it_goes(edf):
    edf.write_bytes(edf.read_bytes()[:-100])
    recording, block = read(edf)
    assert_allclose(block.t, T[:1800])
    assert any("truncated" in note for note in recording.notes)
