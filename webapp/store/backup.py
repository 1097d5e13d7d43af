"""Making backups, and the folder in which the server keeps its own."""

import re
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import IO

from sqlalchemy import Connection

from webapp.settings import Settings
from webapp.store import backup_file
from webapp.store.backup_file import BackupError
from webapp.store.database import one_moment
from webapp.store.keys import keys_in
from webapp.store.migrate import existing
from webapp.store.private_file import private_file, remove_abandoned

TIMER, UPGRADE, RESTORE, MANUAL = "timer", "before-upgrade", "before-restore", "manual"
STAMP = "%Y%m%dT%H%M%SZ"
NAME = re.compile(rf"(\d{{8}}T\d{{6}}Z)-({TIMER}|{UPGRADE}|{RESTORE}|{MANUAL})-\w+\.airboss")
TURN_SECONDS = 600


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


@contextmanager
def _writing(path: Path) -> Iterator[IO[bytes]]:
    try:
        with private_file(path) as stream:
            yield stream
    except OSError as error:
        cause = error.strerror
        raise BackupError(f"No backup could be made in {path.parent}: {cause}.") from error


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
