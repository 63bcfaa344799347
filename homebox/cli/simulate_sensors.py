"""`homebox simulate phone` and `homebox simulate bluetooth`."""

import signal
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from http.client import HTTPException
from pathlib import Path

import click

from homebox.cli.garment_options import Number
from homebox.cli.options import config_option
from homebox.cli.simulate_garment import EVERYDAY, SHARE
from homebox.errors import HomeboxError
from homebox.recordings.gravity import TURNS
from homebox.samples import SITES
from homebox.settings.file import load_settings
from homebox.settings.model import Settings
from homebox.settings.sources import Phone
from homebox.simulator.bluetooth import OnAir, Oximeter, Strap, WitMotion
from homebox.simulator.phone import Pocket, SimulatedPhone, post
from homebox.simulator.wearer import Wearer

do_option = click.option("--do", "script", metavar="SCRIPT", help="Steps, as for 'homebox simulate garment'.")
up_option = click.option("--up", type=click.Choice(list(TURNS)), default="y", help="Its axis that points up.")
battery_option = click.option("--battery-percent", type=Number(0, 100), default=90.0, help="What the battery reports.")


@click.command("phone", short_help="A phone that runs Sensor Logger.")
@config_option
@click.option("--number", type=click.IntRange(1), default=1, help="Which of the [[phones]] in the settings.")
@do_option
@click.option("--platform", type=click.Choice(["android", "ios"]), default="android", help="iOS has opposite signs.")
@up_option
@battery_option
@click.option("--batch-s", type=Number(0.05, 10), default=0.2, help="The batch period.")
@click.option("--lost", type=SHARE, default=0.0, help="The share of batches that never come.")
@click.option("--late", type=SHARE, default=0.0, help="The share that come late, and out of order.")
@click.option("--doubled", type=SHARE, default=0.0, help="The share that come twice.")
def phone(
    config: Path,
    number: int,
    script: str | None,
    platform: str,
    up: str,
    battery_percent: float,
    batch_s: float,
    lost: float,
    late: float,
    doubled: float,
) -> None:
    """Stand in for a phone of the settings until Ctrl-C, by HTTP to the box on this machine or through the broker.

    A simulated fall raises a real alarm.

    \b
      homebox simulate phone --config homebox.toml --do "walk 20; fall; rest 60"
    """
    settings = load_settings(config)
    if number > len(settings.phones):
        raise HomeboxError(f"{config}: lists {len(settings.phones) or 'no'} [[phones]]")
    chosen, device = settings.phones[number - 1], SimulatedPhone(platform, up)
    device.charge = battery_percent / 100
    wearer = _wearer(script)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        send = _publisher(settings, chosen.topic, stack) if chosen.topic else _pusher(chosen)
        pocket = Pocket(device, wearer, chosen.site, send, batch_s)
        pocket.lost, pocket.late, pocket.doubled = lost, late, doubled
        stack.enter_context(pocket).wait()


@click.command("bluetooth", short_help="A WitMotion accelerometer, a heart-rate strap and an oximeter.")
@click.argument("folder", type=click.Path(path_type=Path, file_okay=False))
@do_option
@click.option("--site", type=click.Choice(SITES), default="RSR", metavar="SITE", help="The accelerometer's site.")
@up_option
@click.option("--pulse-bpm", type=Number(25, 250), default=72.0, help="What strap and oximeter report.")
@click.option("--spo2-percent", type=Number(50, 100), default=97.0, help="What the oximeter reports.")
@battery_option
def bluetooth(
    folder: Path, script: str | None, site: str, up: str, pulse_bpm: float, spo2_percent: float, battery_percent: float
) -> None:
    """Stand in for three Bluetooth sensors until Ctrl-C.

    A homebox command whose environment names FOLDER in HOMEBOX_SIMULATED_BLUETOOTH finds these, and no real ones.

    \b
      homebox simulate bluetooth /tmp/air &
      HOMEBOX_SIMULATED_BLUETOOTH=/tmp/air homebox scan
    """
    sensors = (WitMotion(_wearer(script), site, up), Strap(pulse_bpm), Oximeter(pulse_bpm, spo2_percent))
    folder.mkdir(mode=0o700, exist_ok=True)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        for number, sensor in enumerate(sensors, 1):
            sensor.charge = battery_percent / 100
            click.echo(
                f"{stack.enter_context(OnAir(sensor, f'C0:00:00:00:00:0{number}', folder)).address}  {sensor.name}"
            )
        threading.Event().wait()


def _wearer(script: str | None) -> Wearer:
    return Wearer(script or EVERYDAY, loop=not script)


def _pusher(chosen: Phone) -> Callable[[bytes], bool]:
    where = f"{'127.0.0.1' if chosen.host.is_unspecified else chosen.host}:{chosen.port}"
    told = ""

    def send(message: bytes) -> bool:
        nonlocal told
        try:
            status, news = post(f"http://{where}/{chosen.token}", message)
        except (OSError, HTTPException):
            status, news = 0, "no answer; is the box running?"
        if news != told:
            told = news
            click.echo(f"{where}: {news}")
        return status != 0

    return send


def _publisher(settings: Settings, topic: str, stack: ExitStack) -> Callable[[bytes], bool]:
    from homebox.care.mqtt_client import connected_client

    assert settings.mqtt  # the settings refuse a topic without it
    client = connected_client(settings.mqtt, "")
    stack.callback(client.disconnect)
    click.echo(f"{settings.mqtt.host}: publishing to {topic}")

    def send(message: bytes) -> bool:
        if client.publish(topic, message).rc or client.loop(0):
            raise HomeboxError("the connection to the broker is lost")
        return True

    return send
