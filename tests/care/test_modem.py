"""The whole of care against the simulated modem, over a pseudo-terminal."""

import time
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from homebox.care.modem import worker
from homebox.care.modem.driver import Driver
from homebox.care.probes import probe_modem
from homebox.care.store import Store
from homebox.simulator.modem import SimulatedModem
from homebox.simulator.modem_firmware import DIALECTS, STORE_PLACES, Firmware
from tests.support.care import ANNA, BEN, QUICK, settings_with
from tests.support.waiting import wait_for


def state_of(care):
    return care.status().alarm and care.status().alarm.state


@pytest.mark.parametrize("model", DIALECTS)
def test_each_modem_texts_reports_rings_and_takes_a_key_through_chatter(model, tmp_path, start_care):
    with SimulatedModem(tmp_path / "modem", model, pin="1234") as modem:
        modem.faults.chatty = True
        care, room = start_care(speed=50, modem={"port": modem.port, "pin": "1234"}, alarm={"escalate_after_s": 1800})
        alarm_id = care.call_for_help()
        wait_for(lambda: room.heard("Anna has been told") and modem.calls == [ANNA])
        for part in ("Erika Muster", "Musterstraße 1, 12345 Musterstadt", alarm_id):
            assert part in modem.messages[0].text
        assert state_of(care) == "raised"
        modem.press_key("1")
        wait_for(lambda: room.heard("Anna is coming"))
        assert care.status().modem.advice == "registered, signal -73 dBm"


def test_replies_acknowledge_and_resolve_also_in_the_national_form(modem, start_care):
    care, room = start_care(modem={"port": modem.port})
    care.call_for_help()
    wait_for(lambda: modem.messages)
    modem.reply("07700900123", "👍 " + "on my way, " * 8)  # two parts of UCS-2
    wait_for(lambda: room.heard("Anna is coming"))
    modem.reply(ANNA, "Done")
    wait_for(lambda: modem.messages[-1].text.startswith("All clear"))
    wait_for(lambda: not modem.sim.messages, "an empty store")
    assert state_of(care) is None


def test_a_full_store_of_old_yeses_is_cleared_and_acknowledges_nothing(modem, start_care):
    modem.unplug()
    care, _ = start_care(modem={"port": modem.port})
    care.call_for_help()
    modem.sim.messages.update({1: "00FFFF00", 2: "00040C9144770009103200006221022143000002CF25"})
    for _ in range(STORE_PLACES + 3):
        modem.reply(ANNA, "OK", datetime.now(UTC) - timedelta(days=2))
    modem.reply("+447700900999", "OK")
    modem.plug()
    wait_for(lambda: modem.messages and not modem.sim.messages)
    modem.reply(ANNA, "sorry, I can't come")
    wait_for(lambda: any(sms.number == BEN for sms in modem.messages))
    assert state_of(care) == "raised"


@pytest.mark.parametrize("fault", ["hung", "no_network", "no_sim", "unplugged"])
def test_a_fault_is_named_and_the_alarm_leaves_once_it_is_over(fault, modem, start_care):
    care, _ = start_care(speed=20, modem={"port": modem.port}, timing=replace(QUICK, wake_s=0.2, command_s=0.5))
    wait_for(lambda: care.status().modem.ok)
    modem.unplug() if fault == "unplugged" else setattr(modem.faults, fault, True)
    words = {"hung": "not answer", "no_network": "no mobile network", "no_sim": "SIM card", "unplugged": "unplugged"}
    wait_for(lambda: words[fault] in care.status().modem.text)
    alarm_id = care.call_for_help()
    modem.plug() if fault == "unplugged" else setattr(modem.faults, fault, False)
    wait_for(lambda: any(alarm_id in sms.text for sms in modem.messages))


def test_an_sms_of_unknown_fate_is_sent_again_after_a_silent_restart(tmp_path, start_care):
    with SimulatedModem(tmp_path / "modem", "GC864") as modem:
        modem.faults.unconfirmed = True
        care, room = start_care(
            speed=20,
            modem={"port": modem.port},
            person={"name": "Erika"},
            alarm={"escalate_after_s": 1800},
            timing=replace(QUICK, send_s=0.3),
        )
        care.call_for_help()
        wait_for(lambda: modem.messages)
        assert not care.status().alarm.sent_to
        modem.reset()
        wait_for(lambda: room.heard("Anna has been told"))
        assert modem.messages[0] == modem.messages[1]
        modem.reset()  # loses the PDU mode, and says nothing
        care.resolve(care.status().alarm.id)
        wait_for(lambda: modem.messages[-1].text.startswith("All clear"))


def test_a_modem_that_refuses_every_sms_is_reset_and_reported(modem, start_care):
    modem.faults.refusing = True
    care, room = start_care(speed=100, modem={"port": modem.port})
    care.call_for_help()
    wait_for(lambda: "being reset" in care.status().modem.advice)
    wait_for(lambda: any("credit" in fault.text for fault in care.status().faults))
    wait_for(lambda: room.heard("I cannot reach anyone yet, I keep trying"))


def test_that_a_contact_was_asked_is_safe_from_a_kill_before_her_sms_leaves(tmp_path, start_care, monkeypatch):
    # Or her reply, read after the restart, would not count.
    save = Store.save_to_memory
    monkeypatch.setattr(Store, "save_to_memory", lambda *arguments: time.sleep(0.05) or save(*arguments))
    monkeypatch.setattr(worker, "SAVE_PATIENCE_S", 30)
    saved, send = [], Driver.send
    monkeypatch.setattr(Store, "save_to_disk", lambda *_: None)
    monkeypatch.setattr(
        Driver, "send", lambda *arguments: saved.append(Store(tmp_path / "data").load().state) or send(*arguments)
    )
    with SimulatedModem(tmp_path / "modem") as modem:
        care, _ = start_care(modem={"port": modem.port})
        wait_for(lambda: care.status().modem.ok)
        care.call_for_help()
        assert wait_for(lambda: saved)[0].alarms[0].asked == [ANNA]


def test_no_name_or_address_becomes_a_command(modem, start_care):
    name = 'Eve"\x1a\r\nATD112;\r'
    care, _ = start_care(modem={"port": modem.port}, person={"name": name, "address": "\x1b\rAT+CFUN=0\r{ $x }"})
    care.call_for_help()
    wait_for(lambda: modem.messages)
    assert "ATD112;" in modem.messages[0].text and "AT+CFUN=0 { $x }" in modem.messages[0].text
    assert not modem.calls


def test_a_wrong_pin_is_tried_once_however_often_the_box_starts(tmp_path):
    with SimulatedModem(tmp_path / "modem", pin="1234") as modem:

        def probe(pin):
            return probe_modem(settings_with(data_dir=tmp_path, modem={"port": modem.port, "pin": pin}))

        assert "needs its PIN" in probe(None).advice
        for _ in range(3):
            assert "not tried again" in probe("9999").advice
        assert modem.sim.attempts_left == 2
        assert probe("1234").ok
        modem.reset()
        assert probe("1234").ok


def test_the_probe_names_a_weak_signal_and_a_missing_port(modem, tmp_path):
    modem.faults.signal = 2
    assert "-109 dBm" in probe_modem(settings_with(data_dir=tmp_path, modem={"port": modem.port})).advice
    missing = probe_modem(settings_with(data_dir=tmp_path, modem={"port": str(tmp_path / "none")}))
    assert missing.ok is False and "is missing" in missing.advice


def test_an_alarm_does_not_wait_for_news_that_the_modem_never_confirms(modem, start_care):
    modem.faults.unconfirmed = True
    care, _ = start_care(modem={"port": modem.port}, timing=replace(QUICK, send_s=600, give_way_s=0.1))
    care.tell("key", "Some news.")
    wait_for(lambda: modem.messages)
    modem.faults.hung = False
    alarm_id = care.call_for_help()
    wait_for(lambda: any(alarm_id in sms.text for sms in modem.messages))


def test_a_late_confirmation_of_another_sms_does_not_count_for_the_alarm(modem, start_care, monkeypatch):
    late, run = ["+CMGS: 7", "OK"], Firmware._answer

    def answer(firmware, typed):
        if typed.startswith("AT+CMGS=") and late:
            firmware._say(late.pop(0), late.pop(0))
        else:
            run(firmware, typed)

    monkeypatch.setattr(Firmware, "_answer", answer)
    care, _ = start_care(modem={"port": modem.port}, person={"name": "Erika"}, alarm={"escalate_after_s": 1800})
    care.call_for_help()
    assert wait_for(lambda: modem.messages)[0].number == ANNA
    assert not late


def test_a_driver_that_crashes_is_a_fault(modem, start_care, monkeypatch):
    care, _ = start_care(modem={"port": modem.port})
    wait_for(lambda: care.status().modem.ok)
    monkeypatch.setattr(Driver, "check", lambda _: 1 / 0)
    wait_for(lambda: care.status().modem.ok is False)
