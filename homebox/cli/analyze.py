"""`homebox analyze`."""

import json
from datetime import timedelta
from pathlib import Path
from typing import Any

import click

from homebox.analysis.file import analyze_file
from homebox.analysis.pipeline import describe
from homebox.analysis.plot import PICTURE_SUFFIXES, Outline, save_plot
from homebox.analysis.topic import Findings, Options
from homebox.cli.reading import files_argument, for_each_file, print_notes, printable, read_options
from homebox.recordings.recording import ReadOptions


def _curve(_context: click.Context, _option: click.Parameter, text: str | None) -> tuple[float, ...] | None:
    if text is None:
        return None
    from homebox.settings.vitals import check_curve  # pydantic would slow every other start

    try:
        curve = tuple(map(float, text.strip("[] ").split(",")))
    except ValueError:
        curve = ()
    if len(curve) not in (2, 3):
        raise click.BadParameter("should be two or three numbers, such as 110,-25")
    try:
        check_curve(curve)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None
    return curve


@click.command()
@files_argument
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON a file.")
@click.option("--exercise", metavar="NAME", help="Count this exercise alone, as in a guided session: squat, say.")
@click.option("--tremor", is_flag=True, help="Treat each file as one tremor test.")
@click.option("--night", is_flag=True, help="Treat each file as a night in bed.")
@click.option(
    "--spo2-curve", metavar="A,B[,C]", callback=_curve, help="The sensor's calibration: SpO2 = A + B R + C R²."
)
@click.option(
    "--plot",
    type=click.Path(path_type=Path),
    metavar="PICTURE",
    help="Draw the signal with what was found: to a .png, .svg or .pdf file, or into a folder.",
)
@read_options
def command(
    files: tuple[str, ...],
    as_json: bool,
    exercise: str | None,
    tremor: bool,
    night: bool,
    spo2_curve: tuple[float, ...] | None,
    plot: Path | None,
    **answers: Any,
) -> None:
    """Find exercises, falls and more in recordings.

    FILE is a recording of the box (CSV, plain or gzipped), a file or folder from a garment's SD card, an export of
    phyphox or Sensor Logger (zip, folder or file), or an EDF or WFDB record. What was assumed or left out is noted on
    standard error. A file that cannot be read gives exit status 1; the others are still analysed.
    """
    options = Options(exercise=exercise, tremor=tremor, night=night, spo2_curve=spo2_curve)
    reading = ReadOptions(**answers)
    pictures = _pictures(plot, files) if plot else {}

    def analyze(name: str) -> None:
        outline = Outline()
        analysis = analyze_file(Path(name), options, reading, outline.tracing if plot else iter)
        recording, findings = analysis.recording, analysis.findings
        print_notes(name, recording.notes)
        click.echo(_json_line({"file": name} | findings) if as_json else _report(name, recording.channels, findings))
        if plot:
            save_plot(pictures[name], printable(name), outline, findings)

    for_each_file(files, analyze)


def _pictures(plot: Path, files: tuple[str, ...]) -> dict[str, Path]:
    if plot.suffix.lower() in PICTURE_SUFFIXES and not plot.is_dir():
        if len(files) > 1:
            raise click.UsageError("for several recordings, give --plot a folder")
        return {files[0]: plot}
    if not plot.is_dir() and (plot.suffix or plot.exists()):
        raise click.UsageError(f"--plot takes a .png, .svg or .pdf file or a folder, not {plot}")
    plot.mkdir(parents=True, exist_ok=True)
    names: dict[str, str] = {}
    for file in files:
        stem = name = Path(Path(file).resolve().name.removesuffix(".gz")).stem
        copy = 1
        while names.setdefault(name, file) != file:
            copy += 1
            name = f"{stem}-{copy}"
    return {file: plot / f"{name}.png" for name, file in names.items()}


def _json_line(findings: Findings) -> str:
    try:
        return json.dumps(findings, allow_nan=False)
    except ValueError:
        return json.dumps(json.loads(json.dumps(findings), parse_constant=lambda _: None))


def _report(name: str, channels: tuple[str, ...], findings: Findings) -> str:
    seconds = findings["duration_s"]
    duration = f"{seconds:.1f} s" if seconds < 120 else str(timedelta(seconds=round(seconds)))
    return "\n  ".join([f"{printable(name)}: {duration} of {' '.join(channels)}", *describe(findings)])
