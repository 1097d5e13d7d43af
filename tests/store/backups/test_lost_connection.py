"""A restart of PostgreSQL ends each connection at whatever point its request has reached."""

import itertools

import pytest
from sqlalchemy import event

from tests.store.backups.stores import on_postgresql
from webapp.store.db.database import db

STEPS = ("before_cursor_execute", "commit", "rollback")


@pytest.fixture
def cut_at_each_step(app, postgres_admin):
    """Asks again and again, with the connection ended one step later each time."""
    with app.app_context():
        engine = db.engine
    steps_left = 0

    def step(connection, *_):
        nonlocal steps_left
        steps_left -= 1
        if steps_left == 0:
            backend = connection.connection.dbapi_connection.info.backend_pid
            postgres_admin.execute("SELECT pg_terminate_backend(%s)", [backend])
            exists = "SELECT 1 FROM pg_stat_activity WHERE pid = %s"
            while postgres_admin.execute(exists, [backend]).fetchone():
                pass

    def statuses(ask):
        nonlocal steps_left
        for count in itertools.count(1):
            steps_left = count
            status = ask().status_code
            was_cut, steps_left = steps_left <= 0, 0
            assert (engine.pool.checkedout(), db.session.registry.registry) == (0, {})
            yield status
            if not was_cut:
                return

    for name in STEPS:
        event.listen(engine, name, step)
    return lambda ask: set(statuses(ask))


@on_postgresql
def test_a_request_that_loses_its_connection_gets_its_answer_or_503(team, store, cut_at_each_step):
    aobd, admin = team.aobd, team.admin
    edit = aobd.typing("tfr.number", "6/0001")
    for ask, usual in (
        (lambda: aobd.page(), 200),
        (lambda: aobd.get("/health"), 200),
        (lambda: aobd.get("/incidents/none"), 404),
        (lambda: aobd.get("/sync/manifest", headers=aobd.headers), 200),
        (lambda: aobd.upload([edit]), 200),
        (lambda: admin.get("/admin/backups"), 200),
    ):
        assert cut_at_each_step(ask) == {503, usual}
    assert aobd.content()["tfr.number"] == "6/0001"
    store.run("verify")
