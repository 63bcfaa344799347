"""Phones and Bluetooth sensors for tests. They listen on loopback, and never meet the system's Bluetooth."""

from contextlib import contextmanager

import numpy as np

from homebox.appliance.sources import live_sources
from homebox.settings.model import Settings
from homebox.simulator.phone import RATE_HZ, SimulatedPhone
from homebox.simulator.wearer import simulate
from tests.support.waiting import free_port

TOKEN = "only-for-these-tests"


def http_phone(**keys):
    return {"token": TOKEN, "host": "127.0.0.1", "port": free_port()} | keys


def url_of(phone):
    return f"http://127.0.0.1:{phone['port']}/{phone['token']}"


def messages(script, phone=None, batch_s=0.5):
    """Each message with the time at which it is sent, and the true signal."""
    block, _ = simulate(script, ["RSR"], RATE_HZ)
    phone, rows = phone or SimulatedPhone(), round(batch_s * RATE_HZ)
    parts = [block[start : start + rows] for start in range(0, len(block), rows)]
    return [(part.t[-1], phone.message(part.t, part.channels["RSR"])) for part in parts], block


def column(blocks, name):
    return np.concatenate([block.channels[name] for block in list(blocks)])


@contextmanager
def running_sources(folder, **sections):
    """Each source gets `blocks`, the list of what it has delivered."""
    sources = live_sources(Settings.model_validate({"person": {"name": "Erika"}, "data_dir": folder} | sections))
    try:
        for source in sources:
            source.blocks = []
            source.start(source.blocks.append)
        yield sources
    finally:
        for source in sources:
            source.stop()
