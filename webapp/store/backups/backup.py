"""Making backups, and the folder in which the server keeps its own."""

import re
import secrets
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from sqlalchemy import Connection

from webapp.settings import Settings
from webapp.store.backups import backup_attachments, backup_file
from webapp.store.backups.backup_file import BackupError
from webapp.store.db.database import one_moment
from webapp.store.db.keys import keys_in
from webapp.store.db.migrate import existing, schema_of, tables_at
from webapp.store.db.private_file import private_file, remove_abandoned

TIMER, UPGRADE, RESTORE, MANUAL = "timer", "before-upgrade", "before-restore", "manual"
STAMP = "%Y%m%dT%H%M%SZ"
NAME = re.compile(rf"(\d{{8}}T\d{{6}}Z)-({TIMER}|{UPGRADE}|{RESTORE}|{MANUAL})-\w+\.airboss")
TURN_SECONDS = 600
IN_MEMORY_BYTES = 128 * 2**20


@dataclass(frozen=True, order=True)
class Kept:
    made_at: datetime
    reason: str
    path: Path
    size: int


def new_name(reason: str) -> str:
    # Not .zip, which Safari unpacks on download.
    return f"{datetime.now(UTC):{STAMP}}-{reason}-{secrets.token_hex(3)}.airboss"


def back_up_to(stream: IO[bytes], settings: Settings, with_keys: bool = True) -> None:
    with one_moment(existing(settings.database_url)) as connection:
        backup_file.write(stream, connection, keys_in(settings.data) if with_keys else {})


def back_up(out: Path, settings: Settings, with_keys: bool = True) -> Path:
    """`out` is a folder, a new file, or an earlier backup, which is then replaced."""
    out = (out / new_name(MANUAL) if out.is_dir() else out).resolve()
    if out.exists() and not _may_replace(out):
        raise BackupError(f"{out} exists and is not an Airboss backup. Choose another name.")
    with _writing(out) as stream:
        back_up_to(stream, settings, with_keys)
    return out


def _may_replace(file: Path) -> bool:
    return file.is_file() and (not file.stat().st_size or bool(backup_file.manifest_of(file)))


def keep(connection: Connection, settings: Settings, reason: str) -> Path:
    """Adds a backup to the server's folder. Call it while `using_folder`."""
    path = settings.backups / new_name(reason)
    with _writing(path) as stream:
        backup_file.write(stream, connection, keys_in(settings.data))
    return path


def keep_automatic(
    connection: Connection, settings: Settings, make_room: Callable[[int, set[str]], None]
) -> Path:
    """As `keep`, but with its attachments beside it, where later backups share them.

    Before anything is written, `make_room` gets the bytes to come and the attachments' digests.
    """
    folder, path = settings.backups, settings.backups / new_name(TIMER)
    pieces = tables_at(schema_of(connection)).tables[backup_attachments.PIECES]
    contents = backup_attachments.contents_of(connection, pieces)
    apart = {attachment_id: one.digest for attachment_id, one in contents.items()}
    ids = {one: attachment_id for attachment_id, one in contents.items()}
    # Every backup depends on the one copy, so one that has gone bad is written again.
    to_write = [one for one in ids if backup_attachments.fault_of(folder, one.digest)]
    with _naming_failure(folder), SpooledTemporaryFile(IN_MEMORY_BYTES) as made:
        backup_file.write(made, connection, keys_in(settings.data), apart)
        make_room(made.tell() + sum(one.size for one in to_write), set(apart.values()))
        for one in to_write:
            lines = backup_attachments.lines_of(connection, pieces, ids[one])
            backup_attachments.write(folder, one.digest, lines)
        made.seek(0)
        with private_file(path) as stream:
            shutil.copyfileobj(made, stream)
    return path


@contextmanager
def _writing(path: Path) -> Iterator[IO[bytes]]:
    with _naming_failure(path.parent), private_file(path) as stream:
        yield stream


@contextmanager
def _naming_failure(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BackupError(f"No backup could be made in {folder}: {error.strerror}.") from error


@contextmanager
def using_folder(settings: Settings) -> Iterator[None]:
    """One process at a time, by SQLite's lock: it is portable, and it dies with its process."""
    folder = settings.backups
    try:
        # Not its parents: they may be a memory stick that is not plugged in.
        folder.mkdir(mode=0o700, exist_ok=True)
        lock = sqlite3.connect(folder / ".lock", timeout=TURN_SECONDS)
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
    except (OSError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", error)
        raise BackupError(f"The backup folder {folder} cannot be used: {cause}.") from error
    with closing(lock):
        remove_abandoned(folder)
        yield


def automatic(settings: Settings) -> list[Kept]:
    return [backup for backup in kept(settings) if backup.reason == TIMER]


def kept(settings: Settings) -> list[Kept]:
    """Newest first. A file under any other name is not Airboss's to list or to remove."""
    found = []
    for path in settings.backups.glob("*.airboss"):
        # Another process may be thinning them out.
        with suppress(FileNotFoundError, ValueError):
            if name := NAME.fullmatch(path.name):
                found.append(
                    Kept(datetime.fromisoformat(name[1]), name[2], path, path.stat().st_size)
                )
    return sorted(found, reverse=True)
