"""The administrator's page of backups."""

from tempfile import SpooledTemporaryFile

from flask import Blueprint, Response, abort, current_app, render_template, request

from webapp.settings import Settings
from webapp.store import backup, backup_timer
from webapp.views.access import admin_required
from webapp.views.downloads import attachment

IN_MEMORY_BYTES = 128 * 2**20
MEDIA_TYPE = "application/octet-stream"
REASONS = {
    backup.TIMER: "Automatic",
    backup.UPGRADE: "Before an upgrade",
    backup.RESTORE: "Before a restore",
    backup.MANUAL: "On request",
}

blueprint = Blueprint("backups", __name__, url_prefix="/admin/backups")


@blueprint.get("")
@admin_required
def index() -> str:
    return render_template(
        "backups/index.html",
        settings=_settings(),
        backups=backup.kept(_settings()),
        reasons=REASONS,
        trouble=current_app.extensions.get(backup_timer.TROUBLE),
    )


@blueprint.get("/now")
@admin_required
def fresh() -> Response:
    """Made in memory where it fits, because a full disk is when it is wanted most."""
    file = SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115 - the response closes it
    backup.back_up_to(file, _settings(), with_keys=request.args.get("keys") != "no")
    size = file.tell()
    file.seek(0)
    response = attachment(file, backup.new_name(backup.MANUAL), MEDIA_TYPE)
    response.content_length = size
    return response


@blueprint.get("/<name>")
@admin_required
def kept(name: str) -> Response:
    if name not in {one.path.name for one in backup.kept(_settings())}:
        abort(404, "There is no such backup. Older ones are thinned out.")
    return attachment(_settings().backups / name, name, MEDIA_TYPE)


def _settings() -> Settings:
    settings: Settings = current_app.config["SETTINGS"]
    return settings
