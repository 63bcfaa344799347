import json
import math
import subprocess
import sys

import numpy as np
import pytest
from click.testing import CliRunner
from matplotlib.image import imread

from homebox.analysis.plot import MOST_BINS, Outline, save_plot
from homebox.cli import main
from homebox.recordings.writer import write_recording
from homebox.samples import GARMENT_SITES, Block
from homebox.simulator.wearer import simulate
from tests.support.recording_files import as_android, card_text, phyphox_text, plain_text, save


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path, {"a.csv": plain_text(), "b/a.csv": plain_text(3), "bad.csv": "nothing"})


def run(*arguments):
    return CliRunner().invoke(main, ["analyze", *arguments], catch_exceptions=False)


def test_a_bad_file_stops_no_other():
    result = run("--json", "./a.csv", "bad.csv", "missing.csv", "b//a.csv")
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(line["file"], line["duration_s"]) for line in lines] == [("./a.csv", 4.95), ("b//a.csv", 2.95)]
    assert [line.split(": ")[1] for line in result.stderr.splitlines()] == ["bad.csv", "missing.csv"]
    assert result.exit_code == 1


def test_the_json_is_strict(monkeypatch):
    monkeypatch.setattr("homebox.analysis.file.analyze_blocks", lambda *_: {"beats": [math.nan, math.inf, 1.5]})
    assert run("--json", "a.csv").stdout == '{"file": "a.csv", "beats": [null, null, 1.5]}\n'


def test_the_same_fall_is_found_in_every_format(tmp_path):
    shirt = GARMENT_SITES["shirt"]
    block, truth = simulate("rest 6; fall forward; rest 12", sites=shirt)
    write_recording(tmp_path / "own.csv.gz", shirt, [block])
    card = card_text(np.hstack([block.channels[site] for site in shirt]), 3595, counts=64, sites=shirt)
    save(tmp_path, {"card/03-14_09.txt": card, "phone.csv": phyphox_text(block.t, as_android(block.channels["RSR"]))})
    result = run("--json", "own.csv.gz", "card", "phone.csv")
    falls = [[fall["t"] for fall in json.loads(line)["falls"]] for line in result.stdout.splitlines()]
    assert falls == [pytest.approx(truth.impacts, abs=0.5)] * 3
    assert "Note: card: read as counts at ±8 g" in result.stderr


def test_plots_of_files_with_one_name_do_not_overwrite_each_other(tmp_path):
    result = run("--plot", "pictures", "a.csv", "b/a.csv")
    assert result.stdout.startswith("a.csv: 5.0 s of RSR")
    assert sorted(path.name for path in (tmp_path / "pictures").iterdir()) == ["a-2.png", "a.png"]


def test_a_recording_is_never_taken_for_the_picture(tmp_path):
    result = run("--plot", "a.csv", "b/a.csv")
    assert (result.exit_code, (tmp_path / "a.csv").read_text()) == (2, plain_text())


def test_a_long_outline_is_bounded_and_keeps_its_peak_and_the_picture_marks_the_fall(tmp_path):
    t = np.arange(200_000) / 20
    xyz = np.zeros((len(t), 3))
    xyz[123_457, 1] = 7
    outline = Outline()
    list(outline.tracing(Block(t, {"RSR": xyz})[row : row + 10_000] for row in range(0, len(t), 10_000)))
    assert len(outline.lines()) <= 2 * (MOST_BINS + 1)
    assert outline.lines().channels["RSR"].max() == 7

    def red_pixels(findings):
        save_plot(tmp_path / "a.png", "$a_^$", outline, findings)
        picture = imread(tmp_path / "a.png")
        return np.count_nonzero((picture[..., 0] > 0.7) & (picture[..., 1] < 0.2))

    assert red_pixels({}) == 0 < red_pixels({"falls": [{"t": 6172.8}]})


def test_heavy_libraries_load_only_when_needed():
    code = "import sys, homebox.cli.analyze; print({'matplotlib', 'wfdb', 'edfio', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
