"""The phone's source behind its own HTTP server, and behind a real mosquitto."""

import http.client
import json
import socket
import subprocess
from contextlib import ExitStack

import numpy as np
import paho.mqtt.publish
import pytest
from click.testing import CliRunner
from pydantic import ValidationError

from homebox.appliance.sources import learn_upright
from homebox.cli import main
from homebox.radio import phone as driver
from homebox.radio import phone_http, phone_mqtt, phone_order
from homebox.recordings.open import open_recording
from homebox.sensors import Battery, Health, Link
from homebox.settings.model import Settings
from homebox.simulator.phone import SimulatedPhone, post
from tests.support.home import HOMEBOX, write_settings
from tests.support.waiting import listens, wait_for
from tests.support.wearables import TOKEN, column, http_phone, messages, running_sources, url_of

TEST_PUSH = b'{"payload": []}'


@pytest.fixture(autouse=True)
def _short_waits(monkeypatch):
    monkeypatch.setattr(phone_order, "SHORTEST_WAIT_S", 0.05)
    monkeypatch.setattr(phone_http, "RETRY_S", 0.1)
    monkeypatch.setattr(phone_mqtt, "RETRY_S", 0.1)


def push(settings, source, script="standing 1", phone=None):
    wait_for(lambda: listens(settings["port"]), "the server")
    sent, truth = messages(script, phone)
    before = sum(map(len, source.blocks))
    replies = [post(url_of(settings), message) for _, message in sent]
    wait_for(lambda: sum(map(len, source.blocks)) == before + len(truth), "the samples")
    return replies


def status_of(settings, headers, body=b"", path="/data"):
    connection = http.client.HTTPConnection("127.0.0.1", settings["port"], timeout=30)
    connection.request("POST", path, body, headers)
    with connection.getresponse() as reply:
        connection.close()
        return reply.status


def test_two_phones_share_a_port_and_report_like_a_garment(tmp_path):
    chest, weak = http_phone(), SimulatedPhone("ios")
    thigh, weak.charge = chest | {"site": "ROS", "token": "another-token-for-tests"}, 0.15
    with running_sources(tmp_path, phones=[chest, thigh]) as (first, second):
        assert (first.status().link, first.status().sensors) == (Link.STARTING, {"RSR": Health.UNKNOWN})
        assert set(push(thigh, second, phone=weak)) == {(200, "homebox: ok")}
        assert not first.blocks
        status = second.status()
        assert (status.name, status.link, status.battery) == ("phone-2", Link.OK, Battery.LOW)
        assert status.sensors == {"ROS": Health.OK}
        second.heard_s -= 6
        assert (second.status().link, second.status().sensors) == (Link.SILENT, {"ROS": Health.UNKNOWN})
    assert not listens(chest["port"])


def test_the_token_and_the_limits(tmp_path, monkeypatch):
    settings, bearer = http_phone(), {"Authorization": f"Bearer {TOKEN}"}
    monkeypatch.setattr(driver, "BYTES_PER_S", 0)
    monkeypatch.setattr(driver, "BURST_BYTES", 3 * driver.LEAST_COST_BYTES)
    with running_sources(tmp_path, phones=[settings]) as [source]:
        wait_for(lambda: listens(settings["port"]))
        for headers in ({}, {"Authorization": f"Bearer {TOKEN[:-1]}"}, {"Authorization": "ä"}):
            assert status_of(settings, headers) == 401
        assert status_of(settings, bearer | {"Content-Length": "1000001"}) == 413
        assert "shorten the batch period" in source.status().detail
        assert status_of(settings, bearer | {"Content-Length": "-1"}) == 411
        with pytest.raises(ConnectionError):
            status_of(settings, bearer | {"Padding": "x" * 9000})
        assert status_of(settings, bearer, b"hello") == 400
        assert [status_of(settings, bearer, TEST_PUSH) for _ in range(3)] == [200, 200, 429]
        assert not source.blocks


def test_stalled_clients_block_nobody(tmp_path):
    settings = http_phone()
    with running_sources(tmp_path, phones=[settings]) as [source], ExitStack() as stack:
        wait_for(lambda: listens(settings["port"]))
        stalled = [f"POST /{TOKEN} HTTP/1.1\r\nContent-Length: 99\r\n\r\n{{", *["POST /"] * phone_http.MOST_CONNECTIONS]
        for beginning in stalled:
            stack.enter_context(socket.create_connection(("127.0.0.1", settings["port"]))).sendall(beginning.encode())
        assert {status for status, _ in push(settings, source)} == {200}


def test_a_taken_port_is_reported_until_it_is_free(tmp_path):
    taken = socket.create_server(("127.0.0.1", 0))
    settings = http_phone(port=taken.getsockname()[1])
    with taken, running_sources(tmp_path, phones=[settings]) as [source]:
        wait_for(lambda: source.status().link is Link.UNPLUGGED)
        assert "in use" in source.status().detail
        taken.close()
        push(settings, source)
        assert source.status().link is Link.OK


def test_missing_gravity_is_a_dead_sensor_and_is_shown_on_the_phone(tmp_path, monkeypatch):
    monkeypatch.setattr("homebox.radio.phone_stream.COMPLAIN_AFTER_S", 0)
    settings, phone = http_phone(), SimulatedPhone("ios")
    phone.switched_off = {"gravity"}
    with running_sources(tmp_path, phones=[settings]) as [source]:
        push(settings, source, phone=phone)
        assert source.status().sensors == {"RSR": Health.DEAD}
        assert post(url_of(settings), TEST_PUSH) == (499, "homebox: switch on Gravity in Sensor Logger")


def test_too_few_samples_are_a_fault(tmp_path):
    settings = http_phone()
    with running_sources(tmp_path, phones=[settings]) as [source]:
        wait_for(lambda: listens(settings["port"]))
        post(url_of(settings), SimulatedPhone().message(np.arange(20) / 5, np.tile([0, -1.0, 0], (20, 1))))
        wait_for(lambda: source.blocks)
        assert source.status().sensors == {"RSR": Health.DEAD} and "5 samples a second" in source.status().detail


def test_which_way_is_up_survives_a_restart_and_a_damaged_file_does_no_harm(tmp_path):
    def upright_after_start(fitting=False):
        settings = http_phone()
        with running_sources(tmp_path, phones=[settings]) as [source]:
            push(settings, source, "standing 2", SimulatedPhone(up="x"))
            learn_upright([source], ["RSR"] if fitting else ["UBS"])
            return column(source.blocks, "RSR")[:, 1].mean() < -0.95

    assert not upright_after_start()
    assert not upright_after_start(fitting=True)
    assert upright_after_start()
    [stored] = tmp_path.iterdir()
    for damage in ("", "[1]", json.dumps({"version": 1, "up": [0, 0, 0]})):
        stored.write_text(damage)
        assert not upright_after_start()


def test_by_mqtt_across_a_restart_of_the_broker(tmp_path, broker):
    def publish(message, retain=False):
        paho.mqtt.publish.single("pocket", message, qos=1, retain=retain, hostname="127.0.0.1", port=broker.port)

    publish(messages("lying 1")[0][0][1], retain=True)
    mqtt, sent = {"host": "127.0.0.1", "port": broker.port}, messages("standing 1")[0]
    with running_sources(tmp_path, phones=[{"topic": "pocket"}], mqtt=mqtt) as [source]:
        wait_for(lambda: publish(b"hello") or "no JSON" in source.status().detail, "the subscription")
        publish(sent[0][1])
        wait_for(lambda: source.blocks)
        broker.stop()
        wait_for(lambda: source.status().link is Link.UNPLUGGED)
        broker.start()
        wait_for(lambda: not source.unplugged)
        publish(sent[1][1])
        wait_for(lambda: len(source.blocks) == 2)
        assert column(source.blocks, "RSR")[:, 1] == pytest.approx(np.full(50, -1), abs=0.1)


def test_record_takes_the_simulated_phone(tmp_path):
    config = write_settings(tmp_path, phones=[http_phone()])
    command = [*HOMEBOX, "simulate", "phone", "--config", config, "--do", "standing 60", "--platform", "ios"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as phone:
        try:
            assert b"no answer" in phone.stdout.readline()
            result = CliRunner().invoke(main, ["record", f"{tmp_path}/a.csv", f"--config={config}", "--seconds=0.2"])
        finally:
            phone.terminate()
    assert (result.exit_code, phone.returncode) == (0, 0), result.output
    [block] = open_recording(tmp_path / "a.csv").blocks()
    assert block.channels["RSR"][:, 1] == pytest.approx(-1, abs=0.1)


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"phones": [{}]}, "either a token"),
        ({"phones": [{"token": "short"}]}, "16 to 128"),
        ({"phones": [{"topic": "a"}]}, r"needs \[mqtt\]"),
        ({"phones": [{"topic": "a/#"}], "mqtt": {}}, "without #"),
        ({"phones": [{"token": TOKEN}, {"token": TOKEN, "site": "ROS"}]}, "of their own"),
        ({"phones": [{"token": TOKEN, "port": 8080}]}, "another port"),
        ({"bluetooth": [{"address": "Polar H10"}]}, "homebox scan"),
        ({"bluetooth": [{"address": "c0-00-00-00-00-01"}, {"address": "C00000000001", "kind": "oximeter"}]}, "own"),
    ],
)
def test_mistakes_in_the_settings_are_named(sections, words):
    with pytest.raises(ValidationError, match=words):
        Settings.model_validate({"person": {"name": "Erika"}} | sections)
