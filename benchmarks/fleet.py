"""Many boxes raise an alarm at the same instant on one mosquitto, and one carer acknowledges them all.

Real: mosquitto under the files in mosquitto/ (TLS, passwords, access lists); each box's rules, outbox and MQTT
worker, with a thread and a connection of its own; the carer's side of `homebox watch`.
Left out: the network (this is loopback), and each box's disk, sensors, room and modem.
"""

import math
import multiprocessing
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from datetime import UTC
from multiprocessing.connection import Connection
from pathlib import Path

import click

from homebox.care.desk import Desk
from homebox.care.dispatch import written_time
from homebox.care.mqtt import MqttWorker
from homebox.care.mqtt_client import BrokerError
from homebox.care.rules import Rules
from homebox.care.state import State
from homebox.care.store import RunningClock
from homebox.clock import Clock
from homebox.settings.care import Mqtt
from homebox.texts import Texts
from homebox.watch.fleet import Fleet
from homebox.watch.link import Link
from tests.support.care import settings_with
from tests.support.care_service import CareService

BOXES_A_PROCESS = 100  # paho uses select(), which ends at 1,024 open files
CONNECT_LIMIT_S, ARRIVE_LIMIT_S, SETTLE_S = 90.0, 20.0, 2.0
CONNECT_GAP_S = 0.1  # in each process; only the alarms come at once
TARGET_S = 1.0


def start_box(login: Mqtt) -> Desk:
    settings, state = settings_with(box_id=login.username, contacts=[], mqtt=login), State()
    clock = RunningClock(Clock(settings.zone), state)
    rules = Rules(settings, state, clock.now())
    rules.outbox.saved_revision = sys.maxsize  # there is no disk to wait for
    desk = Desk(rules, clock)
    desk.keep_running("mqtt", MqttWorker(settings, desk).work)
    return desk


def run_boxes(logins: Sequence[Mqtt], pipe: Connection) -> None:
    os.nice(19)  # real boxes take no processor time from the broker
    # A real box has its texts before its first alarm. Here a hundred threads would all load them at once.
    written_time(0, Clock(UTC).now(), Texts("en"))
    desks = []
    for login in logins:
        desks.append(start_box(login))
        time.sleep(CONNECT_GAP_S)
    if not pipe.poll(CONNECT_LIMIT_S + SETTLE_S):
        return
    time.sleep(max(pipe.recv() - time.monotonic(), 0))
    for desk in desks:
        with desk.open() as (rules, now):
            rules.alarms.call_for_help(now)
    time.sleep(3 * ARRIVE_LIMIT_S)


class TimedFleet(Fleet):
    def __init__(self) -> None:
        super().__init__()
        self.raised_s: dict[str, float] = {}

    def hear(self, topic: str, payload: bytes, retained: bool, epoch_s: float) -> None:
        super().hear(topic, payload, retained, epoch_s)
        box = self.boxes[topic.split("/")[1]]
        if box.open_alarm:
            self.raised_s.setdefault(box.id, time.monotonic())

    def count(self, state: str) -> int:
        return sum(box.alarm is not None and box.alarm.state == state for box in self.boxes.values())


def listen(link: Link, done: Callable[[], bool], limit_s: float) -> bool:
    deadline_s = time.monotonic() + limit_s
    while not done() and time.monotonic() < deadline_s:
        link.turn(0.1)
    return done()


def measure(carer: Mqtt, pipes: Sequence[Connection], boxes: int) -> bool:
    fleet = TimedFleet()
    with closing(Link(carer, fleet)) as link:
        if not listen(link, lambda: sum(box.online for box in fleet.boxes.values()) == boxes, CONNECT_LIMIT_S):
            raise click.ClickException(f"not all {boxes} boxes connected within {CONNECT_LIMIT_S:.0f} s")
        click.echo(f"{boxes} boxes are connected")
        instant_s = time.monotonic() + SETTLE_S
        for pipe in pipes:
            pipe.send(instant_s)
        listen(link, lambda: len(fleet.raised_s) == boxes, SETTLE_S + ARRIVE_LIMIT_S)
        lost = boxes - len(fleet.raised_s)
        delays_s = sorted(arrived_s - instant_s for arrived_s in fleet.raised_s.values()) + [math.inf] * lost
        median_s, p99_s = (delays_s[math.ceil(share * boxes) - 1] for share in (0.5, 0.99))
        click.echo(
            f"{boxes} alarms, {lost} lost: median {median_s:.2f} s, 99 % {p99_s:.2f} s, last {delays_s[-1]:.2f} s"
        )

        newcomer, began_s = TimedFleet(), time.monotonic()
        with closing(Link(carer, newcomer)) as late_link:
            late_link.load()
        seen = newcomer.count("raised")
        click.echo(f"a carer who connects now sees {seen} of them, in {time.monotonic() - began_s:.2f} s")

        began_s = time.monotonic()
        for box in fleet.boxes.values():
            if box.alarm:
                link.acknowledge(box.id, box.alarm.id, "Desk")
        listen(link, lambda: fleet.count("acknowledged") == boxes, ARRIVE_LIMIT_S)
        taken = fleet.count("acknowledged")
        click.echo(f"{taken} acknowledgements confirmed by their boxes, in {time.monotonic() - began_s:.2f} s")
    return not lost and p99_s <= TARGET_S and seen == taken == boxes


@click.command(help=__doc__)
@click.option("--boxes", type=click.IntRange(1, 5000), default=1000, show_default=True)
def main(boxes: int) -> None:
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))  # mosquitto inherits it
    names = [f"flat-{number}" for number in range(boxes)]
    context = multiprocessing.get_context("fork")
    with tempfile.TemporaryDirectory() as scratch, CareService(Path(scratch), names) as service:
        processes, pipes = [], []
        try:
            for first in range(0, boxes, BOXES_A_PROCESS):
                logins = [service.login(name) for name in names[first : first + BOXES_A_PROCESS]]
                theirs, ours = context.Pipe(duplex=False)
                process = context.Process(target=run_boxes, args=(logins, theirs), daemon=True)
                process.start()
                processes.append(process)
                pipes.append(ours)
            met = measure(service.login("duty-desk"), pipes, boxes)
        except BrokerError as error:
            raise click.ClickException(f"the carer lost the broker: {error}") from error
        finally:
            for process in processes:
                process.kill()
    if not met:
        raise click.ClickException(f"missed the target: none lost, 99 % within {TARGET_S:g} s, all acknowledged")


if __name__ == "__main__":
    main()
