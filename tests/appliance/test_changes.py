"""New settings, faulty settings and a stop: none loses a fall or leaves the box silent."""

from contextlib import ExitStack

import pytest

from homebox.appliance import box as box_module
from homebox.appliance.replay import ReplaySource
from homebox.appliance.service import Service
from homebox.errors import HomeboxError
from tests.appliance.test_alarm_path import FALL, IMPACT_S, rows_until, running
from tests.support.home import channels, write_settings
from tests.support.waiting import wait_for


class HandFed(ReplaySource):
    channels, patience_s = tuple(FALL.channels), 1e6

    def __init__(self):
        self._failure, self.starts = "", 0

    def start(self, deliver):
        self.deliver, self.starts = deliver, self.starts + 1

    def stop(self):
        pass


@pytest.fixture
def source(monkeypatch):
    source = HandFed()
    monkeypatch.setattr("homebox.appliance.service.live_sources", lambda _: [source])
    return source


def faults(service):
    return {fault.key for fault in service.status().care.faults}


def test_a_fall_while_the_settings_change_is_found(tmp_path, source, monkeypatch):
    before, after = rows_until(IMPACT_S - 0.3), rows_until(IMPACT_S + 1)
    with running(Service(write_settings(tmp_path), headless=True)) as service:
        wait_for(lambda: source.starts)
        source.deliver(FALL[:before])
        stop = service.box.room.stop
        monkeypatch.setattr(service.box.room, "stop", lambda: stop() or source.deliver(FALL[before:after]))
        write_settings(tmp_path, language="de")
        service.settings_saved(service.box.settings)
        source.deliver(FALL[after:])
        assert wait_for(lambda: service.status().care.alarm).kind == "fall"
        assert (service.box.settings.language, source.starts) == ("de", 1)


def test_a_fall_just_before_a_stop_is_an_alarm_at_the_next_start(tmp_path, source):
    config = write_settings(tmp_path)
    with running(Service(config, headless=True)):
        wait_for(lambda: source.starts)
        source.deliver(FALL[: rows_until(IMPACT_S + 2)])
    with running(Service(config, headless=True)) as service:
        assert service.status().care.alarm.kind == "fall"


@pytest.mark.parametrize("answered", [False, True])
def test_a_restart_during_is_all_well_is_told_unless_she_has_answered(tmp_path, source, broker, modem, answered):
    config = write_settings(tmp_path, **channels(broker, modem))
    with running(Service(config, headless=True)) as service, ExitStack() as question:
        companion, state = wait_for(lambda: service.box.companion), service.box.care._desk._rules.state
        question.enter_context(companion._coach.stage.worried())
        wait_for(lambda: companion.worker.wake() or state.worried)
        if answered:
            question.close()
            wait_for(lambda: companion.worker.wake() or not state.worried)
        left_open = question.pop_all()
    with left_open, running(Service(config, headless=True)) as service:
        service.box.care.tell("later", "A later message.", urgent=True)
        wait_for(lambda: any("later message" in sms.text for sms in modem.messages))
    told = [sms.text for sms in modem.messages if "restarted before an answer" in sms.text]
    assert len(told) == (not answered)
    assert all("Erika Muster" in text and "Musterstraße 1" in text for text in told)


def test_it_starts_with_the_last_good_settings_and_says_so(tmp_path, source):
    config, copy = write_settings(tmp_path), tmp_path / "last-good.toml"
    good = config.read_bytes()
    with running(Service(config, headless=True, last_good=copy)):
        wait_for(copy.exists)
    config.write_text("[person]\nnaem = 1")
    for nothing in (None, tmp_path / "none.toml"):
        with pytest.raises(HomeboxError, match="naem"):
            Service(config, headless=True, last_good=nothing)
    with running(Service(config, headless=True, last_good=copy)) as service:
        assert service.box.settings.person.name == "Erika Muster"
        wait_for(lambda: "settings" in faults(service))
        config.write_bytes(good)
        service.settings_saved(service.box.settings)
        wait_for(lambda: "settings" not in faults(service))
    assert copy.read_bytes() == good


def test_a_source_that_does_not_start_is_a_fault_and_the_button_still_calls(tmp_path, source):
    source.start = lambda _: 1 / 0
    with running(Service(write_settings(tmp_path), headless=True)) as service:
        wait_for(lambda: "falls" in faults(service))
        service.box.guard.button("button", True)
        assert wait_for(lambda: service.status().care.alarm).kind == "help"


def test_it_is_a_fault_when_the_search_for_faults_fails(tmp_path, source, monkeypatch):
    monkeypatch.setattr(box_module, "PART_STALL_S", 0.2)
    source.status = lambda: 1 / 0
    with running(Service(write_settings(tmp_path), headless=True)) as service:
        wait_for(lambda: "rounds" in {fault.key for fault in service.box.care.status().faults})
