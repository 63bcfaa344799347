"""A flat with a box in it: settings in a scratch folder, and `homebox run` as a real process."""

import os
import subprocess
import sys
from contextlib import contextmanager

import tomlkit

from tests.support.waiting import wait_for

HOMEBOX = (sys.executable, "-m", "homebox")
PHONE = "+447700900123"
ADDRESS = "Musterstraße 1, 12345 Musterstadt"


def write_settings(folder, **sections):
    """Parts that a test does not name are off, and the coach keeps quiet by itself, whatever the time of day."""
    (folder / "programme.toml").write_text(
        'name = "none"\ndays = []\n[[exercises]]\nexercise = "arm_raise"\nreps = 3\n'
    )
    settings = {
        "box_id": "flat-12",
        "person": {"name": "Erika Muster", "address": ADDRESS},
        "alarm": {"countdown_s": 5},
        "coach": {"programme": "programme.toml"},
        "day": {"summary_time": "03:00"},
        "tv": {"cec": False},
        **{part: {"enabled": False} for part in ("web", "voice", "panel")},
    }
    path = folder / "homebox.toml"
    path.write_text(tomlkit.dumps(settings | sections), encoding="utf-8")
    return path


def channels(broker, modem):
    return {
        "mqtt": {"host": "127.0.0.1", "port": broker.port},
        "modem": {"port": modem.port},
        "contacts": [{"name": "Anna", "phone": PHONE}],
    }


@contextmanager
def running_box(config, *flags, env=None):
    """Yields the process, with `log()` for all that it has said and logged."""
    log = config.with_name("log.txt")
    with log.open("w") as file:
        command = [*HOMEBOX, "run", "--config", config, *map(str, flags)]
        box = subprocess.Popen(command, stdout=file, stderr=file, env=os.environ | (env or {}))
    box.log = log.read_text
    try:
        wait_for(lambda: "is running" in box.log() or box.poll() is not None, "the box to start", 60)
        assert box.poll() is None
        yield box
    finally:
        box.terminate()
        try:
            box.wait(30)
        finally:
            box.kill()
            print(box.log())
    assert "Traceback" not in box.log()
