"""Brings a database up to this version's tables, one process at a time."""

import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Engine, MetaData

from webapp.settings import CannotStart
from webapp.store.db.database import engine_for, hold_off_requests, is_missing, place_of, rebuilding

SCRIPTS = Path(__file__).with_name("migrations")

# Alembic keeps the running migration in module globals.
_alembic = threading.Lock()


def migrate(engine: Engine, before_change: Callable[[Connection], object]) -> None:
    """`before_change` is called if there are tables already and they are about to change."""
    with rebuilding(engine) as connection:
        current = schema_of(connection)
        if current == schemas()[-1]:
            return
        if current:
            hold_off_requests(connection, tables_at(current))
            before_change(connection)
        upgrade(connection)


def upgrade(connection: Connection, target: str = "head") -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
    with _alembic:
        command.upgrade(config, target)
    if connection.dialect.name == "sqlite":
        orphan = connection.exec_driver_sql("PRAGMA foreign_key_check").first()
        if orphan:
            raise CannotStart(f"A row in {orphan.table} refers to none in {orphan.parent}.")


def schemas() -> list[str]:
    """The revision of each migration, oldest first."""
    return [script.revision for script in ScriptDirectory(str(SCRIPTS)).walk_revisions()][::-1]


def schema_of(connection: Connection) -> str | None:
    """None where Airboss has no tables yet."""
    current = MigrationContext.configure(connection).get_current_revision()
    if current and current not in schemas():
        raise CannotStart(
            f"A newer Airboss wrote {place_of(connection.engine)}. Upgrade Airboss, or restore a "
            "backup from before that version into a new data folder or database."
        )
    return current


def existing(database_url: str) -> Engine:
    """The engine of a database that has Airboss's tables. Creates nothing."""
    engine = engine_for(database_url)
    if not is_missing(engine):
        with engine.connect() as connection:
            if schema_of(connection):
                return engine
    raise CannotStart(
        f"There is no Airboss data in {place_of(engine)}. "
        "Name the server's data folder with --data, or its database with AIRBOSS_DATABASE_URL."
    )


@cache
def tables_at(schema: str) -> MetaData:
    """As the migrations made them. A real database may hold other programs' tables as well."""
    tables = MetaData()
    with engine_for("sqlite://").begin() as scratch:
        upgrade(scratch, schema)
        tables.reflect(scratch, only=lambda name, _: name != "alembic_version")
    return tables
