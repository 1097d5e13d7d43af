"""Brings a database up to this version's tables, one process at a time."""

from collections.abc import Callable
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Engine

from webapp.settings import CannotStart

SCRIPTS = Path(__file__).with_name("migrations")
ADVISORY_LOCK = 0x1C5220


def migrate(engine: Engine, before_change: Callable[[], object], target: str = "head") -> None:
    """`before_change` is called if there are tables already and they are about to change."""
    scripts = ScriptDirectory(str(SCRIPTS))
    with engine.begin() as connection:
        _wait_for_turn(connection)
        current = MigrationContext.configure(connection).get_current_revision()
        if current == scripts.get_revision(target).revision:
            return
        if current and current not in {script.revision for script in scripts.walk_revisions()}:
            raise CannotStart("This database was written by a newer Airboss. Upgrade Airboss.")
        if current:
            before_change()
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
        command.upgrade(config, target)


def _wait_for_turn(connection: Connection) -> None:
    if connection.dialect.name == "sqlite":
        # Python's driver begins no transaction for DDL, so half a migration could stay.
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({ADVISORY_LOCK})")
