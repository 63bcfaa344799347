import os

import pytest
from hypothesis import HealthCheck, settings

from homebox.simulator.modem import SimulatedModem
from tests.support.broker import Broker

os.environ.setdefault("SDL_VIDEODRIVER", "dummy")
os.environ.setdefault("SDL_AUDIODRIVER", "dummy")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def broker(tmp_path_factory):
    with Broker(tmp_path_factory.mktemp("broker")) as running:
        yield running


@pytest.fixture
def modem(tmp_path):
    with SimulatedModem(tmp_path / "modem") as running:
        yield running


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Tests that wait in real time go first and far apart, so that the workers share them and end together."""
    slow = [item for item in items if item.path.name in ("test_end_to_end.py", "test_under_faults.py")]
    slow.sort(key=lambda item: "demo" not in item.name)
    rest = [item for item in items if item not in slow]
    workers = int(os.environ.get("PYTEST_XDIST_WORKER_COUNT", 1))
    for n in range(workers):  # xdist's `worksteal` deals out equal runs
        start = n * (len(items) // workers + 1)
        rest[start:start] = slow[n::workers]
    items[:] = rest
