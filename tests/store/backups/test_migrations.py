import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from tests.store.backups.stores import on_sqlite
from webapp.settings import CannotStart
from webapp.store.db.database import Base, db, engine_for


def test_the_migrations_make_the_tables_of_the_models(start_app, store):
    start_app(demo=False)
    with engine_for(store.url).connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_a_database_from_a_newer_version_is_refused_and_left_alone(start_app, store, out):
    start_app(demo=False)
    store.run("backup", out)
    store.sql("UPDATE alembic_version SET version_num = '9999'")
    before = store.rows()
    with pytest.raises(CannotStart, match="newer Airboss"):
        start_app(demo=False)
    for command in (["verify"], ["backup", out], ["restore", out, "--replace"]):
        assert "newer Airboss" in store.run(*command, exits=2)
    assert store.rows() == before


def test_an_upgrade_is_preceded_by_a_backup_that_the_new_version_restores(
    filled, start_app, store, spare, next_version
):
    start_app(demo=False)
    assert store.backups() == []
    next_version()
    assert "older Airboss" in store.run("verify", exits=2)
    start_app(demo=False)
    [before] = store.backups("before-upgrade")
    spare.run("restore", before)
    assert spare.rows() == store.rows()
    assert set(spare.sql("SELECT radio FROM users")) == {"none"}


@pytest.mark.parametrize("mistake", ["SELECT * FROM nowhere", "DELETE FROM users"])
def test_a_failed_upgrade_changes_nothing(filled, start_app, store, next_version, mistake):
    before = store.rows()
    next_version(then=mistake)
    with pytest.raises(CannotStart, match=r"nowhere|users"):
        start_app(demo=False)
    assert store.rows() == before


@on_sqlite
def test_there_is_no_upgrade_without_its_backup(filled, start_app, store, next_version):
    before = store.rows()
    store.settings.backups.write_text("in the way")
    next_version()
    with pytest.raises(CannotStart, match="only after a backup"):
        start_app(demo=False)
    assert store.rows() == before


@on_sqlite
def test_requests_get_durable_connections_that_check_references(start_app):
    with start_app(demo=False).app_context(), db.engine.connect() as connection:
        pragmas = ("journal_mode", "synchronous", "foreign_keys")
        found = [connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in pragmas]
    assert found == ["wal", 2, 1]


@on_sqlite
def test_a_file_that_is_no_database_stops_the_start_with_its_name(start_app, store):
    (store.data / "airboss.sqlite3").write_text("something else" * 100)
    with pytest.raises(CannotStart, match=r"airboss\.sqlite3: file is not a database"):
        start_app(demo=False)
