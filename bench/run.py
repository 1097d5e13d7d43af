"""Every figure of `docs/developing/speed.md`, beside its baseline: `python -m bench.run [PART...]`.

It needs Linux, and the programs that `scripts/test.py` installs.
"""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psycopg
from flask import Flask

from bench import camp_load, growth, helibase, iap, large, printing, tablet
from tests.support.postgres import running_postgres
from webapp.app import create_app
from webapp.settings import Settings, sqlite_url
from webapp.store.db.database import db

PARTS = ("printing", "iap", "growth", "tablet", "sqlite", "postgresql", "helibase")
ON_REQUEST = ("helibase-tenfold",)
DURABLE = "fsync = on\nsynchronous_commit = on\nfull_page_writes = on"


@contextmanager
def incident(times: int = 1, url: str = "") -> Iterator[tuple[Flask, Settings, str]]:
    """A large incident, or so many times that, and the address of its current ICS 220."""
    data = Path(tempfile.mkdtemp(prefix="airboss-bench-"))
    settings = Settings(data, url or sqlite_url(data), demo=True)
    app = create_app(settings)
    try:
        with app.app_context():
            large.grow(times)
            form = f"{large.the_incident()[1].id}/ics220"
        yield app, settings, form
    finally:
        with app.app_context():
            db.engine.dispose()
        shutil.rmtree(data)


def under_load(label: str, url: str = "") -> None:
    with incident(url=url) as (_, settings, form):
        camp_load.one_edit_a_request(settings, form, label)
        camp_load.whole_camp(settings, form, label)


def main(parts: list[str]) -> None:
    if "printing" in parts:
        printing.main()
    if "iap" in parts:
        iap.main()
    if "growth" in parts:
        with incident() as (app, *_), incident(10) as (tenfold, *_), incident() as (twin, *_):
            growth.more_rows(app, tenfold)
            growth.more_history_and_periods(app, twin)
    if "tablet" in parts:
        with incident() as (_, settings, form):
            tablet.measure(settings, form)
    for part, times in (("helibase", 1), ("helibase-tenfold", 10)):
        if part in parts:
            with incident() as (short, *_), incident() as (long, *_):
                helibase.fill(long, times)
                helibase.on_the_server(short, long)
                helibase.on_a_tablet(short, long)
    if "sqlite" in parts:
        under_load("SQLite")
    if "postgresql" in parts:
        with running_postgres(DURABLE) as url:
            with psycopg.connect(f"{url}/postgres", autocommit=True) as connection:
                connection.execute("CREATE DATABASE bench")
            under_load("PostgreSQL", f"{url}/bench")


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - {*PARTS, *ON_REQUEST}:
        sys.exit(f"There is no part {unknown.pop()}. Choose from: {', '.join(PARTS + ON_REQUEST)}.")
    main(sys.argv[1:] or list(PARTS))
