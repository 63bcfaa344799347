"""The device's templates, rendered as Home Assistant renders them, on what the box publishes."""

import json
import re
import signal
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from types import SimpleNamespace
from unittest.mock import Mock

from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from homebox.activity.events import Activity
from homebox.care import home_assistant
from homebox.care.now_topic import NowTopic
from homebox.care.service import Care
from homebox.clock import Clock, Now
from homebox.sensors import Battery, Link, SourceStatus
from tests.support.broker import Listener
from tests.support.care import Bench, Witness, settings_with
from tests.support.home import running_box, write_settings
from tests.support.waiting import wait_for

JINJA = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
CONFIG = "homeassistant/device/flat-12/config"
NOON = Now(0.0, datetime(2026, 3, 10, 12, tzinfo=UTC))


def render(template, payload="", attributes=None):
    values = {"value": payload, "this": SimpleNamespace(attributes=attributes or {})}
    with suppress(ValueError):
        values["value_json"] = json.loads(payload)
    return JINJA.from_string(template).render(values).strip()


def entities(**changes):
    return home_assistant.device(settings_with(**changes))["components"]


def test_home_assistant_sees_a_running_box_and_takes_its_alarm(broker, tmp_path):
    config = write_settings(tmp_path, mqtt={"host": "127.0.0.1", "port": broker.port})
    with Listener(broker.port) as heard, running_box(config, "--headless") as box:
        found = wait_for(lambda: heard.objects(CONFIG))[0]["components"]

        def shown(key, topic="state_topic", template="value_template"):
            return render(found[key][template], wait_for(lambda: heard.texts(found[key][topic]), key)[-1])

        def press():
            attributes = json.loads(shown("acknowledge", "json_attributes_topic", "json_attributes_template"))
            return render(found["acknowledge"]["command_template"], "PRESS", attributes)

        states = {key: shown(key) for key in ("connected", "watching", "activity", "battery", "steps", "repetitions")}
        assert list(states.values()) == ["ON", "OFF", "None", "None", "None", "0"]
        assert shown("faults") in ("ON", "OFF")

        box.send_signal(signal.SIGUSR2)
        assert shown("alarm") == "ON"
        assert shown("acknowledge", "availability_topic", "availability_template") == "online"
        stale = press()
        heard.client.publish("homebox/flat-12/resolve", stale)
        wait_for(lambda: shown("alarm") == "OFF")
        assert shown("acknowledge", "availability_topic", "availability_template") == "offline"

        box.send_signal(signal.SIGUSR2)
        wait_for(lambda: shown("alarm") == "ON")
        command_topic = found["acknowledge"]["command_topic"]
        heard.client.publish(command_topic, stale, qos=1)
        heard.client.publish(command_topic, press(), qos=1, retain=True)
        heard.client.publish("homeassistant/status", "online", qos=1)
        wait_for(lambda: len(heard.texts(CONFIG)) == 2, "discovery after Home Assistant's birth")
        assert json.loads(shown("alarm_event"))["event_type"] == "help"
        heard.client.publish(command_topic, press(), qos=1)
        wait_for(lambda: json.loads(shown("alarm_event"))["event_type"] == "acknowledged")


def test_each_step_of_an_alarm_is_one_event_and_a_test_is_no_emergency():
    bench, found = Bench(), entities()
    for act in (
        lambda: bench.alarms.fall(bench.now),
        lambda: bench.alarms.press(bench.now),
        lambda: bench.alarms.test(bench.now),
        lambda: bench.alarms.fall(bench.now),
        lambda: bench.run(40),
        lambda: bench.rules.broker_connected(bench.now),
        lambda: bench.alarms.acknowledge(bench.alarms.current.id, '"{{ Kim }}', bench.now),
    ):
        act()
        bench.run(1)
    attributes, seen = {}, []
    for payload in map(json.dumps, bench.on("alarm")):
        if event := render(found["alarm_event"]["value_template"], payload, attributes):
            attributes = json.loads(event)
            assert attributes["event_type"] in found["alarm_event"]["event_types"]
            seen.append(f"{attributes['event_type']} {render(found['alarm']['value_template'], payload)}")
    assert (
        ", ".join(seen) == "pending OFF, cancelled OFF, test OFF, resolved OFF, pending OFF, fall ON, acknowledged ON"
    )


def test_activity_battery_and_faults_are_shown_in_the_boxs_language():
    mqtt, found = Mock(), entities(language="de")
    sources = [SourceStatus(str(battery), "shirt", Link.OK, battery) for battery in Battery if battery != "empty"]
    NowTopic(settings_with(), mqtt, Clock(UTC)).update(Activity.STAIRS_UP, True, sources)
    payload = mqtt.send.call_args.args[1]
    for key, name, state in (("activity", "Aktivität", "Treppe hinauf"), ("battery", "Akku", "Schwach")):
        assert (found[key]["name"], render(found[key]["value_template"], payload)) == (name, state)
        assert state in found[key]["options"]
    assert json.loads(render(found["battery"]["json_attributes_template"], payload)) == {"value": "low"}
    faults = found["faults"]["value_template"]
    assert [render(faults, json.dumps({"faults": some})) for some in ([], [{"key": "disk"}])] == ["OFF", "ON"]


def test_now_is_sent_on_change_but_not_too_often_and_as_a_heartbeat():
    mqtt, sent_s = Mock(), []
    topic = NowTopic(settings_with(), mqtt, SimpleNamespace(now=lambda: NOON.after(second)))
    mqtt.send.side_effect = lambda *_, **__: sent_s.append(second)
    for second in range(400):
        if second == 350:
            mqtt.on_connect.call_args.args[0]()
        topic.update(Activity.SITTING if second < 2 else Activity.WALKING, True, [])
    assert sent_s == [0, 5, 305, 350]


def test_switching_it_off_removes_the_device(broker, tmp_path):
    @contextmanager
    def box(on):
        mqtt = {"host": "127.0.0.1", "port": broker.port, "home_assistant": on}
        settings = settings_with(box_id="flat-12", data_dir=tmp_path, mqtt=mqtt)
        care = Care(settings, Clock(settings.zone), Witness())
        home_assistant.attach(settings, care.mqtt)
        care.start()
        yield
        care.stop()

    with Listener(broker.port) as heard:
        with box(on=True):
            wait_for(lambda: heard.texts(CONFIG))
        with box(on=False):
            wait_for(lambda: heard.texts(CONFIG)[-1] == "")
        assert len(heard.texts(CONFIG)) == 2


def test_any_box_id_gives_a_topic_that_home_assistant_reads():
    topics = {home_assistant.discovery_topic(box_id) for box_id in ("a.b", "a_b", "A-1")}
    assert [bool(re.fullmatch(r"homeassistant/device/[a-zA-Z0-9_-]+/config", topic)) for topic in topics] == [True] * 3
