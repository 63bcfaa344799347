"""`homebox record`."""

import math
import signal
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from homebox.appliance.sources import live_sources
from homebox.cli.garment_options import Number, kind_option, range_option
from homebox.cli.options import config_option
from homebox.errors import HomeboxError
from homebox.radio.capture import Capture
from homebox.radio.garment import garment_sources
from homebox.recordings.writer import RecordingWriter
from homebox.samples import Block
from homebox.sensors import Health, Link, Source, SourceStatus
from homebox.settings.file import load_settings
from homebox.settings.sources import Garment

WRITE_EVERY_S = 0.25
FIRST_SAMPLE_WITHIN_S = 15


@click.command()
@click.argument("file", type=click.Path(path_type=Path, dir_okay=False))
@click.option("--port", metavar="PORT", help="The receiver's serial port. Without it, the sensors of --config.")
@kind_option
@range_option
@click.option("--rate-hz", type=click.IntRange(10, 50), default=20, help="Samples a second.")
@config_option
@click.option("--seconds", type=Number(0, min_open=True), help="Stop after this long. Without it, stop with Ctrl-C.")
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def command(file: Path, port: str | None, config: Path, seconds: float | None, force: bool, **garment: Any) -> None:
    """Save the signal of a garment, phone or Bluetooth sensor as a recording, gzipped if FILE ends in .gz.

    A sensor serves one program at a time, so stop the box first.

    \b
      homebox record --port /dev/ttyUSB0 --seconds 60 squats.csv.gz
    """
    sources = _sources(port, config, garment)
    if file.exists() and not force:
        raise HomeboxError(f"{file}: exists already; choose another name, or replace it with --force")
    if not file.parent.is_dir():
        raise HomeboxError(f"{file.parent}: no such folder")
    capture = Capture(sources)
    rows, duration_s = 0, 0.0
    with ExitStack() as stack:
        stopping = _stop_on_signals(stack)
        stack.enter_context(capture)
        writer = None
        for block in _blocks(capture, seconds or math.inf, stopping):
            if writer is None:  # only now, so that a failed start leaves no file and replaces none
                file.touch(exist_ok=force)
                writer = stack.enter_context(RecordingWriter(file, capture.channels))
                click.echo(f"Recording to {file}. Ctrl-C stops.", err=True)
            writer.write(block)
            writer.flush()
            rows, duration_s = rows + len(block), block.t[-1] - capture.first_s
    if not rows:
        raise HomeboxError("nothing was recorded: no sample came")
    click.echo(f"{file}: {rows} samples in {duration_s:.1f} s")


def _sources(port: str | None, config: Path, garment: dict[str, Any]) -> Sequence[Source]:
    context = click.get_current_context()
    typed = {name for name in context.params if context.get_parameter_source(name) is ParameterSource.COMMANDLINE}
    if port and port.strip():
        if "config" in typed:
            raise HomeboxError("give either --port or --config, not both")
        return garment_sources([Garment(port=port, **garment)])
    if typed & {"port", *garment}:
        raise HomeboxError("name the receiver with --port, or leave out --kind, --range-g and --rate-hz")
    if "config" not in typed and not config.exists():
        raise HomeboxError(f"name the receiver with --port, or the settings with --config ({config} does not exist)")
    if sources := live_sources(load_settings(config)):
        return sources
    raise HomeboxError(f"{config}: lists no [[garments]], [[phones]] or [[bluetooth]]")


def _stop_on_signals(stack: ExitStack) -> threading.Event:
    """A flag, not an exception, which could strike in the middle of a row."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # under nohup it carries on
            stack.callback(signal.signal, number, signal.signal(number, lambda *_: stopping.set()))
    return stopping


def _blocks(capture: Capture, seconds: float, stopping: threading.Event) -> Iterator[Block]:
    give_up_s = time.monotonic() + FIRST_SAMPLE_WITHIN_S
    told = dict.fromkeys((source.name for source in capture.sources), "")
    lag_s = max(source.patience_s for source in capture.sources)
    last = False
    while not last:
        time.sleep(WRITE_EVERY_S)
        last = stopping.is_set() or time.monotonic() > capture.first_s + seconds + lag_s
        block = capture.take(last)
        if block and (wanted := block[: int(block.t.searchsorted(capture.first_s + seconds - 1e-6))]):
            yield wanted
        if capture.first_s == math.inf:
            _check_start(capture.sources, out_of_time=time.monotonic() > give_up_s)
        for status in (source.status() for source in capture.sources):
            if (trouble := _trouble(status)) != told[status.name]:
                told[status.name] = trouble
                click.echo(f"{status.name}: {trouble or 'all is well again'}", err=True)


def _check_start(sources: Sequence[Source], out_of_time: bool) -> None:
    statuses = [source.status() for source in sources]
    if out_of_time or all(status.link is Link.UNPLUGGED for status in statuses):
        raise HomeboxError("; ".join(status.detail for status in statuses))


def _trouble(status: SourceStatus) -> str:
    dead = [site for site, health in status.sensors.items() if health is Health.DEAD]
    return status.detail or (f"no signal from {', '.join(dead)}" if dead else "")
