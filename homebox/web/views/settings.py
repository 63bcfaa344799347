"""The settings, one form a page. The first-run set-up leads through some of the same pages in turn."""

import hashlib
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, current_app, flash, redirect, request
from flask.typing import ResponseReturnValue
from tomlkit import TOMLDocument
from werkzeug.utils import secure_filename

from homebox.coach.programme_file import load_programme
from homebox.diary.folder import PROGRAMMES
from homebox.diary.store import DiaryError
from homebox.entries.care import AlarmStep
from homebox.errors import HomeboxError
from homebox.files import make_folder, write_durably
from homebox.settings.edit import editing, put
from homebox.web import access, password, visit
from homebox.web.form_table import FORMS
from homebox.web.forms import Form, Submission
from homebox.web.topics.alarms import gather

SETUP = ("person", "garments", "contacts", "channels", "password", "test")
PAGES = (*FORMS, "password", "test")
MODES = "<any(settings, setup):mode>"
RECENT_STEPS = 50

views = Blueprint("settings", __name__)


class Refused(Exception):
    def __init__(self, errors: dict[str, str]) -> None:
        self.errors = errors


@views.get("/settings")
def menu() -> str:
    return visit.current().render("settings.html", pages=PAGES)


@views.route(f"/{MODES}/<name>", methods=["GET", "POST"])
def form_page(mode: str, name: str) -> ResponseReturnValue:
    this = visit.current()
    form = FORMS.get(name) or abort(404)
    errors: dict[str, str] = {}
    typed = _with_held_secrets() if request.method == "POST" else None
    if typed is not None:
        try:
            _save(form, typed)
        except Refused as refused:
            errors = refused.errors
        except (HomeboxError, OSError) as error:
            errors = {"": this.words("form-error-not-saved", reason=str(error))}
        else:
            this.tell_box()
            return _onward(mode, name, stay="stay" in request.form or "up" in request.form)
    settings = this.settings
    if this.is_first_run:
        settings = settings.model_copy(update={"language": this.words.language})
    if typed is not None:
        _hold_secrets(form, typed, errors)
    if request.files.get("programme_file"):
        errors.setdefault("programme_file", this.words("form-error-file-again"))
    groups = [(group, group.rows(settings, typed)) for group in form.groups]
    page = _render("form.html", mode, name, groups=groups, typed=typed, errors=errors, revision=_revision(form))
    return page, 422 if errors else 200


def _hold_secrets(form: Form, typed: dict[str, str], errors: dict[str, str]) -> None:
    """A secret never goes back to the browser. So that it is not lost, it waits here for the corrected form."""
    for name in errors.keys() & form.secrets:
        typed.pop(name, None)
    typed["held"] = secrets.token_hex()
    current_app.extensions["held"] = typed["held"], {name: typed.get(name, "") for name in form.secrets}


def _with_held_secrets() -> dict[str, str]:
    typed = request.form.to_dict()
    token, held = current_app.extensions.get("held", (None, {}))
    if typed.get("held", "") == token:
        del current_app.extensions["held"]
        typed |= {name: text for name, text in held.items() if not typed.get(name)}
    return typed


def _save(form: Form, typed: dict[str, str]) -> None:
    this = visit.current()
    with editing(this.file.path) as document:
        if request.form.get("revision") != _revision(form):
            raise Refused({"": this.words("form-error-changed")})
        if errors := Submission(form, this.settings, typed, this.words).apply(document):
            raise Refused(errors)
        if upload := request.files.get("programme_file"):
            _adopt_programme(document, upload.filename or "", upload.read())


def _revision(form: Form) -> str:
    """Rows are known by their number, so a form is good only for the lists that it was made from."""
    settings = visit.current().file.current()
    lists = [group.stored(settings) for group in form.groups if group.shape == "list"]
    return hashlib.sha256(repr(lists).encode()).hexdigest()[:16]


def _adopt_programme(document: TOMLDocument, file_name: str, content: bytes) -> None:
    this = visit.current()
    folder, name = this.diary.data_dir / PROGRAMMES, f"{Path(secure_filename(file_name)).stem or 'programme'}.toml"
    trial = folder / f".{name}"
    make_folder(folder)
    write_durably(trial, content)
    try:
        load_programme(str(trial), folder)
        trial.replace(folder / name)
    except HomeboxError as error:
        reason = str(error).replace(str(trial), name)
        raise Refused({"programme_file": this.words("form-error-programme", reason=reason)}) from error
    finally:
        trial.unlink(missing_ok=True)
    put(document, "coach.programme", str(folder / name))


@views.route(f"/{MODES}/password", methods=["GET", "POST"])
def password_page(mode: str) -> ResponseReturnValue:
    this, errors = visit.current(), {}
    if request.method == "POST":
        new = request.form.get("new", "")
        if len(new) < password.SHORTEST:
            errors["new"] = this.words("form-password-new-hint", count=password.SHORTEST)
        elif new != request.form.get("again"):
            errors["again"] = this.words("form-password-differs")
        elif this.settings.web.password_hash and (problem := access.refusal(request.form.get("old", ""))):
            errors["old"] = problem[0]
        else:
            password.save(this.file.path, new)
            access.admit()
            return _onward(mode, "password")
    return _render("password.html", mode, "password", errors=errors, shortest=password.SHORTEST), 422 if errors else 200


@views.route(f"/{MODES}/test", methods=["GET", "POST"])
def test_page(mode: str) -> ResponseReturnValue:
    this = visit.current()
    if request.method == "POST":
        if this.alarm:
            abort(409)
        this.box.test_alarm()
        return redirect(request.path, 303)
    tests = []
    with suppress(DiaryError):
        tests = [one for one in gather(reversed(this.diary.latest(AlarmStep, RECENT_STEPS))) if one.kind == "test"]
    return _render(
        "test_live.html" if "live" in request.args else "test.html", mode, "test", last=next(iter(tests), None)
    )


def _render(template: str, mode: str, name: str, **values: Any) -> str:
    if mode == "setup" and name not in SETUP:
        abort(404)
    return visit.current().render(template, name=name, steps=SETUP if mode == "setup" else (), **values)


def _onward(mode: str, name: str, *, stay: bool = False) -> ResponseReturnValue:
    if mode == "setup" and name in SETUP and not stay:
        return redirect(f"/setup/{SETUP[SETUP.index(name) + 1]}", 303)
    flash(visit.current().words("form-saved"))
    return redirect(request.path, 303)
