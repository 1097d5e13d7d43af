"""The connection to SQLite or PostgreSQL, and the two ways to hold all of it at once."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from flask import Flask
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy import (
    URL,
    Connection,
    CursorResult,
    Engine,
    Executable,
    MetaData,
    NullPool,
    create_engine,
    event,
    make_url,
)
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import DeclarativeBase

from webapp.settings import CannotStart

BUSY_SECONDS = 30
ADVISORY_LOCK = 0x1C5220
ROWS_AT_ONCE = 200
POSTGRESQL_PATIENCE = {"connect_timeout": 10, "keepalives_idle": 20, "tcp_user_timeout": 60_000}
"""Left to the system, a request waits up to hours for a host that has vanished."""


class Base(DeclarativeBase):
    # SQLite can only alter a constraint that has a name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_name)s",
            "ix": "ix_%(table_name)s_%(column_0_name)s",
        }
    )


db = SQLAlchemy(model_class=Base)


def connect(app: Flask, database_url: str) -> None:
    url = _with_driver(database_url)
    app.config["SQLALCHEMY_DATABASE_URI"] = url
    app.config["SQLALCHEMY_ENGINE_OPTIONS"] = _options(url) | {"pool_size": 10, "max_overflow": 20}
    db.init_app(app)
    # Added after Flask-SQLAlchemy's own, it runs before that one.
    app.teardown_appcontext(lambda _error: end_session())
    with app.app_context():
        _tuned(db.engine)


def end_session() -> None:
    """Rolls back what is not committed, and forgets the session even if its connection is lost.

    A session that failed to close would spoil a finished answer, and could be handed to a later
    request with all that it has loaded.
    """
    try:
        db.session.remove()
    except DBAPIError:
        db.session.registry.clear()


def engine_for(database_url: str) -> Engine:
    """For work outside a request. It keeps no connection open, so it needs no closing."""
    url = _with_driver(database_url)
    return _tuned(create_engine(url, poolclass=NullPool, **_options(url)))


def run(statement: Executable, **values: Any) -> CursorResult[Any]:
    """For what each poll or edit runs: built once and past the ORM, it costs a quarter."""
    if db.session.autoflush:
        db.session.flush()
    return db.session.connection().execute(statement, values)


def is_missing(engine: Engine) -> bool:
    """Connecting to a missing SQLite file would create it."""
    return _is_sqlite(engine) and not Path(engine.url.database or "").is_file()


def place_of(engine: Engine) -> str:
    """For a message: it has no password."""
    url = engine.url
    return str(url.database) if _is_sqlite(engine) else f"the PostgreSQL database {url.database}"


@contextmanager
def one_moment(engine: Engine) -> Iterator[Connection]:
    """Every query sees the same moment, and no writer waits."""
    with engine.connect() as connection:
        if _is_sqlite(engine):
            # Python's driver begins no transaction for SELECT.
            connection.exec_driver_sql("BEGIN")
            yield connection
            return
        # A table that a restore makes anew would look empty from an earlier moment. The lock needs
        # a connection of its own, since the query that waits for it would already fix the moment.
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock_shared({ADVISORY_LOCK})")
        with engine.connect() as reader:
            yield reader.execution_options(isolation_level="REPEATABLE READ")


@contextmanager
def rebuilding(engine: Engine) -> Iterator[Connection]:
    """One transaction that may change tables, while no other process has such a one."""
    with engine.connect() as connection:
        # It leaves the pool, so that no request inherits its settings.
        connection.detach()
        if _is_sqlite(engine):
            # SQLite alters a table by dropping it and making it anew, which references forbid.
            # `migrate.upgrade` checks them afterwards.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            # Python's driver begins no transaction for DDL, so half a migration could stay.
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({ADVISORY_LOCK})")
        yield connection
        connection.commit()


def hold_off_requests(connection: Connection, tables: MetaData) -> None:
    """Makes running servers wait while `rebuilding`. On SQLite their writers already do."""
    if not _is_sqlite(connection.engine):
        # Each request reads its user first. Taking that table last would deadlock with it.
        names = sorted(tables.tables, key=lambda name: name != "users")
        quote = connection.dialect.identifier_preparer.quote
        connection.exec_driver_sql(f"LOCK TABLE {', '.join(map(quote, names))}")


def _is_sqlite(engine: Engine) -> bool:
    return engine.dialect.name == "sqlite"


def _with_driver(database_url: str) -> URL:
    try:
        url = make_url(database_url)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite":
        return url
    raise CannotStart(
        "AIRBOSS_DATABASE_URL must look like postgresql://user:password@host/database."
    )


def _options(url: URL) -> dict[str, Any]:
    sqlite = url.get_backend_name() == "sqlite"
    return {
        "connect_args": {"timeout": BUSY_SECONDS} if sqlite else POSTGRESQL_PATIENCE,
        "pool_pre_ping": not sqlite,
        # An error's text would otherwise quote password hashes and phone numbers into the log.
        "hide_parameters": True,
    }


def _tuned(engine: Engine) -> Engine:
    if _is_sqlite(engine):
        event.listen(engine, "connect", _tune_sqlite)
    return engine


def _tune_sqlite(connection: sqlite3.Connection, _record: Any) -> None:
    connection.execute("PRAGMA synchronous = FULL")
    # On macOS an ordinary sync leaves the data in the drive's cache.
    connection.execute("PRAGMA fullfsync = ON")
    connection.execute("PRAGMA foreign_keys = ON")
    deadline = time.monotonic() + BUSY_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            # When two processes switch a new file at once, SQLite fails one without waiting.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
