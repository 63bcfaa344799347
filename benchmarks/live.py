"""Start-up, CPU and memory of the whole running box: `python -m benchmarks.live`. Needs Xvfb and mosquitto.

The box has a shirt, trousers, a modem, a broker, its page, its voice and a 1080p screen. The simulators, the broker and
the X server are not counted.
"""

import os
import signal
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import psutil

from homebox.simulator.garment import SimulatedGarment
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.receiver import Receiver
from homebox.simulator.wearer import Wearer
from tests.support.broker import Broker
from tests.support.home import channels, running_box, write_settings
from tests.support.tv import Xvfb
from tests.support.waiting import free_port, wait_for

SETTLE_S = 15
REST_S = 60
SESSION_S = 30
PROGRAMME = 'name = "long"\nseated = true\ndays = []\n[[exercises]]\nexercise = "arm_raise"\nreps = 30\npace_s = 3\n'


def used_s(box: psutil.Process) -> float:
    return sum(sum(process.cpu_times()[:4]) for process in (box, *box.children(recursive=True)))


def usage(box: psutil.Process, seconds: float) -> str:
    before_s = used_s(box)
    time.sleep(seconds)
    share = (used_s(box) - before_s) / seconds
    memory = []
    for process in (box, *box.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            memory.append(process.memory_info().rss / 1e6)
    return f"{100 * share:.1f} % of a core; {sum(memory):.0f} MB resident in {len(memory)} processes"


def start_a_session(box: Any) -> None:
    """As she would: a press for her day, and on from there."""
    while "check your garment" not in box.log():
        box.send_signal(signal.SIGUSR1)
        time.sleep(2)
    wait_for(lambda: "Off you go" in box.log(), "the set", 60)


def main() -> None:
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    wearer = Wearer("sitting 1")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        screen = stack.enter_context(Xvfb(folder, (1920, 1080)))
        garments = [
            {"kind": kind, "port": stack.enter_context(Receiver(SimulatedGarment(wearer, kind))).port}
            for kind in ("shirt", "trousers")
        ]
        ways_out = channels(stack.enter_context(Broker(folder)), stack.enter_context(SimulatedModem()))
        config = write_settings(
            folder, garments=garments, voice={"player": ["true"]}, web={"port": free_port()}, **ways_out
        )
        (folder / "programme.toml").write_text(PROGRAMME)

        began_s = time.monotonic()
        box = stack.enter_context(running_box(config, env={"DISPLAY": screen.display}))
        wait_for(lambda: "watching for falls" in box.log(), "the first samples")
        figures = [f"start to watching for falls: {time.monotonic() - began_s:.2f} s"]
        time.sleep(SETTLE_S)
        figures.append(f"at rest: {usage(psutil.Process(box.pid), REST_S)}")
        start_a_session(box)
        wearer.do("seated_arm_raise 30 period_s=3")
        figures.append(f"in a session: {usage(psutil.Process(box.pid), SESSION_S)}")
    print(*figures, sep="\n")


if __name__ == "__main__":
    main()
