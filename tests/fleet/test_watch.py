import json
import signal
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from homebox.cli import main
from homebox.watch import acknowledging, link, session, table
from homebox.watch.fleet import TOPICS, Condition, Fleet
from tests.support.care_service import password_of
from tests.support.waiting import wait_for

NOON = datetime(2026, 3, 10, 12, tzinfo=UTC)
NOON_S = NOON.timestamp()


def hear(fleet, box, retained=True, **payloads):
    for topic, payload in ({"status": b"online"} | payloads).items():
        body = payload if isinstance(payload, bytes) else json.dumps(payload).encode()
        fleet.hear(f"homebox/{box}/{topic}", body, retained, NOON_S)


def alarm(state, **more):
    return {"id": "3fa9c2d1", "kind": "fall", "state": state, "time": NOON.isoformat(), "test": False} | more


def test_open_alarms_come_first_and_then_silent_boxes():
    fleet, long_ago = Fleet(["h"]), {"watching": True, "time": "2026-03-10T11:00:00Z"}
    hear(fleet, "a", alarm=alarm("resolved"))
    hear(fleet, "b", retained=False, now=long_ago)  # only its clock is wrong
    hear(fleet, "c", now={"watching": False, "time": NOON.isoformat()})
    hear(fleet, "d", fault={"faults": [{"text": "No modem."}]})
    hear(fleet, "f", now=long_ago)
    hear(fleet, "g", status=b"offline")
    hear(fleet, "i", alarm=alarm("raised", test=True))
    hear(fleet, "j", alarm=alarm("acknowledged"))
    hear(fleet, "k", alarm=alarm("pending"))
    hear(fleet, "l", alarm=b"[" * 5000)
    hear(fleet, "m", alarm=alarm("raised"), status=b"offline")
    hear(fleet, "n", alarm=alarm("raised", time="2026-03-10T11:59:00Z"))
    assert "".join(box.id for box in fleet.by_urgency(NOON_S)) == "nmlkjifghdcab"


def test_rubbish_closes_no_alarm():
    fleet = Fleet()
    hear(fleet, "a", alarm=alarm("raised"))
    hear(fleet, "a", alarm=b"\xff{")
    assert fleet.boxes["a"].condition(NOON_S) is Condition.ALARM


TEXTS = st.text() | st.sampled_from(["\x1b[2J\x9b\x07", "a\nOK b", "\u202e\x00", "\ud800", "0001-01-01T00:00:00+23:59"])
VALUES = TEXTS | st.none() | st.floats() | st.integers() | st.lists(st.fixed_dictionaries({"text": TEXTS}))
FIELDS = st.sampled_from(["id", "kind", "state", "time", "name", "address", "acknowledged_by", "faults"])


@given(st.dictionaries(FIELDS, VALUES, max_size=2), st.binary())
def test_any_payload_stays_one_harmless_line(changes, rubbish):
    fleet, payload = Fleet(), alarm("acknowledged", watching=True, faults=[]) | changes
    hear(fleet, "a\x1b[31m", **dict.fromkeys(TOPICS, payload))
    hear(fleet, "b", **dict.fromkeys(TOPICS, rubbish))
    boxes = fleet.by_urgency(NOON_S)
    assert [line.isprintable() for line in table.lines(boxes, NOON_S)] == [True] * 3
    json.dumps([table.as_json(box, NOON_S) for box in boxes], allow_nan=False)


def watch(service, *flags, user="duty-desk", password=None):
    address = ["--host", "127.0.0.1", "--port", service.carers_port, "--ca-file", service.certificate]
    environment = {"HOMEBOX_MQTT_PASSWORD": password or password_of(user)}
    return CliRunner().invoke(main, ["watch", *map(str, [*address, "--username", user, *flags])], env=environment)


def raise_alarm(box):
    alarm_id = box.call_for_help()
    wait_for(lambda: box.status().alarm.published)
    return alarm_id


def test_a_carer_lists_the_boxes_and_takes_an_alarm(service, start_box, tmp_path):
    box = start_box("flat-13")
    alarm_id = raise_alarm(box)
    (tmp_path / "ids").write_text("flat-12\r\nflat-13\r\n", encoding="utf-16")
    first, second = json.loads(watch(service, "--json", "--expect", tmp_path / "ids").output)["boxes"]
    assert (first["alarm"]["id"], second["box_id"], second["state"]) == (alarm_id, "flat-12", "silent")
    taken = watch(service, "--acknowledge", alarm_id, "--who", "Kim")
    assert (taken.exit_code, taken.output) == (0, f"flat-13 confirms alarm {alarm_id}: Kim is coming.\n")
    assert box.status().alarm.acknowledged_by == "Kim"
    assert "Kim has already taken" in watch(service, "--acknowledge", "flat-13").output


def test_an_acknowledgement_that_the_box_did_not_get_is_a_failure(service, start_box, monkeypatch):
    monkeypatch.setattr(acknowledging, "ANSWER_S", 0.2)
    box = start_box("flat-12")
    raise_alarm(box)
    box.stop()
    result = watch(service, "--acknowledge", "flat-12")
    assert result.exit_code == 1
    assert "NOT TAKEN: flat-12 does not answer" in result.output


def test_a_login_that_sees_nothing_is_told_so(service):
    assert "refuses this login" in watch(service, password="wrong").output
    result = watch(service, "--once", user="unlisted")
    assert (result.exit_code, result.output) == (1, f"Error: {table.NO_BOXES}\n")


def test_the_broker_may_come_from_a_file(service, start_box, tmp_path):
    raise_alarm(start_box("flat-12"))
    login = service.login("family-flat-12").model_dump(mode="json")
    path = tmp_path / "desk.toml"
    path.write_text("[mqtt]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in login.items()))
    assert "ALARM  flat-12  Erika Muster" in CliRunner().invoke(main, ["watch", "--config", str(path)]).output


@pytest.fixture
def live(service):
    fleet, login = Fleet(), service.login("duty-desk")
    watching = session.Session(login, fleet, link.Link(login, fleet), "Kim")
    watching.until = lambda condition: wait_for(lambda: watching.turn(0.05) or condition())
    return watching


def test_a_frozen_broker_is_noticed_and_an_alarm_from_meanwhile_is_found(service, start_box, live, monkeypatch):
    box = start_box("flat-12")
    live.until(lambda: live.fleet.boxes)
    with monkeypatch.context() as patch:
        patch.setattr(link, "PROBE_EVERY_S", 0.1)
        patch.setattr(link, "FROZEN_AFTER_S", 0.3)
        service.process.send_signal(signal.SIGSTOP)
        assert "stopped answering" in live.until(lambda: live.lost)
    box.call_for_help()
    service.process.send_signal(signal.SIGCONT)
    live.until(lambda: not live.lost and live.fleet.boxes["flat-12"].open_alarm)


def test_a_yes_to_one_alarm_does_not_take_the_next(start_box, live):
    box = start_box("flat-12")
    first = raise_alarm(box)
    live.until(lambda: live.fleet.boxes and live.fleet.boxes["flat-12"].open_alarm)
    live.offer("flat-12")
    box.resolve(first)
    second = raise_alarm(box)
    live.until(lambda: live.fleet.boxes["flat-12"].alarm.id == second)
    live.answer(True)
    live.until(lambda: live.notice == "NOT TAKEN: flat-12 has a newer alarm.")
    assert box.status().alarm.state == "raised"
