"""The files in mosquitto/, on a real broker."""

import pytest

from homebox.care.home_assistant import BIRTH_TOPIC, discovery_topic
from homebox.care.mqtt_client import BrokerError, connected_client
from tests.support.waiting import wait_for


class Login:
    def __init__(self, broker, client_id=""):
        self.topics, self._answers = [], {}
        self.client = connected_client(broker, client_id)
        self.client.on_message = lambda _client, _data, message: self.topics.append(message.topic)
        self.client.on_publish = self.client.on_subscribe = self._note

    def _note(self, _client, _data, number, verdict, _properties):
        self._answers[number] = verdict

    def _answer(self, number):
        wait_for(lambda: self.client.loop(0.1) or number in self._answers)
        return self._answers[number]

    def may_write(self, topic):
        return not self._answer(self.client.publish(topic, "x", qos=1, retain=True).mid).is_failure

    def reads(self):
        self._answer(self.client.subscribe("#")[1])
        self._answer(self.client.subscribe("answered/after/the/retained/ones")[1])
        return set(self.topics)


def reports(box):
    return {f"homebox/{box}/alarm", f"homebox/{box}/status", discovery_topic(box)}


def commands(box):
    return {f"homebox/{box}/acknowledge", f"homebox/{box}/resolve"}


TWELVE, THIRTEEN = (reports(box) | commands(box) for box in ("flat-12", "flat-13"))
OTHER = {BIRTH_TOPIC, "homebox/flat-120/alarm", "homebox/duty-desk/alarm", "homeassistant/button/flat-12/config"}


@pytest.mark.parametrize(
    ("user", "writes", "reads"),
    [
        ("flat-12", TWELVE, TWELVE),
        ("duty-desk", commands("flat-12") | commands("flat-13"), {t for t in TWELVE | THIRTEEN if "homebox/" in t}),
        ("family-flat-12", {"homebox/flat-12/acknowledge"}, TWELVE),
        ("unlisted", set(), set()),
    ],
)
def test_each_login_has_its_rights_and_no_more(service, user, writes, reads):
    for box, topics in (("flat-12", TWELVE), ("flat-13", THIRTEEN)):
        assert all(map(Login(service.login(box)).may_write, topics))
    login = Login(service.login(user))
    assert login.reads() == reads
    assert set(filter(login.may_write, TWELVE | THIRTEEN | OTHER)) == writes


def test_a_box_cannot_throw_another_off_by_its_client_id(service):
    first = Login(service.login("flat-12"), "homebox-flat-12")
    for client_id in ("homebox-flat-12", "flat-12"):
        Login(service.login("flat-13"), client_id)
    assert first.may_write("homebox/flat-12/alarm")


def test_wrong_logins_and_a_box_at_the_carers_port_are_refused(service):
    for change in ({"password": "wrong"}, {"username": None, "password": None}, {"port": service.carers_port}):
        with pytest.raises(BrokerError, match="refuses"):
            Login(service.login("flat-12").model_copy(update=change))


def test_an_alarm_that_the_access_list_drops_is_not_taken_for_delivered(start_box):
    misnamed, proper = start_box("flat-99", user="flat-13"), start_box("flat-12")
    for box in (misnamed, proper):
        box.call_for_help()
    wait_for(lambda: proper.status().alarm.published)
    wait_for(lambda: "access list" in misnamed.status().broker.advice)
    status = misnamed.status()
    assert (status.broker.ok, status.alarm.published) == (False, False)
    assert status.unsent
