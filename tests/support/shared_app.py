"""A `team` whose app is started once for each database. Its rows are put back after each test."""

import pytest
from sqlalchemy import delete, insert, select

from tests.support.team import Team
from webapp.app import create_app
from webapp.settings import Settings, sqlite_url
from webapp.store.db.database import db

on_sqlite = pytest.mark.parametrize("shared_app", ["sqlite"], indirect=True)
"""For what the database has no part in."""


@pytest.fixture(scope="session", params=["sqlite", "postgresql"])
def shared_app(request, tmp_path_factory, copy_demo):
    data = tmp_path_factory.mktemp(request.param)
    url = sqlite_url(data)
    if request.param == "postgresql":
        url = f"{request.getfixturevalue('postgres_server')}/shared_{data.name}"
    copy_demo(data, url)
    app = create_app(Settings(data, url, demo=True))
    with app.app_context():
        rows = {
            table: db.session.execute(select(table)).mappings().all()
            for table in db.metadata.sorted_tables
        }
    yield app, rows
    with app.app_context():
        db.engine.dispose()


@pytest.fixture
def team(shared_app):
    app, rows = shared_app
    yield Team(app)
    app.extensions["throttle"].tries.clear()
    app.extensions.pop("ration", None)
    with app.app_context():
        for table in reversed(rows):
            db.session.execute(delete(table))
        for table in filter(rows.get, rows):
            db.session.execute(insert(table), rows[table])
        db.session.commit()
