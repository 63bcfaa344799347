"""Puts the page together."""

import gc
import logging
from datetime import timedelta

from flask import Flask, g, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError, CSRFProtect
from werkzeug.exceptions import HTTPException

from homebox.diary.store import Diary
from homebox.errors import HomeboxError
from homebox.settings.model import Settings
from homebox.web import access, visit
from homebox.web.box import Box
from homebox.web.documents import templates
from homebox.web.settings_file import SettingsFile
from homebox.web.views import data, history, now, settings
from homebox.web.words import Words

LARGEST_FORM_BYTES = 200_000
# At the default of 700, a long report sets off a full collection, which holds every thread up for about 0.1 s.
OBJECTS_BETWEEN_COLLECTIONS = 10_000
log = logging.getLogger(__name__)


def create_app(file: SettingsFile, diary: Diary, box: Box) -> Flask:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    app = Flask(__name__)
    app.config.update(
        SECRET_KEY=access.cookie_key(diary.data_dir),
        SESSION_COOKIE_NAME="homebox",
        SESSION_COOKIE_SAMESITE="Lax",
        # Nobody should have to recall a password during an alarm, or find that an open page has expired.
        PERMANENT_SESSION_LIFETIME=timedelta(days=180),
        WTF_CSRF_TIME_LIMIT=None,
        MAX_CONTENT_LENGTH=LARGEST_FORM_BYTES,
    )

    @app.before_request
    def begin() -> ResponseReturnValue | None:
        g.visit = visit.Visit(file, file.current(), diary, box)
        diary.zone = g.visit.settings.zone
        if request.endpoint == "data.restore":
            request.max_content_length = data.LARGEST_UPLOAD_BYTES
        return access.guard()

    CSRFProtect(app)  # after the guard, so that a stranger's upload is never parsed
    app.after_request(access.add_headers)
    app.register_error_handler(Exception, _explain)
    for module in (access, now, history, settings, data):
        app.register_blueprint(module.views)
    _warm_up(file.current())
    return app


def _warm_up(settings_now: Settings) -> None:
    """Parsing these takes longer than any page, and the first visit may be for an alarm."""
    for name in ("base.html", "parts.html", "blocks.html", "now.html", "now_live.html"):
        templates.get_template(name)
    words = Words(settings_now.language, settings_now.zone)
    for message_id in ("web-menu", "report-title", "form-save"):
        words(message_id)


def _explain(error: Exception) -> ResponseReturnValue:
    this, detail = visit.current(), ""
    if isinstance(error, CSRFError):
        name, status = "stale", 400
    elif isinstance(error, HTTPException):
        name, status = (
            {404: "not-found", 409: "alarm-open", 413: "too-large"}.get(error.code or 0, "bad-request"),
            error.code or 400,
        )
    elif isinstance(error, HomeboxError | OSError):
        name, status, detail = "failed", 503, str(error)
    else:
        log.error("%s failed", request.path, exc_info=error)
        name, status = "failed", 500
    return this.render("problem.html", name=name, detail=detail if this.admitted else ""), status
