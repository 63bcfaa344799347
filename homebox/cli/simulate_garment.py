"""`homebox simulate garment`."""

import signal
from contextlib import suppress
from pathlib import Path

import click

from homebox.cli.garment_options import Number, kind_option, range_option
from homebox.errors import HomeboxError
from homebox.samples import GARMENT_SITES, SITES
from homebox.simulator.garment import Faults, Signal, SimulatedGarment
from homebox.simulator.playback import Playback
from homebox.simulator.receiver import Receiver
from homebox.simulator.wearer import Traits, Wearer

SHARE = Number(0, 1)
BATTERY_LEVELS = ("full", "fair", "low", "empty")
EVERYDAY = "standing 5; squat 8; standing 12; walk 15; sitting 20"


@click.command("garment", short_help="A garment that plays a recording or moves a jointed body.")
@kind_option
@range_option
@click.option("--play", type=click.Path(path_type=Path), metavar="RECORDING", help="Play this file.")
@click.option("--do", "script", metavar="SCRIPT", help="Move the body through these steps.")
@click.option("--loop", is_flag=True, help="Begin again at the end.")
@click.option("--speed", type=Number(0, 1000, min_open=True), default=1.0, help="2 makes everything twice as fast.")
@click.option("--link", type=click.Path(path_type=Path), metavar="PATH", help="A fixed name for the port.")
@click.option("--seed", type=click.IntRange(0), default=0, help="Decides the noise, the faults and how sensors sit.")
@click.option("--noise-g", type=Number(0, 1), default=Traits().noise_g, help="The body's sensor noise.")
@click.option("--tremor-cm", type=Number(0, 30), default=0.0, help="The body's tremor at the wrist, peak to peak.")
@click.option("--tremor-hz", type=Number(1, 15), default=Traits().tremor_hz, help="Its frequency.")
@click.option("--asymmetry", type=SHARE, default=0.0, help="How much less the body's left side moves.")
@click.option("--battery", type=click.Choice(BATTERY_LEVELS), default="full", help="What the battery reports.")
@click.option("--dead", type=click.Choice(SITES), multiple=True, metavar="SITE", help="A sensor that reads zero.")
@click.option("--lost", type=SHARE, default=0.0, help="The share of replies that never come.")
@click.option("--late", type=SHARE, default=0.0, help="The share that come late.")
@click.option("--short", type=SHARE, default=0.0, help="The share that are cut short.")
@click.option("--shifted", type=SHARE, default=0.0, help="The share with stray bytes.")
@click.option("--doubled", type=SHARE, default=0.0, help="The share that come twice.")
@click.option("--latency-s", type=Number(0, 10), default=0.0, help="The time that every reply takes.")
def command(
    kind: str,
    range_g: int,
    play: Path | None,
    script: str | None,
    loop: bool,
    speed: float,
    link: Path | None,
    seed: int,
    noise_g: float,
    tremor_cm: float,
    tremor_hz: float,
    asymmetry: float,
    battery: str,
    dead: tuple[str, ...],
    **faults: float,
) -> None:
    """Stand in for a garment and its receiver until Ctrl-C. The first line printed is the port.

    Motion starts at the first poll, and after its end the last posture is held. With neither --play nor --do, the
    body squats, walks and sits, over and over. A script's steps are parted by semicolons:

    \b
      squat 10 period_s=3 depth=0.6 pause_s=1    likewise the other exercises
      standing 5, sitting 5, lying 5, rest 5     seconds
      walk 20 cadence_per_min=90 shuffling=yes
      fall forward                               or backward, sideways, collapse
      get_up, take_off 60, timed_up_and_go 12

    \b
      homebox simulate garment --link /tmp/shirt --do "squat 5; fall; rest 60"
    """
    if play and script is not None:
        raise HomeboxError("give either --play or --do, not both")
    if strangers := [site for site in dead if site not in GARMENT_SITES[kind]]:
        raise HomeboxError(f"--dead {strangers[0]}: the sensors of the {kind} are {', '.join(GARMENT_SITES[kind])}")
    traits = Traits(tremor_hz=tremor_hz, tremor_cm=tremor_cm, asymmetry=asymmetry, noise_g=noise_g)
    motion: Signal = (
        _playback(play, kind, loop) if play else Wearer(script or EVERYDAY, seed, traits, loop or not script)
    )
    garment = SimulatedGarment(motion, kind, range_g, speed, Faults(**faults), seed)
    garment.battery, garment.dead = BATTERY_LEVELS.index(battery) + 1, set(dead)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), Receiver(garment, link) as receiver:
        click.echo(receiver.port)
        receiver.wait()


def _playback(path: Path, kind: str, loop: bool) -> Playback:
    playback = Playback(path, loop)
    if not set(playback.sites) & set(GARMENT_SITES[kind]):
        fitting = " or ".join(other for other, sites in GARMENT_SITES.items() if set(playback.sites) & set(sites))
        raise HomeboxError(f"{path}: holds no sensor of the {kind}; try --kind {fitting}")
    return playback
