"""The report, the export, backup, restore and erase."""

import io
import tempfile
import zipfile
from datetime import date, timedelta

from flask import Blueprint, abort, flash, redirect, request, send_file
from flask.typing import ResponseReturnValue

from homebox.diary import backup
from homebox.texts import LANGUAGES
from homebox.web import documents, visit
from homebox.web.period import Period

LARGEST_UPLOAD_BYTES = 200_000_000  # the backup of five years has about 40 MB
DAYS_OFFERED = (30, documents.REPORT_DAYS, 365)

views = Blueprint("data", __name__)


@views.get("/data")
def page(**errors: str) -> str:
    return visit.current().render("data.html", errors=errors, days_offered=DAYS_OFFERED, languages=LANGUAGES)


def _period() -> Period:
    """The last `days`; without them, the whole diary."""
    this = visit.current()
    language = next((one for one in LANGUAGES if one == request.args.get("language")), this.words.language)
    days = request.args.get("days", type=int)
    first: date | None = this.today - timedelta(days=min(max(days, 1), 36500) - 1) if days else None
    return documents.period_of(this.diary, this.settings, language, first, None)


@views.get("/report")
def report() -> str:
    return documents.report(_period(), served=True)


@views.get("/export")
def export() -> ResponseReturnValue:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in documents.export(_period()).items():
            archive.writestr(name, content)
    file.seek(0)
    return send_file(file, as_attachment=True, download_name=f"homebox-export-{visit.current().today}.zip")


@views.post("/backup")
def download_backup() -> ResponseReturnValue:
    this = visit.current()
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the server closes it once it is sent
    backup.write_backup(this.file.path, this.diary, file)
    file.seek(0)
    return send_file(file, as_attachment=True, download_name=f"homebox-backup-{this.today}.zip")


@views.post("/restore")
def restore() -> ResponseReturnValue:
    this = visit.current()
    _not_during_an_alarm()
    if not (upload := request.files.get("backup")):
        return page(backup=this.words("web-choose-file")), 422
    try:
        backup.restore(this.file.path, this.diary, upload.stream)
    except backup.BadBackup as error:
        return page(backup=this.words("web-restore-refused", reason=str(error))), 422
    this.tell_box()
    flash(this.words("web-restored"))
    return redirect("/data", 303)


@views.post("/erase")
def erase() -> ResponseReturnValue:
    this = visit.current()
    _not_during_an_alarm()
    word = this.words("web-erase-word")
    if request.form.get("confirm", "").strip().casefold() != word.casefold():
        return page(confirm=this.words("web-erase-confirm", word=word)), 422
    with this.box.stopped():
        backup.erase(this.file.path, this.diary, keep_settings="keep_settings" in request.form)
    flash(this.words("web-erased"))
    return redirect("/", 303)


def _not_during_an_alarm() -> None:
    if visit.current().alarm:
        abort(409)
