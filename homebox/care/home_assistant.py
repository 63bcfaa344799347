"""Describes the box to Home Assistant as one device, whose entities read the box's ordinary topics."""

import json
from collections.abc import Iterable
from typing import Any

from homebox import __version__
from homebox.activity.events import Activity
from homebox.care.mqtt import MqttWorker
from homebox.care.now_topic import WEAKEST_FIRST
from homebox.settings.model import Settings
from homebox.texts import Texts

BIRTH_TOPIC = "homeassistant/status"
EVENT_TYPES = ("pending", "fall", "help", "test", "acknowledged", "cancelled", "resolved")
# The box repeats its last alarm on each connection, which is no new event. `this` is the entity's own state.
EVENT_TEMPLATE = (
    "{% set alarm = value_json %}"
    "{% set step = alarm.state if alarm.state != 'raised' else 'test' if alarm.test else alarm.kind %}"
    "{% if (alarm.id, step) != (this.attributes.get('id'), this.attributes.get('event_type')) %}"
    "{{ dict(alarm, event_type=step) | tojson }}"
    "{% endif %}"
)

Entity = dict[str, Any]


def attach(settings: Settings, mqtt: MqttWorker) -> None:
    """Keep the device announced or, where it is switched off, removed."""
    assert settings.mqtt
    topic = discovery_topic(settings.box_id)

    def announce() -> None:
        mqtt.send(topic, json.dumps(device(settings)), retain=True)

    def on_birth(_topic: str, payload: bytes, retained: bool) -> None:
        if payload == b"online" and not retained:
            announce()

    def remove(_topic: str, payload: bytes, _retained: bool) -> None:
        if payload:
            mqtt.send(topic, "", retain=True)

    if settings.mqtt.home_assistant:
        mqtt.on_connect(announce)
        mqtt.subscribe(BIRTH_TOPIC, on_birth)
    else:  # only what is there is removed: some brokers hang up on a client that publishes where it may not
        mqtt.subscribe(topic, remove)


def discovery_topic(box_id: str) -> str:
    """Home Assistant ignores a discovery topic with a dot in it."""
    return f"homeassistant/device/{box_id.replace('.', '_dot_')}/config"


def device(settings: Settings) -> dict[str, Any]:
    texts, root, identifier = Texts(settings.language), f"homebox/{settings.box_id}/", f"homebox-{settings.box_id}"
    # An open alarm must stay in view when the box goes silent. All else would then be stale.
    entities = _alarm_entities(root) | {
        key: entity | {"availability_topic": root + "status"} for key, entity in _daily_entities(root, texts).items()
    }
    return {
        "device": {
            "identifiers": [identifier],
            "name": f"homebox {settings.person.name}",
            "model": "homebox",
            "sw_version": __version__,
        },
        "origin": {"name": "homebox", "sw_version": __version__},
        "components": {
            key: entity | {"name": texts(f"assistant-{key}"), "unique_id": f"{identifier}:{key}", "qos": 1}
            for key, entity in entities.items()
        },
    }


def _alarm_entities(root: str) -> dict[str, Entity]:
    alarm = root + "alarm"
    return {
        "alarm": _flag(alarm, "value_json.state in ('raised', 'acknowledged') and not value_json.test")
        | {"device_class": "safety", "json_attributes_topic": alarm},
        "alarm_event": {
            "platform": "event",
            "state_topic": alarm,
            "event_types": EVENT_TYPES,
            "value_template": EVENT_TEMPLATE,
            "icon": "mdi:alarm-light",
        },
        # It sends the id of the alarm that Home Assistant was showing, so a late press cannot take a later alarm.
        "acknowledge": {
            "platform": "button",
            "command_topic": root + "acknowledge",
            "command_template": "{{ this.attributes.get('alarm_id', 'none') }}",
            "json_attributes_topic": alarm,
            "json_attributes_template": "{{ {'alarm_id': value_json.id} | tojson }}",
            "availability_topic": alarm,
            "availability_template": "{{ 'online' if value_json.state == 'raised' else 'offline' }}",
            "icon": "mdi:run-fast",
        },
        "connected": _flag(root + "status", "value == 'online'") | {"device_class": "connectivity"},
    }


def _daily_entities(root: str, texts: Texts) -> dict[str, Entity]:
    now, summary, fault = root + "now", root + "summary", root + "fault"
    activities = [activity for activity in Activity if activity is not Activity.UNKNOWN]
    return {
        "watching": _flag(now, "value_json.watching") | {"icon": "mdi:shield-account"},
        "activity": _choice(now, "activity", activities, texts) | {"icon": "mdi:walk"},
        "battery": _choice(now, "battery", WEAKEST_FIRST, texts) | {"icon": "mdi:battery"},
        "steps": _count(summary, "steps") | {"icon": "mdi:shoe-print"},
        "repetitions": _count(summary, "reps") | {"icon": "mdi:dumbbell"},
        "faults": _flag(fault, "value_json.faults") | {"device_class": "problem", "json_attributes_topic": fault},
    }


def _flag(topic: str, condition: str) -> Entity:
    template = "{{ 'ON' if " + condition + " else 'OFF' }}"
    return {"platform": "binary_sensor", "state_topic": topic, "value_template": template}


def _count(topic: str, field: str) -> Entity:
    """A null is rendered as "None", which Home Assistant takes for unknown."""
    template = "{{ value_json." + field + " }}"
    return {"platform": "sensor", "state_topic": topic, "value_template": template, "state_class": "total_increasing"}


def _choice(topic: str, field: str, values: Iterable[str], texts: Texts) -> Entity:
    """The state is in the box's language. The attribute `value` is the same in all."""
    words = {value: texts(f"assistant-{field}-{value}") for value in values}
    return {
        "platform": "sensor",
        "device_class": "enum",
        "options": list(words.values()),
        "state_topic": topic,
        "value_template": "{{ " + json.dumps(words) + ".get(value_json." + field + ") }}",
        "json_attributes_topic": topic,
        "json_attributes_template": "{{ {'value': value_json." + field + "} | tojson }}",
    }
