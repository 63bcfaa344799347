"""`test-alarm`, `away` and `simulate modem`, and the settings that care reads."""

import pytest
from click.testing import CliRunner

from homebox.cli import main
from homebox.cli.simulate_modem import obey
from homebox.errors import HomeboxError
from homebox.settings.file import parse_settings
from tests.support.broker import Listener
from tests.support.care import ANNA
from tests.support.waiting import wait_for

PERSON = 'box_id = "flat"\n[person]\nname = "Erika"\n'
CONTACT = '[[contacts]]\nname = "Anna"\nphone = "{}"\n'


@pytest.fixture
def homebox(tmp_path):
    def run(line, more=""):
        (tmp_path / "box.toml").write_text(PERSON + more)
        return CliRunner().invoke(main, [*line.split(), "--config", str(tmp_path / "box.toml")])

    return run


@pytest.mark.parametrize("running", [False, True])
def test_a_test_alarm_tries_the_real_channels(running, homebox, broker, modem, start_care):
    modem.auto_reply, modem.answer_after_s = "OK", 0
    if running:
        start_care(modem={"port": modem.port}, mqtt={"port": broker.port}, contacts=[{"name": "Anna", "phone": ANNA}])
    with Listener(broker.port) as centre:
        result = homebox(
            "test-alarm", f'{CONTACT.format(ANNA)}[modem]\nport="{modem.port}"\n[mqtt]\nport={broker.port}'
        )
        assert result.exit_code == 0, result.output
        assert "SMS to Anna: sent." in result.output and "Acknowledged by Anna." in result.output
        wait_for(lambda: centre.objects("homebox/flat/alarm")[-1]["state"] == "resolved")
    assert all(alarm["test"] for alarm in centre.objects("homebox/flat/alarm"))
    assert modem.messages[0].text.startswith("TEST")
    assert bool(centre.texts("homebox/flat/status")) == running


def test_a_test_alarm_that_fails_says_why(homebox, tmp_path, start_care):
    assert "would reach nobody" in homebox("test-alarm").output
    unplugged = f'{CONTACT.format(ANNA)}[modem]\nport="{tmp_path}/none"'
    result = homebox("test-alarm --wait 1", unplugged)
    assert result.exit_code == 1 and "no SMS to Anna" in result.output and "is missing" in result.output
    care, _ = start_care()
    care.call_for_help()
    assert "a real alarm is open" in homebox("test-alarm", unplugged).output
    care.stop()
    assert "start the box" in homebox("test-alarm", unplugged).output


def test_away_works_whether_or_not_the_box_runs(homebox, start_care):
    assert homebox("away").output == "Away mode is off.\n"
    assert "3.0 more days" in homebox("away on --days 3").output
    care, _ = start_care()
    assert care.status().away_days_left == pytest.approx(3, abs=0.01)
    assert homebox("away off").output == "Away mode is off.\n"
    assert care.status().away_days_left is None
    assert homebox("away --days 3").exit_code == 2


def test_the_simulator_obeys_what_is_typed(modem):
    assert obey(modem, "fault no-network") and modem.faults.no_network
    assert obey(modem, "mend") and not modem.faults.no_network
    assert obey(modem, f"reply {ANNA} on my way")
    wait_for(lambda: modem.sim.messages)
    assert not any(obey(modem, line) for line in ("fault smoke", "key 12", "reply OK", "dance"))


@pytest.mark.parametrize(
    "written", [ANNA, "+44 7700 900-123", "0044 7700 900123", "+44 (0)7700 900123", f"\u202a{ANNA}\u202c"]
)
def test_phone_numbers_as_people_write_them(written, tmp_path):
    assert parse_settings(PERSON + CONTACT.format(written), tmp_path).contacts[0].phone == ANNA


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CONTACT.format("112"), "country code"),
        (CONTACT.format("07700 900123"), "country code"),
        (CONTACT.format(ANNA + ";ATD112"), "country code"),
        (CONTACT.format("+999123456789"), "country code that exists"),
        (CONTACT.format("+4477009"), "too few or too many"),
        ('[modem]\npin = "12\\r34"', "4 to 8 digits"),
        ('[mqtt]\nhost = "mqtt://broker"', "bare name"),
        ('[mqtt]\nca_file = "/ca.pem"', "needs tls"),
        ('[mqtt]\npassword = "x"', "needs a username"),
        ('[alarm]\nnight_from = "08:00"\nnight_until = "07:00"', "at most 16 hours"),
        ("[alarm]\nunworn_after_h = 100", "less than or equal to 12"),
    ],
)
def test_a_bad_setting_is_explained(text, cause, tmp_path):
    with pytest.raises(HomeboxError, match=cause):
        parse_settings(PERSON + text, tmp_path)
