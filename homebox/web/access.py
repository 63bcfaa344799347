"""Who may see the page: anyone at the box itself while there is no password, and then only who knows it."""

import hashlib
import ipaddress
import math
import re
import secrets
import threading
import time
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, Response, abort, current_app, flash, redirect, request, session, url_for
from flask.typing import ResponseReturnValue

from homebox.files import make_folder, write_durably
from homebox.texts import LANGUAGES
from homebox.web import password, visit

KEY_FILE = "web.key"
KEY_BYTES = 32
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_OPEN_TO_ALL = ("static", "access.login", "access.language")
_OWN_HOST = re.compile(r"(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?", re.IGNORECASE)
_OWN_PATH = re.compile(r"/(?!/)[\w/?=&.%-]*", re.ASCII)
_checking = threading.Lock()  # one guess at a time: each takes 32 MB, and none may slip past the count

views = Blueprint("access", __name__)


def cookie_key(data_dir: Path) -> bytes:
    """Kept, so that a restart logs nobody out. On a bad disk it lasts until the next start."""
    path, key = data_dir / KEY_FILE, secrets.token_bytes(KEY_BYTES)
    with suppress(OSError):
        if path.exists() and len(kept := path.read_bytes()) == KEY_BYTES:
            return kept
        make_folder(data_dir)
        write_durably(path, key)
    return key


def guard() -> ResponseReturnValue | None:
    this = visit.current()
    if hashed := this.settings.web.password_hash:
        this.admitted = session.get("pass") == _pass_for(hashed)
    else:
        # The Host too: a foreign site can point its own name at 127.0.0.1.
        if not (_OWN_HOST.fullmatch(request.host) and ipaddress.ip_address(request.remote_addr or "::").is_loopback):
            return Response(this.words("web-only-local"), 403, mimetype="text/plain")
        this.admitted = True
    if this.admitted or request.endpoint in _OPEN_TO_ALL:
        return None
    if "live" in request.args:
        abort(401)
    return redirect(url_for("access.login", next=request.full_path.rstrip("?") if request.method == "GET" else "/"))


def add_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response


def go_back() -> ResponseReturnValue:
    target = request.values.get("next", "")
    return redirect(target if _OWN_PATH.fullmatch(target) else "/", 303)


def refusal(typed: str) -> tuple[str, int] | None:
    """Why this password is not taken, and the status that says so."""
    this, address = visit.current(), request.remote_addr or ""
    attempts: password.Attempts = current_app.extensions.setdefault("attempts", password.Attempts())
    with _checking:
        if wait_s := attempts.wait_s(address, time.monotonic()):
            return this.words("web-login-wait", count=math.ceil(wait_s / 60)), 429
        if not password.matches(this.settings.web.password_hash or "", typed):
            attempts.failed(address, time.monotonic())
            return this.words("web-login-wrong"), 403
        attempts.succeeded(address)
    return None


def admit() -> None:
    session.permanent = True
    session["pass"] = _pass_for(visit.current().file.current().web.password_hash or "")


def _pass_for(hashed: str) -> str:
    """Changes with the password, which ends every other login."""
    return hashlib.sha256(hashed.encode()).hexdigest()[:32]


@views.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    this = visit.current()
    if this.admitted:
        return go_back()
    problem = refusal(request.form.get("password", "")) if request.method == "POST" else ("", 200)
    if problem:
        return this.render("login.html", error=problem[0]), problem[1]
    admit()
    return go_back()


@views.post("/logout")
def logout() -> ResponseReturnValue:
    flash(visit.current().words("web-logged-out"))
    session.pop("pass", None)
    return redirect("/login", 303)


@views.post("/language")
def language() -> ResponseReturnValue:
    if (chosen := request.form.get("language")) in LANGUAGES:
        session["language"] = chosen
    return go_back()
