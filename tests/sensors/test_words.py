"""A home without a garment hears nothing of garments, receivers and cables."""

import pytest

from homebox.activity.events import Activity
from homebox.coach.home import current_troubles
from homebox.sensors import Health, Link, SourceStatus
from tests.support.care import ANNA, Bench
from tests.support.coaching import rehearse


@pytest.mark.parametrize(
    ("kind", "link", "health", "words"),
    [
        ("phone", Link.UNPLUGGED, Health.UNKNOWN, "cannot receive the phone"),
        ("accelerometer", Link.UNPLUGGED, Health.UNKNOWN, "Bluetooth does not work"),
        ("phone", Link.OK, Health.DEAD, "have its settings checked"),
    ],
)
def test_what_the_daughter_is_told(kind, link, health, words):
    bench, source = Bench(), SourceStatus(kind, kind, link, sensors={"RSR": health})
    bench.run(1200, step_s=120, each=lambda: bench.rules.wearing.observe([source], True, bench.now))
    assert words in bench.texts_to(ANNA)[0]


@pytest.mark.parametrize(
    ("kind", "link", "words"),
    [
        ("phone", Link.OK, "Please carry your phone"),
        ("accelerometer", Link.OK, "Please put on your sensor"),
        ("accelerometer", Link.UNPLUGGED, "Motion sensor: no Bluetooth"),
    ],
)
def test_what_the_tv_says(kind, link, words):
    play = rehearse()
    play.person.activity = Activity.NOT_WORN
    for _ in range(5):
        play.step()
    play.coach.sources([SourceStatus(kind, kind, link)], play.now)
    assert current_troubles(play.coach.stage) == [words]
