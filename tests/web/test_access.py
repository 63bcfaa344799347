import pytest

from homebox.web import password
from tests.support.page import PASSWORD


def routes(app, method):
    samples = {"mode": "settings", "name": "person", "span": "day", "alarm_id": "a1", "action": "resolve"}
    rules = [rule for rule in app.url_map.iter_rules() if method in rule.methods and rule.endpoint != "static"]
    return [rule.build({key: samples[key] for key in rule.arguments})[1] for rule in rules]


@pytest.mark.parametrize(
    ("host", "address", "status"),
    [
        ("localhost:8080", "127.0.0.1", 200),
        ("127.0.0.1", "127.0.0.1", 200),
        ("localhost.example.org", "127.0.0.1", 403),
        ("localhost", "192.0.2.7", 403),
    ],
)
def test_without_a_password_only_the_box_itself_gets_in(home, host, address, status):
    response = home.client.get("/", headers={"Host": host}, environ_base={"REMOTE_ADDR": address})
    assert (response.status_code, "Erika" in response.text) == (status, status == 200)


def test_with_a_password_every_route_asks_for_it(home):
    home.set_password()
    home.box.raise_alarm()
    login = home.text("/login")
    assert "Erika" not in login and "alarm is open" not in login
    for path in {*routes(home.app, "GET"), "/nowhere"} - {"/login"}:
        assert home.client.get(path).location.startswith("/login"), path
    for path in set(routes(home.app, "POST")) - {"/login", "/language"}:
        assert home.submit(path, page=login).location.startswith("/login"), path
    assert home.client.get("/?live").status_code == 401


def test_no_post_works_without_its_token(home):
    home.text("/")
    assert {home.client.post(path).status_code for path in routes(home.app, "POST")} == {400}


@pytest.mark.parametrize(
    ("target", "location"),
    [("/week", "/week"), ("//example.org", "/"), ("/%5Cexample.org", "/"), ("https://example.org", "/")],
)
def test_a_login_leads_on_to_the_box_s_own_pages_only(home, target, location):
    home.set_password()
    assert home.submit(f"/login?next={target}", {"password": PASSWORD}).location == location
    assert "Erika" in home.text("/")


def test_a_login_ends_with_logging_out_or_a_new_password(home):
    home.set_password()
    for end in (lambda: home.submit("/logout", page=home.text("/settings")), lambda: home.set_password("another one")):
        home.submit("/login", {"password": PASSWORD})
        end()
        assert home.client.get("/").status_code == 302


def test_a_broken_settings_file_does_not_drop_the_password(home):
    home.set_password()
    home.submit("/login", {"password": PASSWORD})
    home.config.write_text("[person")
    assert "settings file has a mistake" in home.text("/")
    assert home.app.test_client().get("/").status_code == 302


def test_guessing_is_limited(home):
    home.set_password()
    statuses = [home.submit("/login", {"password": guess}).status_code for guess in [*"12345", PASSWORD]]
    assert statuses == [403] * 5 + [429]
    assert home.submit("/login", {"password": PASSWORD}, environ_base={"REMOTE_ADDR": "192.0.2.7"}).status_code == 303


def test_the_limit_holds_across_addresses_and_wears_off():
    attempts = password.Attempts()
    for number in range(password.FAILURES_IN_ALL):
        attempts.failed(str(number), 100)
    assert [attempts.wait_s("new", now_s) for now_s in (100, 700)] == [600, 0]


def test_changing_the_password_needs_the_old_one_and_stores_a_hash(home):
    home.set_password()
    home.submit("/login", {"password": PASSWORD})
    new = {"new": "Grüße aus Köln", "again": "Grüße aus Köln"}
    assert 'id="old.error"' in home.submit("/settings/password", new | {"old": "wrong"}).text
    assert home.submit("/settings/password", new | {"old": PASSWORD}).status_code == 303
    assert "Erika" in home.text("/")
    assert password.matches(home.settings.web.password_hash, "Gru\u0308ße aus Ko\u0308ln")
    assert "Köln" not in home.config.read_text(encoding="utf-8")
    assert {path.stat().st_mode & 0o777 for path in (home.config, home.diary.data_dir / "web.key")} == {0o600}


def test_pages_are_not_cached_framed_or_scripted_from_outside(home):
    headers = home.client.get("/").headers
    assert headers["Cache-Control"] == "no-store"
    assert {"default-src 'none'", "frame-ancestors 'none'"} <= set(headers["Content-Security-Policy"].split("; "))
    assert "HttpOnly" in headers["Set-Cookie"]
