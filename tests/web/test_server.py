"""The real server, and a real Chromium. Everything listens on loopback only."""

import http.client
import shutil
import socket
from contextlib import closing, contextmanager
from dataclasses import replace
from datetime import timedelta

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.diary import made_up_day
from homebox.care.service import Care
from homebox.clock import Clock
from homebox.diary.totals import epoch_of
from homebox.entries.care import AlarmStep
from homebox.entries.parkinson import Night
from homebox.simulator.modem import SimulatedModem
from homebox.web.server import WebServer
from tests.support.care import QUICK
from tests.support.page import NotingBox
from tests.support.waiting import free_port, wait_for

expect.set_options(timeout=60_000)


@contextmanager
def serving(home, box=None):
    home.set("web.port", home.settings.web.port if home.settings.web.port != 8080 else free_port())
    home.set("web.host", "127.0.0.2")
    server = WebServer(home.config, home.diary, box or home.box)
    server.start()
    try:
        wait_for(lambda: server.address or server.fault, "the server")
        yield server
    finally:
        server.stop()


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright, closing(playwright.chromium.launch(executable_path=chromium)) as browser:
        yield browser


@contextmanager
def tab(browser, server, width=360, **options):
    url = f"http://127.0.0.1:{server.address[1]}"
    with closing(browser.new_page(base_url=url, viewport={"width": width, "height": 740}, **options)) as page:
        problems = []
        page.on("pageerror", problems.append)
        page.on("console", lambda message: "Content Security" in message.text and problems.append(message.text))
        page.on("request", lambda request: request.url.startswith(url) or problems.append(request.url))
        yield page
    assert not problems


def test_the_address_follows_the_password_and_cuts_nobody_off(home):
    with serving(home) as server, closing(http.client.HTTPConnection(*server.address)) as early:
        port = home.settings.web.port
        assert server.address == ("127.0.0.1", port)
        early.request("GET", "/")
        assert b"Erika" in early.getresponse().read()
        home.set_password()
        wait_for(lambda: server.address == ("127.0.0.2", port))
        with closing(http.client.HTTPConnection("127.0.0.2", port)) as late:
            for connection in (early, late):
                connection.request("GET", "/")
                assert connection.getresponse().status == 302


def test_a_port_in_use_is_reported_and_taken_once_free(home):
    with socket.create_server(("127.0.0.1", 0)) as other:
        home.set("web.port", other.getsockname()[1])
        with serving(home) as server:
            assert "in use" in server.fault
            other.close()
            wait_for(lambda: server.address and not server.fault)


def test_now_follows_the_box_and_says_when_it_is_gone(home, browser):
    with serving(home) as server, tab(browser, server) as page:
        page.clock.install()

        def shows(text, after_ms=3000):
            page.clock.fast_forward(after_ms)
            expect(page.get_by_text(text)).to_be_visible()

        page.goto("/")
        shows("seems all right")
        home.box.raise_alarm()
        shows("may have fallen")
        expect(page.get_by_role("button", name="I'm on my way")).to_be_in_viewport(ratio=1)
        page.get_by_label("I am").select_option("Anna")
        page.get_by_role("button", name="I'm on my way").click()
        expect(page.get_by_text("Anna has taken the alarm")).to_be_visible()
        end = page.get_by_role("button", name="End the alarm")
        assert not end.is_visible()
        page.get_by_text("All is well").click()
        end.click()
        shows("seems all right")
        server.stop()
        shows("The box does not answer", after_ms=12_000)
        assert not page.get_by_text("seems all right").is_visible()


def test_no_page_is_wider_than_a_phone_or_a_desktop(home, browser):
    home.set("language", "de")
    home.set("person.name", "Erika Maximiliane Musterfrau-Schnarrenberger")
    home.diary.add(made_up_day(home.today - timedelta(days=1), home.settings.zone))
    counts = dict.fromkeys(("movements", "periodic_movements", "series", "index_per_h", "turns", "times_up"), 12)
    times = {"epoch_s": epoch_of(home.today, home.settings.zone), "duration_s": 28_000, "in_bed_s": 27_000}
    home.diary.add([Night(**times, **counts, severity="mild", slots=((900, 4, 2),) * 30)])
    with serving(home) as server, tab(browser, server) as page:
        for path in ("/", "/week", "/data"):
            page.goto(path)
            for width in (320, 1280):
                page.set_viewport_size({"width": width, "height": 740})
                assert page.evaluate("document.documentElement.scrollWidth") == width, path


class CaringBox(NotingBox):
    """The real alarm path, restarted with each change of the settings as the appliance does it."""

    def __init__(self, diary):
        super().__init__()
        self.diary, self.care = diary, None

    def settings_saved(self, settings):
        if self.care:
            self.care.stop()
        self.care = Care(settings, Clock(settings.zone), self, QUICK)
        self.care.start()

    def status(self):
        return replace(self.now, care=self.care.status())

    def test_alarm(self):
        return self.care.test_alarm()

    def record(self, entry):
        self.diary.add([entry])

    def show(self, card, state): ...

    def say(self, text, loudness): ...


def test_the_first_run_leads_to_an_answered_test_alarm(home, browser, tmp_path):
    home.config.write_text('[person]\nname = "?"\n')
    box = CaringBox(home.diary)
    box.settings_saved(home.settings)
    with (
        SimulatedModem(tmp_path / "modem") as modem,
        serving(home, box) as server,
        tab(browser, server, locale="de-DE") as page,
    ):
        page.clock.install()
        page.goto("/")

        def fill(title, values):
            expect(page.get_by_role("heading", level=1)).to_have_text(title)
            for name, value in values.items():
                control = page.locator(f'[name="{name}"]')
                control.check() if value is True else control.fill(value)
            control.press("Enter")

        try:
            fill("Person", {"person.name": "Erika Muster", "person.address": "Musterstraße 1"})
            fill("Sensoren", {"garments.0.port": str(tmp_path / "shirt")})
            fill("Kontakte", {"contacts.0.name": "Anna", "contacts.0.phone": "07700 900123"})
            expect(page.get_by_label("Handynummer")).to_be_focused()
            fill("Kontakte", {"contacts.0.phone": "+44 7700 900123"})
            fill("Meldewege", {"modem.on": True, "modem.port": str(modem.port)})
            page.get_by_role("link", name="Ohne Passwort weiter").click()
            page.get_by_role("button", name="Probealarm senden").click()
            wait_for(lambda: modem.messages, "the SMS")
            modem.reply("+447700900123", "OK")
            wait_for(lambda: any(step.state == "acknowledged" for step in home.diary.entries(AlarmStep)), "the reply")
            page.clock.fast_forward(3000)
            expect(page.get_by_role("link", name="Fertig")).to_be_visible()
        finally:
            box.care.stop()
    assert "Erika Muster" in modem.messages[0].text and home.settings.language == "de"
