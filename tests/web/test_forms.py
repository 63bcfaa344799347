import io
from datetime import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.coach.programme_file import SHIPPED_FOLDER, load_programme
from homebox.web.form_table import FORMS
from tests.support.page import SETTINGS, Inputs

PERSON, CONTACTS, CHANNELS = (f"/settings/{name}" for name in ("person", "contacts", "channels"))


def names(home):
    return [contact.name for contact in home.settings.contacts]


def test_saving_every_form_untouched_leaves_the_file_as_it_was(home):
    for name in FORMS:
        assert home.submit(f"/settings/{name}").status_code == 303, name
    assert home.config.read_text(encoding="utf-8") == SETTINGS


def test_a_change_keeps_the_comments_and_reaches_the_box(home):
    home.submit(PERSON, {"person.name": 'Erika "Eri" Muster', "person.weight_kg": " 61,5", "box.language": "de"})
    home.submit("/settings/programme", {"day.steps_goal": "4.000", "coach.quiet_from": "20:30"})
    saved = home.box.calls[-1][1]
    assert (saved.person.name, saved.person.weight_kg, saved.language) == ('Erika "Eri" Muster', 61.5, "de")
    assert (saved.day.steps_goal, saved.coach.quiet_from) == (4000, time(20, 30))
    assert "# as on the doorbell" in home.config.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("language", "key", "typed", "message"),
    [
        ("en", "weight_kg", "7", "Please enter at least 25."),
        ("de", "weight_kg", "70 kg", "Bitte geben Sie eine Zahl ohne Einheit ein."),
        ("en", "weight_kg", "nan", "Please enter a number"),
        ("de", "birth_year", "44", "Bitte geben Sie mindestens 1900 ein."),
        ("en", "birth_year", "1944.5", "Please enter a whole number."),
        ("en", "name", " ", "Please fill this in."),
        ("de", "name", "x" * 81, "höchstens 80 Zeichen"),
    ],
)
def test_a_bad_entry_is_explained_beside_its_field_and_nothing_is_lost(home, language, key, typed, message):
    home.set("language", language)
    before, changes = home.config.read_bytes(), {f"person.{key}": typed, "person.address": "<Neue> Straße 2"}
    page = home.submit(PERSON, changes).text
    assert message in page.partition(f'id="person.{key}.error"')[2].partition("</p>")[0]
    assert changes.items() <= Inputs(page).values.items()
    assert (home.config.read_bytes(), home.box.calls) == (before, [])


def test_contacts_are_added_moved_and_removed(home):
    home.submit(CONTACTS, {"contacts.2.name": "Ute", "contacts.2.phone": "0044 7700 900125"})
    home.submit(CONTACTS, {"up": "contacts.1"})
    assert names(home) == ["Peter", "Anna", "Ute"]
    home.submit(CONTACTS, {"contacts.2.remove": "on"})
    assert 'name = "Anna"  # daughter' in home.config.read_text(encoding="utf-8")
    home.submit(CONTACTS, {"contacts.0.remove": "on", "contacts.1.remove": "on"})
    assert names(home) == []
    assert "# She is slow to reach the button.\n[alarm]" in home.config.read_text(encoding="utf-8")


def test_an_error_stays_with_its_row_when_an_earlier_one_is_removed(home):
    page = home.submit(CONTACTS, {"contacts.0.remove": "on", "contacts.1.phone": "0171"}).text
    assert 'id="contacts.1.phone.error"' in page and "contacts.0.remove" in Inputs(page).values


def test_a_form_from_before_another_change_saves_nothing(home):
    old = home.text(CONTACTS)
    home.submit(CONTACTS, {"contacts.0.remove": "on"})
    assert "changed meanwhile" in home.submit(CONTACTS, {"contacts.0.remove": "on"}, page=old).text
    assert names(home) == ["Peter"]


def test_inline_tables_and_dotted_keys_can_be_edited(home):
    home.config.write_text('person.name = "E"\ncontacts = [{name = "A", phone = "+447700900123"}]\nbox_id = "b"\n')
    home.submit(CONTACTS, {"contacts.1.name": "B", "contacts.1.phone": "+447700900124", "alarm.countdown_s": "20"})
    home.submit(PERSON, {"person.address": "Here", "box.language": "de"})
    saved = home.settings
    assert (names(home), saved.box_id, saved.person.address, saved.language) == (["A", "B"], "b", "Here", "de")


def test_secrets_are_never_shown_and_never_lost(home):
    secret = {"modem.on": "on", "modem.pin": "0815", "mqtt.on": "on", "mqtt.username": "u", "mqtt.password": "s3cr3t!"}
    refused = home.submit(CHANNELS, secret | {"mqtt.port": "99999"}).text
    assert not {"0815", "s3cr3t!"} & {*Inputs(refused).values.values()}
    home.submit(CHANNELS, {"mqtt.port": "1884"}, page=refused)
    assert "s3cr3t!" not in home.text(CHANNELS)
    home.submit(CHANNELS)
    assert (home.settings.modem.pin, home.settings.mqtt.password) == ("0815", "s3cr3t!")
    home.submit(CHANNELS, {"modem.pin.remove": "on", "mqtt.on": None})
    assert (home.settings.modem.pin, home.settings.mqtt) == (None, None)


def test_two_garments_on_one_port_are_explained(home):
    home.submit("/settings/garments", {"garments.0.port": "/dev/ttyUSB0", "garments.0.range_g": "4"})
    assert home.settings.garments[0].range_g == 4
    assert "port of its own" in home.submit("/settings/garments", {"garments.1.port": "/dev/ttyUSB0"}).text


def test_a_programme_is_taken_only_if_it_loads(home):
    def upload(content):
        return home.submit("/settings/programme", {"programme_file": (io.BytesIO(content), "../Physio Plan.txt")})

    good = (SHIPPED_FOLDER / "fit.toml").read_bytes()
    assert upload(good).status_code == 303
    assert "Physio_Plan.toml, line 1" in upload(b"nonsense = 1\n" + good).text
    assert load_programme(home.settings.coach.programme) == load_programme("fit")
    assert home.submit("/settings/programme", {"coach.programme": "/etc/hostname"}).status_code == 422


@settings(max_examples=10)
@given(text=st.text("aß😀 \"'\\\n\0\x1b\x7f\u2028#=[]", max_size=30))
def test_any_text_stays_one_reminder(home, text):
    home.config.write_text(SETTINGS, encoding="utf-8")
    home.submit("/settings/reminders", {"reminders.0.text": f"a{text}z", "reminders.0.time": "8.30"})
    [reminder] = home.settings.reminders
    assert [*filter(str.isalnum, reminder.text)] == [*filter(str.isalnum, f"a{text}z")]


def test_a_phone_and_a_strap_are_added(home):
    page = "/settings/garments"
    assert "16 to 128" in home.submit(page, {"phones.0.token": "short"}).text
    assert "MQTT" in home.submit(page, {"phones.0.topic": "pocket"}).text and not home.settings.phones
    home.submit(page, {"phones.0.token": "only-for-these-tests", "bluetooth.0.address": "c0-00-00-00-00-02"})
    home.submit(page, {"phones.0.site": "UBS"})
    [phone], [strap] = home.settings.phones, home.settings.bluetooth
    assert (phone.site, phone.token, phone.topic) == ("UBS", "only-for-these-tests", None)
    assert (strap.kind, strap.address) == ("heart_rate", "C0:00:00:00:00:02")
