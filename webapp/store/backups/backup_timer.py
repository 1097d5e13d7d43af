"""Backups that nobody has to remember."""

import logging
import threading
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

from flask import Flask
from sqlalchemy.exc import DBAPIError

from webapp.settings import Settings
from webapp.store.backups import backup_file, backup_room
from webapp.store.backups.backup import Kept, automatic, keep_automatic, using_folder
from webapp.store.db.database import one_moment
from webapp.store.db.keys import keys_in
from webapp.store.db.migrate import existing

LOOK_EVERY = timedelta(minutes=1)
STOP_SECONDS = 3
ROOM_FOR_EDITS = backup_room.ROOM_FOR_EDITS
NEWEST, HOURS, DAYS = 8, 24, 60
TROUBLE = "backup_trouble"
"""In `app.extensions`: why the last attempt failed. Empty if it did not."""


def start(app: Flask) -> Callable[[], None]:
    """Returns the function that stops it."""
    every: timedelta = app.config["SETTINGS"].backup_every
    stopped = threading.Event()

    def run() -> None:
        while every and not stopped.wait(min(every, LOOK_EVERY).total_seconds()):
            _attempt(app)

    def stop() -> None:
        stopped.set()
        thread.join(STOP_SECONDS)

    thread = threading.Thread(target=run, name="backups", daemon=True)
    thread.start()
    return stop


def _attempt(app: Flask) -> None:
    trouble = ""
    try:
        back_up_if_due(app.config["SETTINGS"])
    except Exception as error:  # Whatever it was, the next attempt must still be made.
        trouble = str(error.orig if isinstance(error, DBAPIError) else error)
        if trouble != app.extensions.get(TROUBLE):
            logging.getLogger(__name__).warning("The automatic backup failed. %s", trouble)
    app.extensions[TROUBLE] = trouble


def back_up_if_due(settings: Settings) -> Path | None:
    """Goes by what is in the folder, so restarts and further processes add no backups."""
    # The database before the folder, as a migration takes them: the other order could deadlock.
    with one_moment(existing(settings.database_url)) as connection, using_folder(settings):
        now = datetime.now(UTC)
        earlier = automatic(settings)
        # One from the future was made while the clock was wrong, and holds nothing up.
        if any(timedelta(0) <= now - one.made_at < settings.backup_every for one in earlier):
            return None
        state = backup_file.fingerprint(connection, keys_in(settings.data))
        same = _holding(state, earlier, settings)
        current = same or keep_automatic(connection, settings, partial(_make_room, settings))
        # The one that holds today's data comes first, whatever the clock said of the others.
        backups = sorted(automatic(settings), key=lambda one: one.path != current)
        backup_room.keep_to_limit(settings, backups)
        return None if same else current


def _holding(fingerprint: str, backups: list[Kept], settings: Settings) -> Path | None:
    """A backup that has all there is to back up."""
    usage = backup_room.Usage(settings.backups)
    for backup in backups:
        manifest = backup_file.manifest_of(backup.path) or {}
        if manifest.get("fingerprint") == fingerprint and not usage.lacks_attachments(backup):
            return backup.path
    return None


def _make_room(settings: Settings, size: int, wanted: set[str]) -> None:
    backup_room.remove(settings, surplus(automatic(settings)), wanted)
    backup_room.make_room(settings, automatic(settings), size, wanted)


def surplus(newest_first: list[Kept]) -> list[Kept]:
    """Only hours and days that have a backup count, so a winter in a box removes nothing."""
    wanted = set(newest_first[:NEWEST])
    for span, count in (("%Y%m%d%H", HOURS), ("%Y%m%d", DAYS)):
        last_of_each = {f"{one.made_at:{span}}": one for one in reversed(newest_first)}
        wanted.update(list(last_of_each.values())[-count:])
    return [backup for backup in newest_first if backup not in wanted]
