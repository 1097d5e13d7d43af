"""Putting a backup in the place of a database: all of it, or nothing."""

from contextlib import ExitStack
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from pathlib import Path

from sqlalchemy import Connection, MetaData
from sqlalchemy.exc import StatementError

from webapp.settings import Settings
from webapp.store.backups import backup_file
from webapp.store.backups.backup import RESTORE, keep, using_folder
from webapp.store.backups.backup_file import Backup, BackupError
from webapp.store.db.database import (
    ROWS_AT_ONCE,
    engine_for,
    hold_off_requests,
    place_of,
    rebuilding,
)
from webapp.store.db.keys import SECRET_KEY, keys_in
from webapp.store.db.migrate import schema_of, schemas, tables_at, upgrade
from webapp.store.db.private_file import flush, private_file


@dataclass(frozen=True)
class Restored:
    made_at: datetime
    had_keys: bool
    is_demo: bool
    replaced: Path | None
    """The backup of what was there before."""
    attachments_lost: int = 0


def restore(
    path: Path, settings: Settings, replace: bool = False, skip_missing: bool = False
) -> Restored:
    engine = engine_for(settings.database_url)
    with backup_file.opened(path, skip_missing) as backup, ExitStack() as after_commit:
        settings.data.mkdir(mode=0o700, parents=True, exist_ok=True)
        with rebuilding(engine) as connection:
            replaced = _make_way(connection, backup, settings, replace)
            _load(connection, backup, path)
            # Written now, so that a full disk stops everything, and named after the commit.
            for name, key in backup.keys.items():
                file = settings.data / name
                file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                stream = after_commit.enter_context(private_file(file))
                stream.write(key)
                flush(stream)
            is_demo = connection.exec_driver_sql("SELECT id FROM users WHERE is_demo").first()
    return Restored(
        backup.made_at, bool(backup.keys), is_demo is not None, replaced, len(backup.lost)
    )


def _make_way(
    connection: Connection, backup: Backup, settings: Settings, replace: bool
) -> Path | None:
    schema = schema_of(connection)
    if schema is None:
        # With tables, even empty ones, keys that are in the way can be backed up as usual.
        upgrade(connection)
    tables = tables_at(schema or schemas()[-1])
    hold_off_requests(connection, tables)
    replaced = None
    if in_the_way := _in_the_way(connection, tables, backup, settings):
        if not replace:
            raise BackupError(
                f"{in_the_way} Restore into a new folder with --data, or add --replace, which "
                "keeps a backup of what it replaces."
            )
        with using_folder(settings):
            replaced = keep(connection, settings, RESTORE)
    tables.drop_all(connection)
    connection.exec_driver_sql("DROP TABLE alembic_version")
    return replaced


def _in_the_way(
    connection: Connection, tables: MetaData, backup: Backup, settings: Settings
) -> str:
    """A server that was started and never set up has only a ledger and a secret key to lose."""
    for table in tables.sorted_tables:
        if table.name != "ledger" and connection.execute(table.select().limit(1)).first():
            return f"There is data in {place_of(connection.engine)} already."
    for name, key in keys_in(settings.data).items():
        if name != SECRET_KEY and backup.keys.get(name, key) != key:
            return f"{settings.data / name} is not the one in the backup, and devices may use it."
    return ""


def _load(connection: Connection, backup: Backup, path: Path) -> None:
    upgrade(connection, backup.schema)
    tables = tables_at(backup.schema).sorted_tables
    for table in reversed(tables):
        # A migration may put rows in, and the backup has its own.
        connection.execute(table.delete())
    for table in tables:
        rows = backup.rows(table)
        try:
            while some := list(islice(rows, ROWS_AT_ONCE)):
                connection.execute(table.insert(), some)
        except (StatementError, ValueError) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            raise BackupError(f"The {table.name} of {path} cannot be stored: {cause}.") from error
    upgrade(connection)
