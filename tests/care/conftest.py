import pytest

from homebox.care.service import Care
from homebox.clock import Clock
from tests.support.care import QUICK, Witness, settings_with


@pytest.fixture(autouse=True)
def runtime_directory(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("run")
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(folder))
    return folder


@pytest.fixture
def start_care(tmp_path):
    """Starts a `Care` on this test's data, and returns it with its listener."""
    started = []

    def start(speed=1, listener=None, timing=QUICK, **changes):
        settings = settings_with(**{"data_dir": tmp_path / "data"} | changes)
        listener = listener or Witness()
        started.append(Care(settings, Clock(settings.zone, speed), listener, timing))
        started[-1].start()
        return started[-1], listener

    yield start
    for care in started:
        care.stop()
