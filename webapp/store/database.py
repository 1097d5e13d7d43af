"""The connection to SQLite or PostgreSQL."""

import sqlite3
from typing import Any

from flask import Flask
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy import URL, MetaData, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import DeclarativeBase

from webapp.settings import CannotStart

SQLITE_PRAGMAS = ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON")
BUSY_SECONDS = 30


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
    sqlite = url.get_backend_name() == "sqlite"
    app.config["SQLALCHEMY_DATABASE_URI"] = url
    app.config["SQLALCHEMY_ENGINE_OPTIONS"] = {
        "connect_args": {"timeout": BUSY_SECONDS} if sqlite else {"connect_timeout": 10},
        "pool_pre_ping": not sqlite,
        "pool_size": 10,
        "max_overflow": 20,
        # An error's text would otherwise quote password hashes and phone numbers into the log.
        "hide_parameters": True,
    }
    db.init_app(app)
    if sqlite:
        with app.app_context():
            event.listen(db.engine, "connect", _tune_sqlite)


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


def _tune_sqlite(connection: sqlite3.Connection, _record: Any) -> None:
    for pragma in SQLITE_PRAGMAS:
        connection.execute(f"PRAGMA {pragma}")
