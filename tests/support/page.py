"""A box with a caregiver's page, and a visitor who fills in its forms as a browser would."""

from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from html.parser import HTMLParser

from werkzeug.security import generate_password_hash

from benchmarks.diary import QuietBox
from homebox.care.status import OpenAlarm
from homebox.diary.store import Diary
from homebox.settings.edit import editing, put
from homebox.web.app import create_app
from homebox.web.settings_file import SettingsFile

PASSWORD = "correct horse"
SETTINGS = """\
# Mother's box
time_zone = "Europe/Berlin"

[person]
name = "Erika Muster"  # as on the doorbell
address = "Musterstraße 1"

[[contacts]]
name = "Anna"  # daughter
phone = "+447700900123"

[[contacts]]
name = "Peter"
phone = "+447700900124"

# She is slow to reach the button.
[alarm]
countdown_s = 45
"""


class NotingBox(QuietBox):
    def __init__(self):
        super().__init__()
        self.calls = []

    def set_care(self, **changes):
        self.now = replace(self.now, care=replace(self.now.care, **changes))

    def raise_alarm(self):
        self.set_care(alarm=OpenAlarm("a1", "fall", "raised", False, 1.7e9, "", "", True, (), ()))

    def acknowledge(self, alarm_id, who):
        self.calls.append(("acknowledge", alarm_id, who))
        self.set_care(alarm=replace(self.now.care.alarm, state="acknowledged", acknowledged_by=who))
        return True

    def resolve(self, alarm_id, who):
        self.set_care(alarm=None)
        return True

    def set_away(self, days):
        self.set_care(away_days_left=days)

    def settings_saved(self, settings):
        self.calls.append(("saved", settings))

    @contextmanager
    def stopped(self):
        self.calls.append(("stopped",))
        yield


class Inputs(HTMLParser):
    """What a browser would send for a page's inputs, if nothing were touched."""

    def __init__(self, html):
        super().__init__()
        self.values, self._select = {}, None
        self.feed(html)

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        if tag == "select":
            self._select = attributes["name"]
        elif tag == "option" and self._select and (self._select not in self.values or "selected" in attributes):
            self.values[self._select] = attributes["value"]
        elif tag == "input" and attributes.get("type") == "checkbox":
            self.values |= {attributes["name"]: "on"} if "checked" in attributes else {}
        elif tag == "input" and attributes.get("type") != "file":
            self.values[attributes["name"]] = attributes.get("value", "")

    def handle_endtag(self, tag):
        self._select = None if tag == "select" else self._select


class Home:
    def __init__(self, folder, settings=SETTINGS):
        folder.mkdir(exist_ok=True)
        self.config = folder / "homebox.toml"
        self.config.write_text(settings, encoding="utf-8")
        self.file = SettingsFile(self.config)
        self.diary = Diary(self.settings.data_dir, self.settings.zone)
        self.box = NotingBox()
        self.app = create_app(self.file, self.diary, self.box)
        self.client = self.app.test_client()
        self.today = datetime.now(self.settings.zone).date()

    @property
    def settings(self):
        return self.file.current()

    def set(self, key, value):
        with editing(self.config) as document:
            put(document, key, value)

    def set_password(self, password=PASSWORD):
        self.set("web.password_hash", generate_password_hash(password, "pbkdf2:sha256:1"))

    def text(self, path):
        response = self.client.get(path)
        assert response.status_code == 200, path
        return response.text

    def submit(self, path, changes=(), page=None, **options):
        """Sends the inputs of `page`, by default the one at `path`. A change to None unticks a box."""
        values = Inputs(page or self.text(path)).values | dict(changes)
        return self.client.post(path, data={key: one for key, one in values.items() if one is not None}, **options)
