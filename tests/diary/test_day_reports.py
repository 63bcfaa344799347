from contextlib import closing

from homebox.appliance.day_reports import DayReports
from homebox.care.service import Care
from homebox.clock import Clock
from homebox.diary.store import Diary
from tests.support.broker import Listener
from tests.support.care import Witness, settings_with
from tests.support.waiting import wait_for


def test_a_broker_that_forgot_the_summary_gets_it_again(broker, tmp_path):
    settings = settings_with(box_id="flat-12", data_dir=tmp_path, mqtt={"host": "127.0.0.1", "port": broker.port})
    clock = Clock(settings.zone)
    care = Care(settings, clock, Witness())

    def summary():
        with Listener(broker.port) as heard:
            return wait_for(lambda: heard.objects("homebox/flat-12/summary"), "the summary")[0]

    with closing(Diary(tmp_path, settings.zone)) as diary:
        DayReports(settings, diary, care, clock).send()
    care.start()
    try:
        first = summary()
        wait_for(lambda: not care.status().unsent, "the broker's confirmation")
        broker.stop()
        broker.start()
        assert summary() == first
    finally:
        care.stop()
