"""The administrator's page of backups."""

from collections.abc import Callable
from tempfile import SpooledTemporaryFile
from typing import IO

from flask import Blueprint, Response, abort, current_app, render_template, request

from webapp.settings import Settings
from webapp.store.backups import backup, backup_file, backup_room, backup_timer
from webapp.views.http.access import admin_required
from webapp.views.http.downloads import attachment

IN_MEMORY_BYTES = backup.IN_MEMORY_BYTES
MEDIA_TYPE = "application/octet-stream"
GONE = "There is no such backup. Older ones are thinned out."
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
        "server/backups/index.html",
        settings=_settings(),
        backups=backup.kept(_settings()),
        reasons=REASONS,
        usage=backup_room.Usage(_settings().backups),
        automatic=backup.automatic(_settings()),
        shortage=backup_room.last_shortage(_settings()),
        trouble=current_app.extensions.get(backup_timer.TROUBLE),
    )


@blueprint.get("/now")
@admin_required
def fresh() -> Response:
    with_keys = request.args.get("keys") != "no"
    name = backup.new_name(backup.MANUAL)
    return _download(name, lambda file: backup.back_up_to(file, _settings(), with_keys))


@blueprint.get("/<name>")
@admin_required
def kept(name: str) -> Response:
    if name not in {one.path.name for one in backup.kept(_settings())}:
        abort(404, GONE)
    path = _settings().backups / name
    try:
        if not backup_file.digests_in(path):
            return attachment(path, name, MEDIA_TYPE)
        with backup_file.opened(path) as opened:
            return _download(name, lambda file: backup_file.write_whole(file, opened))
    except FileNotFoundError:
        abort(404, GONE)
    except backup_file.BackupError as error:
        abort(409, str(error))


def _download(name: str, write: Callable[[IO[bytes]], None]) -> Response:
    """Made in memory where it fits, because a full disk is when it is wanted most."""
    file = SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115 - the response closes it
    write(file)
    size = file.tell()
    file.seek(0)
    response = attachment(file, name, MEDIA_TYPE)
    response.content_length = size
    return response


def _settings() -> Settings:
    settings: Settings = current_app.config["SETTINGS"]
    return settings
