from pathlib import Path

import pytest

from homebox.errors import HomeboxError
from homebox.settings.file import load_settings, parse_settings, save_settings

PERSON = '[person]\nname = "Erika Müller"\n'
RELEASED = """
box_id = "flat-12"
data_dir = "data"
language = "en"

[person]
name = "Erika Muster"
address = "Musterstraße 1, 12345 Musterstadt"

[[garments]]
kind = "shirt"
port = "/dev/ttyUSB0"
range_g = 8
rate_hz = 20

[alarm]
countdown_s = 30
escalate_after_s = 120

[[contacts]]
name = "Daughter"
phone = "+447700900123"

[mqtt]
host = "localhost"
port = 1883

[modem]
port = "/dev/ttyUSB2"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_from_any_editor_reads_the_same(tmp_path, encoding, line_end):
    path = tmp_path / "homebox.toml"
    path.write_bytes(RELEASED.replace("\n", line_end).encode(encoding))
    settings = load_settings(path)
    assert settings.person.address == "Musterstraße 1, 12345 Musterstadt"
    assert settings.contacts[0].phone == "+447700900123"
    assert settings.data_dir == tmp_path / "data"


def test_the_name_is_enough():
    settings = parse_settings(PERSON, Path("homebox.toml"))
    assert (settings.alarm.countdown_s, settings.mqtt, settings.modem, settings.garments) == (30, None, None, ())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "'person.name' is missing"),
        ('[person]\nnmae = "E"', "line 2: unknown key 'person.nmae'; did you mean 'name'?"),
        (PERSON + "[alarm]\ncountdown = 30", "line 4: unknown key 'alarm.countdown'; did you mean 'countdown_s'?"),
        (PERSON + 'language = "de"', "it belongs at the top"),
        (PERSON + "[alarm]\ncountdown_s = 4", "line 4: 'alarm.countdown_s' should be greater than or equal to 5"),
        (PERSON + "[alarm]\ncountdown_s = nan", "line 4: 'alarm.countdown_s' should be a finite number"),
        (PERSON + '[[garments]]\n[[garments]]\nport = "b"\nrange_g = 3', "line 6: 'garments[2].range_g' should be 2,"),
        (PERSON + "[[garments]]\n[[garments]]", "a port of their own"),
        (PERSON + '[garments]\nkind = "shirt"', "write [[garments]] with two brackets"),
        (PERSON + '[[reminders]]\ntext = "Tea"\ntime = 1630', "line 5: 'reminders[1].time' should be a time of day"),
        ('box_id = "a/#"\n' + PERSON, "line 1: 'box_id' should be"),
        ('time_zone = "Berlin"\n' + PERSON, 'such as "Europe/Berlin"'),
        ("[person]\nname = “Erika”", "straight quotes"),
    ],
)
def test_a_bad_setting_gets_one_line_that_names_the_cause(text, message):
    with pytest.raises(HomeboxError) as error:
        parse_settings(text, Path("homebox.toml"))
    assert message in str(error.value)
    assert "\n" not in str(error.value)


def test_saved_settings_are_private_and_a_bad_save_keeps_the_old_ones(tmp_path):
    path = tmp_path / "homebox.toml"
    save_settings(PERSON, path)
    with pytest.raises(HomeboxError):
        save_settings("[person]", path)
    assert load_settings(path).person.name == "Erika Müller"
    assert path.stat().st_mode & 0o777 == 0o600
    assert list(tmp_path.iterdir()) == [path]


def test_a_line_added_in_another_encoding_spoils_no_other(tmp_path):
    path = tmp_path / "homebox.toml"
    path.write_bytes('[person]\naddress = "Musterstraße 1"\n'.encode() + 'name = "Käthe"'.encode("cp1252"))
    person = load_settings(path).person
    assert (person.name, person.address) == ("Käthe", "Musterstraße 1")


def test_a_no_break_space_is_named(tmp_path):
    path = tmp_path / "homebox.toml"
    path.write_bytes('[person]\nname =\xa0"Erika"'.encode())
    with pytest.raises(HomeboxError, match="no-break spaces"):
        load_settings(path)
