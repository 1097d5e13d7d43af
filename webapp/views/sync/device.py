"""The page about this device, its errors, and loading another's unsent edits from a file."""

from flask import Blueprint, abort, render_template, request

from webapp.ics import limits
from webapp.store.sync.edit_files import NoAccount, deliver
from webapp.store.team.accounts import everyone
from webapp.store.writing.edits import Unreadable
from webapp.views.http.access import me
from webapp.views.sync import error_reports

blueprint = Blueprint("device", __name__)


@blueprint.get("/device")
def show() -> str:
    return render_template("sync/device/show.html")


@blueprint.post("/device/file")
def load_file() -> str:
    request.max_content_length = limits.UPLOAD_BYTES
    file = request.files.get("file") or abort(400, "Choose a file first.")
    try:
        delivery = deliver(file.read(), me(), request.form.get("adopter", ""))
        return render_template("sync/device/delivery.html", delivery=delivery)
    except NoAccount as error:
        if not me().is_admin:
            abort(422, str(error))
        return render_template("sync/device/adopting.html", name=error.name, people=everyone())
    except Unreadable as error:
        abort(422, str(error))


@blueprint.post("/device/errors")
def report_errors() -> tuple[str, int]:
    if (request.content_length or 0) > error_reports.LARGEST_BYTES:
        abort(400, f"Error reports are limited to {error_reports.LARGEST_BYTES // 1024} KB.")
    error_reports.log_reports(request.get_data(), me().id)
    return "", 204
