"""Which settings the page can change. The label of `Field("x")` in `Group("y")` is the text `form-y-x`."""

import secrets
from functools import cache
from pathlib import Path
from zoneinfo import available_timezones

from homebox.coach.programme import SHIPPED
from homebox.web.forms import Field, Form, Group


def serial_ports() -> list[str]:
    """Names that stay the same after a restart come first."""
    patterns = ("homebox-*", "serial/by-id/*", "ttyUSB*", "ttyACM*")
    return [str(path) for pattern in patterns for path in sorted(Path("/dev").glob(pattern))]


@cache
def time_zones() -> list[str]:
    return ["", *sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))]


def new_token() -> list[str]:
    """It is typed into the phone, so the form shows it, and it has no letters that look alike."""
    return [secrets.token_hex(10)]


def fields(keys: str) -> list[Field]:
    return [Field(key) for key in keys.split()]


PORT = Field("port", suggestions=serial_ports)
SITE = Field("site", choice_texts="site")
_FORMS = (
    Form(
        "person",
        [
            Group("person", fields("name address birth_year sex weight_kg height_cm")),
            Group("", [Field("language"), Field("time_zone", choices=time_zones)]),
        ],
    ),
    Form(
        "garments",
        [
            Group("garments", [Field("kind"), PORT, Field("range_g")]),
            Group("phones", [SITE, Field("token", suggestions=new_token), Field("topic")]),
            Group("bluetooth", [Field("kind"), Field("address"), SITE]),
        ],
    ),
    Form(
        "contacts",
        [
            Group("contacts", [Field("name"), Field("phone", "tel")], ordered=True),
            Group("alarm", fields("countdown_s escalate_after_s")),
        ],
    ),
    Form(
        "channels",
        [
            Group("modem", [PORT, Field("pin", "password")]),
            Group("mqtt", [*fields("host port tls username"), Field("password", "password")]),
            Group("", fields("box_id")),
        ],
    ),
    Form("reminders", [Group("reminders", fields("text time medication"))]),
    Form(
        "programme",
        [
            Group(
                "coach",
                [
                    Field("programme", choices=lambda: SHIPPED, choice_texts="session-programme"),
                    *fields("quiet_from quiet_until"),
                ],
            ),
            Group("day", fields("steps_goal summary_time nudge_after_min")),
        ],
    ),
    Form("vitals", [Group("vitals", fields("pulse_limit_bpm oxygen_limit_percent"))]),
    Form("parkinson", [Group("parkinson", fields("tremor freezing freezing_sensitivity leg_movements"))]),
    Form("voice", [Group("voice", fields("volume_percent words_per_min"))]),
)
FORMS = {form.name: form for form in _FORMS}
