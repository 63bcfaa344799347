from contextlib import ExitStack

import pytest

from homebox.care.service import Care
from homebox.clock import Clock
from tests.support.care import Witness, settings_with
from tests.support.care_service import CareService


@pytest.fixture
def service(tmp_path_factory):
    with CareService(tmp_path_factory.mktemp("service"), ["flat-12", "flat-13"]) as running:
        yield running


@pytest.fixture
def start_box(service, tmp_path):
    """Starts the alarm path of a box on the care service's broker."""

    def start(box_id, user=None):
        settings = settings_with(
            box_id=box_id, data_dir=tmp_path / box_id, contacts=[], mqtt=service.login(user or box_id)
        )
        care = Care(settings, Clock(settings.zone), Witness())
        care.start()
        stack.callback(care.stop)
        return care

    with ExitStack() as stack:
        yield start
