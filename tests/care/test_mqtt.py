"""The whole of care against a real mosquitto."""

import signal
import socket
import subprocess

import pytest

from homebox.care import mqtt
from homebox.care.probes import probe_broker
from tests.support.broker import Broker, Listener
from tests.support.care import settings_with
from tests.support.waiting import wait_for

ROOT = "homebox/flat/"


def at(broker, **more):
    return {"host": "127.0.0.1", "port": broker.port, **more}


def states(listener):
    return [alarm["state"] for alarm in listener.objects(ROOT + "alarm")]


def test_an_alarm_from_fall_to_all_clear(broker, start_care):
    with Listener(broker.port) as centre:
        care, room = start_care(speed=50, mqtt=at(broker))
        alarm_id = care.report_fall()
        wait_for(lambda: "raised" in states(centre))
        centre.client.publish(ROOT + "acknowledge", f'{{"id": "{alarm_id}", "who": "Nurse Kim"}}', qos=1)
        wait_for(lambda: room.heard("Nurse Kim is coming"))
        centre.client.publish(ROOT + "resolve", alarm_id + "\n", qos=1)
        wait_for(lambda: "resolved" in states(centre))
        care.stop()
        wait_for(lambda: centre.texts(ROOT + "status") == ["online", "offline"])
    assert list(dict.fromkeys(states(centre))) == ["pending", "raised", "acknowledged", "resolved"]
    assert {(alarm["id"], alarm["kind"]) for alarm in centre.objects(ROOT + "alarm")} == {(alarm_id, "fall")}
    with Listener(broker.port) as late:
        wait_for(lambda: states(late) == ["resolved"])


def test_the_last_will_tells_of_a_lost_connection_and_the_box_comes_back(broker, start_care, monkeypatch):
    with Listener(broker.port) as centre:
        care, _ = start_care(mqtt=at(broker))
        wait_for(lambda: care.status().broker.ok)
        with monkeypatch.context() as patch:
            patch.setattr(care.mqtt, "_send_due", lambda client: client.socket().shutdown(socket.SHUT_RDWR))
            wait_for(lambda: "offline" in centre.texts(ROOT + "status"))
        wait_for(lambda: centre.texts(ROOT + "status")[-2:] == ["offline", "online"])


def test_retained_unknown_and_broken_acknowledgements_close_nothing(broker, start_care):
    with Listener(broker.port) as centre:
        care, _ = start_care(mqtt=at(broker))
        heard = []
        care.mqtt.subscribe("no/#/filter", print)
        care.mqtt.subscribe("other/#", lambda *message: heard.append(message))
        care.mqtt.subscribe("other/#", lambda *_: 1 / 0)
        alarm_id = care.call_for_help()
        wait_for(lambda: "raised" in states(centre))
        centre.client.publish(ROOT + "acknowledge", alarm_id, qos=1, retain=True)
        for payload in (b"", b"00000000", b"\xff\xfe", b"[" * 5000, b'{"id": null}', b'{"who": 3}'):
            centre.client.publish(ROOT + "acknowledge", payload, qos=1)
        centre.client.publish("other/last", "x", qos=1)
        wait_for(lambda: heard == [("other/last", b"x", False)])
        assert care.status().alarm.state == "raised"
        centre.client.publish(ROOT + "acknowledge", alarm_id, qos=1)
        wait_for(lambda: care.status().alarm.state == "acknowledged")


def test_the_outbox_outlives_the_box_and_the_alarm_leaves_first(broker, start_care):
    broker.stop()
    care, _ = start_care(mqtt=at(broker))
    for reps in range(3):
        care.publish("exercise", {"reps": reps})
        care.publish("summary", {"reps": reps}, retain=True)
    alarm_id = care.call_for_help()
    care.stop()
    broker.start()
    with Listener(broker.port) as centre:
        start_care(mqtt=at(broker))
        wait_for(lambda: centre.objects(ROOT + "summary"))
    assert [message.topic for message in centre.messages[:2]] == [ROOT + "status", ROOT + "alarm"]
    assert centre.objects(ROOT + "alarm")[0]["id"] == alarm_id
    assert list({each["id"]: each["reps"] for each in centre.objects(ROOT + "exercise")}.values()) == [0, 1, 2]
    assert centre.objects(ROOT + "summary") == [{"reps": 2}]


def test_a_frozen_broker_confirms_nothing_and_a_new_one_gets_the_alarm(broker, start_care, monkeypatch):
    care, _ = start_care(mqtt=at(broker))
    wait_for(lambda: care.status().broker.ok)
    care.mqtt.on_connect(lambda: care.mqtt.send("discovery/config", "{}", retain=True))
    with monkeypatch.context() as patch:
        patch.setattr(mqtt, "CONFIRM_S", 0.2)
        broker.process.send_signal(signal.SIGSTOP)
        care.call_for_help()
        wait_for(lambda: care.status().broker.ok is False)
    assert not care.status().alarm.published
    broker.stop()
    broker.start()
    with Listener(broker.port) as centre:
        wait_for(lambda: "raised" in states(centre) and centre.texts("discovery/config"))


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tls")
    key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem"
    name = "-subj /CN=broker -addext subjectAltName=IP:127.0.0.1"
    for line in (
        f"openssl req -x509 {key} {name} -out ca.pem",
        "mosquitto_passwd -c -b passwords box sesame",
        "mosquitto_passwd -b passwords guest sesame",
    ):
        subprocess.run(line.split(), cwd=folder, check=True, capture_output=True)
    (folder / "acl").write_text("user box\ntopic homebox/flat/#\n")
    files = {"certfile": "ca.pem", "keyfile": "key.pem", "password_file": "passwords", "acl_file": "acl"}
    with Broker(folder, "\n".join(f"{option} {folder / file}" for option, file in files.items())) as broker:
        yield at(broker, tls=True, ca_file=folder / "ca.pem", username="box", password="sesame")


def test_tls_and_password(guarded, start_care):
    care, _ = start_care(mqtt=guarded)
    care.call_for_help()
    wait_for(lambda: care.status().alarm.published)


def test_a_message_that_the_access_list_drops_is_not_taken_for_sent(guarded, start_care):
    care, _ = start_care(mqtt=guarded | {"username": "guest"})
    care.call_for_help()
    wait_for(lambda: "access list" in care.status().broker.advice)
    assert not care.status().alarm.published


@pytest.mark.parametrize(
    ("change", "advice"),
    [
        ({}, "connected to"),
        ({"password": "wrong"}, "check username and password"),
        ({"ca_file": None}, "not trusted"),
        ({"ca_file": "/no/such.pem"}, "check ca_file"),
        ({"host": "localhost"}, "not trusted"),
        ({"tls": False, "ca_file": None}, "tls under [mqtt]"),
    ],
)
def test_the_probe_names_the_cause(guarded, change, advice):
    channel = probe_broker(settings_with(mqtt=guarded | change))
    assert advice in channel.advice
    assert channel.ok == (not change)
